package io.dualis.core.workflow.algorithm;

import io.dualis.core.workflow.algorithm.Instance.Quota;
import java.util.List;

/** Keeps blocks from holding more steps of a steps-per-user rule than its maximum. */
final class Quotas {
  static final int NONE = -1;

  private final Blocks blocks;
  private final List<Quota> rules;
  private final IntList[] rulesOf;
  private final Marks named;
  private final int[] load;

  Quotas(Instance instance, Blocks blocks) {
    this.blocks = blocks;
    rules = instance.quotas().stream().filter(rule -> rule.max < rule.steps.length).toList();
    rulesOf = IntList.byMember(instance.steps(), rules, rule -> rule.steps);
    named = new Marks(rules.size());
    load = new int[rules.size()];
  }

  Quota rule(int place) {
    return rules.get(place);
  }

  /** A rule that joining two blocks would break, or {@link #NONE}. */
  int keepingApart(int block, int other) {
    if (load.length == 0) {
      return NONE;
    }
    named.clear();
    int broken = addLoad(block);
    return broken == NONE ? addLoad(other) : broken;
  }

  private int addLoad(int block) {
    int step = block;
    do {
      for (int i = 0; i < rulesOf[step].size(); i++) {
        int rule = rulesOf[step].get(i);
        load[rule] = named.add(rule) ? 1 : load[rule] + 1;
        if (load[rule] > rules.get(rule).max) {
          return rule;
        }
      }
      step = blocks.next(step);
    } while (step != block);
    return NONE;
  }
}
