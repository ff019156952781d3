package io.dualis.spark.cli;

import io.dualis.core.api.BadInputException;
import io.dualis.core.spi.Crew;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.engine.SparkCrew;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;

/** Starts Spark for a command, unless it runs already, and stops only what it started. */
final class SparkLaunch implements AutoCloseable {
  private final boolean own = SparkEnv.get() == null;
  private final SparkContext context;

  SparkLaunch(SparkArguments arguments, String name) {
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", name);
    for (String setting : arguments.settings) {
      InstanceArguments.pairs("--conf", List.of(setting)).forEach(conf::set);
    }
    if (arguments.master != null) {
      conf.setMaster(arguments.master);
    }
    context = start(conf);
  }

  Cluster cluster() {
    return Cluster.of(JavaSparkContext.fromSparkContext(context));
  }

  Crew crew() {
    return new SparkCrew(cluster());
  }

  @Override
  public void close() {
    if (own) {
      context.stop();
    }
  }

  private static SparkContext start(SparkConf conf) {
    try {
      return SparkContext.getOrCreate(conf);
    } catch (Exception e) { // Scala throws checked exceptions undeclared.
      boolean embedded = conf.get("spark.master", "local").startsWith("local");
      if (embedded && (e instanceof SparkException || e instanceof IllegalArgumentException)) {
        throw new BadInputException("Spark refuses its settings: " + e.getMessage(), e);
      }
      throw e;
    }
  }
}
