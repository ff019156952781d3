package io.dualis.core.network.algorithm.pairs;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.search.OpenCases;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound on whether an edge is bought, over moats, for fixed costs. It can be resumed.
 *
 * <p>Exact if it runs to the end, which takes exponential time at worst.
 */
final class EdgeBranching {
  private static final int MOST_OPEN_CASES = 200_000;

  /** A decision, and those before it. */
  private static final class Case {
    final @Nullable Case parent;
    final int edge;
    final boolean bought;
    final double bound;

    Case(@Nullable Case parent, int edge, boolean bought, double bound) {
      this.parent = parent;
      this.edge = edge;
      this.bought = bought;
      this.bound = bound;
    }
  }

  private final PairInstance instance;
  private final Ledger.Tariff tariff;
  private final OpenCases<Case> open = new OpenCases<>(own -> own.bound, own -> 1, MOST_OPEN_CASES);

  EdgeBranching(PairInstance instance, double bound) {
    this.instance = instance;
    tariff = FixedCosts.of(instance.costs());
    open.add(new Case(null, NONE, false, bound));
  }

  /** No design is cheaper than both this and the best plan. */
  double bound() {
    return open.bound();
  }

  /** Goes on for as long as the effort lasts, and returns the best plan. */
  Plan run(Plan known, Effort effort) {
    Plan best = known;
    while (!instance.costs().settles(open.bound(), best.cost) && !effort.spent()) {
      Case own = open.take();
      if (!instance.costs().settles(own.bound, best.cost)) {
        best = examine(own, best, effort);
      }
    }
    return best;
  }

  private Plan examine(Case own, Plan known, Effort effort) {
    CostGraph costs = instance.costs().copy();
    BitSet decided = new BitSet();
    IntArrayList bought = new IntArrayList();
    double paid = 0;
    for (Case at = own; at.parent != null; at = at.parent) {
      decided.set(at.edge);
      if (at.bought) {
        bought.add(at.edge);
        paid += costs.buy(at.edge);
      } else {
        costs.edgeCost[at.edge] = Double.POSITIVE_INFINITY;
      }
    }
    int undecided = decided.nextClearBit(0);
    if (undecided == costs.graph.edgeCount()) {
      return known.orCheaper(
          new Routing(instance, tariff, effort).within(bought.toIntArray()).plan());
    }
    PairInstance rest = instance.withCosts(costs);
    Moats moats = new Moats(rest, effort).ascend();
    double bound = Math.max(own.bound, paid + moats.bound());
    if (costs.settles(bound, known.cost)) {
      return known;
    }
    Routing routing = new Routing(rest, FixedCosts.of(costs), effort);
    if (routing.serveAll().isPresent()) {
      return known;
    }
    Plan found = routing.plan().priced(instance, tariff);
    int edge =
        Arrays.stream(found.edges())
            .filter(any -> !decided.get(any))
            .boxed()
            .max(Comparator.comparingDouble(any -> price(costs, any) - moats.left(any)))
            .orElse(undecided);
    open.add(new Case(own, edge, false, bound));
    open.add(new Case(own, edge, true, bound));
    return known.orCheaper(found);
  }

  private static double price(CostGraph costs, int edge) {
    return costs.edgeCost[edge]
        + costs.nodeCost[costs.graph.source(edge)]
        + costs.nodeCost[costs.graph.target(edge)];
  }
}
