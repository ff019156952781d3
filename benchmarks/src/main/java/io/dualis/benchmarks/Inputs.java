package io.dualis.benchmarks;

import io.dualis.core.api.Options;
import io.dualis.core.io.Source;
import io.dualis.core.run.InstanceReader;
import io.dualis.core.spi.Problem;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Where the suites get their instances. */
public final class Inputs {
  private Inputs() {}

  /** The files of a folder, by name. */
  public static List<Path> in(Path folder) throws IOException {
    try (Stream<Path> listed = Files.list(folder)) {
      return listed.sorted().toList();
    }
  }

  /** What a problem's generator writes, as its reader reads it. */
  public static <I> I generated(Problem<I, ?> problem, Options shape, long seed)
      throws IOException {
    StringWriter text = new StringWriter();
    problem.generator().write(shape, seed, text);
    String name = "generated." + problem.generator().extension(shape);
    Source source = Source.of(name, text.toString().getBytes(StandardCharsets.UTF_8));
    return InstanceReader.read(problem, source, Options.none()).instance();
  }
}
