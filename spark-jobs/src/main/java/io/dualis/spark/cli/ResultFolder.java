package io.dualis.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.api.Table;
import io.dualis.core.api.TableSchema;
import io.dualis.core.figure.GeoJson;
import io.dualis.core.figure.Greys;
import io.dualis.core.io.CsvRows;
import io.dualis.core.run.FolderFiles;
import io.dualis.core.run.ResultDocument;
import io.dualis.core.run.StoredFigures;
import io.dualis.core.spi.Illustrator;
import io.dualis.core.spi.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The files of {@code solve --out}. */
final class ResultFolder {
  private final Path folder;

  private final List<Path> files = new ArrayList<>();

  /** Refuses, before any time is spent on solving, a folder in which something would be lost. */
  ResultFolder(Path folder, Problem<?, ?> problem, List<Path> inputs, boolean overwrite)
      throws IOException {
    this.folder = folder;

    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException("--out " + folder + " is a file, but must be a folder");
    }
    FolderFiles.OF_A_SOLVE.forEach(name -> files.add(folder.resolve(name)));
    for (TableSchema schema : problem.solutionTables()) {
      files.add(table(schema.name()));
    }
    for (TableSchema schema : problem.resultTables()) {
      files.addAll(parts(folder.resolve("tables").resolve(schema.name())));
    }
    for (Path file : files) {
      if (Files.exists(file) && isInput(file, inputs)) {
        throw new BadInputException(file + " is an input; choose another --out");
      }
      if (Files.exists(file) && !overwrite) {
        throw new BadInputException(file + " exists; add --overwrite, or choose another --out");
      }
    }
  }

  <I> void write(ResultDocument document, Illustrator<I> illustrator, I instance)
      throws IOException {
    Result result = document.result();
    for (Path file : files) {
      Files.deleteIfExists(file);
    }
    Files.createDirectories(folder.resolve("tables"));
    for (Table table : result.solution().values()) {
      CsvRows.write(table, Files.newOutputStream(table(table.name())));
    }
    // The pictures come after the document, so that one which runs out of memory loses no answer.
    writeLine(FolderFiles.RESULT, document.toJson());
    Optional<Greys> picture = illustrator.picture(result);
    if (picture.isPresent()) {
      Files.write(folder.resolve(FolderFiles.IMAGE), picture.get().png());
    }
    if (illustrator.onEarth(result)) {
      try (GeoJson map = new GeoJson(Files.newOutputStream(folder.resolve(FolderFiles.GEOJSON)))) {
        map.add(illustrator.features(result, instance), Map.of());
      }
    }
    if (result.status() != Status.ERROR) {
      writeLine(FolderFiles.FIGURES, StoredFigures.write(illustrator.figures(result, instance)));
    }
  }

  /** Unlike {@link Files#writeString}, it does not fail on half a surrogate pair in an id. */
  private void writeLine(String name, String line) throws IOException {
    Files.write(folder.resolve(name), (line + "\n").getBytes(UTF_8));
  }

  /** The files in which executors wrote a table. */
  private static List<Path> parts(Path table) throws IOException {
    if (!Files.isDirectory(table)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(table)) {
      return entries
          .filter(file -> file.getFileName().toString().matches("part-\\d+\\.csv|_SUCCESS"))
          .toList();
    }
  }

  private static boolean isInput(Path file, List<Path> inputs) throws IOException {
    for (Path input : inputs) {
      Path parent = file.toAbsolutePath().getParent();
      if (Files.exists(input)
          && (Files.isSameFile(input, file)
              || (file.toString().endsWith(".csv") && Files.isSameFile(input, parent)))) {
        return true;
      }
    }
    return false;
  }

  private Path table(String name) {
    return folder.resolve("tables").resolve(name + ".csv");
  }
}
