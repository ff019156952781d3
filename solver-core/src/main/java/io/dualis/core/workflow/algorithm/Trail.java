package io.dualis.core.workflow.algorithm;

import java.util.Arrays;

/**
 * The literals that hold at a node of the search, in the order in which they came to, and why.
 *
 * <p>Variable v has the literals 2v, which affirms it, and 2v + 1, which denies it. A decision
 * opens a level; level 0 holds what is true of every plan.
 */
final class Trail {
  /** The reason of a decision, or of a fact at level 0. Clauses have reasons from 0 up. */
  static final int GIVEN = -1;

  /** The reason of a literal that a {@link Theory} implied, and explains on request. */
  static final int THEORY = -2;

  static final byte OPEN = 0;
  static final byte TRUE = 1;
  static final byte FALSE = -1;

  private static final int FIRST_ROOM = 16;

  private final IntList levelStarts = new IntList();
  private byte[] values = new byte[2 * FIRST_ROOM];
  private int[] levels = new int[FIRST_ROOM];
  private int[] positions = new int[FIRST_ROOM];
  private int[] reasons = new int[FIRST_ROOM];
  private int[] literals = new int[FIRST_ROOM];
  private int variables;
  private int size;

  static int affirm(int variable) {
    return variable << 1;
  }

  static int not(int literal) {
    return literal ^ 1;
  }

  static int variable(int literal) {
    return literal >> 1;
  }

  static boolean affirms(int literal) {
    return (literal & 1) == 0;
  }

  /** 1 for a value that is open, else 0. Counting with this spares inner loops a branch. */
  static int oneIfOpen(byte value) {
    return ~value & 1;
  }

  static int oneIfTrue(byte value) {
    return (value + 1) >> 1;
  }

  static int oneIfFalse(byte value) {
    return value >>> 31;
  }

  /** Adds an open variable, which may happen at any level. */
  int newVariable() {
    if (variables == levels.length) {
      values = Arrays.copyOf(values, 4 * variables);
      levels = Arrays.copyOf(levels, 2 * variables);
      positions = Arrays.copyOf(positions, 2 * variables);
      reasons = Arrays.copyOf(reasons, 2 * variables);
      literals = Arrays.copyOf(literals, 2 * variables);
    }
    return variables++;
  }

  int variables() {
    return variables;
  }

  byte value(int literal) {
    return values[literal];
  }

  int levelOf(int literal) {
    return levels[variable(literal)];
  }

  int positionOf(int literal) {
    return positions[variable(literal)];
  }

  int reasonOf(int literal) {
    return reasons[variable(literal)];
  }

  /** Follows a clause that has moved. */
  void setReason(int literal, int clause) {
    reasons[variable(literal)] = clause;
  }

  int size() {
    return size;
  }

  int literalAt(int position) {
    return literals[position];
  }

  int level() {
    return levelStarts.size();
  }

  /** The number of literals up to and including a level below the current one. */
  int sizeAt(int level) {
    return levelStarts.get(level);
  }

  void decide(int literal) {
    levelStarts.add(size);
    assign(literal, GIVEN);
  }

  /** Makes an open literal true. */
  void assign(int literal, int reason) {
    int variable = variable(literal);
    values[literal] = TRUE;
    values[not(literal)] = FALSE;
    levels[variable] = level();
    positions[variable] = size;
    reasons[variable] = reason;
    literals[size++] = literal;
  }

  /** Returns to a level below the current one. */
  void backtrack(int level) {
    int kept = sizeAt(level);
    for (int position = kept; position < size; position++) {
      values[literals[position]] = OPEN;
      values[not(literals[position])] = OPEN;
    }
    size = kept;
    levelStarts.truncate(level);
  }
}
