package io.dualis.spark.clustering;

import io.dualis.core.api.BadInputException;
import io.dualis.core.location.model.PointBlock;
import io.dualis.core.location.model.PointCloud;
import io.dualis.core.metric.Space;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.batch.cluster.Parcel;
import io.dualis.spark.batch.cluster.Shipped;
import io.dualis.spark.batch.cluster.Streams;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Points cached on the executors, in memory or on their disks, until this is closed. A lost
 * partition is read again into the same blocks, and every merge has a fixed place in a tree, so
 * neither faults nor the number of executors change a sum.
 */
final class CachedCloud implements PointCloud, AutoCloseable {
  /** The most findings that one task merges, or the driver. */
  private static final int FAN_IN = 32;

  /** Work on the blocks of one partition, which is the input's {@code rank}-th. */
  interface Visit extends Serializable {
    void accept(int rank, Iterator<PointBlock> blocks) throws IOException;
  }

  private final Cluster cluster;
  private final Space space;
  private final JavaRDD<Parcel<Load>> loads;
  private final List<Survey> surveys;

  // By partition: the rows before it, and its place in the input.
  private final long[] offsets;
  private final int[] ranks;

  private final long size;

  private CachedCloud(
      Cluster cluster, Space space, JavaRDD<Parcel<Load>> loads, List<Survey> surveys) {
    this.cluster = cluster;
    this.space = space;
    this.loads = loads;
    this.surveys = surveys;
    offsets = new long[surveys.size()];
    ranks = new int[surveys.size()];
    long rows = 0;
    for (int rank = 0; rank < ranks.length; rank++) {
      Survey survey = surveys.get(rank);
      offsets[survey.partition()] = rows;
      ranks[survey.partition()] = rank;
      rows += survey.rows();
    }
    size = rows;
  }

  /** Reads and caches the points. The caller must then heed the {@link #firstFault}. */
  static CachedCloud load(Cluster cluster, Space space, JavaRDD<Load> input) {
    JavaRDD<Parcel<Load>> loads = input.map(Parcel::new).persist(StorageLevel.MEMORY_AND_DISK());
    boolean loaded = false;
    try {
      List<Survey> surveys =
          loads
              .mapPartitionsWithIndex(
                  (index, own) -> List.of(new Parcel<>(Survey.of(index, own))).iterator(), true)
              .collect()
              .stream()
              .map(Parcel::value)
              .sorted(Survey.ORDER)
              .toList();
      loaded = true;
      return new CachedCloud(cluster, space, loads, surveys);
    } finally {
      if (!loaded) {
        loads.unpersist(true);
      }
    }
  }

  /** The partitions in the order of the input. */
  List<Survey> surveys() {
    return surveys;
  }

  Optional<Survey> firstFault() {
    return surveys.stream().filter(survey -> survey.fault() != null).findFirst();
  }

  long rowsBefore(Survey survey) {
    return offsets[survey.partition()];
  }

  @Override
  public Space space() {
    return space;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public <R extends Serializable> R reduce(Scan<R> scan, Merge<R> merge) {
    try (Shipped<Scan<R>> shipped = cluster.ship(scan)) {
      JavaPairRDD<Integer, Parcel<R>> level =
          blocks()
              .mapPartitionsToPair(
                  blocks ->
                      keyed(
                          Streams.of(blocks)
                              .map(b -> shipped.get().of(b.value()))
                              .reduce(merge::of)));
      for (int count = offsets.length; count > FAN_IN; count = level.getNumPartitions()) {
        level =
            level
                .repartitionAndSortWithinPartitions(new HashPartitioner((count - 1) / FAN_IN + 1))
                .mapPartitionsToPair(
                    found -> keyed(Streams.of(found).map(f -> f._2().value()).reduce(merge::of)));
      }
      return level.values().collect().stream().map(Parcel::value).reduce(merge::of).orElseThrow();
    }
  }

  /** An errand's refusal of its input comes back as a value too. */
  @Override
  public <R extends Serializable> R inOnePlace(Errand<R> errand) {
    Tuple2<Parcel<R>, String> answer =
        blocks()
            .coalesce(1)
            .mapPartitions(blocks -> List.of(perform(errand, blocks)).iterator())
            .collect()
            .get(0);
    if (answer._1() == null) {
      throw new BadInputException(Objects.requireNonNull(answer._2()));
    }
    return answer._1().value();
  }

  /** Visits each partition that has points, perhaps more than once. */
  void forEachPartition(Visit visit) {
    int[] order = ranks;
    blocks()
        .foreachPartition(
            blocks -> {
              if (blocks.hasNext()) {
                visit.accept(
                    order[TaskContext.getPartitionId()],
                    Streams.of(blocks).map(Parcel::value).iterator());
              }
            });
  }

  @Override
  public void close() {
    loads.unpersist(true);
  }

  /** The blocks, each of which knows how many rows precede it. */
  JavaRDD<Parcel<PointBlock>> blocks() {
    long[] starts = offsets;
    return loads.mapPartitionsWithIndex(
        (index, own) -> {
          long[] rows = {starts[index]};
          return Streams.of(own)
              .map(Parcel::value)
              .filter(Load.Points.class::isInstance)
              .map(
                  load -> {
                    PointBlock block = ((Load.Points) load).block().after(rows[0]);
                    rows[0] += block.size();
                    return new Parcel<>(block);
                  })
              .iterator();
        },
        true);
  }

  private static <R> Tuple2<Parcel<R>, String> perform(
      Errand<R> errand, Iterator<Parcel<PointBlock>> parcels) {
    List<PointBlock> blocks = new ArrayList<>();
    parcels.forEachRemaining(parcel -> blocks.add(parcel.value()));
    blocks.sort(Comparator.comparingLong(PointBlock::firstRow));
    TaskContext task = TaskContext.get();
    try {
      R result = errand.run(PointBlock.join(blocks), task.cpus(), task::isInterrupted);
      task.killTaskIfInterrupted();
      return new Tuple2<>(new Parcel<>(result), null);
    } catch (BadInputException e) {
      return new Tuple2<>(null, e.getMessage());
    }
  }

  /** A task's finding, if it has one, under the number of its partition. */
  private static <R> Iterator<Tuple2<Integer, Parcel<R>>> keyed(Optional<R> finding) {
    return finding.isEmpty()
        ? Collections.emptyIterator()
        : List.of(new Tuple2<>(TaskContext.getPartitionId(), new Parcel<>(finding.get())))
            .iterator();
  }
}
