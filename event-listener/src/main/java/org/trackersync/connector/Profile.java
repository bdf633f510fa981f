package org.trackersync.connector;

import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who someone is. A tracker that keeps one name gives it as the first name. */
public record Profile(
    String login, @Nullable String email, @Nullable String firstName, @Nullable String lastName) {

  /** Empty if there is no name. */
  public String fullName() {
    return Stream.of(firstName, lastName)
        .filter(Objects::nonNull)
        .map(String::strip)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" "));
  }
}
