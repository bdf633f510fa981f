package org.trackersync.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackersync.entitlement.InvalidSettingException;

class SecretsTest {
  @ParameterizedTest
  @ValueSource(strings = {"abc", " abc\r\n", "\u00a0abc\t", "Bearer abc", "token  abc"})
  void takesATokenAsItIsPasted(String typed) {
    assertThat(Secrets.parse(typed, AuthMethod.BEARER)).isEqualTo("abc");
  }

  @Test
  void aClientSecretMayHaveSpacesAndAnyLetter() {
    assertThat(Secrets.parse(" token až \n", AuthMethod.CLIENT_CREDENTIALS)).isEqualTo("token až");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"xyz xyz", "xyz\nxyz", "xyzž", "${vault.xyz", "${vault.a/xyz}", "${VAULT.xyz}"})
  void refusesWhatCannotBeSentWithoutRepeatingIt(String typed) {
    assertThatThrownBy(() -> Secrets.parse(typed, AuthMethod.BEARER))
        .isInstanceOf(InvalidSettingException.class)
        .hasMessageNotContaining("xyz");
  }

  /** The right to name an entry is checked on what was typed. */
  @Test
  void aReferenceToTheVaultCannotHideBehindAScheme() {
    assertThatThrownBy(() -> Secrets.parse("Bearer ${vault.ldap}", AuthMethod.BEARER))
        .hasMessageContaining("${vault.KEY}");
  }
}
