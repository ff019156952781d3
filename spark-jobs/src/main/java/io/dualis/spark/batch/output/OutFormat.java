package io.dualis.spark.batch.output;

/** The format of a batch's results and tables. */
public enum OutFormat {
  JSON,
  PARQUET,
  CSV
}
