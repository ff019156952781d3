package io.dualis.spark.batch;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.dualis.spark.batch.cluster.Shipped;
import io.dualis.spark.batch.input.Content;
import io.dualis.spark.batch.input.Intake;
import io.dualis.spark.batch.input.Job;
import io.dualis.spark.batch.input.Jobs;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** What the driver knows of a batch's jobs, in memory that does not grow with their number. */
@DefaultSerializer(JavaSerializer.class)
final class Census implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A job's size. They sort by the cost of a run, heaviest first. */
  record Size(String id, double runCost, int runs) implements Serializable, Comparable<Size> {
    private static final Comparator<Size> HEAVIEST_FIRST =
        Comparator.comparingDouble(Size::runCost).reversed().thenComparing(Size::id);

    /** Guesses that solving grows somewhat faster than the input, after a fixed cost. */
    static Size of(Job job) {
      return new Size(job.id(), Math.pow(job.bytes() + 256.0, 1.5), job.runs().cardinality());
    }

    @Override
    public int compareTo(Size other) {
      return HEAVIEST_FIRST.compare(this, other);
    }
  }

  final TreeSet<Size> heaviest = new TreeSet<>();
  long jobs;
  long runs;
  double cost;
  long checksum;

  /** The keyed side tables that have rows for some key, and for some instance. */
  final TreeSet<String> seenTables = new TreeSet<>();

  final TreeSet<String> matchedTables = new TreeSet<>();

  /** Keys that only side tables have. */
  long unmatchedGroups;

  /** Inputs that could not be found or opened, and the fault of one of them. */
  long faultyJobs;

  @Nullable String fault;

  private final int kept;

  private Census(int kept) {
    this.kept = kept;
  }

  /** Counts the jobs, and keeps enough of the heaviest for this many cores. */
  static Census of(JavaRDD<Job> jobs, Shipped<List<Intake>> intakes, int cores) {
    Census empty = new Census(Math.max(2048, 16 * cores));
    return jobs.aggregate(empty, (census, job) -> census.count(job, intakes.get()), Census::add);
  }

  /** Counts all of a batch's jobs, and refuses side tables that fit none of them. */
  static Census of(Jobs jobs, int cores) {
    Census census = of(jobs.all(), jobs.intakes(), cores);
    if (census.jobs > census.faultyJobs) {
      jobs.requireMatches(census.seenTables, census.matchedTables);
    }
    return census;
  }

  private Census count(Job job, List<Intake> intakes) {
    Size size = Size.of(job);
    seenTables.addAll(job.content().keyedTables());
    if (size.runs() == 0) {
      unmatchedGroups++;
      return this;
    }
    jobs++;
    matchedTables.addAll(job.content().keyedTables());
    runs += size.runs();
    cost += size.runCost() * size.runs();
    checksum += job.runs().stream().mapToLong(run -> Job.checksum(job.runId(run, intakes))).sum();
    if (job.content() instanceof Content.Faulty faulty) {
      faultyJobs++;
      fault = faulty.fault();
    }
    keep(size);
    return this;
  }

  private Census add(Census other) {
    jobs += other.jobs;
    seenTables.addAll(other.seenTables);
    matchedTables.addAll(other.matchedTables);
    runs += other.runs;
    cost += other.cost;
    checksum += other.checksum;
    unmatchedGroups += other.unmatchedGroups;
    faultyJobs += other.faultyJobs;
    fault = fault == null ? other.fault : fault;
    other.heaviest.forEach(this::keep);
    return this;
  }

  private void keep(Size size) {
    heaviest.add(size);
    if (heaviest.size() > kept) {
      heaviest.pollLast();
    }
  }
}
