package io.dualis.core.workflow.algorithm.resiliency;

import io.dualis.core.spi.Budget;
import io.dualis.core.workflow.model.Attribute;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Packs disjoint reserves, whose strengths add up: t + 1 plans without a common user survive t
 * absences. Only scarce blocks need to be disjoint, so a well-staffed step serves every reserve.
 */
final class Packing {
  /**
   * The reserves of a division of the users.
   *
   * @param suspects the users who break the parts one by one, and so perhaps the whole
   */
  record Split(List<Reserve> reserves, BitSet suspects) {}

  private final Repertoire repertoire;
  private final UserTypes types;
  private final Budget budget;
  private final int absences;

  Packing(Repertoire repertoire, UserTypes types, Budget budget, int absences) {
    this.repertoire = repertoire;
    this.types = types;
    this.budget = budget;
    this.absences = absences;
  }

  /** The disjoint classes or teams among which a rule chooses one; empty for other rules. */
  static List<BitSet> parts(Workflow workflow, Rule rule) {
    if (rule.type() == Rule.Type.SAME_CLASS) {
      Attribute attribute = workflow.attribute(rule.attribute());
      Map<Integer, BitSet> classes = new TreeMap<>();
      for (int user = 0; user < workflow.users().size(); user++) {
        classes.computeIfAbsent(attribute.classOf(user), unset -> new BitSet()).set(user);
      }
      return List.copyOf(classes.values());
    }
    List<BitSet> teams = new ArrayList<>();
    BitSet placed = new BitSet();
    for (List<String> members : rule.teams()) {
      BitSet team = workflow.userSet(members);
      team.andNot(placed);
      placed.or(team);
      teams.add(team);
    }
    return teams;
  }

  /** Takes one cast after another from the users who are left, with no more stand-ins than help. */
  List<Reserve> greedy() {
    List<Reserve> reserves = new ArrayList<>();
    BitSet left = repertoire.everyone();
    BitSet confined = new BitSet();
    for (int missing = absences + 1; missing > 0; ) {
      Repertoire.Choice choice =
          repertoire.choose(left, absences, missing - 1, confined, budget).orElse(null);
      if (choice == null) {
        break;
      }
      BitSet users = new BitSet();
      choice.margin().pools(choice.margin().surplus() + 1).forEach(users::or);
      int strength =
          new Margin(choice.cast().scarceCandidates(absences), users, missing - 1, budget).surplus()
              + 1;
      reserves.add(Reserve.of(users, strength, choice.cast()));
      left.andNot(users);
      missing -= strength;
    }
    return reserves;
  }

  /**
   * Finds the strength of each part with a tree of its own, so that their work adds up where one
   * tree would multiply it. This is exact if the scarce steps of every plan lie in one part.
   */
  Split split(List<BitSet> parts, long mostRows) {
    List<Reserve> reserves = new ArrayList<>();
    BitSet suspects = new BitSet();
    for (BitSet part : parts) {
      AbsenceTree tree = new AbsenceTree(repertoire, types, budget, part, absences);
      BitSet breakers = part;
      int strength = absences - Reserve.survived(reserves);
      while (strength > 0 && !budget.exhausted()) {
        AbsenceTree.Verdict verdict = tree.prove(strength, mostRows);
        if (verdict instanceof AbsenceTree.Holds holds) {
          reserves.add(holds.reserve());
          break;
        }
        if (verdict instanceof AbsenceTree.Broken broken) {
          breakers = broken.breakers();
        }
        strength = breakers.cardinality() < strength ? breakers.cardinality() : strength / 2;
      }
      suspects.or(breakers);
    }
    return new Split(reserves, suspects);
  }
}
