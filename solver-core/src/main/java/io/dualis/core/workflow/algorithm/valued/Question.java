package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.workflow.algorithm.tree.Subtree;
import io.dualis.core.workflow.algorithm.tree.Subtree.Decision;
import java.util.BitSet;

/** A question that splits the plans of a node in two, with one of its answers. */
record Question(Kind kind, int subject, int object, boolean yes) {
  /** What is asked of the subject and the object. */
  enum Kind {
    /** Do these two steps have the same user? */
    PAIR,
    /** Does this step have this user? */
    USER,
    /** Does this rule hold? */
    RULE,
    /** A question that this rule numbers itself, about a team or a threshold between classes. */
    DETAIL
  }

  Question opposite() {
    return new Question(kind, subject, object, !yes);
  }

  /** Imposes the answer; false if that leaves no plan. */
  boolean impose(Model model, Node node) {
    return switch (kind) {
      case PAIR -> yes ? node.join(subject, object) : node.separate(subject, object);
      case USER -> yes ? node.restrict(subject, only(object)) : node.exclude(subject, object);
      case RULE -> node.settle(subject, yes ? Node.Fate.KEPT : Node.Fate.PAID);
      case DETAIL -> model.constraints[subject].impose(node, object, yes);
    };
  }

  /**
   * The answer as a {@link Subtree} carries it. A pair is a decision as it stands. The other kinds
   * are told apart by which numbers are complemented, and only {@link #of} can read them.
   */
  Decision toDecision() {
    return switch (kind) {
      case PAIR -> new Decision(subject, object, yes);
      case USER -> new Decision(subject, ~object, yes);
      case RULE -> new Decision(~subject, ~object, yes);
      case DETAIL -> new Decision(~subject, object, yes);
    };
  }

  static Question of(Decision decision) {
    int first = decision.step();
    int second = decision.other();
    if (first >= 0) {
      return second >= 0
          ? new Question(Kind.PAIR, first, second, decision.same())
          : new Question(Kind.USER, first, ~second, decision.same());
    }
    return second >= 0
        ? new Question(Kind.DETAIL, ~first, second, decision.same())
        : new Question(Kind.RULE, ~first, ~second, decision.same());
  }

  private static BitSet only(int user) {
    BitSet set = new BitSet();
    set.set(user);
    return set;
  }
}
