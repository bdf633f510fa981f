package org.trackersync.deploy.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.trackersync.deploy.Build;
import org.trackersync.deploy.Disk;

/** The table of ratios, printed a row at a time and kept as Markdown. */
final class Report {
  private static final int RESAMPLES = 1_000;

  /** The limit that a ratio should meet. */
  interface Target {
    Target NONE = ratio -> "None";

    String judge(double ratio);

    static Target atMost(double bound) {
      return ratio -> "≤ " + figure(bound) + (ratio <= bound ? "" : ", **missed**");
    }

    static Target atLeast(double bound) {
      return ratio -> "≥ " + figure(bound) + (ratio >= bound ? "" : ", **missed**");
    }
  }

  private final Path file = Build.target().resolve("benchmark.md");
  private final List<String> lines = new ArrayList<>();

  Report() {
    print("| Work | Measured | Baseline | Ratio | 95% interval | Target | Samples |");
    print("| --- | --- | --- | --- | --- | --- | --- |");
  }

  void medians(String name, String unit, Sample.Pair pair, Target target) {
    add(name, unit, pair, 50, target);
  }

  /** Adds a row: a percentile of the work, divided by the baseline's median. */
  void add(String name, String unit, Sample.Pair pair, double percent, Target target) {
    add(name, unit, pair, it -> it.percentile(percent), it -> it.percentile(50), target);
  }

  /** Adds a row for rates over equal parts, in which a slow part counts for all of its time. */
  void rates(String name, String unit, Sample.Pair pair, Target target) {
    add(name, unit, pair, Sample::harmonicMean, Sample::harmonicMean, target);
  }

  /** The interval is a bootstrap's. */
  private void add(
      String name,
      String unit,
      Sample.Pair pair,
      ToDoubleFunction<Sample> ofWork,
      ToDoubleFunction<Sample> ofBaseline,
      Target target) {
    double work = ofWork.applyAsDouble(pair.work());
    double baseline = ofBaseline.applyAsDouble(pair.baseline());
    var random = new Random(1);
    Sample ratios =
        Sample.of(
            DoubleStream.generate(
                    () ->
                        ofWork.applyAsDouble(pair.work().resample(random))
                            / ofBaseline.applyAsDouble(pair.baseline().resample(random)))
                .limit(RESAMPLES));
    print(
        "| %s | %s %s | %s %s | **%s** | %s to %s | %s | %d |"
            .formatted(
                name,
                figure(work),
                unit,
                figure(baseline),
                unit,
                figure(work / baseline),
                figure(ratios.percentile(2.5)),
                figure(ratios.percentile(97.5)),
                target.judge(work / baseline),
                pair.work().sorted().size()));
  }

  private void print(String line) {
    System.out.println(line);
    lines.add(line);
    Disk.write(file, String.join("\n", lines) + "\n");
  }

  private static String figure(double value) {
    return new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
