package io.dualis.benchmarks.commands;

import io.dualis.benchmarks.Stopwatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The peer of k-means on Spark: MLlib with its defaults, fitted to points that are cached. */
public final class MllibFit {
  private MllibFit() {}

  /** Takes a CSV file without a header, k, and a file for the cost and the seconds of fitting. */
  public static void main(String[] args) throws IOException {
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      Dataset<Row> columns = spark.read().option("inferSchema", true).csv(args[0]);
      VectorAssembler assembler =
          new VectorAssembler().setInputCols(columns.columns()).setOutputCol("features");
      Dataset<Row> points = assembler.transform(columns).select("features").cache();
      points.count();
      KMeans estimator = new KMeans().setK(Integer.parseInt(args[1])).setSeed(1);
      Stopwatch watch = Stopwatch.start();
      double cost = estimator.fit(points).summary().trainingCost();
      Files.writeString(Path.of(args[2]), cost + "\n" + watch.seconds());
    }
  }
}
