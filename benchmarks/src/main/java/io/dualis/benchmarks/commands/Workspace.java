package io.dualis.benchmarks.commands;

import io.dualis.benchmarks.Stopwatch;
import io.dualis.core.api.Result;
import io.dualis.core.io.Json;
import io.dualis.core.run.ResultReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A temporary folder in which commands run, with a heap of 1 GiB. */
final class Workspace implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("dualis.root", "."));

  final Path folder = Files.createTempDirectory("dualis-benchmark");
  private List<String> prefix = List.of();
  private String heap = "1g";

  /** A batch's seconds: the whole process, planning to summary, the solving stage, all runs. */
  record Times(double process, double batch, double solving, double runs) {
    @Override
    public String toString() {
      return String.format(
          Locale.ROOT, "%.1f s (%.1f s solving, %.1f s with start-up)", batch, solving, process);
    }
  }

  /** A result, and the seconds of the whole process. */
  record Solved(Result result, double process) {
    double objective() {
      return Objects.requireNonNull(result.objective()).doubleValue();
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%.6e in %.1f s (%.1f s in all), %s sweeps",
          objective(),
          result.seconds(),
          process,
          result.metrics().getOrDefault("sweeps", "no"));
    }
  }

  /** Makes the folder, and lets the launcher build if it must. */
  Workspace() throws IOException, InterruptedException {
    // Spark starts executor processes from a home, for which its jars and a RELEASE file are
    // enough.
    Path home = Files.createDirectory(folder.resolve("spark"));
    Files.createFile(home.resolve("RELEASE"));
    Files.createSymbolicLink(
        home.resolve("jars"), ROOT.resolve("spark-jobs/target/quick/spark/jars"));
    dualis("list");
  }

  /** Confines the commands that follow to the listed cores, compiler and collector included. */
  Workspace onCores(String list) {
    prefix = List.of("taskset", "--cpu-list", list);
    return this;
  }

  /** Gives the commands that follow a heap such as 4g. */
  Workspace withHeap(String size) {
    heap = size;
    return this;
  }

  /** Runs {@code solve}, and returns its result without the tables. */
  Solved solve(String words) throws IOException, InterruptedException {
    double process = dualis("solve " + words + " --out out --overwrite");
    String document = Files.readString(folder.resolve("out/result.json"));
    return new Solved(ResultReader.line(document, null).result(), process);
  }

  /** Runs the launcher with the given words, and returns the seconds it took. */
  double dualis(String words) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(prefix);
    command.add(ROOT.resolve("submit/dualis").toString());
    command.addAll(List.of(words.split(" ")));
    return run(command);
  }

  /** Runs a batch that must answer this many runs. */
  Times batch(String words, long runs) throws IOException, InterruptedException {
    double process = dualis("batch " + words + " --out out --overwrite");
    Map<?, ?> summary = object(Json.read(Files.readString(folder.resolve("out/summary.json"))));
    if (number(summary, "runs") != (double) runs) {
      throw new IllegalStateException("expected " + runs + " runs: " + summary);
    }
    Map<?, ?> seconds = object(summary.get("seconds"));
    return new Times(
        process, number(seconds, "total"), number(seconds, "solving"), number(seconds, "runs"));
  }

  /** Runs a command that must succeed, and returns the seconds it took. */
  double run(List<String> command) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "DUALIS_MEMORY",
                heap,
                "SPARK_HOME",
                folder + "/spark",
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1"));
    builder.redirectErrorStream(true).redirectOutput(folder.resolve("log").toFile());
    Stopwatch watch = Stopwatch.start();
    if (builder.start().waitFor() != 0) {
      throw new IllegalStateException(
          command + " failed:\n" + Files.readString(folder.resolve("log")));
    }
    return watch.seconds();
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }

  private static Map<?, ?> object(@Nullable Object value) {
    return (Map<?, ?>) Objects.requireNonNull(value);
  }

  private static double number(Map<?, ?> fields, String name) {
    return ((Number) Objects.requireNonNull(fields.get(name))).doubleValue();
  }
}
