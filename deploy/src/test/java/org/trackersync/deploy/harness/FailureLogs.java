package org.trackersync.deploy.harness;

import static java.util.stream.Collectors.toMap;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.opentest4j.TestAbortedException;
import org.trackersync.deploy.Build;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.Exit;
import org.trackersync.deploy.Unchecked;

/**
 * When a test fails, prints what the servers logged meanwhile, since CI keeps only its output. That
 * and the whole logs are also saved in {@code target/failed/TIME}, where no later run writes. JUnit
 * finds this through {@code META-INF/services}.
 */
public final class FailureLogs implements InvocationInterceptor {
  private static final Pattern TROUBLE = Pattern.compile("WARN|ERROR|FATAL|\\[[EW]]|Completed 5");
  private static final int LINES = 10;
  private static final int LINE_LENGTH = 400;

  /** A server that is down fails every later test too. */
  private static final int FAILURES_PRINTED = 5;

  private final Path logs;
  private final Path folder;
  private final Consumer<String> output;
  private int failures;

  public FailureLogs() {
    this(
        Build.target().resolve("logs"),
        Build.target().resolve("failed").resolve(now()),
        System.out::print);
    Exit.add(this::saveWholeLogs);
  }

  FailureLogs(Path logs, Path folder, Consumer<String> output) {
    this.output = output;
    this.logs = logs;
    this.folder = folder;
  }

  @Override
  public <T> T interceptTestClassConstructor(
      Invocation<T> call, ReflectiveInvocationContext<Constructor<T>> of, ExtensionContext test)
      throws Throwable {
    return watch(call, of.getTargetClass().getSimpleName());
  }

  @Override
  public void interceptBeforeAllMethod(
      Invocation<Void> call, ReflectiveInvocationContext<Method> of, ExtensionContext test)
      throws Throwable {
    watch(call, name(of));
  }

  @Override
  public void interceptBeforeEachMethod(
      Invocation<Void> call, ReflectiveInvocationContext<Method> of, ExtensionContext test)
      throws Throwable {
    watch(call, name(of));
  }

  @Override
  public void interceptTestMethod(
      Invocation<Void> call, ReflectiveInvocationContext<Method> of, ExtensionContext test)
      throws Throwable {
    watch(call, name(of));
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> call, ReflectiveInvocationContext<Method> of, ExtensionContext test)
      throws Throwable {
    watch(call, name(of));
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<Void> call, ReflectiveInvocationContext<Method> of, ExtensionContext test)
      throws Throwable {
    watch(call, name(of));
  }

  <T> T watch(Invocation<T> call, String name) throws Throwable {
    Map<Path, Long> sizes =
        Disk.list(logs).stream().collect(toMap(log -> log, log -> log.toFile().length()));
    try {
      return call.proceed();
    } catch (TestAbortedException skipped) {
      throw skipped;
    } catch (Throwable failure) {
      try {
        report(name, failure, sizes);
      } catch (RuntimeException e) {
        failure.addSuppressed(e);
      }
      throw failure;
    }
  }

  synchronized void saveWholeLogs() {
    if (failures > 0) {
      Path to = Disk.createFolder(folder.resolve("logs"));
      for (Path log : Disk.list(logs)) {
        Unchecked.run(
            () ->
                Files.copy(log, to.resolve(log.getFileName()), StandardCopyOption.COPY_ATTRIBUTES));
      }
    }
  }

  private synchronized void report(String name, Throwable failure, Map<Path, Long> sizesBefore) {
    failures++;
    Path to = folder.resolve(failures + "-" + name);
    var trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    Disk.write(to.resolve("failure.txt"), trace.toString());

    var summary = new StringBuilder();
    for (Path log : Disk.list(logs)) {
      String text = since(log, sizesBefore.getOrDefault(log, 0L));
      if (!text.isEmpty()) {
        Disk.write(to.resolve(log.getFileName()), text);
        summary.append("--- ").append(log.getFileName()).append('\n');
        excerpt(text.lines().toList()).forEach(line -> summary.append(line).append('\n'));
      }
    }
    output.accept(
        "=== %s failed. What the servers logged meanwhile is in %s%n%s"
            .formatted(name, to, failures <= FAILURES_PRINTED ? summary : ""));
  }

  /** A log that has become shorter was started anew. */
  private static String since(Path log, long offset) {
    return Unchecked.get(
        () -> {
          try (var in = Files.newInputStream(log)) {
            in.skipNBytes(offset <= Files.size(log) ? offset : 0);
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
          }
        });
  }

  /** The first and last warnings and errors, and the last lines. */
  private static List<String> excerpt(List<String> lines) {
    List<Integer> trouble =
        IntStream.range(0, lines.size())
            .filter(number -> TROUBLE.matcher(lines.get(number)).find())
            .boxed()
            .toList();
    var numbers = new TreeSet<Integer>();
    trouble.stream().limit(LINES).forEach(numbers::add);
    trouble.stream().skip(Math.max(0, trouble.size() - LINES)).forEach(numbers::add);
    IntStream.range(Math.max(0, lines.size() - LINES), lines.size()).forEach(numbers::add);
    return numbers.stream()
        .map(lines::get)
        .map(line -> line.substring(0, Math.min(line.length(), LINE_LENGTH)))
        .toList();
  }

  private static String name(ReflectiveInvocationContext<Method> of) {
    return of.getTargetClass().getSimpleName() + "." + of.getExecutable().getName();
  }

  private static String now() {
    return LocalDateTime.now(ZoneId.systemDefault())
        .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss"));
  }
}
