package io.dualis.core.workflow.algorithm;

import io.dualis.core.spi.Budget;
import io.dualis.core.workflow.algorithm.Instance.Count;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Deals with a crowd: more blocks than there can be users for them, because of an at-most rule,
 * because they are a Hall set, or because no class can host them. Two of them must be joined.
 *
 * <p>It greedily collects blocks of which no two can be joined. If they are too many, that is a
 * conflict. Otherwise it proposes to join the block with the fewest options to one of them, much as
 * DSATUR colours a graph (Brélaz 1979).
 */
final class Crowds {
  /** Returned instead of a literal when a clause that no plan breaks has become false. */
  static final int CONFLICT = -2;

  /** Returned instead of a literal when the budget has ended. */
  static final int STOPPED = -3;

  private final Budget budget;
  private final Instance instance;
  private final Variables variables;
  private final Blocks blocks;
  private final PatternTheory theory;
  private final IntList clique = new IntList();
  private final List<Count> separations;
  private final IntList[] separationsOf;
  private final int[] everyStep;
  private final Marks seen;

  Crowds(
      Instance instance, Variables variables, Blocks blocks, PatternTheory theory, Budget budget) {
    this.budget = budget;
    this.instance = instance;
    this.variables = variables;
    this.blocks = blocks;
    this.theory = theory;
    separations =
        instance.atLeast().stream().filter(rule -> rule.limit == rule.steps.length).toList();
    separationsOf = instance.byStep(separations);
    everyStep = IntStream.range(0, instance.steps()).toArray();
    seen = new Marks(instance.steps());
  }

  /** A pair to affirm for a broken at-most rule, or {@link #CONFLICT} with its clause. */
  int thinRule(Count rule, IntList conflict) {
    return thin(scarcestFirst(rule.steps), rule.limit, conflict);
  }

  /**
   * A pair to affirm when the blocks have no matching, or {@link #CONFLICT} with its clause. The
   * crowd is every block that depends on the users of the tightest Hall set.
   */
  int thinHallSet(BlockMatching matching, IntList conflict) {
    int[] ordered = scarcestFirst(everyStep);
    int[] hallSet = matching.firstHallSet(ordered);
    long[] outsiders = instance.withRoomFor(0).clone();
    for (int block : hallSet) {
      Bits.removeAll(outsiders, blocks.users(block));
    }
    IntList crowd = new IntList();
    for (int step : ordered) {
      if (Bits.firstCommon(blocks.users(blocks.of(step)), outsiders) < 0) {
        crowd.add(step);
      }
    }
    int pair = thin(crowd.toArray(), hallSet.length - 1, conflict);
    for (int i = 0; pair == CONFLICT && i < clique.size(); i++) {
      theory.explainExcluded(clique.get(i), outsiders, conflict);
    }
    return pair;
  }

  /**
   * A pair to affirm when no class can host a class block, or {@link #CONFLICT} with its clause.
   */
  int thinClassBlock(Hosting hosting, IntList conflict) {
    int[] crowd = scarcestFirst(hosting.blocks());
    collectClique(crowd, crowd.length);
    if (hosting.find(clique.toArray(), 0) != Hosting.NONE) {
      return joinToClique(crowd);
    }
    hosting.explain(conflict);
    return denyClique(conflict);
  }

  private int thin(int[] crowd, int limit, IntList conflict) {
    collectClique(crowd, limit + 1);
    return clique.size() <= limit ? joinToClique(crowd) : denyClique(conflict);
  }

  private void collectClique(int[] crowd, int enough) {
    clique.clear();
    for (int i = 0; i < crowd.length && clique.size() < enough && !budget.exhausted(); i++) {
      if (options(crowd[i]) == 0) {
        clique.add(crowd[i]);
      }
    }
  }

  private int joinToClique(int[] crowd) {
    seen.clear();
    for (int i = 0; i < clique.size(); i++) {
      seen.add(clique.get(i));
    }
    int tightest = -1;
    int fewest = Integer.MAX_VALUE;
    for (int i = 0; i < crowd.length && fewest > 1; i++) {
      if (budget.exhausted()) {
        return STOPPED;
      }
      int options = seen.has(crowd[i]) ? Integer.MAX_VALUE : options(crowd[i]);
      if (options < fewest) {
        fewest = options;
        tightest = crowd[i];
      }
    }
    return variables.same(tightest, bestPartner(tightest));
  }

  /** One of the steps from each of their blocks, those with the fewest users first. */
  private int[] scarcestFirst(int[] steps) {
    seen.clear();
    long[] keys = new long[steps.length];
    int count = 0;
    for (int step : steps) {
      int block = blocks.of(step);
      if (seen.add(block)) {
        long users = Bits.count(blocks.users(block));
        int smallness = instance.steps() - blocks.size(block);
        keys[count++] = (users * instance.steps() + smallness) * instance.steps() + step;
      }
    }
    Arrays.sort(keys, 0, count);
    int[] sorted = new int[count];
    Arrays.setAll(sorted, i -> (int) (keys[i] % instance.steps()));
    return sorted;
  }

  /** The number of the clique's blocks that the step's block could join. */
  private int options(int step) {
    int block = blocks.of(step);
    theory.survey(block);
    int options = 0;
    for (int i = 0; i < clique.size(); i++) {
      options += theory.canJoin(block, blocks.of(clique.get(i))) ? 1 : 0;
    }
    return options;
  }

  /** The step of the clique with whose block the most users would be left. */
  private int bestPartner(int step) {
    int block = blocks.of(step);
    theory.survey(block);
    int best = -1;
    int most = 0;
    for (int i = 0; i < clique.size(); i++) {
      int other = blocks.of(clique.get(i));
      if (theory.canJoin(block, other)) {
        int common = Bits.countCommon(blocks.users(block), blocks.users(other));
        if (common > most) {
          most = common;
          best = clique.get(i);
        }
      }
    }
    return best;
  }

  /**
   * Writes the clause that two of the clique's steps have one user, and makes it false. Pairs that
   * one separation names are left out, as a wide one would need a great many variables.
   */
  private int denyClique(IntList conflict) {
    for (int i = 1; i < clique.size(); i++) {
      if (budget.exhausted()) {
        return STOPPED;
      }
      int step = clique.get(i);
      seen.clear();
      for (int j = 0; j < separationsOf[step].size(); j++) {
        Arrays.stream(separations.get(separationsOf[step].get(j)).steps).forEach(seen::add);
      }
      for (int j = 0; j < i; j++) {
        if (!seen.has(clique.get(j))) {
          conflict.add(variables.same(step, clique.get(j)));
        }
      }
    }
    for (int i = 0; i < clique.size(); i++) {
      if (budget.exhausted()) {
        return STOPPED;
      }
      theory.settlePairs(blocks.of(clique.get(i)));
    }
    return CONFLICT;
  }
}
