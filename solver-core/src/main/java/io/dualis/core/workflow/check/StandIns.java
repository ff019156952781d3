package io.dualis.core.workflow.check;

import io.dualis.core.workflow.model.Attribute;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Who can take over each job of a valid plan, a job being all the steps of one user. However the
 * jobs go to different stand-ins, the plan stays valid: the same steps share a user, and each rule
 * about users is kept by its {@link Suitability}.
 */
final class StandIns {
  /** Who may take one place in a rule, while any such users take the other places. */
  private interface Suitability {
    boolean suits(int user, int place);
  }

  private StandIns() {}

  /**
   * The stand-ins by the user who has the job in the plan, for each job with an unfinished step.
   */
  static Map<Integer, BitSet> of(Workflow workflow, int[] plan) {
    Map<Integer, BitSet> able = new LinkedHashMap<>();
    Map<Integer, Integer> sizes = new HashMap<>();
    BitSet finished = new BitSet();
    for (int step = 0; step < plan.length; step++) {
      BitSet authorised = workflow.authorised(step);
      able.computeIfAbsent(plan[step], holder -> authorised).and(authorised);
      sizes.merge(plan[step], 1, Integer::sum);
      finished.set(plan[step]);
    }
    IntStream.range(0, plan.length)
        .filter(step -> workflow.doneBy(step) < 0)
        .forEach(step -> finished.clear(plan[step]));
    able.keySet().removeIf(finished::get);
    Map<Integer, BitSet> withRoom = new HashMap<>();
    able.forEach(
        (holder, users) -> {
          int steps = sizes.getOrDefault(holder, 0);
          users.and(withRoom.computeIfAbsent(steps, size -> withRoomFor(workflow, size)));
          users.andNot(finished);
        });
    for (Rule rule : workflow.rules()) {
      if (!rule.type().isUserIndependent()) {
        int[] holders =
            rule.steps().stream().mapToInt(id -> plan[workflow.stepIndex(id)]).toArray();
        Suitability suitability = suitability(workflow, rule, holders);
        for (int place = 0; place < holders.length; place++) {
          int taken = place;
          retain(
              able.getOrDefault(holders[place], new BitSet()),
              user -> suitability.suits(user, taken));
        }
      }
    }
    return able;
  }

  private static Suitability suitability(Workflow workflow, Rule rule, int[] holders) {
    if (rule.type() == Rule.Type.RELATION) {
      return (user, place) -> user == holders[place];
    }
    if (rule.type() == Rule.Type.ONE_TEAM) {
      for (List<String> members : rule.teams()) {
        BitSet team = workflow.userSet(members);
        if (Arrays.stream(holders).allMatch(team::get)) {
          return (user, place) -> team.get(user);
        }
      }
      throw new IllegalArgumentException("the plan breaks " + rule);
    }
    Attribute attribute = workflow.attribute(rule.attribute());
    int[] held = Arrays.stream(holders).map(attribute::classOf).toArray();
    return switch (rule.type()) {
      case SENIOR -> (user, place) -> (attribute.classOf(user) > held[0]) == (place == 1);
      case DIFFERENT_CLASS -> {
        int[] placeOf = new int[attribute.classes()];
        Arrays.setAll(placeOf, value -> value % held.length);
        IntStream.range(0, held.length).forEach(place -> placeOf[held[place]] = place);
        yield (user, place) -> placeOf[attribute.classOf(user)] == place;
      }
      default -> (user, place) -> attribute.classOf(user) == held[place];
    };
  }

  private static BitSet withRoomFor(Workflow workflow, int steps) {
    BitSet users = workflow.everyone();
    retain(users, user -> workflow.capacity(user) >= steps);
    return users;
  }

  private static void retain(BitSet users, IntPredicate keeps) {
    for (int user = users.nextSetBit(0); user >= 0; user = users.nextSetBit(user + 1)) {
      if (!keeps.test(user)) {
        users.clear(user);
      }
    }
  }
}
