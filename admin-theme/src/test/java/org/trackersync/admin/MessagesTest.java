package org.trackersync.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackersync.connection.AuthMethod;
import org.trackersync.connection.ConnectionEditor;
import org.trackersync.connector.scim.ScimProduct;
import org.trackersync.entitlement.GrantPathStep;
import org.trackersync.entitlement.RejectedValue;
import org.trackersync.mapper.TrackerKind;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.SubjectResult;
import org.trackersync.service.TrackerStatus;

/** The page would show a code that has no text as it is. */
class MessagesTest {
  private static final Path MESSAGES =
      Path.of("src/main/resources/theme/tracker-sync/admin/resources/tracker-sync/messages");

  @ParameterizedTest
  @ValueSource(strings = {"en.js", "cs.js"})
  void eachCodeOfTheApiHasAText(String file) throws IOException {
    assertThat(Files.readString(MESSAGES.resolve(file)))
        .contains(keys("failure", DeliveryException.Reason.values()))
        .contains(keys("state", TrackerStatus.State.values()))
        .contains(keys("outcome", SubjectResult.Outcome.values()))
        .contains(keys("problem", RejectedValue.Reason.values()))
        .contains(keys("step", GrantPathStep.Kind.values()))
        .contains(keys("tracker", TrackerKind.values()))
        .contains(keys("auth", AuthMethod.values()))
        .contains(keys("credential", ConnectionEditor.CredentialState.values()))
        .contains(keys("product", ScimProduct.values()));
  }

  private static List<String> keys(String family, Enum<?>[] codes) {
    return Stream.of(codes)
        .map(code -> "\"%s.%s\":".formatted(family, code.name().toLowerCase(Locale.ROOT)))
        .toList();
  }
}
