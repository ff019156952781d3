package io.dualis.core.multiflow.algorithm;

import io.dualis.core.api.BadInputException;
import io.dualis.core.convex.Descent;
import io.dualis.core.spi.Effort;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A minimum-cost multiflow by steepest descent on potentials, with the costs revealed one bit at a
 * time. Each phase starts from twice the potential before, which is close to its own optimum.
 *
 * <p>The double cover needs positive costs, so a cost of 0 counts as one unit. The phases then go
 * on to ever smaller units, until the flow's true cost equals the value of a rounding of the
 * potential.
 *
 * <p>Exact and half-integral. It takes a phase for each bit of the greatest cost, and a minimum cut
 * of a {@link DoubleCover} for each step.
 */
final class CostScaling {
  private static final int THRESHOLDS = 5;

  /** An optimal flow, the network that gave it, and a potential that proves it optimal. */
  record Optimum(PortFlow flow, DoubleCover cover, StarPotential potential) {}

  private final WholeNetwork network;
  private final Effort effort;
  private long iterations;
  private long phases;
  private @Nullable DoubleCover last;

  /** Takes demands that can be met. */
  CostScaling(WholeNetwork network, Effort effort) {
    this.network = network;
    this.effort = effort;
  }

  /** Empty if the effort ends first. */
  Optional<Optimum> run() {
    StarPotential potential = new StarPotential(network.ray, new long[network.ray.length]);
    long dearest = Arrays.stream(network.costs).max().orElse(1);
    double total = (double) Arrays.stream(network.costs).sum() + network.costs.length;
    for (int shift = Long.SIZE - Long.numberOfLeadingZeros(Math.max(1, dearest) - 1);
        true;
        shift--) {
      if (Math.scalb(total, -shift) > 0x1p60) {
        throw new BadInputException(
            "beside costs of 0, the others have too many digits; round them");
      }
      Descent<StarPotential> descent = descend(potential, shift);
      if (effort.spent()) {
        return Optional.empty();
      }
      Optional<Optimum> optimum = shift > 0 ? Optional.empty() : prove(descent.point(), -shift);
      if (optimum.isPresent()) {
        return optimum;
      }
      potential = descent.point().map(height -> 2 * height);
    }
  }

  Map<String, Long> counts() {
    return Map.of("iterations", iterations, "phases", phases);
  }

  private Descent<StarPotential> descend(StarPotential start, int shift) {
    long[] costs =
        Arrays.stream(network.costs)
            .map(cost -> Math.max(1, shift > 0 ? ((cost >> (shift - 1)) + 1) >> 1 : cost << -shift))
            .toArray();
    Descent<StarPotential> descent =
        Descent.from(
            start,
            potential -> {
              last = new DoubleCover(network, costs, potential);
              return last.steepest(effort);
            });
    iterations += descent.iterations();
    phases++;
    return descent;
  }

  /**
   * Rounds a finer potential to the corners of its simplex, of which nearly all are optimal in the
   * end.
   */
  private Optional<Optimum> prove(StarPotential fine, int bits) {
    DoubleCover cover = Objects.requireNonNull(last);
    PortFlow flow = cover.flow();
    BigInteger cost = network.cost(flow.onEdges(network.costs.length));
    long unit = 1L << bits;
    for (int step = 0; step < THRESHOLDS; step++) {
      double threshold = (double) unit * (((step + 1) * Math.PI) % 1);
      StarPotential rounded =
          fine.map(
              height -> {
                long even = 2 * ((height + unit) / (2 * unit));
                long offset = height - even * unit;
                return (double) Math.abs(offset) <= threshold ? even : even + Long.signum(offset);
              });
      if (rounded.value(network).equals(cost)) {
        return Optional.of(new Optimum(flow, cover, rounded));
      }
    }
    return Optional.empty();
  }
}
