package io.dualis.core.workflow.algorithm;

/**
 * Turns a conflict into a clause with one literal of the conflict's level (the first unique
 * implication point), and drops the literals that the others imply (Sörensson and Biere 2009).
 */
final class ConflictAnalysis {
  private final Trail trail;
  private final Clauses clauses;
  private final Theory theory;
  private final Activity activity;
  private final IntList learned = new IntList();
  private final IntList reason = new IntList();
  private final IntList pending = new IntList();

  /** Variables that are in the clause, were resolved away, or follow from the clause. */
  private final Marks covered = new Marks(0);

  /** Variables that were found not to follow from the clause. */
  private final Marks essential = new Marks(0);

  private final Marks levels = new Marks(0);
  private int glue;

  ConflictAnalysis(Trail trail, Clauses clauses, Theory theory, Activity activity) {
    this.trail = trail;
    this.clauses = clauses;
    this.theory = theory;
    this.activity = activity;
  }

  /**
   * Learns from a false clause that has a literal of the current level.
   *
   * @return a false clause, valid until the next call, whose first literal alone is of the current
   *     level and whose second is of the highest level among the rest
   */
  IntList learn(IntList conflict) {
    covered.reserve(trail.variables());
    essential.reserve(trail.variables());
    levels.reserve(trail.level() + 1);
    covered.clear();
    essential.clear();
    levels.clear();
    resolve(conflict);
    minimise();
    orderAndMeasure();
    activity.decay();
    return learned;
  }

  /** The number of levels in the clause that was learned last. */
  int glue() {
    return glue;
  }

  private void resolve(IntList conflict) {
    learned.clear();
    learned.add(0);
    int unresolved = absorb(conflict);
    for (int position = trail.size() - 1; ; position--) {
      int literal = trail.literalAt(position);
      if (covered.has(Trail.variable(literal))) {
        if (--unresolved == 0) {
          learned.set(0, Trail.not(literal));
          return;
        }
        reason.clear();
        addReason(literal, reason);
        unresolved += absorb(reason);
      }
    }
  }

  /** Takes in false literals, and counts the new ones of the current level. */
  private int absorb(IntList literals) {
    int current = 0;
    for (int i = 0; i < literals.size(); i++) {
      int literal = literals.get(i);
      int level = trail.levelOf(literal);
      if (level > 0 && covered.add(Trail.variable(literal))) {
        activity.bump(literal);
        if (level == trail.level()) {
          current++;
        } else {
          learned.add(literal);
          levels.add(level);
        }
      }
    }
    return current;
  }

  /** Adds the false literals that made this one true. */
  private void addReason(int literal, IntList into) {
    int clause = trail.reasonOf(literal);
    if (clause == Trail.THEORY) {
      theory.explain(literal, into);
      return;
    }
    for (int i = 0; i < clauses.size(clause); i++) {
      if (clauses.literal(clause, i) != literal) {
        into.add(clauses.literal(clause, i));
      }
    }
  }

  private void minimise() {
    int kept = 1;
    for (int i = 1; i < learned.size(); i++) {
      int literal = learned.get(i);
      if (trail.reasonOf(literal) == Trail.GIVEN || !followsFromRest(literal)) {
        learned.set(kept++, literal);
      }
    }
    learned.truncate(kept);
  }

  /**
   * Searches depth first through the literal's reasons. On the stack, the complement of a literal
   * lies under its reasons, so reaching it again means that they all follow.
   */
  private boolean followsFromRest(int start) {
    pending.clear();
    addReason(Trail.not(start), pending);
    while (!pending.isEmpty()) {
      int literal = pending.pop();
      if (literal < 0) {
        covered.add(Trail.variable(~literal));
      } else if (trail.levelOf(literal) > 0 && !covered.has(Trail.variable(literal))) {
        if (trail.reasonOf(literal) == Trail.GIVEN
            || essential.has(Trail.variable(literal))
            || !levels.has(trail.levelOf(literal))) {
          markUnfinishedEssential();
          return false;
        }
        pending.add(~literal);
        addReason(Trail.not(literal), pending);
      }
    }
    return true;
  }

  private void markUnfinishedEssential() {
    for (int i = 0; i < pending.size(); i++) {
      if (pending.get(i) < 0) {
        essential.add(Trail.variable(~pending.get(i)));
      }
    }
  }

  private void orderAndMeasure() {
    levels.clear();
    glue = 1;
    for (int i = 1; i < learned.size(); i++) {
      int literal = learned.get(i);
      if (levels.add(trail.levelOf(literal))) {
        glue++;
      }
      if (trail.levelOf(literal) > trail.levelOf(learned.get(1))) {
        learned.set(i, learned.get(1));
        learned.set(1, literal);
      }
    }
  }
}
