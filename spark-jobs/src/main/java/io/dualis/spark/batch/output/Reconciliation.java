package io.dualis.spark.batch.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dualis.core.api.Status;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.run.ResultDocument;
import io.dualis.core.run.ResultReader;
import io.dualis.core.spi.Rejection;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.batch.cluster.Shipped;
import io.dualis.spark.batch.input.Intake;
import io.dualis.spark.batch.input.Job;
import io.dualis.spark.batch.plan.Run;
import io.dualis.spark.storage.Drafts;
import io.dualis.spark.storage.Storage;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Holds the journal against the plan. It removes rows that are damaged, repeated or no longer
 * planned, and finds the runs that have no row. Every step can be repeated, so a task or the whole
 * job may die at any point.
 */
public final class Reconciliation {
  private static final int ID_DIGITS = Job.ID_DIGITS + Run.ID_DIGITS;

  /** The id of a line that is no result, which no planned run has. */
  private static final String DAMAGED = "-".repeat(ID_DIGITS);

  /** A row is shuffled as its run's id, one of these marks, and its piece. Answers sort first. */
  private static final char ANSWER = 'a';

  private static final char ERROR = 'e';

  /** The runs of a job that are missing, and the rows of its instance that must go. */
  private record Verdict(List<Job> pending, List<String> surplus) {}

  private Reconciliation() {}

  /**
   * Tidies the pieces, and returns the jobs with only their missing runs.
   *
   * @param retryErrors whether error rows go too, so that their runs are made again
   */
  public static JavaRDD<Job> pending(
      Cluster cluster,
      JavaRDD<Job> jobs,
      Shipped<List<Intake>> intakes,
      List<String> pieces,
      Shipped<Drafts> drafts,
      boolean retryErrors) {
    JavaPairRDD<String, String> rows =
        cluster
            .spread(pieces)
            .flatMap(piece -> rows(drafts.get().storage(), piece).iterator())
            .mapToPair(row -> new Tuple2<>(row.substring(0, Job.ID_DIGITS), row));
    JavaRDD<Verdict> verdicts =
        jobs.mapToPair(job -> new Tuple2<>(job.id(), job))
            .cogroup(rows, Math.max(jobs.getNumPartitions(), cluster.cores()))
            .map(pair -> judge(pair._2()._1(), pair._2()._2(), intakes.get(), retryErrors));
    verdicts
        .flatMap(verdict -> verdict.surplus().iterator())
        .mapToPair(row -> new Tuple2<>(row.substring(ID_DIGITS + 1), row.substring(0, ID_DIGITS)))
        .groupByKey()
        .foreach(piece -> remove(piece._1(), piece._2(), drafts.get()));
    return verdicts.flatMap(verdict -> verdict.pending().iterator());
  }

  private static List<String> rows(Storage storage, String piece) throws IOException {
    List<String> rows = new ArrayList<>();
    Pieces.forEachLine(storage, piece, line -> rows.add(identify(line) + piece));
    return rows;
  }

  /** A line's run id and mark. The whole line is parsed, so that a cut one is noticed. */
  private static String identify(String line) {
    try {
      ResultDocument document = ResultReader.line(line, Catalogue::named);
      String run = BatchFields.run(document);
      boolean error = document.result().status() == Status.ERROR;
      return (run.length() == ID_DIGITS ? run : DAMAGED) + (error ? ERROR : ANSWER);
    } catch (Rejection e) {
      return DAMAGED + ERROR;
    }
  }

  private static Verdict judge(
      Iterable<Job> jobs, Iterable<String> rows, List<Intake> intakes, boolean retryErrors) {
    Set<String> missing = new HashSet<>();
    for (Job job : jobs) {
      job.runs().stream().forEach(run -> missing.add(job.runId(run, intakes)));
    }
    List<String> sorted = new ArrayList<>();
    rows.forEach(sorted::add);
    Collections.sort(sorted);
    List<String> surplus = new ArrayList<>();
    for (String row : sorted) {
      boolean retried = retryErrors && row.charAt(ID_DIGITS) == ERROR;
      if (retried || !missing.remove(row.substring(0, ID_DIGITS))) {
        surplus.add(row);
      }
    }
    List<Job> pending = new ArrayList<>();
    for (Job job : jobs) {
      BitSet runs = new BitSet();
      job.runs().stream()
          .filter(run -> missing.contains(job.runId(run, intakes)))
          .forEach(runs::set);
      if (!runs.isEmpty()) {
        pending.add(job.withRuns(runs));
      }
    }
    return new Verdict(pending, surplus);
  }

  private static void remove(String piece, Iterable<String> runs, Drafts drafts)
      throws IOException {
    Set<String> unwanted = new HashSet<>();
    runs.forEach(unwanted::add);
    AtomicBoolean anyKept = new AtomicBoolean();
    Path draft = drafts.fresh();
    try (OutputStream out = drafts.create(draft)) {
      Pieces.forEachLine(
          drafts.storage(),
          piece,
          line -> {
            if (!unwanted.contains(identify(line).substring(0, ID_DIGITS))) {
              out.write((line + "\n").getBytes(UTF_8));
              anyKept.set(true);
            }
          });
    }
    Path path = new Path(URI.create(piece));
    if (anyKept.get()) {
      drafts.commit(draft, path);
    } else {
      drafts.delete(path);
    }
  }
}
