package org.trackersync.connector.gitea;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.ConnectorSettings;
import org.trackersync.connector.http.Answer;
import org.trackersync.connector.http.JsonApi;
import org.trackersync.connector.http.Pages;
import org.trackersync.connector.http.Pages.Page;

/** What all of Gitea's endpoints share: names, paging and the way it says "not found". */
final class GiteaApi {
  /** The server lowers this to its own {@code MAX_RESPONSE_ITEMS}. */
  private static final int PAGE_SIZE = 500;

  /** Looser than Gitea's rule for new names, which older accounts need not meet. */
  private static final Pattern NAME = Pattern.compile("\\w[\\w.-]{0,254}");

  private final JsonApi api;

  GiteaApi(ConnectorSettings settings) {
    api = new JsonApi(settings, "application/json");
  }

  /** Whether a user or an organisation could have this name. */
  static boolean isName(String text) {
    return NAME.matcher(text).matches();
  }

  /**
   * Whether Gitea itself says that there is no such thing; a proxy's 404 proves nothing. It
   * redirects a name that has been given up.
   */
  static boolean isMissing(Answer answer) {
    String location = String.valueOf(answer.header("location"));
    return (answer.status() == 404 && answer.json().has("message"))
        || (answer.status() == 307 && location.startsWith("/") && location.contains("/api/v1/"));
  }

  Answer send(String method, String path, @Nullable Object body) {
    return api.send(method, path, body);
  }

  /** An object that must be there. */
  JsonNode get(String path) {
    return object(api.get(path));
  }

  Optional<JsonNode> find(String path) {
    Answer answer = api.get(path);
    return isMissing(answer) ? Optional.empty() : Optional.of(object(answer));
  }

  static JsonNode object(Answer answer) {
    if (!answer.require().isObject()) {
      throw answer.failure();
    }
    return answer.json();
  }

  <T> List<T> list(String path, Function<JsonNode, T> convert) {
    return Pages.readAll(() -> page(path, 1, false), convert);
  }

  /** A list that belongs to an organisation, a team or a user; empty if that is gone. */
  <T> List<T> listOf(String path, Function<JsonNode, T> convert) {
    return Pages.readAll(() -> page(path, 1, true), convert);
  }

  Page firstPage(String path) {
    return page(path, 1, false);
  }

  private Page page(String path, int number, boolean mayBeMissing) {
    Answer answer =
        api.get(path + (path.contains("?") ? "&" : "?") + "limit=" + PAGE_SIZE + "&page=" + number);
    if (mayBeMissing && isMissing(answer)) {
      return new Page(answer, MissingNode.getInstance(), 0L, null);
    }
    // Some empty lists are written as null.
    if (!answer.require().isArray() && !answer.json().isNull()) {
      throw answer.failure();
    }
    String total = String.valueOf(answer.header("x-total-count"));
    return new Page(
        answer,
        answer.json(),
        total.matches("\\d{1,18}") ? Long.valueOf(total) : null,
        () -> page(path, number + 1, mayBeMissing));
  }
}
