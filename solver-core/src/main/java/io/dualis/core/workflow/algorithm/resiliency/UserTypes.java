package io.dualis.core.workflow.algorithm.resiliency;

import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * The users who are interchangeable: authorised alike, and the same to every rule. Exchanging two
 * of one type maps plans to plans, so a set of absent users matters only as a multiset of types.
 * Found by partition refinement, when first needed.
 */
final class UserTypes {
  private final Workflow workflow;
  private int[] typeOf = {};
  private int types = 1;

  UserTypes(Workflow workflow) {
    this.workflow = workflow;
  }

  int typeOf(int user) {
    if (typeOf.length == 0) {
      classify();
    }
    return typeOf[user];
  }

  /** The users' types in rising order. */
  List<Integer> multiset(BitSet users) {
    return users.stream().map(this::typeOf).sorted().boxed().toList();
  }

  private void classify() {
    typeOf = new int[workflow.users().size()];
    int steps = workflow.steps().size();
    refine(user -> Math.min(workflow.capacity(user), steps));
    workflow.rules().stream()
        .map(Rule::attribute)
        .filter(name -> !name.isEmpty())
        .distinct()
        .forEach(name -> refine(workflow.attribute(name)::classOf));
    BitSet named = new BitSet();
    for (Rule rule : workflow.rules()) {
      rule.allowed().forEach(tuple -> named.or(workflow.userSet(tuple)));
      rule.teams().forEach(team -> split(workflow.userSet(team)));
    }
    refine(user -> named.get(user) ? user : -1);
    // A step that is done is authorised to its user alone, who so becomes a type.
    Set<BitSet> seen = new HashSet<>();
    for (int step = 0; step < steps && types < typeOf.length; step++) {
      BitSet authorised = workflow.authorised(step);
      if (seen.add(authorised)) {
        split(authorised);
      }
    }
  }

  private void refine(IntUnaryOperator trait) {
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    Arrays.setAll(
        typeOf,
        user ->
            numbers.computeIfAbsent(
                List.of(typeOf[user], trait.applyAsInt(user)), unset -> numbers.size()));
    types = numbers.size();
  }

  /** The same for membership of a set, without hashing, since there is one for every step. */
  private void split(BitSet members) {
    int[] numbers = new int[2 * types];
    Arrays.fill(numbers, -1);
    types = 0;
    for (int user = 0; user < typeOf.length; user++) {
      int half = 2 * typeOf[user] + (members.get(user) ? 1 : 0);
      if (numbers[half] < 0) {
        numbers[half] = types++;
      }
      typeOf[user] = numbers[half];
    }
  }
}
