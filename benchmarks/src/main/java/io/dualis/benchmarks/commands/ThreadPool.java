package io.dualis.benchmarks.commands;

import io.dualis.benchmarks.Stopwatch;
import io.dualis.core.api.Options;
import io.dualis.core.location.KMedian;
import io.dualis.core.run.ResultDocument;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** The peer of a batch: a thread for each core reads, solves, checks and writes the same files. */
public final class ThreadPool {
  /** The file in which it leaves its time, which does not count the JVM's start. */
  static final String SECONDS = "pool-seconds";

  private ThreadPool() {}

  /** Takes a folder of k-median instances, and k. */
  public static void main(String[] args)
      throws IOException, InterruptedException, ExecutionException {
    Stopwatch watch = Stopwatch.start();
    Options options =
        Options.none().with(KMedian.K, Integer.valueOf(args[1])).with(Options.THREADS, 1);
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try (Stream<Path> files = Files.list(Path.of(args[0]));
        Writer out = Files.newBufferedWriter(Path.of("pool.json"))) {
      List<Future<String>> documents = new ArrayList<>();
      files.forEach(file -> documents.add(pool.submit(() -> solve(file, options))));
      for (Future<String> document : documents) {
        out.write(document.get() + "\n");
      }
    } finally {
      pool.shutdownNow();
    }
    Files.writeString(Path.of(SECONDS), String.valueOf(watch.seconds()));
  }

  private static String solve(Path file, Options options) {
    return ResultDocument.of(KMedian.solve(KMedian.read(file, options), options).result()).toJson();
  }
}
