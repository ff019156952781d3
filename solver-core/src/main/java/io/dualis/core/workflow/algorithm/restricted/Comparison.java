package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.workflow.algorithm.Meter;
import io.dualis.core.workflow.model.Rule;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** Compares the keys of two steps' users: their places, their classes or their grades. */
final class Comparison extends Constraint {
  /** The most pairs of users on which closure is tested one by one. */
  private static final long MOST_PAIRS = 1 << 22;

  /** How the first key must relate to the second. */
  enum Operator {
    EQUAL,
    DIFFERENT,
    LESS
  }

  private final Operator operator;
  private final IntUnaryOperator key;

  Comparison(Rule rule, int first, Operator operator, int second, IntUnaryOperator key) {
    super(rule, new int[] {first, second});
    this.operator = operator;
    this.key = key;
  }

  @Override
  void narrow(BitSet[] domains, Meter meter) {
    BitSet first = domains[steps[0]];
    BitSet second = domains[steps[1]];
    meter.spend((long) first.cardinality() + second.cardinality());
    BitSet firstKeys = keys(first);
    BitSet secondKeys = keys(second);
    int least = firstKeys.nextSetBit(0);
    int greatest = secondKeys.length() - 1;
    retain(first, operator == Operator.LESS ? own -> own < greatest : supportedBy(secondKeys));
    retain(second, operator == Operator.LESS ? own -> own > least : supportedBy(firstKeys));
  }

  @Override
  boolean isEntailed(BitSet[] domains) {
    BitSet first = keys(domains[steps[0]]);
    BitSet second = keys(domains[steps[1]]);
    return switch (operator) {
      case EQUAL -> first.cardinality() == 1;
      case DIFFERENT -> !first.intersects(second);
      case LESS -> first.length() <= second.nextSetBit(0);
    };
  }

  @Override
  boolean isMaxClosed(BitSet[] domains, UserOrder order, Meter meter) {
    BitSet first = domains[steps[0]];
    BitSet second = domains[steps[1]];
    if (!meter.affords(order.size())) {
      return false;
    }
    if (operator != Operator.DIFFERENT && followsKeys(order, first, second)) {
      return true;
    }
    long pairs = (long) first.cardinality() * second.cardinality();
    return pairs <= MOST_PAIRS
        && meter.affords(pairs)
        && isClosed(ascendingKeys(first, order), ascendingKeys(second, order));
  }

  @Override
  BitSet partners(int user, BitSet[] domains) {
    BitSet partners = (BitSet) domains[steps[1]].clone();
    retain(partners, other -> holds(key.applyAsInt(user), other));
    return partners;
  }

  /** Whether equal keys are adjacent in the order and, for LESS, only rise or only fall. */
  private boolean followsKeys(UserOrder order, BitSet first, BitSet second) {
    BitSet seen = new BitSet();
    boolean rises = false;
    boolean falls = false;
    int last = -1;
    for (int rank = 0; rank < order.size(); rank++) {
      int user = order.userAt(rank);
      if ((first.get(user) || second.get(user)) && key.applyAsInt(user) != last) {
        int own = key.applyAsInt(user);
        if (seen.get(own)) {
          return false;
        }
        seen.set(own);
        rises |= last >= 0 && own > last;
        falls |= own < last;
        last = own;
      }
    }
    return operator == Operator.EQUAL || !(rises && falls);
  }

  /** Closure fails at a forbidden pair with an allowed one earlier in its row and in its column. */
  private boolean isClosed(int[] rows, int[] columns) {
    boolean[] allowedAbove = new boolean[columns.length];
    for (int row : rows) {
      boolean allowedBefore = false;
      for (int column = 0; column < columns.length; column++) {
        if (holds(row, columns[column])) {
          allowedBefore = true;
          allowedAbove[column] = true;
        } else if (allowedBefore && allowedAbove[column]) {
          return false;
        }
      }
    }
    return true;
  }

  private int[] ascendingKeys(BitSet users, UserOrder order) {
    int[] ranks = users.stream().map(order::rank).sorted().toArray();
    return Arrays.stream(ranks).map(order::userAt).map(key).toArray();
  }

  private boolean holds(int first, int second) {
    return switch (operator) {
      case EQUAL -> first == second;
      case DIFFERENT -> first != second;
      case LESS -> first < second;
    };
  }

  private IntPredicate supportedBy(BitSet others) {
    int count = others.cardinality();
    return operator == Operator.EQUAL ? others::get : own -> count > 1 || !others.get(own);
  }

  private BitSet keys(BitSet users) {
    BitSet keys = new BitSet();
    for (int user = users.nextSetBit(0); user >= 0; user = users.nextSetBit(user + 1)) {
      keys.set(key.applyAsInt(user));
    }
    return keys;
  }

  private void retain(BitSet users, IntPredicate wantedKey) {
    for (int user = users.nextSetBit(0); user >= 0; user = users.nextSetBit(user + 1)) {
      if (!wantedKey.test(key.applyAsInt(user))) {
        users.clear(user);
      }
    }
  }
}
