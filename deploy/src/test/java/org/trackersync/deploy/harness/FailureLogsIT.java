package org.trackersync.deploy.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trackersync.deploy.Disk;

/** What is kept of a failed run. */
class FailureLogsIT {
  @Test
  void whatWasLoggedDuringAFailureIsKeptApartFromTheLogs(@TempDir Path temporary) throws Throwable {
    Path log = temporary.resolve("logs/server.log");
    Path kept = temporary.resolve("failed");
    var printed = new StringBuilder();
    var watcher = new FailureLogs(log.getParent(), kept, printed::append);
    var failure = new AssertionError("on purpose");
    String before = "ERROR of an earlier test\n";
    String during = "ERROR the cause\n" + "noise\n".repeat(50) + "the last line\n";

    Disk.write(log, before);
    watcher.watch(() -> "passed", "AnExampleThatPasses");
    watcher.saveWholeLogs();
    assertThat(kept).doesNotExist();

    assertThatThrownBy(
            () ->
                watcher.watch(
                    () -> {
                      Disk.write(log, before + during);
                      throw failure;
                    },
                    "AnExampleOnPurpose"))
        .isSameAs(failure);
    watcher.saveWholeLogs();
    Disk.delete(log);

    Path ofTest = kept.resolve("1-AnExampleOnPurpose");
    assertThat(ofTest.resolve("server.log")).hasContent(during);
    assertThat(ofTest.resolve("failure.txt")).content().contains("on purpose");
    assertThat(printed)
        .contains("the cause", "the last line")
        .doesNotContain("earlier")
        .hasLineCount(13);
    assertThat(kept.resolve("logs/server.log")).hasContent(before + during);
  }
}
