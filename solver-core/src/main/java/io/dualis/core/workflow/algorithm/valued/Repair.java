package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.workflow.algorithm.Meter;
import io.dualis.core.workflow.algorithm.tree.Decision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A lower bound on what it costs to keep one rule, beyond each block's cheapest user, and on which
 * blocks that cost can fall. That of a team or a relation is 0.
 */
final class Repair {
  final Constraint constraint;

  private final Node node;
  private final Meter meter;
  private final Ways ways;

  /** By place among the blocks, the least cost of a repair that falls on that block. */
  private final long[] costOn;

  private Block[] blocks = {};
  private long cost;
  private int affordable;
  private int cheapest;
  private long commonPairs;

  Repair(Constraint constraint, Node node, JoinCosts joins, Meter meter) {
    this.constraint = constraint;
    this.node = node;
    this.meter = meter;
    ways = new Ways(constraint.scope.length, node, joins, meter);
    costOn = new long[constraint.scope.length];
  }

  /**
   * Prices the rule at the current node.
   *
   * @param slack the most extra cost that a wanted plan can have
   */
  void price(long slack) {
    Block[] before = blocks;
    blocks = node.blocksOf(constraint);
    if (constraint instanceof PatternConstraint pattern) {
      affordable = 0;
      commonPairs = 0;
      pricePattern(pattern, slack, blocks != before);
    } else if (constraint instanceof ClassConstraint classes && blocks != before) {
      spread(classes.repair(node));
      meter.spend(20L * classes.scope.length);
    }
  }

  /** At least {@link Tariff#NEVER} if the rule cannot be kept. */
  long cost() {
    return cost;
  }

  Block[] blocks() {
    return blocks;
  }

  /** At least {@link #cost}; {@link Tariff#NEVER} if no repair falls on the block at this place. */
  long costOn(int place) {
    return costOn[place];
  }

  /** In how many ways the rule's next joins can be made; 0 if it needs none or was not priced. */
  int ways() {
    return affordable;
  }

  /** A join of the cheapest of those ways. */
  Decision cheapestJoin() {
    return ways.join(ways.pairs(cheapest));
  }

  /** A join that all of those ways make. */
  Optional<Decision> forcedJoin() {
    return commonPairs == 0 ? Optional.empty() : Optional.of(ways.join(commonPairs));
  }

  private void pricePattern(PatternConstraint pattern, long slack, boolean changed) {
    int excess = blocks.length - pattern.mostUsers();
    boolean many = blocks.length > Ways.MOST_BLOCKS;
    if (blocks.length < pattern.fewestUsers()
        || ((excess > 2 || (many && excess > 0)) && clique() > pattern.mostUsers())) {
      spread(Tariff.NEVER);
    } else if (excess > 0 && !many) {
      ways.update(blocks, excess);
      priceWays(slack);
    } else if (many || blocks.length > pattern.fewestUsers()) {
      cost = 0;
    } else if (changed) {
      priceParting();
    }
  }

  private void spread(long price) {
    cost = price;
    Arrays.fill(costOn, price);
  }

  private void priceWays(long slack) {
    spread(Tariff.NEVER);
    for (int way = 0; way < ways.size(); way++) {
      long price = ways.cost(way);
      if (price <= slack) {
        commonPairs = affordable++ == 0 ? ways.pairs(way) : commonPairs & ways.pairs(way);
        if (price < cost) {
          cost = price;
          cheapest = way;
        }
        for (int rest = ways.members(way); rest != 0; rest &= rest - 1) {
          int place = Integer.numberOfTrailingZeros(rest);
          costOn[place] = Math.min(costOn[place], price);
        }
      }
    }
  }

  /** Of two blocks that must differ and have the same cheapest user, one must take its next. */
  private void priceParting() {
    cost = 0;
    for (int a = 0; a < blocks.length; a++) {
      for (int b = a + 1; b < blocks.length; b++) {
        if (blocks[a].userAt(0) == blocks[b].userAt(0)
            && Math.min(blocks[a].extraAt(1), blocks[b].extraAt(1)) > cost) {
          Arrays.fill(costOn, Tariff.NEVER);
          costOn[a] = blocks[a].extraAt(1);
          costOn[b] = blocks[b].extraAt(1);
          cost = Math.min(costOn[a], costOn[b]);
        }
      }
    }
  }

  /** The size of a greedy set of blocks that are all apart. */
  private int clique() {
    List<Block> members = new ArrayList<>();
    for (Block block : blocks) {
      if (members.stream().allMatch(member -> node.areApart(block, member))) {
        members.add(block);
      }
    }
    return members.size();
  }
}
