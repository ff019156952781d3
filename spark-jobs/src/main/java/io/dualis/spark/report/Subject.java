package io.dualis.spark.report;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Result;
import io.dualis.core.api.Wording;
import io.dualis.core.figure.Figure;
import io.dualis.core.figure.GeoJson;
import io.dualis.core.io.Source;
import io.dualis.core.run.InstanceReader;
import io.dualis.core.run.RunOptions;
import io.dualis.core.run.Verifier;
import io.dualis.core.spi.Problem;
import io.dualis.core.spi.Rejection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A stored result, with its instance if that can be had.
 *
 * @param instance null, or one that the result has been checked against
 * @param lack why there is no instance; empty if there is one, or if none is needed
 */
record Subject<I>(Problem<I, ?> problem, Result result, @Nullable I instance, String lack) {
  /** A greater input is read only on request, since it may not fit in memory. */
  private static final long MOST_UNASKED_BYTES = 256L << 20;

  /** With the input that the user named, which the result must fit. */
  static <I> Subject<I> given(
      Problem<I, ?> problem, Result result, Path input, Map<String, Path> tables) {
    Map<String, Source> sides = new LinkedHashMap<>();
    tables.forEach((name, file) -> sides.put(name, Source.of(file)));
    I instance =
        InstanceReader.read(
                problem, Source.of(input), sides, RunOptions.shaping(problem, result.options()))
            .instance();
    try {
      Result whole = problem.restore(instance, result);
      Verifier.check(problem, instance, whole);
      return new Subject<>(problem, whole, instance, "");
    } catch (Rejection e) {
      throw new BadInputException(
          Wording.printable("the result does not fit " + input + ": " + e.getMessage()), e);
    }
  }

  /** With the first of some local paths that exists, if the result still fits what is there. */
  static <I> Subject<I> found(
      Problem<I, ?> problem, Result result, List<Path> inputs, Map<String, Path> tables)
      throws IOException {
    Optional<Path> input = inputs.stream().filter(Subject::isStored).findFirst();
    String lack = "the input is not at hand";
    if (input.isPresent() && tables.values().stream().allMatch(Subject::isStored)) {
      try {
        if (bytes(input.get()) <= MOST_UNASKED_BYTES) {
          return given(problem, result, input.get(), tables);
        }
        lack = "the input is large";
      } catch (BadInputException e) {
        lack = String.valueOf(e.getMessage());
      }
    }
    return new Subject<>(problem, result, null, lack);
  }

  List<Figure> figures() {
    return problem.illustrator().figures(result, instance);
  }

  Stream<GeoJson.Feature> features() {
    return problem.illustrator().features(result, instance);
  }

  /** A pipe or a device could keep the report waiting. */
  private static boolean isStored(Path path) {
    return (Files.isRegularFile(path) || Files.isDirectory(path)) && !path.startsWith("/dev");
  }

  private static long bytes(Path input) throws IOException {
    try (Stream<Path> files = Files.walk(input, 2, FileVisitOption.FOLLOW_LINKS)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    } catch (UncheckedIOException e) {
      return Long.MAX_VALUE;
    }
  }
}
