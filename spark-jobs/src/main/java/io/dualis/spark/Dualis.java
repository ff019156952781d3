package io.dualis.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.inline;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Status;
import io.dualis.core.api.Wording;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.spark.batch.Batch;
import io.dualis.spark.batch.Request;
import io.dualis.spark.batch.ResultRows;
import io.dualis.spark.batch.Summary;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.batch.output.OutFolder;
import io.dualis.spark.batch.output.OutFormat;
import io.dualis.spark.batch.plan.Input;
import io.dualis.spark.batch.plan.Order;
import io.dualis.spark.batch.plan.Orders;
import io.dualis.spark.batch.plan.Sweep;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * A batch on Datasets, in the caller's session, which it neither changes nor stops. Its arguments
 * are strings and Datasets, so PySpark can call it too.
 *
 * <pre>{@code
 * Dataset<Row> results =
 *     Dualis.problem("k-median").groupBy("region").option("k", "3").solve(customers).cache();
 * Dataset<Row> assignment = Dualis.table(results, "assignment");
 * }</pre>
 *
 * <p>Like Spark's own readers and writers, each setter changes this object and returns it. Wrong
 * arguments throw {@link BadInputException}.
 */
public final class Dualis {
  private static final Option<OutFormat> FORMAT = Option.choice("out-format", OutFormat.class, "");
  private static final Option<OutFolder.Mode> MODE =
      Option.choice("mode", OutFolder.Mode.class, "");

  private final String problem;
  private final List<String> groupBy = new ArrayList<>();
  private final Map<String, Input> sideTables = new LinkedHashMap<>();
  private final Map<String, String> options = new LinkedHashMap<>();
  private final Map<String, String> sweeps = new LinkedHashMap<>();
  private OutFormat format = OutFormat.JSON;
  private OutFolder.Mode mode = OutFolder.Mode.REFUSE;
  private long allowedErrors;

  private Dualis(String problem) {
    this.problem = problem;
  }

  /** Starts a batch of the problem with this name. */
  public static Dualis problem(String name) {
    return new Dualis(Catalogue.named(name).name());
  }

  /** Adds a grouping column, by its plain name. Without any, the whole Dataset is one instance. */
  public Dualis groupBy(String column) {
    if (!groupBy.contains(column)) {
      groupBy.add(column);
    }
    return this;
  }

  /** Gives a side table, as {@code --table} does. */
  public Dualis sideTable(String name, Dataset<Row> rows) {
    sideTables.put(name, new Input.Frame(name, rows));
    return this;
  }

  /** Sets an option of each run, named as on the command line but without dashes in front. */
  public Dualis option(String name, String value) {
    options.put(name, value);
    return this;
  }

  /** Runs each of an option's values, such as {@code "5,10..20"}. */
  public Dualis sweep(String name, String values) {
    sweeps.put(name, values);
    return this;
  }

  /** Sets what {@link #write} writes: json, which is the default, parquet or csv. */
  public Dualis outFormat(String name) {
    format = FORMAT.parse(name);
    return this;
  }

  /** Sets what {@link #write} does with a used folder: refuse, the default, resume or overwrite. */
  public Dualis mode(String name) {
    mode = MODE.parse(name);
    return this;
  }

  /** Lets {@link #write} succeed with up to this many error rows. */
  public Dualis allowErrors(long count) {
    allowedErrors = count;
    return this;
  }

  /**
   * One row for each run, errors included. The rows are grouped now, but solved by each action on
   * the result, so cache it to use it twice.
   */
  public Dataset<Row> solve(Dataset<Row> rows) {
    try {
      return ResultRows.of(Cluster.of(rows.sparkSession()), order(rows), List.copyOf(groupBy));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Runs the batch into a folder, as {@code dualis batch} does.
   *
   * @return the text of summary.json
   * @throws IllegalStateException once all is written, if more runs are errors than are allowed
   */
  public String write(Dataset<Row> rows, String folder) {
    Cluster cluster = Cluster.of(rows.sparkSession());
    Map<String, Object> settings = Request.settings(problem, groupBy, options, sweeps, format);
    Request request = new Request(List.of(order(rows)), List.copyOf(groupBy), List.of(), settings);
    Summary summary;
    try {
      OutFolder out =
          new OutFolder(cluster.storage(), cluster.storage().locate(folder), mode, format);
      summary = Batch.run(cluster, request, out, new PrintWriter(Writer.nullWriter()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    long errors = summary.tally().runs(Status.ERROR);
    if (errors > allowedErrors) {
      throw new IllegalStateException(
          "%s has %s, such as: %s"
              .formatted(folder, Wording.count(errors, "error"), summary.tally().errors().get(0)));
    }
    return summary.toJson(settings, cluster.context().version());
  }

  /** A solution table of what {@link #solve} gave, flat, and keyed by run and group. */
  public static Dataset<Row> table(Dataset<Row> results, String name) {
    List<String> tables =
        List.of(((StructType) results.schema().apply("solution").dataType()).fieldNames());
    if (!tables.contains(name)) {
      throw new BadInputException(
          "there is no solution table "
              + Wording.quote(name)
              + "; "
              + Wording.suggest(name, tables));
    }
    List<Column> columns = new ArrayList<>();
    for (StructField field : results.schema().fields()) {
      if (field.metadata().contains(ResultRows.KEY)) {
        columns.add(col("`" + field.name().replace("`", "``") + "`"));
      }
    }
    columns.add(inline(col("solution").getField(name)));
    return results.select(columns.toArray(Column[]::new));
  }

  private Order order(Dataset<Row> rows) {
    Orders orders = new Orders(Options.of(options), new Sweep(sweeps));
    orders.add(Catalogue.named(problem), List.of(new Input.Frame("input", rows)), sideTables);
    return orders.list().get(0);
  }
}
