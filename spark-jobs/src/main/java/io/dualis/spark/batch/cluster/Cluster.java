package io.dualis.spark.batch.cluster;

import io.dualis.spark.storage.Storage;
import java.util.List;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import scala.jdk.javaapi.CollectionConverters;

/**
 * A running Spark application, which is neither configured nor stopped from here. Its SQL session
 * takes seconds to start, so it is asked for only when a table needs it.
 */
public final class Cluster {
  private static final int TASKS_PER_CORE = 4;

  private final JavaSparkContext context;
  private final Supplier<SparkSession> session;
  private final Storage storage;
  private final Shipped<Storage> shippedStorage;

  private Cluster(JavaSparkContext context, Supplier<SparkSession> session, Configuration hadoop) {
    this.context = context;
    this.session = session;
    this.storage = new Storage(hadoop);
    this.shippedStorage = ship(storage);
  }

  public static Cluster of(JavaSparkContext context) {
    return new Cluster(
        context,
        () -> SparkSession.builder().getOrCreate(),
        new Configuration(context.hadoopConfiguration()));
  }

  public static Cluster of(SparkSession session) {
    return new Cluster(
        JavaSparkContext.fromSparkContext(session.sparkContext()),
        () -> session,
        session.sessionState().newHadoopConf());
  }

  public JavaSparkContext context() {
    return context;
  }

  public SparkSession session() {
    return session.get();
  }

  public Storage storage() {
    return storage;
  }

  public Shipped<Storage> shippedStorage() {
    return shippedStorage;
  }

  /** The number of tasks that can run at once, as far as is known now. */
  public int cores() {
    return context.defaultParallelism();
  }

  public <T> Shipped<T> ship(T value) {
    return new Shipped<>(context, value);
  }

  /** Deals some items to a few tasks for each core, keeping their order. */
  public <T> JavaRDD<T> spread(List<T> items) {
    return spread(items, Math.max(1, Math.min(items.size(), TASKS_PER_CORE * cores())));
  }

  /** Deals some items to so many tasks, keeping their order. */
  public <T> JavaRDD<T> spread(List<T> items, int tasks) {
    return context.parallelize(items.stream().map(Parcel::new).toList(), tasks).map(Parcel::value);
  }

  /** All the parts, of which there is at least one, as one. */
  public <T> JavaRDD<T> union(List<JavaRDD<T>> parts) {
    return parts.size() == 1
        ? parts.get(0)
        : context.union(CollectionConverters.asScala(parts).toSeq());
  }
}
