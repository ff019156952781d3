package io.dualis.core.workflow.algorithm.resiliency;

import io.dualis.core.workflow.model.Attribute;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * A valid plan's pattern, with the users who could stand in for each block: those who are
 * authorised for it, have the capacity, and look like its user to every rule on it. Any matching of
 * the blocks to such users is a valid plan.
 */
final class Cast {
  private final int[] plan;

  /** For each step its block, or -1 if its user has only steps that are done. */
  private final int[] blockOf;

  private final List<BitSet> candidates = new ArrayList<>();

  Cast(Workflow workflow, int[] plan) {
    this.plan = plan;
    blockOf = new int[plan.length];
    Map<Integer, Integer> blockOfUser = new HashMap<>();
    for (int step = 0; step < plan.length; step++) {
      if (workflow.doneBy(step) < 0
          && blockOfUser.putIfAbsent(plan[step], candidates.size()) == null) {
        candidates.add(workflow.authorised(step));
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
    for (int block = 0; block < sizes.length; block++) {
      int size = sizes[block];
      keep(block, user -> !retired.get(user) && workflow.capacity(user) >= size);
    }
    workflow.rules().stream()
        .filter(rule -> !rule.type().isUserIndependent())
        .forEach(rule -> heed(workflow, rule));
  }

  /** The users who could stand in, by block. */
  List<BitSet> candidates() {
    return candidates;
  }

  /** The plan in which each block has the given user. */
  int[] planWith(int[] userOfBlock) {
    int[] recast = new int[plan.length];
    Arrays.setAll(recast, step -> blockOf[step] < 0 ? plan[step] : userOfBlock[blockOf[step]]);
    return recast;
  }

  private void heed(Workflow workflow, Rule rule) {
    List<BitSet> teams = new ArrayList<>();
    for (List<String> members : rule.teams()) {
      BitSet team = new BitSet();
      members.forEach(member -> team.set(workflow.userIndex(member)));
      teams.add(team);
    }
    for (String id : rule.steps()) {
      int step = workflow.stepIndex(id);
      int own = plan[step];
      if (blockOf[step] < 0) {
        continue;
      }
      if (rule.type() == Rule.Type.RELATION) {
        keep(blockOf[step], user -> user == own);
      } else if (rule.type() == Rule.Type.ONE_TEAM) {
        keep(
            blockOf[step],
            user -> teams.stream().allMatch(team -> team.get(user) == team.get(own)));
      } else {
        Attribute attribute = workflow.attribute(rule.attribute());
        keep(blockOf[step], user -> attribute.classOf(user) == attribute.classOf(own));
      }
    }
  }

  private void keep(int block, IntPredicate suits) {
    BitSet users = candidates.get(block);
    for (int user = users.nextSetBit(0); user >= 0; user = users.nextSetBit(user + 1)) {
      users.set(user, suits.test(user));
    }
  }
}
