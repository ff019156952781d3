package io.dualis.benchmarks;

import java.io.IOException;
import java.nio.file.Path;

/** A measurement with its targets. */
public interface Suite {
  /** The name by which {@code benchmarks/run} selects it. */
  String name();

  /** Measures, given the folder of public instances and their manifests. */
  void run(Path data, Report report) throws IOException, InterruptedException;
}
