package io.dualis.core.network.algorithm.tree;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.search.CrewRounds;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Crew;
import io.dualis.core.spi.Effort;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Finds a tree and a bound: a dual ascent on the instance as given, which is the certificate, and
 * then turns of branching, of restarts on the crew, and of recombination, on the reduced instance.
 */
public final class TreeSearch {
  private static final int FIRST_ASCENTS = 6;
  private static final int POOL = 6;
  private static final int SWEEPS_PER_TASK = 10;

  /** Branching alone gets this much first, which settles most instances without the crew. */
  private static final long FIRST_STEPS = 50_000_000;

  private final TreeInstance instance;
  private final SplittableRandom random;
  private final Potentials potentials;
  private Tree best;
  private final double certified;
  private double bound;

  /** Makes a first tree, whatever the effort, and the certificate. A tree must exist. */
  public TreeSearch(TreeInstance instance, long seed, Effort effort) {
    this.instance = instance;
    random = new SplittableRandom(seed);
    potentials = new Potentials(instance.graph.nodeCount());
    best = firstTree(instance, effort);
    DualAscent dual =
        new DualAscent(instance, instance.root).recordingIn(potentials).run(effort.share(0.5));
    certified = dual.bound();
    bound = certified;
    if (!effort.spent()) {
      best = best.orCheaper(PathGrowth.along(dual, effort));
    }
  }

  /** Improves tree and bound until they meet or the effort is spent. */
  public TreeSearch improve(Budget budget, Effort effort) {
    if (instance.costs.settles(bound, best.cost) || effort.spent()) {
      return this;
    }
    TreeInstance reduced = Reductions.apply(instance, effort.share(0.3));
    Incumbent incumbent = new Incumbent(reduced, firstTree(reduced, effort));
    NodeBranching branching = new NodeBranching(reduced, incumbent, FIRST_ASCENTS, random.split());
    branching.run(FIRST_STEPS, effort);
    if (!branching.isDone() && !effort.spent()) {
      alternate(incumbent, branching, budget, effort);
    }
    best = best.orCheaper(reduced.lift(incumbent.best(), instance));
    bound = Math.max(bound, Math.min(best.cost, branching.bound()));
    return this;
  }

  private void alternate(
      Incumbent incumbent, NodeBranching branching, Budget budget, Effort effort) {
    CrewRounds rounds =
        new CrewRounds(budget, effort, SWEEPS_PER_TASK * incumbent.instance.costs.sweep());
    Restarts.Move[] moves = {
      Restarts.Move.WINDOWS, Restarts.Move.RESTART, Restarts.Move.REHEAT, Restarts.Move.RESTART
    };
    List<Tree> pool = new ArrayList<>();
    try (Crew.Shift<Restarts.Task, Tree> shift =
        budget.crew().begin(new Restarts(incumbent.instance))) {
      for (int round = 0; !branching.isDone() && !effort.spent(); round++) {
        long steps = rounds.steps();
        int first = 2 * round;
        pool.addAll(
            rounds.run(
                shift,
                task ->
                    new Restarts.Task(
                        moves[(first + task) % moves.length],
                        incumbent.best(),
                        random.nextLong(),
                        steps)));
        pool.sort(Comparator.comparingDouble(tree -> tree.cost));
        pool.subList(Math.min(POOL, pool.size()), pool.size()).clear();
        pool.forEach(tree -> incumbent.offer(incumbent.instance, tree));
        Neighbourhoods.recombine(incumbent, pool, random, effort.atMost(steps / 4));
        branching.run(steps / 2, effort);
      }
    }
  }

  private static Tree firstTree(TreeInstance instance, Effort effort) {
    int start = instance.root == NONE ? instance.richest() : instance.root;
    return Tree.of(instance, new int[0])
        .orCheaper(PathGrowth.scaled(instance, start, edge -> 1, effort));
  }

  public Tree best() {
    return best;
  }

  public double bound() {
    return bound;
  }

  /** The bound that the potentials prove. */
  public double certified() {
    return certified;
  }

  public Potentials potentials() {
    return potentials;
  }
}
