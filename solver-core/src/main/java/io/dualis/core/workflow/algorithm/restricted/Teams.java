package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.workflow.algorithm.Meter;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/** The relation of a one-team rule. */
final class Teams extends Constraint {
  /** Those that could staff the steps when last narrowed, with only the users who can take part. */
  private final List<BitSet> teams;

  Teams(Workflow workflow, Rule rule) {
    super(rule, workflow.stepIndexes(rule.steps()));
    teams = members(workflow, rule);
  }

  /** Each team of the rule, in a new list of new sets. */
  static List<BitSet> members(Workflow workflow, Rule rule) {
    return rule.teams().stream()
        .map(workflow::userSet)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @Override
  void narrow(BitSet[] domains, Meter meter) {
    meter.spend(teams.stream().mapToLong(team -> 1 + team.size() / Long.SIZE).sum() * steps.length);
    teams.removeIf(team -> Arrays.stream(steps).anyMatch(step -> !team.intersects(domains[step])));
    BitSet members = new BitSet();
    teams.forEach(members::or);
    Arrays.stream(steps).forEach(step -> domains[step].and(members));
    BitSet candidates = candidates(domains);
    teams.forEach(team -> team.and(candidates));
  }

  @Override
  boolean isEntailed(BitSet[] domains) {
    return teams.contains(candidates(domains));
  }

  /** Of each two teams, one must hold the later of any two users, one from each. */
  @Override
  boolean isMaxClosed(BitSet[] domains, UserOrder order, Meter meter) {
    for (int i = 0; i < teams.size(); i++) {
      BitSet team = teams.get(i);
      for (BitSet other : teams.subList(0, i)) {
        if (!meter.affords((long) team.cardinality() + other.cardinality())
            || !(absorbs(team, other, order) || absorbs(other, team, order))) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  BitSet partners(int user, BitSet[] domains) {
    BitSet partners = new BitSet();
    teams.stream().filter(team -> team.get(user)).forEach(partners::or);
    partners.and(domains[steps[1]]);
    return partners;
  }

  private static boolean absorbs(BitSet team, BitSet other, UserOrder order) {
    int earliest = team.stream().map(order::rank).min().orElseThrow();
    return other.stream().allMatch(user -> order.rank(user) < earliest || team.get(user));
  }

  private BitSet candidates(BitSet[] domains) {
    BitSet candidates = new BitSet();
    Arrays.stream(steps).forEach(step -> candidates.or(domains[step]));
    return candidates;
  }
}
