package io.dualis.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.BadInputException;
import io.dualis.spark.testing.LocalSpark;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DualisTest {
  private final SparkSession spark = LocalSpark.session();
  private final Dataset<Row> clients =
      spark.sql(
          """
          SELECT * FROM VALUES ('n', 'a', 0.0), ('n', 'b', 1.0), ('n', 'c', 3.0), (NULL, 'd', 5.0),
            ('', 'e', 5.0), ('bad', 'f', CAST('NaN' AS DOUBLE)), ('bad', 'g', 1.0)
          AS t(`the.re``gion`, id, x)
          """);

  @Test
  void resultsAndTablesAreDatasetsAndTheSessionIsLeftAsItWas() {
    Object settings = spark.conf().getAll();
    int cached = spark.sparkContext().getPersistentRDDs().size();

    Dataset<Row> results =
        Dualis.problem("k-median").groupBy("the.re`gion").option("k", "1").solve(clients);

    assertThat(texts(results.selectExpr("`the.re``gion`", "status", "objective", "options['k']")))
        .containsExactlyInAnyOrder("n optimal 3.0 1", "null optimal 0.0 1", "bad error null 1");
    Dataset<Row> open = Dualis.table(results, "open");
    assertThat(open.columns()).containsExactly("run", "the.re`gion", "site");
    assertThat(texts(open.drop("run"))).hasSize(2).contains("n b");
    assertThat(Dualis.table(results.drop("instance"), "open").columns()).isEqualTo(open.columns());
    assertThat((Object) spark.conf().getAll()).isEqualTo(settings);
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isEqualTo(cached);
  }

  @Test
  void aWholeDatasetIsOneInstanceWithSideTablesAndSweeps() {
    Dataset<Row> results =
        Dualis.problem("k-median")
            .sideTable("sites", spark.sql("SELECT * FROM VALUES ('p', 0), ('q', 3) AS t(id, x)"))
            .sweep("k", "1..2")
            .solve(clients.where("id < 'd'").select("id", "x"));
    assertThat(texts(results.select("option_k", "objective")))
        .containsExactlyInAnyOrder("1 4.0", "2 1.0");
    assertThat(Dualis.table(results, "open").columns()).containsExactly("run", "instance", "site");
  }

  @Test
  void anEmptyDatasetIsAnErrorRowRatherThanNoRow() {
    Dataset<Row> results = Dualis.problem("k-median").option("k", "1").solve(clients.limit(0));
    assertThat(texts(results.select("status"))).containsExactly("error");
  }

  @Test
  void writingIsABatchThatCanBeResumed(@TempDir Path out) {
    int cached = spark.sparkContext().getPersistentRDDs().size();
    Dualis batch =
        Dualis.problem("k-median").groupBy("the.re`gion").option("k", "1").outFormat("parquet");
    assertThatIllegalStateException()
        .isThrownBy(() -> batch.write(clients, out.toString()))
        .withMessageContaining("1 error");
    assertThat(batch.mode("resume").allowErrors(1).write(clients, out.toString()))
        .contains("\"resumed\" : 2");
    assertThat(spark.read().parquet(out + "/tables/assignment").count()).isEqualTo(5);
    Dataset<Row> own = spark.read().parquet(out + "/tables/assignment").select("share").cache();
    assertThatThrownBy(
            () -> Dualis.problem("k-median").mode("overwrite").write(own, out.toString()))
        .hasMessageContaining("is an input");
    own.unpersist(true);
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isEqualTo(cached);
  }

  @Test
  void wrongArgumentsAreRefusedBeforeAnySolving() {
    assertThatThrownBy(() -> Dualis.problem("k-median").option("kk", "1").solve(clients))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("did you mean '--k'?");
  }

  private static List<String> texts(Dataset<Row> rows) {
    return rows.collectAsList().stream().map(row -> row.mkString(" ")).toList();
  }
}
