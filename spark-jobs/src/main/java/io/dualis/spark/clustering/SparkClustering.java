package io.dualis.spark.clustering;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.io.CsvRows;
import io.dualis.core.location.Centers;
import io.dualis.core.location.CloudClustering;
import io.dualis.core.location.CloudOptions;
import io.dualis.core.location.KMedianProblem;
import io.dualis.core.location.algorithm.spread.Fit;
import io.dualis.core.location.format.PointColumns;
import io.dualis.core.location.model.CloudInstance;
import io.dualis.core.location.model.Criterion;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.location.model.PointBlock;
import io.dualis.core.metric.Metric;
import io.dualis.core.metric.Rounding;
import io.dualis.core.metric.Space;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Problem;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.engine.SolveFiles;
import io.dualis.spark.engine.SolveFolder;
import io.dualis.spark.storage.Location;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Clusters points on Spark, and assigns points to saved centres there. Nothing stays cached. */
public final class SparkClustering {
  private static final String ASSIGNMENT = LocationTables.ASSIGNMENT.name();
  private static final List<String> TABLES =
      List.of(LocationTables.OPEN.name(), LocationTables.CENTERS.name(), ASSIGNMENT);

  /** Writes the rows of one block. */
  private interface Rows extends Serializable {
    void write(PointBlock block, CsvRows csv);
  }

  private SparkClustering() {}

  /** Whether a problem is one of clustering. If so, its options must suit this engine. */
  public static boolean accepts(Problem<?, ?> problem, Options options) {
    return CloudOptions.criterion(problem.name())
        .map(criterion -> CloudOptions.instance(criterion, options))
        .isPresent();
  }

  /** Solves the instance in some files. */
  public static Result solve(
      Cluster cluster, Problem<?, ?> problem, SolveFiles files, Options options)
      throws IOException {
    Criterion criterion = CloudOptions.criterion(problem.name()).orElseThrow();
    PointInput input =
        new PointInput(
            cluster, CloudOptions.problem(criterion), files.input(), files.sideTables(), options);
    CloudInstance instance = CloudOptions.instance(criterion, options).withSitesOf(input.start);
    try (SolveFolder out = SolveFolder.of(cluster.storage(), files, input.files(), TABLES);
        CachedCloud cloud = input.load()) {
      CloudClustering.Clusters clusters =
          new CloudClustering(
                  instance, cloud, options, Budget.start(options), files.input(), input.notes)
              .solve();
      if (out != null) {
        out.clear();
        Fit fit = clusters.fit();
        if (fit != null) {
          writeAssignment(
              out.parts(),
              cloud,
              List.of("client", "site", "share"),
              (block, csv) -> write(fit, block, csv));
        }
        out.write(clusters.result());
      }
      return clusters.result();
    }
  }

  /**
   * Solves for a Dataset whose first column holds vectors or lists, and whose second, if there is
   * one, holds weights.
   */
  public static Result solve(
      Criterion criterion, Dataset<Row> rows, Metric metric, Options options) {
    CloudInstance instance = CloudOptions.instance(criterion, options);
    Cluster cluster = Cluster.of(rows.sparkSession());
    FramePoints table = FramePoints.of(cluster, rows);
    int dimensions = table.firstLength();
    if (metric == Metric.GREAT_CIRCLE && dimensions != 2) {
      throw new BadInputException("great-circle needs features of a latitude and a longitude");
    }
    List<String> header = List.of(rows.columns());
    Space space = new Space(metric, Rounding.NONE, dimensions);
    try (CachedCloud cloud =
        table.load(
            new PointColumns(space, header, List.of(0), true, -1, header.size() > 1 ? 1 : -1))) {
      return new CloudClustering(instance, cloud, options, Budget.start(options), "input", Map.of())
          .solve()
          .result();
    }
  }

  /** Writes each point's nearest centre of a stored result, and returns the number of points. */
  public static long assign(
      Cluster cluster,
      String result,
      String points,
      String folder,
      boolean overwrite,
      Options given)
      throws IOException {
    Location stored = cluster.storage().locate(result);
    if (cluster.storage().status(stored.path()).filter(FileStatus::isDirectory).isPresent()) {
      stored = stored.child("result.json");
    }
    Centers centers = Centers.read(cluster.storage().source(stored));
    PointInput input =
        new PointInput(cluster, new KMedianProblem(), points, Map.of(), centers.reading(given));
    List<Location> inputs = new ArrayList<>(input.files());
    inputs.add(stored);
    try (SolveFolder out = new SolveFolder(cluster.storage(), folder, inputs, TABLES, overwrite);
        CachedCloud cloud = input.load()) {
      Fit fit = centers.fitFor(cloud.space());
      out.clear();
      writeAssignment(
          out.parts(), cloud, Assigning.HEADER, (block, csv) -> Assigning.write(fit, block, csv));
      return cloud.size();
    }
  }

  private static void write(Fit fit, PointBlock block, CsvRows csv) {
    int[] centreOf = fit.assign(block);
    List<String> ids = fit.centres().ids();
    for (int point = 0; point < centreOf.length; point++) {
      if (centreOf[point] >= 0) {
        csv.write(List.of(block.id(point), ids.get(centreOf[point]), 1L));
      }
    }
  }

  private static void writeAssignment(
      SolveFolder.Parts parts, CachedCloud cloud, List<String> header, Rows rows)
      throws IOException {
    cloud.forEachPartition(
        (rank, blocks) ->
            parts.write(
                ASSIGNMENT,
                rank,
                header,
                csv -> blocks.forEachRemaining(block -> rows.write(block, csv))));
    parts.finish(ASSIGNMENT);
  }
}
