package org.trackersync.mapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressPolicyTest {
  private final AddressPolicy strict = new AddressPolicy(false, List.of(""));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://a.example/x/sync",
        "http://localhost:3000/sync",
        "http://127.0.0.2/sync",
        "http://[::1]:1/sync"
      })
  void acceptsHttpsAndLoopbackAsPeoplePasteThem(String address) {
    assertThat(strict.check(" " + address + "/\n")).hasToString(address);
  }

  @ParameterizedTest
  @CsvSource({
    "'',starts with https://",
    "a.example/sync,starts with https://",
    "ftp://a.example/sync,starts with https://",
    "https://a.example/,has no path",
    "http://a.example/sync,only on loopback",
    "http://127.0.0.1.example/sync,only on loopback",
    "http://localhost.example/sync,only on loopback",
    "https://me:hunter2@a.example/sync,user name or password",
    "https://me:hunter2 @a.example/sync,malformed at character",
    "https://a.example/sync#x,fragment",
    "https://a.example/sync?x,query",
    "https://a_b.example/sync,valid host",
    "https://a.example:70000/sync,valid host",
    "https://a.example/x/%2e%2e/sync,. or .."
  })
  void refusesWithTheReason(String address, String reason) {
    assertThatThrownBy(() -> strict.check(address))
        .hasMessageContaining(reason)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void theOperatorsListCoversEveryKindAndTheTokenUrl() {
    var listed = new AddressPolicy(false, List.of("https://a.example"));

    assertThat(listed.check("https://a.example/", TrackerKind.GITEA))
        .hasToString("https://a.example");
    assertThat(listed.checkTokenUrl(" https://a.example/token/"))
        .hasToString("https://a.example/token/");
    assertThatThrownBy(() -> listed.check("https://b.example/scim", TrackerKind.SCIM))
        .hasMessageContaining("allowed trackers");
    assertThatThrownBy(() -> listed.checkTokenUrl("https://b.example/token"))
        .hasMessageContaining("allowed trackers");
  }

  @Test
  void theOperatorCanAllowHttp() {
    assertThat(new AddressPolicy(true, List.of()).check("http://a.example/sync"))
        .hasHost("a.example");
  }

  @Test
  void theOperatorsListMatchesWholeHostsAndWholePathLevels() {
    AddressPolicy policy =
        new AddressPolicy(true, List.of("https://a.example", " https://b.example/redmine/"));

    assertThat(policy.check("https://A.example:443/sync")).hasPath("/sync");
    assertThat(policy.check("https://b.example/redmine/sync")).hasPath("/redmine/sync");
    for (String address :
        List.of(
            "https://a.example.test/sync",
            "http://a.example/sync",
            "https://a.example:8443/sync",
            "https://b.example/redmine2/sync",
            "http://localhost/sync")) {
      assertThatThrownBy(() -> policy.check(address))
          .hasMessageContaining("list of allowed trackers");
    }
  }

  @Test
  void aBadEntryNamesTheOption() {
    assertThatThrownBy(() -> new AddressPolicy(false, List.of("a.example")))
        .hasMessageContaining("allowed-addresses");
  }
}
