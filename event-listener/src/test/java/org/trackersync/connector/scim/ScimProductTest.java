package org.trackersync.connector.scim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScimProductTest {
  @ParameterizedTest
  @EnumSource
  void theManualSaysWhetherAProductWasReadOrRun(ScimProduct product) throws IOException {
    String evidence = product.evidence().name().toLowerCase(Locale.ROOT);
    assertThat(Files.readString(Path.of("../docs/reference/scim-products.md")))
        .contains("| `%s` | %s |".formatted(product.id(), evidence));
  }

  @Test
  void anUnknownProductIsRefusedWithTheKnownOnes() {
    assertThatThrownBy(() -> ScimProduct.named("jira"))
        .hasMessageContainingAll("\"jira\"", "openproject");
  }
}
