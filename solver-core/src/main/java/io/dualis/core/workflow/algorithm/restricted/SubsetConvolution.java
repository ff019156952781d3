package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.workflow.algorithm.Meter;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Finds the unions of a set from one family with a set from another, by fast subset convolution
 * (Björklund, Husfeldt, Kaski and Koivisto 2007). Sets are bit masks over k items.
 *
 * <p>Sums wrap around, which makes them exact modulo 2^32. Each result counts pairs of sets with a
 * given union, at most 3^20 &lt; 2^32 of them, so it is zero only if there is no pair.
 */
final class SubsetConvolution {
  static final int MOST_ITEMS = 20;

  private final int sets;
  private final boolean disjoint;
  private final Meter meter;
  private final int[][] left;
  private final int[][] right;
  private int ranked;

  /**
   * Prepares for products of O(k² 2^k) time if the two sets must be disjoint, and else O(k 2^k).
   */
  SubsetConvolution(int items, boolean disjoint, Meter meter) {
    sets = 1 << items;
    this.disjoint = disjoint;
    this.meter = meter;
    left = new int[disjoint ? items + 1 : 1][0];
    right = new int[left.length][0];
  }

  /**
   * Multiplies two families, of which the second has only subsets of {@code support}. Each choice
   * of the other items is a product of its own, so they need neither transform nor rank.
   *
   * @return false if the meter stopped it
   */
  boolean multiply(IntPredicate first, IntPredicate second, int support) {
    ranked = disjoint ? support : 0;
    int top = Integer.bitCount(ranked);
    load(left, first, support);
    load(right, set -> second.test(set & support), support);
    // Downwards, since a rank of the product needs the same and lower ranks of the factors.
    for (int rank = top; rank >= 0 && meter.affords((rank + 1L) * sets); rank--) {
      int[] product = left[rank];
      for (int set = 0; set < sets; set++) {
        product[set] *= right[0][set];
      }
      for (int part = 1; part <= rank; part++) {
        addProducts(left[rank - part], right[part], product);
      }
      transform(product, support, -1);
    }
    return !meter.isSpent();
  }

  /** Whether the last product has the set. */
  boolean has(int set) {
    return left[Integer.bitCount(set & ranked)][set] != 0;
  }

  private void load(int[][] layers, IntPredicate family, int support) {
    int top = Integer.bitCount(ranked);
    for (int rank = 0; rank <= top; rank++) {
      if (layers[rank].length == 0) {
        layers[rank] = new int[sets];
      }
      Arrays.fill(layers[rank], 0);
    }
    for (int set = 0; set < sets; set++) {
      if (family.test(set)) {
        layers[Integer.bitCount(set & ranked)][set] = 1;
      }
    }
    for (int rank = 0; rank <= top; rank++) {
      transform(layers[rank], support, 1);
    }
  }

  private static void addProducts(int[] first, int[] second, int[] sum) {
    for (int set = 0; set < sum.length; set++) {
      sum[set] += first[set] * second[set];
    }
  }

  /** Over the given items, the zeta transform if the sign is 1, and its inverse if it is -1. */
  private void transform(int[] values, int items, int sign) {
    for (int rest = items; rest != 0 && meter.affords(sets); rest &= rest - 1) {
      int item = Integer.lowestOneBit(rest);
      for (int start = item; start < sets; start += 2 * item) {
        for (int set = start; set < start + item; set++) {
          values[set] += sign * values[set - item];
        }
      }
    }
  }
}
