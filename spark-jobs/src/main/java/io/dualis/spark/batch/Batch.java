package io.dualis.spark.batch;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Wording;
import io.dualis.core.run.ResultDocument;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.batch.cluster.Shipped;
import io.dualis.spark.batch.input.Intake;
import io.dualis.spark.batch.input.Job;
import io.dualis.spark.batch.input.Jobs;
import io.dualis.spark.batch.output.Export;
import io.dualis.spark.batch.output.FlatLayout;
import io.dualis.spark.batch.output.OutFolder;
import io.dualis.spark.batch.output.Pieces;
import io.dualis.spark.batch.output.Reconciliation;
import io.dualis.spark.batch.output.Tally;
import io.dualis.spark.batch.plan.Input;
import io.dualis.spark.batch.plan.Order;
import io.dualis.spark.storage.Drafts;
import io.dualis.spark.storage.FolderLock;
import io.dualis.spark.storage.Location;
import io.dualis.spark.storage.Storage;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.LongAccumulator;

/**
 * Runs a batch into a folder. Nothing there is touched until the inputs have been listed and
 * counted; the summary is written only when the folder holds each planned run exactly once.
 */
public final class Batch {
  /** Retried tasks repeat runs, which one more round tidies. The others are for retries in that. */
  private static final int MOST_ROUNDS = 4;

  private final Cluster cluster;
  private final Request request;
  private final OutFolder out;
  private final PrintWriter log;
  private final Instant started = Instant.now();
  private final Jobs found;
  private final JavaRDD<Job> jobs;
  private final Shipped<List<Intake>> intakes;
  private Duration solving = Duration.ZERO;

  private Batch(Cluster cluster, Request request, OutFolder out, PrintWriter log)
      throws IOException {
    this.cluster = cluster;
    this.request = request;
    this.out = out;
    this.log = log;
    out.requireUsable();
    out.requireApartFrom(namedInputs());
    Set<String> excluded = out.ownPaths();
    for (Location manifest : request.manifests()) {
      excluded.add(Storage.canonical(manifest.uri()));
    }
    found = new Jobs(cluster, request.orders(), request.groupBy(), excluded);
    out.requireApartFrom(found.filesRead().stream().map(URI::create).toList());
    jobs = found.all();
    intakes = found.intakes();
  }

  /** Runs the batch, drawing its progress on {@code log}. */
  public static Summary run(Cluster cluster, Request request, OutFolder out, PrintWriter log)
      throws IOException {
    Batch batch = new Batch(cluster, request, out, log);
    batch.jobs.persist(StorageLevel.DISK_ONLY());
    try {
      Census planned = Census.of(batch.found, cluster.cores());
      for (String table : batch.found.sharedByAll()) {
        log.println("note: every group gets the whole table " + Wording.printable(table));
      }
      if (planned.fault != null && planned.faultyJobs == planned.jobs && out.holdsBatch()) {
        throw new BadInputException(planned.fault + "; " + out.name() + " is left as it was");
      }
      try (FolderLock lock = out.lock()) {
        return batch.complete(planned, cluster.ship(out.begin(lock)));
      }
    } finally {
      if (!cluster.context().sc().isStopped()) {
        batch.jobs.unpersist(false);
      }
    }
  }

  private Summary complete(Census planned, Shipped<Drafts> drafts) throws IOException {
    long made = out.pieces().isEmpty() ? solve(jobs, planned, drafts) : solveMissing(drafts, true);
    Tally tally = Tally.of(cluster, Pieces.names(out.pieces()));
    for (int round = 1;
        tally.runs() != planned.runs || tally.checksum() != planned.checksum;
        round++) {
      if (round == MOST_ROUNDS) {
        throw new IOException(
            "the inputs or " + out.name() + " keep changing; run again with --resume");
      }
      solveMissing(drafts, false);
      tally = Tally.of(cluster, Pieces.names(out.pieces()));
    }
    Export.run(cluster, out, drafts, new FlatLayout(request.orders(), request.groupBy()));
    Summary summary =
        new Summary(
            tally,
            planned.jobs,
            planned.runs - made,
            planned.unmatchedGroups,
            started,
            solving,
            Instant.now());
    out.finish(drafts.get(), summary.toJson(request.settings(), cluster.context().version()));
    return summary;
  }

  private long solveMissing(Shipped<Drafts> drafts, boolean retryErrors) throws IOException {
    JavaRDD<Job> missing =
        Reconciliation.pending(
            cluster, jobs, intakes, Pieces.names(out.pieces()), drafts, retryErrors);
    return solve(missing, Census.of(missing, intakes, cluster.cores()), drafts);
  }

  /** Makes and commits the runs of some jobs, and returns their number. */
  private long solve(JavaRDD<Job> some, Census census, Shipped<Drafts> drafts) {
    if (census.runs == 0) {
      return 0;
    }
    Instant start = Instant.now();
    LongAccumulator done = cluster.context().sc().longAccumulator();
    Shipped<List<Intake>> known = intakes;
    List<String> groupBy = request.groupBy();
    URI journal = out.journal().toUri();
    Progress progress = new Progress(log, census.runs, done::sum);
    try (progress) {
      Schedule.deal(cluster, some, census)
          .foreachPartition(
              task -> {
                Storage storage = drafts.get().storage();
                Solving<String> documents =
                    new Solving<>(task, known.get(), groupBy, storage, ResultDocument::toJson);
                done.add(Pieces.write(documents, drafts.get(), journal));
              });
    }
    solving = solving.plus(Duration.between(start, Instant.now()));
    return census.runs;
  }

  private Set<URI> namedInputs() {
    Set<URI> named = new HashSet<>();
    request.manifests().forEach(manifest -> named.add(manifest.uri()));
    for (Order order : request.orders()) {
      Stream.concat(order.inputs().stream(), order.sideTables().values().stream())
          .filter(Input.Files.class::isInstance)
          .forEach(input -> named.add(((Input.Files) input).location().uri()));
    }
    return named;
  }
}
