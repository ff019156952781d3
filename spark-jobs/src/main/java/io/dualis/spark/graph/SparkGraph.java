package io.dualis.spark.graph;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.api.TableSchema;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.graph.shard.Joined;
import io.dualis.core.graph.shard.Splitter;
import io.dualis.core.graph.split.Divisible;
import io.dualis.core.run.RunOptions;
import io.dualis.core.run.TableFiles;
import io.dualis.core.spi.Problem;
import io.dualis.spark.batch.ResultRows;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.engine.InstanceFiles;
import io.dualis.spark.engine.SolveFiles;
import io.dualis.spark.engine.SolveFolder;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A graph that was solved on Spark. Its tables stay on the executors until it is closed. */
public final class SparkGraph implements AutoCloseable {
  private final SparkGrid grid;
  private final Divisible<?, ?> problem;
  private final Joined joined;
  private final long nodes;

  private SparkGraph(
      SparkGrid grid, Splitter.Declaration problem, GraphInput input, Options options) {
    this.grid = grid;
    this.problem = problem.get();
    Splitter splitter = new Splitter(grid, problem, input.name(), input.blocks(), options);
    nodes = splitter.nodes();
    joined = splitter.solve(input.notes());
  }

  /** Whether a problem's graphs can be split. */
  public static boolean accepts(Problem<?, ?> problem) {
    return problem instanceof Divisible;
  }

  /** Solves the graph in some files. Nothing stays cached. */
  public static Result solve(
      Cluster cluster, Problem<?, ?> problem, SolveFiles given, Options options)
      throws IOException {
    List<TableSchema> schemas = problem.inputTables();
    InstanceFiles files =
        new InstanceFiles(
            cluster.storage(),
            given.input(),
            given.sideTables(),
            schemas,
            name -> isColumn(name, schemas));
    List<String> tables = problem.resultTables().stream().map(TableSchema::name).toList();
    Splitter.Declaration declared = declaration(problem.name());
    try (SolveFolder out = SolveFolder.of(cluster.storage(), given, files.all(), tables);
        SparkGrid grid = new SparkGrid(cluster, cluster.context().getConf()::getOption)) {
      SparkGraph graph =
          new SparkGraph(grid, declared, GraphInput.of(grid, declared, files, options), options);
      Result result = graph.gathered();
      if (out != null) {
        out.clear();
        graph.write(out);
        out.writeDocument(result);
      }
      return result;
    }
  }

  /** Solves the graph in some Datasets of one session, by the names of their tables. */
  public static SparkGraph solve(String problem, Map<String, Dataset<Row>> tables, Options given) {
    Splitter.Declaration declared = declaration(problem);
    Options options = RunOptions.validated(declared.get(), given);
    SparkSession session = tables.values().iterator().next().sparkSession();
    SparkGrid grid = new SparkGrid(Cluster.of(session), session.conf()::getOption);
    try {
      return new SparkGraph(
          grid, declared, GraphInput.of(grid, declared, tables, options), options);
    } catch (Exception e) {
      grid.close();
      throw e;
    }
  }

  /** The result without its tables. */
  public Result summary() {
    return joined.summary();
  }

  /** The tables of the solution that this answer has. */
  public List<TableSchema> solutionTables() {
    return joined.tables().stream().filter(problem.solutionTables()::contains).toList();
  }

  /** A table of the solution or the certificate, which is empty if this answer lacks it. */
  public Dataset<Row> table(String name) {
    TableSchema schema = TableFiles.byName(name, problem.resultTables());
    List<String> wanted = joined.tables().contains(schema) ? List.of(schema.name()) : List.of();
    JavaRDD<Row> rows =
        RddSpread.values(joined.parts())
            .flatMap(
                part ->
                    part.stream()
                        .filter(table -> wanted.contains(table.name()))
                        .flatMap(ResultRows::rows)
                        .iterator());
    return grid.cluster().session().createDataFrame(rows, ResultRows.rowType(schema));
  }

  @Override
  public void close() {
    grid.close();
  }

  private Result gathered() {
    if (nodes <= grid.gatheredNodes() || joined.tables().isEmpty()) {
      return joined.gathered(problem);
    }
    List<String> names = joined.tables().stream().map(TableSchema::name).toList();
    return summary().toBuilder().metrics(Map.of("omittedTables", String.join(", ", names))).build();
  }

  /** Every part writes its rows, and the first also the headers of the tables that it lacks. */
  private void write(SolveFolder out) throws IOException {
    Map<String, List<String>> headers = new HashMap<>();
    for (TableSchema schema : joined.tables()) {
      headers.put(schema.name(), Table.builder(schema).build().columns());
    }
    SolveFolder.Parts parts = out.parts();
    RddSpread.values(joined.parts())
        .foreach(
            tables -> {
              int number = TaskContext.getPartitionId();
              for (Map.Entry<String, List<String>> header : headers.entrySet()) {
                List<Table> own =
                    tables.stream()
                        .filter(table -> table.name().equals(header.getKey()) && table.size() > 0)
                        .toList();
                if (number == 0 || !own.isEmpty()) {
                  parts.write(
                      header.getKey(),
                      number,
                      header.getValue(),
                      csv -> own.forEach(csv::writeRows));
                }
              }
            });
    for (String table : headers.keySet()) {
      parts.finish(table);
    }
  }

  private static boolean isColumn(String name, List<TableSchema> schemas) {
    return schemas.stream()
        .flatMap(schema -> schema.columns().stream())
        .flatMap(column -> column.names())
        .anyMatch(name::equalsIgnoreCase);
  }

  private static Splitter.Declaration declaration(String name) {
    if (!accepts(Catalogue.named(name))) {
      throw new BadInputException(name + " is not a problem whose graph can be split; use Dualis");
    }
    return () -> (Divisible<?, ?>) Catalogue.named(name);
  }
}
