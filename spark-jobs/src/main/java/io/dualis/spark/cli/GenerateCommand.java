package io.dualis.spark.cli;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.run.RunOptions;
import io.dualis.core.spi.Generator;
import io.dualis.core.spi.Problem;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes random instances. */
@Command(
    name = "generate",
    description = "Writes random instances, the same ones for the same seed.",
    footer = {
      "",
      "`dualis generate PROBLEM --help` adds that problem's options. For example:",
      "  dualis generate wsp --count 100 --out workflows"
    })
final class GenerateCommand extends Subcommand implements Callable<Integer> {
  private static final int MOST_FILES = 1_000_000;

  @Parameters(index = "0", paramLabel = "PROBLEM", description = "One that `dualis list` shows.")
  String problemName = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "PATH",
      description = "The file to write, or the folder for --count files.")
  String out = "";

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "The number of instances, whose seeds count up from --seed.")
  @Nullable Integer count;

  @Option(names = "--overwrite", description = "Replace files that exist.")
  boolean overwrite;

  @Override
  public Integer call() throws IOException {
    Problem<?, ?> problem = Catalogue.named(problemName);
    Options options =
        RunOptions.validated(
            ProblemOptions.ofGenerator(problem), problemOptions(), "generate " + problem.name());
    List<Path> files = files(problem.name(), problem.generator().extension(options));
    for (Path file : files) {
      if (Files.exists(file) && !overwrite) {
        throw new BadInputException(file + " exists; add --overwrite, or choose another --out");
      }
    }
    for (int i = 0; i < files.size(); i++) {
      write(problem.generator(), options, options.get(Options.SEED) + i, files.get(i));
    }
    err().println("Wrote " + Wording.count(files.size(), "instance") + " to " + out);
    return Main.ANSWERED;
  }

  private List<Path> files(String stem, String extension) {
    Path path = InstanceArguments.local(out);
    int wanted = count == null ? 1 : count;
    if (wanted < 1 || wanted > MOST_FILES) {
      throw new BadInputException("--count is " + count + " but must be from 1 to " + MOST_FILES);
    }
    boolean folder = Files.isDirectory(path) || out.endsWith("/");
    if (!folder && wanted == 1 && (count == null || out.endsWith("." + extension))) {
      if (out.matches("(?i).*\\.(gz|parquet|orc|xlsx?|zip)")) {
        throw new BadInputException("generate writes plain text; let --out end in ." + extension);
      }
      return List.of(path);
    }
    if (Files.isRegularFile(path)) {
      throw new BadInputException("--out " + out + " is a file, but --count needs a folder");
    }
    int digits = String.valueOf(wanted).length();
    return IntStream.rangeClosed(1, wanted)
        .mapToObj(String::valueOf)
        .map(number -> "0".repeat(digits - number.length()) + number)
        .map(number -> path.resolve(stem + "-" + number + "." + extension))
        .toList();
  }

  /** Writes beside the file first, so that options which the generator refuses replace nothing. */
  private static void write(Generator generator, Options options, long seed, Path file)
      throws IOException {
    Path whole = file.toAbsolutePath();
    Path draft = whole.resolveSibling("." + ProcessHandle.current().pid() + ".dualis-draft");
    Files.createDirectories(whole.getParent());
    try {
      try (Writer writer = Files.newBufferedWriter(draft)) {
        generator.write(options, seed, writer);
      }
      if (Files.exists(whole) && !Files.isRegularFile(whole)) {
        throw new BadInputException("--out " + file + " is not a regular file");
      }
      Files.move(draft, whole, StandardCopyOption.REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
