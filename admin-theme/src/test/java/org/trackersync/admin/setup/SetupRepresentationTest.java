package org.trackersync.admin.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SetupRepresentationTest {
  @Test
  void giteasCommandIsSafeForAShell() {
    assertThat(
            ConnectionSetupRepresentation.command("My SSO", "a;b", "it's $x", "https://k/realms/r"))
        .isEqualTo(
            "gitea admin auth add-oauth --name 'My SSO' --provider openidConnect --key 'a;b' --secret 'it'\\''s $x' --auto-discover-url https://k/realms/r/.well-known/openid-configuration");
  }

  @Test
  void quotesOnlyWhatAShellWouldChange() {
    assertThat(
            Stream.of("https://a.example/realms/x", "my $app", "bob's", "bob's $app")
                .map(SetupRepresentation::quote))
        .containsExactly(
            "https://a.example/realms/x", "'my $app'", "\"bob's\"", "'bob'\\''s $app'");
  }
}
