package io.dualis.core.workflow.algorithm;

import java.util.Arrays;

/**
 * Given and learned clauses, propagated by two watched literals (Moskewicz et al. 2001).
 *
 * <p>Clauses lie end to end in one array, each known by its offset. A clause is watched by its
 * first two literals. Each watch carries another literal of the clause, whose truth saves the
 * visit.
 */
final class Clauses {
  /** The glue of a clause that is never forgotten. */
  static final int PERMANENT = 0;

  private static final int NO_CONFLICT = -1;
  private static final int SIZE = 0;
  private static final int GLUE = 1;
  private static final int HEADER = 2;

  /** Learned clauses of at most this glue are kept for good (Audemard and Simon 2009). */
  private static final int CORE = 2;

  private final Trail trail;
  private final IntList store = new IntList();
  private IntList[] watches = {};
  private int propagated;
  private int forgettable;

  Clauses(Trail trail) {
    this.trail = trail;
  }

  /**
   * Stores a clause whose first two literals are open, or were the last to become false.
   *
   * @param glue the number of levels that a learned clause spans, or {@link #PERMANENT}
   */
  int add(IntList literals, int glue) {
    reserve();
    int clause = store.size();
    store.add(literals.size(), glue);
    for (int i = 0; i < literals.size(); i++) {
      store.add(literals.get(i));
    }
    watch(clause);
    return clause;
  }

  int size(int clause) {
    return store.get(clause + SIZE);
  }

  int literal(int clause, int index) {
    return store.get(clause + HEADER + index);
  }

  /** The number of clauses from which {@link #forgetHalf} chooses. */
  int forgettable() {
    return forgettable;
  }

  /** Assigns all that the clauses imply; on a conflict, fills in the false clause. */
  boolean propagate(IntList conflict) {
    reserve();
    while (propagated < trail.size()) {
      int clause = visitWatches(Trail.not(trail.literalAt(propagated++)));
      if (clause != NO_CONFLICT) {
        for (int i = 0; i < size(clause); i++) {
          conflict.add(literal(clause, i));
        }
        return false;
      }
    }
    return true;
  }

  /** Follows the trail back. */
  void backtrack() {
    propagated = Math.min(propagated, trail.size());
  }

  private int visitWatches(int falsified) {
    IntList list = watches[falsified];
    int[] entries = list.items();
    int[] words = store.items();
    int end = list.size();
    int kept = 0;
    for (int next = 0; next < end; next += 2) {
      int clause = entries[next];
      int other = entries[next + 1];
      if (trail.value(other) != Trail.TRUE) {
        int first = clause + HEADER;
        other = words[first] == falsified ? words[first + 1] : words[first];
        if (trail.value(other) != Trail.TRUE) {
          words[first] = other;
          words[first + 1] = falsified;
          if (moveSecondWatch(words, clause)) {
            continue;
          }
          if (trail.value(other) == Trail.FALSE) {
            System.arraycopy(entries, next, entries, kept, end - next);
            list.truncate(kept + end - next);
            return clause;
          }
          trail.assign(other, clause);
        }
      }
      entries[kept++] = clause;
      entries[kept++] = other;
    }
    list.truncate(kept);
    return NO_CONFLICT;
  }

  private boolean moveSecondWatch(int[] words, int clause) {
    int first = clause + HEADER;
    int end = first + words[clause + SIZE];
    for (int at = first + 2; at < end; at++) {
      int literal = words[at];
      if (trail.value(literal) != Trail.FALSE) {
        words[at] = words[first + 1];
        words[first + 1] = literal;
        watches[literal].add(clause, words[first]);
        return true;
      }
    }
    return false;
  }

  /**
   * Drops the worse half of the forgettable clauses, except those that are the reason of a literal.
   * The trail must be fully propagated.
   */
  void forgetHalf() {
    int[] old = store.toArray();
    long median = medianRank(old);
    store.clear();
    forgettable = 0;
    for (IntList list : watches) {
      list.clear();
    }
    for (int clause = 0; clause < old.length; clause += HEADER + old[clause + SIZE]) {
      int first = old[clause + HEADER];
      boolean isReason = trail.value(first) == Trail.TRUE && trail.reasonOf(first) == clause;
      if (isReason || old[clause + GLUE] <= CORE || rank(old, clause) < median) {
        int moved = store.size();
        for (int at = 0; at < HEADER + old[clause + SIZE]; at++) {
          store.add(old[clause + at]);
        }
        watch(moved);
        if (isReason) {
          trail.setReason(first, moved);
        }
      }
    }
  }

  private long medianRank(int[] words) {
    long[] ranks = new long[forgettable];
    int count = 0;
    for (int clause = 0; clause < words.length; clause += HEADER + words[clause + SIZE]) {
      if (words[clause + GLUE] > CORE) {
        ranks[count++] = rank(words, clause);
      }
    }
    Arrays.sort(ranks);
    return ranks[count / 2];
  }

  /** Orders clauses by glue, and then from new to old. */
  private static long rank(int[] words, int clause) {
    return ((long) words[clause + GLUE] << Integer.SIZE) - clause;
  }

  private void watch(int clause) {
    watches[literal(clause, 0)].add(clause, literal(clause, 1));
    watches[literal(clause, 1)].add(clause, literal(clause, 0));
    if (store.get(clause + GLUE) > CORE) {
      forgettable++;
    }
  }

  private void reserve() {
    int known = watches.length;
    if (known < 2 * trail.variables()) {
      watches = Arrays.copyOf(watches, Math.max(2 * trail.variables(), known + known / 2));
      for (int literal = known; literal < watches.length; literal++) {
        watches[literal] = new IntList();
      }
    }
  }
}
