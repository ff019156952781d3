package io.dualis.spark.testing;

import io.dualis.core.api.Result;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.io.Json;
import io.dualis.core.run.ResultDocument;
import io.dualis.core.run.ResultReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads a batch's folder. */
public record Output(Path folder) {
  public List<Path> pieces() throws IOException {
    if (!Files.isDirectory(folder.resolve("results"))) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder.resolve("results"))) {
      return files.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    }
  }

  public List<String> lines() throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path piece : pieces()) {
      lines.addAll(Files.readAllLines(piece));
    }
    return lines;
  }

  public List<ResultDocument> documents() throws IOException {
    return lines().stream().map(line -> ResultReader.line(line, Catalogue::named)).toList();
  }

  public List<Result> results() throws IOException {
    return documents().stream().map(ResultDocument::result).toList();
  }

  /** The results by their instance's file or group name, which must not repeat. */
  public Map<String, Result> byName() throws IOException {
    Map<String, Result> named = new TreeMap<>();
    for (Result result : results()) {
      if (named.put(result.instance().replaceFirst(".*/", ""), result) != null) {
        throw new AssertionError(result.instance() + " has two rows");
      }
    }
    return named;
  }

  /** The documents without their times, sorted: what two runs of one batch must agree on. */
  public List<String> answers() throws IOException {
    return lines().stream()
        .map(line -> line.replaceFirst("\"seconds\":[^,]*,", ""))
        .sorted()
        .toList();
  }

  public Object summary(String field) throws IOException {
    return ((Map<?, ?>) Json.read(Files.readString(folder.resolve("summary.json")))).get(field);
  }

  /** Writes a file, and the folders above it. */
  public static Path write(Path file, String content) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, content);
  }

  /** Points on a line at 0, size and 3 size, whose 1-median costs 3 size. */
  public static String line(int size) {
    return "id,x\na,0\nb," + size + "\nc," + 3 * size + "\n";
  }
}
