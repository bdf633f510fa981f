package org.trackersync.admin.setup;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackersync.mapper.TrackerKind;

class ApiAddressTest {
  @ParameterizedTest
  @CsvSource({
    "GITEA, ' Git.Example.org ', https://git.example.org",
    "GITEA, https://example.org/Git/api/v1/, https://example.org/Git",
    "GITEA, https://git.example.org/user/login?redirect_to=%2f, https://git.example.org",
    "GITEA, https://git.example.org/-/admin/auths#new, https://git.example.org",
    "SCIM, https://app.example.org/api/v1/scim/Users/, https://app.example.org/api/v1/scim",
    "SCIM, HTTPS://users, https://users"
  })
  void findsTheBaseInWhatWasPasted(TrackerKind kind, String typed, String base) {
    assertThat(ApiAddress.of(kind, typed)).isEqualTo(base);
  }
}
