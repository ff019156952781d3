package io.dualis.core.network.model;

import io.dualis.core.api.Internal;
import java.io.Serializable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Two different nodes that ask to be joined.
 *
 * @param paths the disjoint paths that they need; 0 in a network that leaves that to the run
 * @param penalty the price of refusing, which is infinite if that is not allowed
 * @param amount the flow between them
 * @param row their place among the network's pairs, or -1 if both ends being terminals implies it
 */
@Internal
public record Demand(int source, int target, int paths, double penalty, double amount, int row)
    implements Serializable {
  private static final int IMPLIED = -1;

  public static Demand implied(int source, int target, int paths) {
    return new Demand(source, target, paths, Double.POSITIVE_INFINITY, 1, IMPLIED);
  }

  /** Its number in a certificate. */
  public @Nullable Long number() {
    return row == IMPLIED ? null : Long.valueOf(row + 1L);
  }

  public boolean optional() {
    return penalty < Double.POSITIVE_INFINITY;
  }

  public IntStream ends() {
    return IntStream.of(source, target);
  }

  public Demand withPaths(int count) {
    return new Demand(source, target, count, penalty, amount, row);
  }
}
