package io.dualis.spark.cli;

import io.dualis.spark.report.Report;
import io.dualis.spark.report.ReportRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Draws stored results. */
@Command(
    name = "report",
    description = "Writes DIR/report.html: the results of a solve or batch as one offline page.",
    footer = {
      "",
      "For example:",
      "  dualis report out/regions",
      "  dualis report out/regions --run ID --out ohio.html --geojson ohio.geojson"
    })
final class ReportCommand extends Subcommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "DIR",
      description = "The --out of a solve or batch, on any Hadoop file system.")
  String folder = "";

  @Option(
      names = "--run",
      paramLabel = "ID",
      description = "Draw the one run of a batch that has this id.")
  @Nullable String run;

  @Option(
      names = "--input",
      paramLabel = "INPUT",
      description = "The one run's instance, if it is no longer where the result says.")
  @Nullable String input;

  @Option(names = "--table", paramLabel = "NAME=FILE", description = "Its side table; may repeat.")
  List<String> tables = new ArrayList<>();

  @Option(names = "--out", paramLabel = "FILE", description = "Write the page here instead.")
  @Nullable String page;

  @Option(
      names = "--geojson",
      paramLabel = "FILE",
      description = "Also write the sites that have latitude and longitude, and one run's clients.")
  @Nullable String geoJson;

  @Override
  public Integer call() throws IOException {
    Map<String, Path> sideTables = InstanceArguments.sideTables(tables);
    Path instance = input == null ? null : InstanceArguments.local(input);
    Report.write(new ReportRequest(folder, page, geoJson, run, instance, sideTables), err())
        .forEach(out()::println);
    return Main.ANSWERED;
  }
}
