package org.trackersync.provisioning.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SshKeysTest {
  private static final String KEY =
      "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIJRhEJXWRo99UL2y9QdhJCsoLMsS/0b4rTOfPccVenIS";
  private static final String OTHER = "sk-ssh-ed25519@openssh.com AAAAGnNrLXNzaA==";

  @Test
  void aKeyIsTheSameHoweverItWasPasted() {
    for (String pasted :
        List.of(
            KEY,
            KEY + " alice@laptop\r\n",
            "\uFEFF " + KEY.replace(" ", "\u00a0\t"),
            "# work\n\nno-pty " + KEY,
            KEY + "\n" + KEY + " again")) {
      assertThat(SshKeys.parse(List.of(pasted))).isEqualTo(new SshKeys(List.of(KEY), false));
    }
  }

  @Test
  void aValueCanHoldAWholeFile() {
    for (String between : List.of("\n", "\r", " ", " one ")) {
      assertThat(SshKeys.parse(List.of(KEY + between + OTHER)).keys()).containsExactly(KEY, OTHER);
    }
  }

  @Test
  void otherTextIsReportedAndNotKept() {
    for (String text :
        List.of(
            "-----BEGIN OPENSSH PRIVATE KEY-----\nb3BlbnNzaC1rZXk=",
            "ssh-rsa",
            "ssh-rsa AAAAB",
            "ssh-rsa AAAA" + "B".repeat(20_000))) {
      assertThat(SshKeys.parse(List.of(text, KEY))).isEqualTo(new SshKeys(List.of(KEY), true));
    }
  }

  @Test
  void keysPastTheLimitAreReported() {
    SshKeys parsed =
        SshKeys.parse(IntStream.rangeClosed(1000, 1050).mapToObj(i -> "ssh-rsa AAAA" + i).toList());
    assertThat(parsed.keys()).hasSize(50);
    assertThat(parsed.unreadable()).isTrue();
  }

  @Test
  void theFingerprintIsThatOfSshKeygen() {
    assertThat(SshKeys.fingerprint(KEY))
        .isEqualTo("SHA256:mzfa1UA1vj4rNCBN531J9woTo6mcGFCMHokgYobm6DA");
  }
}
