package io.dualis.spark.cli;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Status;
import io.dualis.core.api.Wording;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.spark.batch.Summary;
import io.dualis.spark.batch.output.OutFolder.Mode;
import io.dualis.spark.batch.output.OutFormat;
import io.dualis.spark.batch.output.Tally;
import io.dualis.spark.batch.plan.Orders;
import io.dualis.spark.batch.plan.Sweep;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of a batch. What needs Spark is in {@link BatchSetup}. */
@Command(
    name = "batch",
    description = "Solves many instances on Spark, with one result for each run.",
    footer = {
      "",
      "`dualis batch PROBLEM --help` adds that problem's options. For example:",
      "  dualis batch k-median regions/ --sweep k=3,5..8 --out out",
      "  dualis batch k-median customers.parquet --group-by region --k 5 --out out --resume",
      "  dualis batch --manifest runs.csv --out out"
    })
final class BatchCommand extends Subcommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "PROBLEM",
      description = "One that `dualis list` shows.")
  String problem = "";

  @Parameters(
      index = "1..*",
      paramLabel = "INPUT",
      description = "A file, folder or glob on any Hadoop file system, or table:NAME.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for results/, tables/ and summary.json.")
  String folder = "";

  @Option(
      names = "--manifest",
      paramLabel = "CSV",
      description = "One run a row: input, problem, any option, and optionally reference.")
  @Nullable String manifest;

  @Option(
      names = "--group-by",
      paramLabel = "COLUMN",
      split = ",",
      description = "Make an instance of each group of rows.")
  List<String> groupBy = new ArrayList<>();

  @Option(names = "--table", paramLabel = "NAME=FILE", description = "A side table; may repeat.")
  List<String> tables = new ArrayList<>();

  @Option(
      names = "--sweep",
      paramLabel = "OPTION=VALUES",
      description = "Run each value, as in k=5,10..20,30..100:10; may repeat.")
  List<String> sweeps = new ArrayList<>();

  @Option(
      names = "--out-format",
      paramLabel = "json|parquet|csv",
      description = "The format of results and tables. Default: json.")
  OutFormat format = OutFormat.JSON;

  @Option(
      names = "--resume",
      description = "Keep the answers in DIR that still hold; make the rest.")
  boolean resume;

  @Option(names = "--overwrite", description = "Remove what Dualis wrote in DIR, and start again.")
  boolean overwrite;

  @Option(
      names = "--allow-errors",
      paramLabel = "N",
      description = "Succeed even if up to N runs are errors. Default: 0.")
  long allowedErrors;

  @Mixin SparkArguments spark = new SparkArguments();

  @Override
  public Integer call() throws IOException {
    requireSensible();
    Orders orders = new Orders(problemOptions(), new Sweep(sweepLists()));
    if (!inputs.isEmpty()) {
      // A wrong option is worth reporting before the seconds that Spark takes to start.
      orders.runs(Catalogue.named(problem));
    }
    Summary summary = new BatchSetup(this).run(orders);
    BatchReport.print(summary, folder, out(), err());
    Tally tally = summary.tally();
    if (tally.runs(Status.ERROR) <= allowedErrors) {
      return Main.ANSWERED;
    }
    return tally.badInputs() == tally.runs(Status.ERROR) ? Main.BAD_INPUT : Main.FAILED;
  }

  Map<String, String> sweepLists() {
    return InstanceArguments.pairs("--sweep", sweeps);
  }

  Mode mode() {
    return resume ? Mode.RESUME : overwrite ? Mode.OVERWRITE : Mode.REFUSE;
  }

  private void requireSensible() {
    if (!problem.isEmpty()) {
      problem = Catalogue.named(problem).name();
    }
    if (inputs.isEmpty() && manifest == null) {
      throw new BadInputException(
          "there is nothing to solve; give PROBLEM and INPUT, or --manifest");
    }
    if (resume && overwrite) {
      throw new BadInputException(
          "--resume keeps results and --overwrite removes them; choose one");
    }
    if (allowedErrors < 0) {
      throw new BadInputException("--allow-errors is " + allowedErrors + " but must be 0 or more");
    }
    groupBy.replaceAll(String::strip);
    if (Set.copyOf(groupBy).size() < groupBy.size()) {
      throw new BadInputException("--group-by names a column twice: " + Wording.list(groupBy));
    }
  }
}
