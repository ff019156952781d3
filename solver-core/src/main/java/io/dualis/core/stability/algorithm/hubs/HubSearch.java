package io.dualis.core.stability.algorithm.hubs;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.graph.Transportation;
import io.dualis.core.spi.Effort;
import io.dualis.core.stability.algorithm.search.Branching;
import io.dualis.core.stability.algorithm.search.Contraction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound on which of some hubs to raise, while the others keep their state and partner.
 *
 * <p>Once that is decided, the best partners are a cheapest assignment. The relaxation lets an open
 * hub have it both ways: it is raised for its neighbours, but its own partner is free. Exact if it
 * ends and the prices are. For h hubs it solves fewer than 2^(h + 1) assignments.
 */
final class HubSearch {
  private static final int STEPS_PER_PIECE = 400;

  private final Pricing pricing;
  private final Plan plan;
  private final Effort effort;

  /** The hubs to decide, in increasing order. */
  private final int[] hubs;

  /** The pieces whose price or partner that may change, in increasing order. */
  private final int[] pieces;

  /** For each of those, its raised partner outside the search, or none. */
  private final int[] pinned;

  // The pairs of a hub and a piece that it may take, by their places in the arrays above.
  private final int[] firstPair;
  private final int[] pairPiece;

  /** The plan's own array, which holds each trial in turn. */
  private final boolean[] raised;

  private boolean[] bestRaised;
  private double bestCost;

  HubSearch(Pricing pricing, Plan plan, int[] hubs, Effort effort) {
    this.pricing = pricing;
    this.plan = plan;
    this.hubs = hubs;
    this.effort = effort;
    raised = plan.raised;
    Contraction cluster = pricing.cluster;
    pieces =
        Arrays.stream(hubs)
            .flatMap(hub -> Arrays.stream(cluster.piecesAt(hub)))
            .filter(piece -> isAvailable(piece) || raised[plan.hubOf[piece]])
            .sorted()
            .distinct()
            .toArray();
    pinned =
        Arrays.stream(pieces).map(piece -> isAvailable(piece) ? NONE : plan.hubOf[piece]).toArray();
    firstPair = new int[hubs.length + 1];
    IntArrayList pairs = new IntArrayList();
    for (int row = 0; row < hubs.length; row++) {
      Arrays.stream(cluster.piecesAt(hubs[row]))
          .filter(this::isAvailable)
          .forEach(piece -> pairs.add(Arrays.binarySearch(pieces, piece)));
      firstPair[row + 1] = pairs.size();
    }
    pairPiece = pairs.toIntArray();
    effort.add((long) STEPS_PER_PIECE * (pairPiece.length + 1));
    bestRaised = trial();
    bestCost = Arrays.stream(pieces).mapToDouble(piece -> plan.offers[piece].cost).sum();
  }

  /** Improves the plan, and returns a bound on these pieces' cost, given exact prices. */
  double run() {
    double bound = Branching.search(hubs.length, this::relax, () -> bestCost, effort);
    for (int row = 0; row < hubs.length; row++) {
      raised[hubs[row]] = bestRaised[row];
    }
    return bound;
  }

  double cost() {
    return bestCost;
  }

  private boolean isAvailable(int piece) {
    return plan.hubOf[piece] == NONE || Arrays.binarySearch(hubs, plan.hubOf[piece]) >= 0;
  }

  private boolean[] trial() {
    boolean[] states = new boolean[hubs.length];
    for (int row = 0; row < hubs.length; row++) {
      states[row] = raised[hubs[row]];
    }
    return states;
  }

  private Branching.Split relax(Branching.Choice[] choices) {
    effort.add((long) STEPS_PER_PIECE * (pieces.length + 4));
    for (int row = 0; row < hubs.length; row++) {
      raised[hubs[row]] = choices[row] != Branching.Choice.NO;
    }
    int[] partners = assign(choices);
    if (partners == null) {
      return Branching.Split.PRUNED;
    }
    IntPredicate open =
        hub -> {
          int row = Arrays.binarySearch(hubs, hub);
          return row >= 0 && choices[row] == Branching.Choice.OPEN;
        };
    Offer[] relaxed = offers(partners, open.negate());
    double bound = total(relaxed);
    if (!Branching.undercuts(bound, bestCost)) {
      return Branching.Split.PRUNED;
    }
    // Two plans follow: with every open hub raised, and with those lowered whose partner pays.
    Offer[] actual = offers(partners, hub -> true);
    keep(partners, actual);
    while (lower(partners, actual, open)) {
      actual = offers(partners, hub -> true);
    }
    keep(partners, actual);
    return new Branching.Split(bound, culprit(relaxed, actual, open), false);
  }

  /** Each piece's partner in a cheapest assignment, or null if the effort ran out. */
  private int @Nullable [] assign(Branching.Choice[] choices) {
    // Dearer prices are as good as impossible, and would only cost precision.
    double cap = 2 * bestCost;
    double[] exposed = new double[pieces.length];
    Arrays.setAll(
        exposed, place -> pinned[place] == NONE ? Math.min(cap, price(place, NONE).cost) : 0);
    double[] costs = new double[pairPiece.length];
    for (int row = 0; row < hubs.length; row++) {
      for (int pair = firstPair[row]; pair < firstPair[row + 1]; pair++) {
        double taken =
            choices[row] == Branching.Choice.YES ? price(pairPiece[pair], hubs[row]).cost : 0;
        costs[pair] = Math.min(cap, taken) + (cap - exposed[pairPiece[pair]]);
      }
    }
    Transportation flow =
        new Transportation(ones(hubs.length), ones(pieces.length), firstPair, pairPiece, costs);
    if (flow.solve(new double[pieces.length], effort::add, effort::spent)
        != Transportation.Verdict.OPTIMAL) {
      return null;
    }
    int[] partners = pinned.clone();
    for (int row = 0; row < hubs.length; row++) {
      for (int pair = firstPair[row]; pair < firstPair[row + 1]; pair++) {
        if (flow.flow(pair) > 0) {
          partners[pairPiece[pair]] = hubs[row];
        }
      }
    }
    return partners;
  }

  private Offer price(int place, int hub) {
    return pricing.price(pieces[place], hub, raised, effort);
  }

  private Offer[] offers(int[] partners, IntPredicate charged) {
    Offer[] offers = new Offer[pieces.length];
    for (int place = 0; place < offers.length; place++) {
      int hub = partners[place];
      offers[place] =
          hub == NONE || (raised[hub] && charged.test(hub)) ? price(place, hub) : Offer.FREE;
    }
    return offers;
  }

  private boolean lower(int[] partners, Offer[] offers, IntPredicate open) {
    boolean any = false;
    for (int place = 0; place < offers.length; place++) {
      if (offers[place].cost > 0 && partners[place] != NONE && open.test(partners[place])) {
        raised[partners[place]] = false;
        any = true;
      }
    }
    return any;
  }

  /** An open hub that was lowered beside the piece whose price rose most; else the bound is met. */
  private int culprit(Offer[] relaxed, Offer[] actual, IntPredicate open) {
    int worst = 0;
    for (int place = 1; place < pieces.length; place++) {
      if (actual[place].cost - relaxed[place].cost > actual[worst].cost - relaxed[worst].cost) {
        worst = place;
      }
    }
    return Arrays.stream(pricing.cluster.hubsAt(pieces[worst]))
        .filter(hub -> !raised[hub] && open.test(hub))
        .map(hub -> Arrays.binarySearch(hubs, hub))
        .findFirst()
        .orElse(NONE);
  }

  private void keep(int[] partners, Offer[] offers) {
    if (total(offers) < bestCost) {
      bestCost = total(offers);
      bestRaised = trial();
      for (int place = 0; place < pieces.length; place++) {
        plan.hubOf[pieces[place]] = partners[place];
        plan.offers[pieces[place]] = offers[place];
      }
    }
  }

  private static double total(Offer[] offers) {
    return Arrays.stream(offers).mapToDouble(offer -> offer.cost).sum();
  }

  private static long[] ones(int count) {
    return LongStream.generate(() -> 1).limit(count).toArray();
  }
}
