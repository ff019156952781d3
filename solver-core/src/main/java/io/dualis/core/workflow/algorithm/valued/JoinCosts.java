package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.workflow.algorithm.Meter;
import java.util.BitSet;

/** What it costs to give two or three blocks one user, beyond their own cheapest users. */
final class JoinCosts {
  private static final int SLOTS_PER_RULE = 128;
  private static final int MOST_SLOTS = 1 << 17;
  private static final int KEY = 3;
  private static final long MIX = 0x9E3779B97F4A7C15L;

  private final Model model;
  private final Meter meter;
  private final BitSet common = new BitSet();

  /** A direct-mapped cache. Each slot has three ids and the cost. */
  private final long[] cache;

  private final int slots;

  JoinCosts(Model model, Meter meter) {
    this.model = model;
    this.meter = meter;
    long wanted = (model.constraints.length + 1L) * SLOTS_PER_RULE;
    slots = Integer.highestOneBit((int) Math.min(MOST_SLOTS, wanted));
    cache = new long[slots * (KEY + 1)];
  }

  /** {@link Tariff#NEVER} if they have no user in common. */
  long of(Block first, Block second) {
    return of(first, second, second);
  }

  long of(Block first, Block second, Block third) {
    long hash = ((first.id * MIX + second.id) * MIX + third.id) * MIX;
    int slot = ((int) (hash >>> Integer.SIZE) & (slots - 1)) * (KEY + 1);
    if (cache[slot] != first.id || cache[slot + 1] != second.id || cache[slot + 2] != third.id) {
      cache[slot] = first.id;
      cache[slot + 1] = second.id;
      cache[slot + 2] = third.id;
      cache[slot + KEY] =
          third.id == second.id ? compute(first, second) : compute(first, second, third);
    }
    return cache[slot + KEY];
  }

  private long compute(Block... blocks) {
    long floor = 0;
    for (Block block : blocks) {
      floor += block.costAt(0);
    }
    long least = cheapest(blocks, true, floor, Tariff.NEVER);
    long outsiderFloor = Math.max(floor, model.tariff.unauthorised());
    if (least > outsiderFloor) {
      least = cheapest(blocks, false, outsiderFloor, least);
    }
    return least == Tariff.NEVER ? least : least - floor;
  }

  /** Improves on a known cost among the common users, stopping at one that cannot be beaten. */
  private long cheapest(Block[] blocks, boolean onlyAuthorised, long floor, long known) {
    common.clear();
    common.or(blocks[0].users);
    int steps = 0;
    for (Block block : blocks) {
      common.and(onlyAuthorised ? block.authorised : block.users);
      steps += block.steps.length;
    }
    meter.spend(model.users / Long.SIZE + 1);
    long least = known;
    for (int user = common.nextSetBit(0);
        user >= 0 && least > floor;
        user = common.nextSetBit(user + 1)) {
      long cost = model.workflow.capacity(user) < steps ? Tariff.NEVER : 0;
      for (int i = 0; i < blocks.length && cost < least; i++) {
        cost += blocks[i].cost(user);
      }
      least = Math.min(least, cost);
    }
    return least;
  }
}
