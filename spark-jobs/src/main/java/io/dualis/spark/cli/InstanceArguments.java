package io.dualis.spark.cli;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.io.Source;
import io.dualis.core.run.InstanceReader;
import io.dualis.core.run.Reading;
import io.dualis.core.spi.Problem;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name one instance on this machine. */
final class InstanceArguments {
  @Parameters(index = "0", paramLabel = "PROBLEM", description = "One that `dualis list` shows.")
  String problem = "";

  @Parameters(
      index = "1",
      paramLabel = "INPUT",
      description = "A file, a folder of tables, or - for standard input.")
  String input = "";

  @Option(names = "--table", paramLabel = "NAME=FILE", description = "A side table; may repeat.")
  List<String> tables = new ArrayList<>();

  Problem<?, ?> problem() {
    return Catalogue.named(problem);
  }

  <I> Reading<I> read(Problem<I, ?> of, Options options) {
    Map<String, Source> sideTables = new LinkedHashMap<>();
    sideTables(tables).forEach((name, file) -> sideTables.put(name, Source.of(file)));
    return InstanceReader.read(of, Source.of(local(input)), sideTables, options);
  }

  /** The side tables' files as they were given, by table. */
  Map<String, String> sideNames() {
    return pairs("--table", tables);
  }

  /** The input and the side tables. */
  List<Path> paths() {
    List<Path> paths = new ArrayList<>(List.of(local(input)));
    paths.addAll(sideTables(tables).values());
    return paths;
  }

  /** The files on this machine that the values of {@code --table} name. */
  static Map<String, Path> sideTables(List<String> values) {
    Map<String, Path> files = new LinkedHashMap<>();
    pairs("--table", values).forEach((name, file) -> files.put(name, local(file)));
    return files;
  }

  /** The values of an option that is written NAME=VALUE, by name. */
  static Map<String, String> pairs(String option, List<String> values) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String value : values) {
      int equals = value.indexOf('=');
      if (equals <= 0 || equals == value.length() - 1) {
        throw new BadInputException(
            option + " is " + Wording.quote(value) + " but must be written NAME=VALUE");
      }
      String name = value.substring(0, equals).strip();
      if (pairs.put(name, value.substring(equals + 1)) != null) {
        throw new BadInputException(option + " names " + Wording.quote(name) + " twice");
      }
    }
    return pairs;
  }

  /** A path on this machine. */
  static Path local(String name) {
    if (name.matches("(?s)(?!file:)[a-zA-Z][a-zA-Z0-9+]+://.*")) {
      throw new BadInputException(
          Wording.quote(name) + " is not on this machine; `dualis batch` reads other file systems");
    }
    try {
      return Path.of(name.equals("-") ? "/dev/stdin" : name.replaceFirst("^file:(//)?(?=/)", ""));
    } catch (InvalidPathException e) {
      throw new BadInputException(Wording.quote(name) + " is not a path: " + e.getReason(), e);
    }
  }
}
