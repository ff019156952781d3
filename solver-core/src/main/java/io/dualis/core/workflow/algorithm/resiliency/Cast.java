package io.dualis.core.workflow.algorithm.resiliency;

import io.dualis.core.spi.Budget;
import io.dualis.core.workflow.model.Attribute;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A valid plan's pattern, with the users who could stand in for each block: those who are
 * authorised for it, have the capacity, and suit every rule on it whoever stands in for the others.
 * Any matching of the blocks to such users is a valid plan.
 */
final class Cast {
  private final int[] plan;
  private final Budget budget;

  /** For each step its block, or -1 if its user has only steps that are done. */
  private final int[] blockOf;

  private final List<BitSet> candidates = new ArrayList<>();
  private final List<Integer> holders = new ArrayList<>();

  /** The answer of {@link #scarce} for the last number of absences. */
  private List<Integer> scarce = List.of();

  private int scarceFor = -1;

  Cast(Workflow workflow, int[] plan, Budget budget) {
    this.plan = plan;
    this.budget = budget;
    blockOf = new int[plan.length];
    Map<Integer, Integer> blockOfUser = new HashMap<>();
    for (int step = 0; step < plan.length; step++) {
      if (workflow.doneBy(step) < 0
          && blockOfUser.putIfAbsent(plan[step], candidates.size()) == null) {
        candidates.add(workflow.authorised(step));
        holders.add(plan[step]);
      }
    }
    Arrays.setAll(blockOf, step -> blockOfUser.getOrDefault(plan[step], -1));
    int[] sizes = new int[candidates.size()];
    BitSet retired = new BitSet();
    for (int step = 0; step < plan.length; step++) {
      if (blockOf[step] < 0) {
        retired.set(plan[step]);
      } else {
        sizes[blockOf[step]]++;
        candidates.get(blockOf[step]).and(workflow.authorised(step));
      }
    }
    candidates.forEach(users -> users.andNot(retired));
    int largest = Arrays.stream(sizes).max().orElse(0);
    for (int user = 0; user < workflow.users().size(); user++) {
      for (int block = 0; block < sizes.length && workflow.capacity(user) < largest; block++) {
        if (workflow.capacity(user) < sizes[block]) {
          candidates.get(block).clear(user);
        }
      }
    }
    workflow.rules().stream()
        .filter(rule -> !rule.type().isUserIndependent())
        .forEach(rule -> heed(workflow, rule));
  }

  /** The user of each step. */
  int[] plan() {
    return plan;
  }

  /** The users who have the scarce blocks in the plan. */
  List<Integer> scarceHolders(int absences) {
    return scarce(absences).stream().map(holders::get).toList();
  }

  /** The candidates of the scarce blocks. */
  List<BitSet> scarceCandidates(int absences) {
    return scarce(absences).stream().map(candidates::get).toList();
  }

  /** The steps of the scarce blocks. */
  IntStream scarceSteps(int absences) {
    Set<Integer> blocks = new HashSet<>(scarce(absences));
    return IntStream.range(0, plan.length).filter(step -> blocks.contains(blockOf[step]));
  }

  /**
   * The blocks that so many absences could leave in a set with too few users. While these have a
   * matching, all have one.
   */
  private List<Integer> scarce(int absences) {
    if (absences != scarceFor) {
      scarce = Margin.scarce(candidates, absences, budget).stream().boxed().toList();
      scarceFor = absences;
    }
    return scarce;
  }

  private void heed(Workflow workflow, Rule rule) {
    int[] steps = workflow.stepIndexes(rule.steps());
    int[] users = Arrays.stream(steps).map(step -> plan[step]).toArray();
    IntFunction<IntPredicate> suitsPlace =
        switch (rule.type()) {
          case RELATION -> place -> user -> user == users[place];
          case ONE_TEAM -> {
            BitSet team = teamOf(workflow, rule, users);
            yield place -> team::get;
          }
          default -> place -> byClass(workflow.attribute(rule.attribute()), rule, users, place);
        };
    for (int place = 0; place < steps.length; place++) {
      if (blockOf[steps[place]] >= 0) {
        keep(blockOf[steps[place]], suitsPlace.apply(place));
      }
    }
  }

  /**
   * A senior rule divides the grades just above its junior's. A different-class rule deals the
   * classes that the plan leaves unused to its steps in turn.
   */
  private static IntPredicate byClass(Attribute attribute, Rule rule, int[] users, int place) {
    int[] classes = Arrays.stream(users).map(attribute::classOf).toArray();
    BitSet suitable = new BitSet();
    if (rule.type() == Rule.Type.SENIOR) {
      suitable.set(
          place == 0 ? 0 : classes[0] + 1, place == 0 ? classes[0] + 1 : attribute.classes());
    } else if (rule.type() == Rule.Type.DIFFERENT_CLASS) {
      for (int dealt = place; dealt < attribute.classes(); dealt += users.length) {
        suitable.set(dealt);
      }
      Arrays.stream(classes).forEach(suitable::clear);
    }
    suitable.set(classes[place]);
    return user -> suitable.get(attribute.classOf(user));
  }

  private static BitSet teamOf(Workflow workflow, Rule rule, int[] users) {
    return rule.teams().stream()
        .map(workflow::userSet)
        .filter(team -> Arrays.stream(users).allMatch(team::get))
        .findFirst()
        .orElseThrow();
  }

  private void keep(int block, IntPredicate suits) {
    BitSet users = candidates.get(block);
    for (int user = users.nextSetBit(0); user >= 0; user = users.nextSetBit(user + 1)) {
      users.set(user, suits.test(user));
    }
  }
}
