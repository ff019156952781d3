package io.dualis.spark.cli;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Wording;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.io.Source;
import io.dualis.core.io.Text;
import io.dualis.core.run.Audit;
import io.dualis.core.run.Reading;
import io.dualis.core.run.ResultDocument;
import io.dualis.core.run.ResultReader;
import io.dualis.core.run.RunOptions;
import io.dualis.core.spi.Problem;
import io.dualis.core.spi.Rejection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks stored results against their input. */
@Command(
    name = "verify",
    description = "Checks a stored result against its input; exits with 1 unless all of it holds.",
    footer = {
      "",
      "The result's own options apply unless others are given. A claim without a certificate is put",
      "to a new search of at most --time-limit seconds (default 60). For example:",
      "  dualis verify k-median customers.csv --result result.json"
    })
final class VerifyCommand extends Subcommand implements Callable<Integer> {
  private static final double SEARCH_SECONDS = 60;

  @Mixin InstanceArguments instance = new InstanceArguments();

  @Option(
      names = "--result",
      required = true,
      paramLabel = "FILE",
      description = "A result, or the --out of a solve or batch. Of many, INPUT's are checked.")
  String result = "";

  @Override
  public Integer call() throws IOException {
    Problem<?, ?> problem = instance.problem();
    Options given = RunOptions.validated(problem, problemOptions());
    try {
      check(problem, documents(problem), given);
      return Main.ANSWERED;
    } catch (Rejection e) {
      out().println("rejected: " + Wording.printable(String.valueOf(e.getMessage())));
      return Main.FAILED;
    }
  }

  private <I> void check(Problem<I, ?> problem, List<ResultDocument> documents, Options given) {
    Map<Options, Reading<I>> instances = new HashMap<>();
    double seconds = given.find(Options.TIME_LIMIT).orElse(SEARCH_SECONDS);
    for (ResultDocument document : documents) {
      Result stored = document.result();
      if (!stored.problem().equals(problem.name())) {
        throw new Rejection("the result is of the problem " + Wording.quote(stored.problem()));
      }
      Options options = stored.options().withAll(given);
      Reading<I> reading =
          instances.computeIfAbsent(
              RunOptions.shaping(problem, options), shaping -> instance.read(problem, shaping));
      List<String> findings;
      try {
        findings = Audit.check(problem, reading.instance(), document, options, seconds);
      } catch (Rejection e) {
        throw new Rejection(e.getMessage() + sideTableHint(document), e);
      }
      out().println("verified: " + stored.status().label() + Wording.printable(" with " + options));
      findings.forEach(finding -> out().println("  " + finding));
    }
  }

  /** A sound result is rejected on an instance that lacks one of its tables. */
  private String sideTableHint(ResultDocument document) {
    Map<String, String> used = document.sideTables();
    return used.equals(instance.sideNames()) || used.isEmpty()
        ? ""
        : used.entrySet().stream()
            .map(table -> "--table " + table.getKey() + "=" + table.getValue())
            .collect(Collectors.joining(" ", "; it was solved with ", ""));
  }

  /** The only document, or else those whose instance is the input, or has its file name. */
  private List<ResultDocument> documents(Problem<?, ?> problem) throws IOException {
    Path input = InstanceArguments.local(instance.input).toAbsolutePath().normalize();
    List<ResultDocument> first = new ArrayList<>();
    List<ResultDocument> samePath = new ArrayList<>();
    List<ResultDocument> sameName = new ArrayList<>();
    for (Path file : files()) {
      ResultReader.forEach(
          Text.of(Source.of(file), Options.none()),
          name -> name.isEmpty() ? problem : Catalogue.named(name),
          document -> {
            String name = document.result().instance().replaceFirst("^(\\.\\.?/)+", "");
            if (first.size() < 2) {
              first.add(document);
            }
            if (document.result().problem().equals(problem.name())) {
              if (input.toString().endsWith(name.startsWith("/") ? name : "/" + name)) {
                samePath.add(document);
              } else if (("/" + name).endsWith("/" + input.getFileName())) {
                sameName.add(document);
              }
            }
          });
    }
    List<ResultDocument> chosen =
        first.size() == 1 ? first : samePath.isEmpty() ? sameName : samePath;
    if (chosen.isEmpty()) {
      throw new BadInputException(
          Wording.printable(
              result + " holds no " + problem.name() + " result of " + instance.input));
    }
    return chosen;
  }

  private List<Path> files() throws IOException {
    Path path = InstanceArguments.local(result);
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    List<Path> files = new ArrayList<>();
    for (String place : List.of("", "results", "_dualis/results")) {
      if (Files.isDirectory(path.resolve(place))) {
        try (Stream<Path> listed = Files.list(path.resolve(place))) {
          listed
              .filter(file -> file.getFileName().toString().matches("(result|dualis-.*)\\.json"))
              .sorted()
              .forEach(files::add);
        }
      }
    }
    return files;
  }
}
