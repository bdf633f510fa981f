package org.trackersync.deploy.benchmark;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** The measurements of one operation. */
record Sample(List<Double> sorted) {
  /** The work and its baseline, measured alternately so that noise affects both equally. */
  record Pair(Sample work, Sample baseline) {}

  static Sample of(DoubleStream values) {
    return new Sample(values.sorted().boxed().toList());
  }

  static Sample take(int warmUp, int count, DoubleSupplier measure) {
    return interleaved(warmUp, count, measure, () -> 0).work();
  }

  static Pair interleaved(int warmUp, int count, DoubleSupplier work, DoubleSupplier baseline) {
    var works = DoubleStream.builder();
    var baselines = DoubleStream.builder();
    // In a random order, since whichever goes second finds warmer caches.
    var random = new Random(1);
    for (int round = 0; round < warmUp + count; round++) {
      if (random.nextBoolean()) {
        works.add(work.getAsDouble());
        baselines.add(baseline.getAsDouble());
      } else {
        baselines.add(baseline.getAsDouble());
        works.add(work.getAsDouble());
      }
    }
    return new Pair(of(works.build().skip(warmUp)), of(baselines.build().skip(warmUp)));
  }

  static double millis(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e6;
  }

  double percentile(double percent) {
    return sorted.get((int) Math.ceil(percent / 100 * sorted.size()) - 1);
  }

  /** Of rates for equal amounts of work, this is the rate of the whole. */
  double harmonicMean() {
    return sorted.size() / sorted.stream().mapToDouble(value -> 1 / value).sum();
  }

  /** A bootstrap sample: the same number of measurements, drawn with replacement. */
  Sample resample(Random random) {
    return of(random.ints(sorted.size(), 0, sorted.size()).mapToDouble(sorted::get));
  }
}
