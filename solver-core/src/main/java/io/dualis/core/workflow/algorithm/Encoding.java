package io.dualis.core.workflow.algorithm;

import io.dualis.core.workflow.algorithm.Instance.Count;
import io.dualis.core.workflow.algorithm.Instance.Meeting;
import io.dualis.core.workflow.algorithm.Instance.TeamChoice;
import java.util.ArrayList;
import java.util.List;

/**
 * Says how the search enforces each rule: as clauses where those are few, and otherwise by counting
 * blocks.
 */
final class Encoding {
  /** The widest separation that is held as false pairs rather than as an at-least rule. */
  private static final int WIDEST_SEPARATION = 4;

  /** The most literals that the clauses of one rule may have. This allows 10 steps for at-most. */
  private static final int MOST_LITERALS = 400;

  private final Variables variables;
  private final IntList facts = new IntList();
  private final List<Demand> demands = new ArrayList<>();
  private final List<int[]> choices = new ArrayList<>();
  private final List<Count> countedAtLeast = new ArrayList<>();
  private final List<Count> countedAtMost = new ArrayList<>();
  private final List<Meeting> wideMeetings = new ArrayList<>();

  Encoding(Instance instance, Variables variables) {
    this.variables = variables;
    instance.atMost().forEach(this::encodeAtMost);
    instance.atLeast().forEach(this::encodeAtLeast);
    instance.teamChoices().forEach(this::encodeTeams);
    instance.meetings().forEach(this::encodeMeeting);
  }

  /** The literals that hold in every plan. */
  int[] facts() {
    return facts.toArray();
  }

  /** The at-most rules that are held as clauses. */
  List<Demand> demands() {
    return demands;
  }

  /** Clauses of two or more literals, of which the search must choose one. */
  List<int[]> choices() {
    return choices;
  }

  /** The at-least rules that {@link Spread} must enforce. */
  List<Count> countedAtLeast() {
    return countedAtLeast;
  }

  /** The at-most rules that {@link Crowds} must enforce. */
  List<Count> countedAtMost() {
    return countedAtMost;
  }

  /** The some-equal rules that {@link Partners} must enforce. */
  List<Meeting> wideMeetings() {
    return wideMeetings;
  }

  private void encodeAtLeast(Count rule) {
    if (rule.limit != rule.steps.length || rule.limit > WIDEST_SEPARATION) {
      countedAtLeast.add(rule);
      return;
    }
    for (int pair : variables.pairsAmong(rule.steps)) {
      facts.add(Trail.not(pair));
    }
  }

  private void encodeAtMost(Count rule) {
    if (rule.limit == 1) {
      for (int i = 1; i < rule.steps.length; i++) {
        facts.add(variables.same(rule.steps[0], rule.steps[i]));
      }
    } else if (literalsFor(rule) > MOST_LITERALS) {
      countedAtMost.add(rule);
    } else {
      demands.add(new Demand(rule, variables));
    }
  }

  private static double literalsFor(Count rule) {
    double subsets = 1;
    for (int i = 0; i <= rule.limit; i++) {
      subsets = subsets * (rule.steps.length - i) / (i + 1);
    }
    return subsets * rule.limit * (rule.limit + 1) / 2;
  }

  private void encodeTeams(TeamChoice choice) {
    choose(choice.teams.stream().mapToInt(team -> variables.within(choice.steps, team)).toArray());
  }

  private void encodeMeeting(Meeting rule) {
    if (rule.steps.length * rule.others.length > MOST_LITERALS) {
      wideMeetings.add(rule);
      return;
    }
    IntList pairs = new IntList();
    for (int step : rule.steps) {
      for (int other : rule.others) {
        pairs.add(variables.same(step, other));
      }
    }
    choose(pairs.toArray());
  }

  private void choose(int[] chosen) {
    if (chosen.length == 1) {
      facts.add(chosen[0]);
    } else {
      choices.add(chosen);
    }
  }
}
