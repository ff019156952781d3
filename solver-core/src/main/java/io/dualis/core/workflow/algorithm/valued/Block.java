package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.workflow.algorithm.Meter;
import java.util.BitSet;

/**
 * Steps that have one user, and who that may be. Nothing changes but how far the users have been
 * ranked by cost, which is done on demand, since a search seldom looks past the first few.
 */
final class Block {
  private static final int FIRST_RANKING = 4;

  /** Greater for a block that was made later. */
  final long id;

  /** The first of them stands for the block. */
  final int[] steps;

  final BitSet users;

  /** Those of the users who are authorised for all the steps. */
  final BitSet authorised;

  /** The number of users. */
  final int choices;

  private final Tariff tariff;
  private final Meter meter;
  private final long floor;
  private int[] ranking = {};
  private long[] costs = {};
  private int ranked;

  /** Takes over the sets. No user's cost is below {@code floor}. */
  Block(
      long id,
      int[] steps,
      BitSet users,
      BitSet authorised,
      long floor,
      Tariff tariff,
      Meter meter) {
    this.id = id;
    this.steps = steps;
    this.users = users;
    this.authorised = authorised;
    this.floor = floor;
    this.tariff = tariff;
    this.meter = meter;
    choices = users.cardinality();
    meter.spend(users.size() / Long.SIZE + FIRST_RANKING);
  }

  int leader() {
    return steps[0];
  }

  /** The user with this place in the order of cost, which must be below {@link #choices}. */
  int userAt(int rank) {
    rankUpTo(rank);
    return ranking[rank];
  }

  /** That user's cost, or {@link Tariff#NEVER} if there are not so many. */
  long costAt(int rank) {
    if (rank >= choices) {
      return Tariff.NEVER;
    }
    rankUpTo(rank);
    return costs[rank];
  }

  /** What that user costs beyond the cheapest, or {@link Tariff#NEVER} if there are not so many. */
  long extraAt(int rank) {
    return rank < choices ? costAt(rank) - costAt(0) : Tariff.NEVER;
  }

  /** What all the steps cost with one of the block's users. */
  long cost(int user) {
    long sum = 0;
    for (int step : steps) {
      sum += tariff.cost(step, user);
    }
    meter.spend(steps.length);
    return sum;
  }

  private void rankUpTo(int rank) {
    if (rank < ranked) {
      return;
    }
    int length = Math.min(choices, FIRST_RANKING * (rank + 1));
    ranking = new int[length];
    costs = new long[length];
    ranked = 0;
    for (int user = authorised.nextSetBit(0);
        user >= 0 && hasRoomAt(floor);
        user = authorised.nextSetBit(user + 1)) {
      insert(user);
    }
    long outsiderFloor = Math.max(floor, tariff.unauthorised());
    for (int user = users.nextSetBit(0);
        user >= 0 && hasRoomAt(outsiderFloor);
        user = users.nextSetBit(user + 1)) {
      if (!authorised.get(user)) {
        insert(user);
      }
    }
  }

  private boolean hasRoomAt(long cost) {
    return ranked < ranking.length || cost < costs[ranked - 1];
  }

  /** Of users with one cost the earlier stays ahead, so a longer ranking extends a shorter one. */
  private void insert(int user) {
    long cost = cost(user);
    if (!hasRoomAt(cost)) {
      return;
    }
    int place = ranked < ranking.length ? ranked++ : ranked - 1;
    for (; place > 0 && costs[place - 1] > cost; place--) {
      ranking[place] = ranking[place - 1];
      costs[place] = costs[place - 1];
    }
    ranking[place] = user;
    costs[place] = cost;
  }
}
