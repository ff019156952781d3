package io.dualis.spark.batch.input;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.dualis.spark.batch.plan.Run;
import java.io.Serializable;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;

/**
 * An instance and the runs to make on it.
 *
 * @param order the position of its order in the batch
 * @param id a fingerprint of its problem, name and content
 * @param bytes the size of its content, from which its cost is guessed
 * @param runs positions in the order's runs
 */
@DefaultSerializer(JavaSerializer.class)
public record Job(int order, String id, String name, long bytes, Content content, BitSet runs)
    implements Serializable {
  /** The number of digits in an id. */
  public static final int ID_DIGITS = 24;

  /** A job with the first {@code count} runs. */
  static Job of(int order, String id, String name, long bytes, Content content, int count) {
    BitSet all = new BitSet();
    all.set(0, count);
    return new Job(order, id, name, bytes, content, all);
  }

  /** The id that a run of this job has in its result. */
  public String runId(int run, List<Intake> intakes) {
    return id + intakes.get(order).runs().get(run).id();
  }

  /** A run id as a number, whose sum over a batch shows whether each run is there once. */
  public static long checksum(String runId) {
    return HexFormat.fromHexDigitsToLong(runId, 0, Run.ID_DIGITS)
        * (HexFormat.fromHexDigitsToLong(runId, ID_DIGITS, ID_DIGITS + Run.ID_DIGITS) | 1);
  }

  public Job withRuns(BitSet some) {
    return new Job(order, id, name, bytes, content, some);
  }
}
