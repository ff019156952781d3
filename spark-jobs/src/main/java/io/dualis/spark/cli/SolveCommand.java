package io.dualis.spark.cli;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.run.Reading;
import io.dualis.core.run.ResultDocument;
import io.dualis.core.run.RunOptions;
import io.dualis.core.run.Runner;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Crew;
import io.dualis.core.spi.Problem;
import io.dualis.spark.clustering.SparkClustering;
import io.dualis.spark.engine.SolveFiles;
import io.dualis.spark.graph.SparkGraph;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Solves one instance. */
@Command(
    name = "solve",
    description = "Solves one instance, by default without starting Spark.",
    footer = {
      "",
      "`dualis solve PROBLEM --help` adds that problem's options. For example:",
      "  dualis solve k-median customers.csv --k 5 --table sites=depots.csv",
      "  dualis solve wsp purchase.json --json > result.json"
    })
final class SolveCommand extends Subcommand implements Callable<Integer> {
  @Mixin InstanceArguments instance = new InstanceArguments();

  @Option(names = "--json", description = "Print the result document instead of a summary.")
  boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write DIR/result.json, DIR/tables/NAME.csv, and what `report` draws.")
  @Nullable String folder;

  @Option(names = "--overwrite", description = "Replace an earlier result in DIR.")
  boolean overwrite;

  @Mixin EngineArguments engine = new EngineArguments();

  @Override
  public Integer call() throws IOException {
    Problem<?, ?> problem = instance.problem();
    Options options = RunOptions.validated(problem, problemOptions());
    if (engine.onSpark() && !problem.spreads()) {
      throw new BadInputException(
          problem.name() + " has no Spark engine; leave --engine out, or use `dualis batch`");
    }
    if (engine.onSpark()
        && (SparkGraph.accepts(problem) || SparkClustering.accepts(problem, options))) {
      return print(onExecutors(problem, options));
    }
    ResultFolder files =
        folder == null
            ? null
            : new ResultFolder(
                InstanceArguments.local(folder), problem, instance.paths(), overwrite);
    return solve(problem, options, files);
  }

  private <I> int solve(Problem<I, ?> problem, Options options, @Nullable ResultFolder files)
      throws IOException {
    Reading<I> reading = instance.read(problem, options);
    Result result = solve(problem, reading, options);
    int code = print(result);
    if (files != null) {
      files.write(document(result), problem.illustrator(), reading.instance());
    }
    return code;
  }

  private int print(Result result) {
    if (json) {
      out().println(document(result).toJson());
    } else {
      ResultSummary.print(result, out());
    }
    return result.status() == Status.ERROR ? Main.FAILED : Main.ANSWERED;
  }

  private ResultDocument document(Result result) {
    return ResultDocument.of(result).withSideTables(instance.sideNames());
  }

  /** The input stays on the executors, which also write its large tables. */
  private Result onExecutors(Problem<?, ?> problem, Options options) throws IOException {
    SolveFiles files = new SolveFiles(instance.input, instance.sideNames(), folder, overwrite);
    try (SparkLaunch launch = new SparkLaunch(engine.spark, "dualis solve")) {
      return SparkGraph.accepts(problem)
          ? SparkGraph.solve(launch.cluster(), problem, files, options)
          : SparkClustering.solve(launch.cluster(), problem, files, options);
    }
  }

  private <I> Result solve(Problem<I, ?> problem, Reading<I> reading, Options options) {
    if (!engine.onSpark()) {
      return Runner.solve(problem, reading, options, Budget.start(options)).result();
    }
    try (SparkLaunch launch = new SparkLaunch(engine.spark, "dualis solve")) {
      Crew executors = launch.crew();
      return Runner.solve(problem, reading, options, Budget.start(options).withCrew(executors))
          .result();
    }
  }
}
