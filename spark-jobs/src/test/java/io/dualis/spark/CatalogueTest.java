package io.dualis.spark;

import static io.dualis.spark.testing.Shell.dualis;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.io.Json;
import io.dualis.core.run.Failure;
import io.dualis.core.run.FolderFiles;
import io.dualis.core.run.ResultReader;
import io.dualis.core.spi.Problem;
import io.dualis.spark.testing.Mutants;
import io.dualis.spark.testing.Output;
import io.dualis.spark.testing.PageData;
import io.dualis.spark.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Takes every problem of the catalogue through every command, so a new one is held to them unasked.
 */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CatalogueTest {
  private static final int DAMAGED_COPIES = Integer.getInteger("dualis.mutants", 20);

  /**
   * A small instance, in the options that a generator may have. Class rules make a workflow tables.
   */
  private static final Map<String, String> SMALL =
      Map.of(
          "clients",
          "12",
          "nodes",
          "12",
          "terminals",
          "3",
          "steps",
          "6",
          "users",
          "12",
          "same-class",
          "1",
          "planted",
          "true");

  private static final Map<String, String> LARGE =
      Map.of("clients", "1500", "nodes", "600", "family", "threshold", "steps", "70");

  /** The options without which some problems ask no question. */
  private static final Map<String, String> QUESTION = Map.of("k", "4", "by", "remove-edges");

  @TempDir Path folder;

  static Stream<Named<Problem<?, ?>>> problems() {
    return Catalogue.problems().stream().map(problem -> Named.of(problem.name(), problem));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void isGeneratedSolvedVerifiedAndDrawn(Problem<?, ?> problem) throws IOException {
    Path input = generate(problem, SMALL, 1);
    Path out = folder.resolve("out");
    Result result = solve(problem, input, "--out", out);
    assertThat(result.status().hasSolution()).as(result.toString()).isTrue();
    assertThat(result.verified()).isTrue();
    assertThat(dualis("verify", problem.name(), input, "--result", out).endsWith(0).out())
        .startsWith("verified");

    dualis("report", out).endsWith(0);
    List<Map<?, ?>> drawn = PageData.of(out).pictures();
    assertThat(drawn).isNotEmpty();
    Files.delete(out.resolve(FolderFiles.FIGURES));
    dualis("report", out).endsWith(0);
    assertThat(PageData.of(out).pictures()).as("drawn anew from the input").isEqualTo(drawn);
    Files.delete(input);
    assertThat(dualis("report", out).endsWith(0).err()).contains("--input");
    assertThat(PageData.of(out).pictures()).as("drawn from the result alone").isNotEmpty();
  }

  @ParameterizedTest
  @MethodSource("problems")
  void aGroupOfABatchHasTheAnswerOfItsOwnFile(Problem<?, ?> problem) throws IOException {
    Path tables = Files.createDirectory(folder.resolve("tables"));
    List<String> alone = new ArrayList<>();
    for (int seed = 1; seed <= 2; seed++) {
      Path input = generate(problem, SMALL, seed);
      alone.add(verdict(solve(problem, input)));
      addGroup(problem, input, seed, tables);
    }
    Path out = folder.resolve("out");
    Shell.batch(command(problem, tables, "--group-by batch --out", out)).endsWith(0);
    assertThat(new Output(out).byName().values()).map(CatalogueTest::verdict).isEqualTo(alone);

    dualis("report", out).endsWith(0);
    assertThat(PageData.of(out).rows("Runs")).hasSize(2);
  }

  @ParameterizedTest
  @MethodSource("problems")
  void aTimeLimitEndsTheRunWithAnAnswer(Problem<?, ?> problem) {
    Path input = generate(problem, LARGE, 1);
    // At this size an exact search that ignored the clock would outlast the test.
    boolean exact = problem.algorithms().stream().anyMatch(one -> one.name().equals("exact"));
    for (String limit :
        List.of("--time-limit 0", "--time-limit 0.1 --algorithm " + (exact ? "exact" : "auto"))) {
      Result result = solve(problem, input, limit);
      assertThat(result.verified() || result.message() != null).as(result.toString()).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("problems")
  void aDamagedInputGetsAnAnswerOrAMessage(Problem<?, ?> problem) throws IOException {
    Path input = generate(problem, SMALL, 1);
    assertThat(damage(input, "solve", command(problem, input, "--time-limit 0.2")))
        .contains(2)
        .isSubsetOf(0, 2);
  }

  @ParameterizedTest
  @MethodSource("problems")
  void aDamagedResultGetsAVerdictOrAMessage(Problem<?, ?> problem) throws IOException {
    Path input = generate(problem, SMALL, 1);
    Path out = folder.resolve("out");
    solve(problem, input, "--out", out);
    Path result = out.resolve(FolderFiles.RESULT);
    assertThat(damage(result, "verify", problem.name(), input, "--time-limit 1 --result", result))
        .contains(2);
    Files.delete(out.resolve(FolderFiles.FIGURES));
    assertThat(damage(result, "report", out)).contains(2).isSubsetOf(0, 2);
  }

  @Test
  void aDamagedFileOfABatchSpoilsOnlyItsOwnRun() throws IOException {
    List<String> rows = new ArrayList<>(List.of("input,problem,k,by"));
    for (Problem<?, ?> problem : Catalogue.problems()) {
      Path input = generate(problem, SMALL, rows.size());
      Map<String, String> question = declared(problem.options(), QUESTION).asMap();
      for (int seed = 1; seed <= 5; seed++) {
        Path damaged =
            Files.write(
                folder.resolve(seed + input.getFileName().toString()),
                Mutants.of(Files.readAllBytes(input), seed));
        rows.add(
            String.join(
                ",",
                damaged.getFileName().toString(),
                problem.name(),
                question.getOrDefault("k", ""),
                question.getOrDefault("by", "")));
      }
    }
    Path out = folder.resolve("out");
    Shell.batch(
            "--time-limit 0.05 --manifest",
            Files.write(folder.resolve("runs.csv"), rows),
            "--out",
            out)
        .endsWith(2);
    assertThat(new Output(out).byName().values())
        .hasSize(rows.size() - 1)
        .anyMatch(Result::verified)
        .allMatch(result -> result.status() != Status.ERROR || Failure.isBadInput(result));
  }

  /** Runs a command on damaged copies of a file, and returns the exit codes. */
  private static Set<Integer> damage(Path file, String command, Object... words)
      throws IOException {
    byte[] whole = Files.readAllBytes(file);
    Set<Integer> codes = new HashSet<>();
    for (int seed = 0; seed < DAMAGED_COPIES; seed++) {
      byte[] damaged = Mutants.of(whole, seed);
      Files.write(file, damaged);
      Shell shell = dualis(Stream.concat(Stream.of(command), Stream.of(words)).toArray());
      String shown = shell + "\n" + new String(damaged, UTF_8);
      assertThat(shell.err()).as(shown).doesNotContain("\tat ", "Exception");
      if (shell.code() != 0) {
        assertThat(shell.code() == 2 ? shell.err() : shell.out())
            .as(shown)
            .hasLineCount(1)
            .startsWith(shell.code() == 2 ? "dualis: " : "rejected: ");
      }
      codes.add(shell.code());
    }
    Files.write(file, whole);
    return codes;
  }

  private Path generate(Problem<?, ?> problem, Map<String, String> shape, int seed) {
    Options options = declared(problem.generator().options(), shape);
    Path file = folder.resolve("input-" + seed + "." + problem.generator().extension(options));
    dualis(
            Stream.concat(
                    Stream.of("generate", problem.name(), "--seed", seed, "--out", file),
                    words(options))
                .toArray())
        .endsWith(0);
    return file;
  }

  private static Result solve(Problem<?, ?> problem, Path input, Object... more) {
    Shell shell =
        dualis(
            Stream.concat(Stream.of("solve --json"), Stream.of(command(problem, input, more)))
                .toArray());
    return ResultReader.line(shell.endsWith(0).out(), Catalogue::named).result();
  }

  private static Object[] command(Problem<?, ?> problem, Path input, Object... more) {
    return Stream.of(
            Stream.of(problem.name(), input),
            words(declared(problem.options(), QUESTION)),
            Stream.of(more))
        .flatMap(words -> words)
        .toArray();
  }

  private static Options declared(List<Option<?>> options, Map<String, String> values) {
    return Options.of(
        options.stream()
            .map(Option::name)
            .filter(values::containsKey)
            .collect(Collectors.toMap(name -> name, values::get)));
  }

  private static Stream<String> words(Options options) {
    return options.asMap().entrySet().stream()
        .map(option -> "--" + option.getKey() + "=" + option.getValue());
  }

  private static String verdict(Result result) {
    return result.status() + " " + result.objective() + " " + result.bound();
  }

  /** Appends an instance to tables that have the grouping column {@code batch}. */
  private static void addGroup(Problem<?, ?> problem, Path input, int group, Path tables)
      throws IOException {
    if (input.toString().endsWith(".csv")) {
      List<String> lines = Files.readAllLines(input);
      Path table = tables.resolve(problem.inputTables().get(0).name() + ".csv");
      if (!Files.exists(table)) {
        append(table, Stream.of("batch," + lines.get(0)));
      }
      append(table, lines.stream().skip(1).map(line -> group + "," + line));
      return;
    }
    for (Map.Entry<?, ?> table : ((Map<?, ?>) Json.read(Files.readString(input))).entrySet()) {
      append(
          tables.resolve(table.getKey() + ".jsonl"),
          ((List<?>) table.getValue())
              .stream().map(row -> "{\"batch\":" + group + "," + Json.write(row).substring(1)));
    }
  }

  private static void append(Path file, Stream<String> lines) throws IOException {
    Files.write(file, lines.toList(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }
}
