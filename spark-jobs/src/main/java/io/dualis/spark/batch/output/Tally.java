package io.dualis.spark.batch.output;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.io.UnreadColumns;
import io.dualis.core.run.Failure;
import io.dualis.core.run.ResultDocument;
import io.dualis.core.run.ResultReader;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.batch.cluster.Shipped;
import io.dualis.spark.batch.input.Job;
import io.dualis.spark.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeSet;

/** What the committed results add up to. It is counted from the files, not from tasks' reports. */
@DefaultSerializer(JavaSerializer.class)
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int SHOWN_MESSAGES = 5;

  /** The count, sum and largest of a figure that only some results have. */
  public static final class Figure implements Serializable {
    private static final long serialVersionUID = 1L;

    private long count;
    private long notAboveZero;
    private double sum;
    private double largest = Double.NEGATIVE_INFINITY;

    public long count() {
      return count;
    }

    public long notAboveZero() {
      return notAboveZero;
    }

    public OptionalDouble mean() {
      return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(sum / (double) count);
    }

    public double largest() {
      return largest;
    }

    private void add(double value) {
      count++;
      notAboveZero += value <= 0 ? 1 : 0;
      sum += value;
      largest = Math.max(largest, value);
    }

    private void add(Figure other) {
      count += other.count;
      notAboveZero += other.notAboveZero;
      sum += other.sum;
      largest = Math.max(largest, other.largest);
    }
  }

  private final EnumMap<Status, Long> counts = new EnumMap<>(Status.class);
  private final Figure gap = new Figure();
  private final Figure excess = new Figure();
  private final Figure wrongVerdict = new Figure();
  private final TreeSet<String> errors = new TreeSet<>();
  private final TreeSet<String> warnings = new TreeSet<>();
  private long warnedRuns;
  private long badInputs;
  private long checksum;
  private double seconds;

  private Tally() {}

  /** Counts the given pieces. */
  public static Tally of(Cluster cluster, List<String> pieces) {
    Shipped<Storage> storage = cluster.shippedStorage();
    return cluster
        .spread(pieces)
        .map(piece -> of(storage.get(), piece))
        .fold(new Tally(), Tally::add);
  }

  private static Tally of(Storage storage, String piece) throws IOException {
    Tally tally = new Tally();
    Pieces.forEachLine(storage, piece, line -> tally.count(ResultReader.line(line, null)));
    return tally;
  }

  public long runs() {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  public long runs(Status status) {
    return counts.getOrDefault(status, 0L);
  }

  /** The errors that the user's files or options caused. */
  public long badInputs() {
    return badInputs;
  }

  /** The sum of {@link Job#checksum} over the runs. */
  public long checksum() {
    return checksum;
  }

  public Figure gap() {
    return gap;
  }

  public Figure excess() {
    return excess;
  }

  /** 0 for each verdict that is its reference's, and 1 for each that is not. */
  public Figure wrongVerdict() {
    return wrongVerdict;
  }

  /** The sum of the runs' own times. */
  public double seconds() {
    return seconds;
  }

  /** The first few messages of errors, in alphabetical order. */
  public List<String> errors() {
    return List.copyOf(errors);
  }

  /** The runs whose reading left a warning. */
  public long warnedRuns() {
    return warnedRuns;
  }

  /** The first few different warnings, in alphabetical order. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void count(ResultDocument document) {
    Result result = document.result();
    counts.merge(result.status(), 1L, Long::sum);
    checksum += Job.checksum(BatchFields.run(document));
    seconds += result.seconds();
    Double own = result.gap();
    if (own != null) {
      gap.add(own);
    }
    BatchFields.excess(document).ifPresent(excess::add);
    if (document.extras().get(BatchFields.SAME_VERDICT) instanceof Boolean same) {
      wrongVerdict.add(same ? 0 : 1);
    }
    if (result.metrics().get(UnreadColumns.WARNING) instanceof String warning) {
      warnedRuns++;
      note(warning, warnings);
    }
    if (result.status() == Status.ERROR) {
      badInputs += Failure.isBadInput(result) ? 1 : 0;
      String message = String.valueOf(result.message());
      note(
          message.startsWith(result.instance()) ? message : result.instance() + ": " + message,
          errors);
    }
  }

  private Tally add(Tally other) {
    other.counts.forEach((status, count) -> counts.merge(status, count, Long::sum));
    gap.add(other.gap);
    excess.add(other.excess);
    wrongVerdict.add(other.wrongVerdict);
    other.errors.forEach(error -> note(error, errors));
    other.warnings.forEach(warning -> note(warning, warnings));
    warnedRuns += other.warnedRuns;
    badInputs += other.badInputs;
    checksum += other.checksum;
    seconds += other.seconds;
    return this;
  }

  private static void note(String message, NavigableSet<String> shown) {
    shown.add(message);
    if (shown.size() > SHOWN_MESSAGES) {
      shown.pollLast();
    }
  }
}
