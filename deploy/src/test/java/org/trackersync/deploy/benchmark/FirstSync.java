package org.trackersync.deploy.benchmark;

import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Measures a tracker's first sync. It is paused after each tenth while the baselines take their
 * turns, so that all see the same load.
 */
final class FirstSync {
  private static final int PARTS = 10;

  /**
   * What was measured. The samples are users a second, one for each tenth.
   *
   * @param seconds from saving the mapper until the sender is idle, without the baselines' turns
   */
  record Result(double seconds, Sample rates, Sample script, Sample oneProcess) {}

  private FirstSync() {}

  /**
   * Runs the first sync of a realm.
   *
   * @param oneProcess a realm whose first sync is paused, and whose Redmine has one process
   */
  static Result run(GeneratedRealm generated, RestScript script, GeneratedRealm oneProcess) {
    var rates = DoubleStream.builder();
    var scriptRates = DoubleStream.builder();
    var oneProcessRates = DoubleStream.builder();
    double total = 0;
    for (int part = 0; part < PARTS; part++) {
      int number = part;
      long before = generated.accounts();
      double seconds = Sample.millis(() -> sync(generated, number)) / 1000;
      double rate = (generated.accounts() - before) / seconds;
      double scriptRate = script.createUsers(Math.max(5, generated.users / 400));
      double oneProcessRate = continueFor(oneProcess, generated.users / 80);
      System.out.printf(
          "First sync, up to user %d: %.1f users/s, with one process %.1f, and the script %.1f%n",
          generated.accounts(), rate, oneProcessRate, scriptRate);
      total += seconds;
      // In a small run, the pushes under way at a pause can cover the next part too.
      if (rate > 0) {
        rates.add(rate);
      }
      scriptRates.add(scriptRate);
      oneProcessRates.add(oneProcessRate);
    }
    return new Result(
        total,
        Sample.of(rates.build()),
        Sample.of(scriptRates.build()),
        Sample.of(oneProcessRates.build()));
  }

  private static void sync(GeneratedRealm generated, int part) {
    if (part == 0) {
      generated.site.startPushing(Map.of());
    } else {
      generated.resume();
    }
    if (part == PARTS - 1) {
      generated.awaitFirstSync();
    } else {
      generated.awaitAccounts((long) generated.users * (part + 1) / PARTS);
      generated.pause();
    }
  }

  /** Returns the rate in users a second. */
  private static double continueFor(GeneratedRealm paused, int users) {
    long before = paused.accounts();
    double millis =
        Sample.millis(
            () -> {
              paused.resume();
              paused.awaitAccounts(before + users);
              paused.pause();
            });
    return (paused.accounts() - before) * 1000 / millis;
  }
}
