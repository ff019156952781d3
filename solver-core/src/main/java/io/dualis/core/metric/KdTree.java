package io.dualis.core.metric;

import static io.dualis.core.metric.Kernel.BLOCK;

import io.dualis.core.api.Internal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A k-d tree over the clients, for reverse range queries: each client has a radius of its own, and
 * a query finds the clients whose ball holds a given site.
 *
 * <p>Clients are known by their <em>position</em> in the tree, so that neighbours in space are
 * neighbours in memory. Leaves are whole {@link Kernel} blocks, and hold more of them in high
 * dimension, where boxes prune little and a {@link Sieve} takes over. Nodes are numbered in
 * preorder: a subtree of l leaves is the next 2l - 1 nodes, and no traversal needs a stack. O(n log
 * n) time to build, O(nd) memory.
 */
@Internal
public final class KdTree {
  private static final int AXIS_SAMPLE = 64;

  // A query stops sifting once it has passed more than so many points, and one in so many.
  private static final int PASSED_FREELY = 256;
  private static final int PASSED_ONE_IN = 8;

  private final PointDistances points;
  private final Kernel kernel;
  private final Norm norm;
  private final int dimensions;
  private final int leafSize;
  private final int[] clientAt;
  private final int[] firstLeaf;
  private final int[] leafCount;
  private final double[] blocks;
  private final double[] low;
  private final double[] high;
  private final @Nullable Sieve sieve;

  public KdTree(PointDistances points, Kernel kernel) {
    this.points = points;
    this.kernel = kernel;
    norm = points.norm();
    dimensions = points.dimensions();
    leafSize = BLOCK * Math.min(4, Math.max(1, dimensions / 2));
    clientAt = new int[points.clientCount()];
    Arrays.setAll(clientAt, position -> position);
    int leaves = (clientAt.length + leafSize - 1) / leafSize;
    firstLeaf = new int[2 * leaves - 1];
    leafCount = new int[2 * leaves - 1];
    leafCount[0] = leaves;
    blocks = new double[Math.multiplyExact(leaves * leafSize, dimensions)];
    low = new double[firstLeaf.length * dimensions];
    high = new double[low.length];

    double[] keys = new double[clientAt.length];
    for (int node = 0; node < leafCount.length; node++) {
      if (leafCount[node] > 1) {
        split(node, keys);
      }
    }
    for (int node = leafCount.length - 1; node >= 0; node--) {
      if (leafCount[node] > 1) {
        encloseChildren(node);
      } else {
        fillLeaf(node);
      }
    }
    sieve = Sieve.of(points, clientAt, kernel);
  }

  public int clientAt(int position) {
    return clientAt[position];
  }

  /** A new set of radii over this tree, all of whose balls are empty. */
  public Balls balls() {
    return new Balls();
  }

  private int start(int node) {
    return firstLeaf[node] * leafSize;
  }

  private int end(int node) {
    return Math.min(clientAt.length, (firstLeaf[node] + leafCount[node]) * leafSize);
  }

  private int rightChild(int node) {
    return node + 2 * (leafCount[node] / 2);
  }

  private void split(int node, double[] keys) {
    int right = rightChild(node);
    firstLeaf[node + 1] = firstLeaf[node];
    leafCount[node + 1] = leafCount[node] / 2;
    firstLeaf[right] = firstLeaf[node] + leafCount[node + 1];
    leafCount[right] = leafCount[node] - leafCount[node + 1];
    int axis = widestAxis(start(node), end(node));
    for (int position = start(node); position < end(node); position++) {
      keys[position] = points.clientCoordinate(clientAt[position], axis);
    }
    QuickSelect.partition(keys, clientAt, start(node), end(node), start(right));
  }

  /** The axis along which a sample of these positions spreads furthest. */
  private int widestAxis(int from, int to) {
    int stride = Math.max(1, (to - from) / AXIS_SAMPLE);
    int widest = 0;
    double widestExtent = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int position = from; position < to; position += stride) {
        double coordinate = points.clientCoordinate(clientAt[position], axis);
        least = Math.min(least, coordinate);
        most = Math.max(most, coordinate);
      }
      if (most - least > widestExtent) {
        widest = axis;
        widestExtent = most - least;
      }
    }
    return widest;
  }

  private void fillLeaf(int node) {
    int box = node * dimensions;
    Arrays.fill(low, box, box + dimensions, Double.POSITIVE_INFINITY);
    Arrays.fill(high, box, box + dimensions, Double.NEGATIVE_INFINITY);
    for (int position = start(node); position < end(node); position++) {
      int at = Kernel.start(position, dimensions);
      for (int axis = 0; axis < dimensions; axis++) {
        double coordinate = points.clientCoordinate(clientAt[position], axis);
        blocks[at + axis * BLOCK] = coordinate;
        low[box + axis] = Math.min(low[box + axis], coordinate);
        high[box + axis] = Math.max(high[box + axis], coordinate);
      }
    }
  }

  private void encloseChildren(int node) {
    int left = (node + 1) * dimensions;
    int right = rightChild(node) * dimensions;
    for (int axis = 0; axis < dimensions; axis++) {
      low[node * dimensions + axis] = Math.min(low[left + axis], low[right + axis]);
      high[node * dimensions + axis] = Math.max(high[left + axis], high[right + axis]);
    }
  }

  /** Rounding is monotone, so this is at most the computed raw distance of any point in the box. */
  private double rawToBox(int node, double[] query) {
    double raw = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double below = low[node * dimensions + axis] - query[axis];
      double above = query[axis] - high[node * dimensions + axis];
      // Half of x + |x| is the positive part of x, without a branch.
      raw = norm.add(raw, 0.5 * ((below + Math.abs(below)) + (above + Math.abs(above))));
    }
    return raw;
  }

  /** A raw radius for each position. Between changes, any number of threads may query it. */
  @Internal
  public final class Balls {
    /** The radius of a ball that holds nothing. */
    public static final double EMPTY = -1;

    private final double[] radii = new double[leafCount[0] * leafSize];
    private final double[] largestRadius = new double[leafCount.length];
    private final boolean[] leafChanged = new boolean[leafCount[0]];

    /** What stands for each ball in the sieve, if there is one. */
    private final float[] offsets = new float[sieve == null ? 0 : radii.length];

    private Balls() {
      Arrays.fill(offsets, Float.POSITIVE_INFINITY);
      Arrays.fill(radii, EMPTY);
      Arrays.fill(largestRadius, EMPTY);
    }

    /** Changes a radius; {@link #refresh} must follow before the next query. */
    public void setRadius(int position, double raw) {
      radii[position] = raw;
      if (sieve != null) {
        offsets[position] = sieve.offset(position, raw);
      }
      leafChanged[position / leafSize] = true;
    }

    /** Carries changed radii up the tree, in time linear in its nodes and the changed leaves. */
    public void refresh() {
      for (int node = leafCount.length - 1; node >= 0; node--) {
        if (leafCount[node] > 1) {
          largestRadius[node] = Math.max(largestRadius[node + 1], largestRadius[rightChild(node)]);
        } else if (leafChanged[firstLeaf[node]]) {
          leafChanged[firstLeaf[node]] = false;
          double largest = EMPTY;
          for (int position = start(node); position < end(node); position++) {
            largest = Math.max(largest, radii[position]);
          }
          largestRadius[node] = largest;
        }
      }
    }

    /** Finds the positions whose ball holds the site, with their raw distances to it. */
    public void holding(int site, Hits hits) {
      for (int axis = 0; axis < dimensions; axis++) {
        hits.query[axis] = points.siteCoordinate(site, axis);
      }
      // Where the last query had many hits, as with few open sites, this one is likely to as well.
      boolean crowded = hits.size > clientAt.length / PASSED_ONE_IN;
      hits.size = 0;
      hits.work = 0;
      int leaf = nextLeaf(0, hits);
      if (sieve != null && !crowded) {
        leaf = sift(sieve, leaf, hits);
      }
      for (; leaf < leafCount.length; leaf = nextLeaf(leaf + 1, hits)) {
        for (int first = start(leaf); first < end(leaf); first += BLOCK) {
          scanBlock(first, hits);
        }
      }
      hits.work += hits.size;
    }

    /**
     * The first leaf from a node on whose balls may hold the query, or else the number of nodes. It
     * counts the work of measuring that leaf in full, since not every machine has a sieve.
     */
    private int nextLeaf(int from, Hits hits) {
      int node = from;
      while (node < leafCount.length) {
        hits.work += 8 + dimensions;
        if (rawToBox(node, hits.query) > largestRadius[node]) {
          node += 2 * leafCount[node] - 1;
        } else if (leafCount[node] > 1) {
          node++;
        } else {
          hits.work += (16 + 3L * dimensions) * ((end(node) - start(node) + BLOCK - 1) / BLOCK);
          break;
        }
      }
      return node;
    }

    /** Finds the hits of leaves for as long as sifting them pays, and returns the next leaf. */
    private int sift(Sieve sieve, int from, Hits hits) {
      sieve.aim(hits);
      int leaf = from;
      for (int sifted = 0;
          leaf < leafCount.length && hits.size <= PASSED_FREELY + sifted / PASSED_ONE_IN;
          sifted += leafSize) {
        sieve.pass(start(leaf), end(leaf), offsets, hits);
        leaf = nextLeaf(leaf + 1, hits);
      }
      sieve.confirm(radii, hits);
      return leaf;
    }

    private void scanBlock(int first, Hits hits) {
      int within = kernel.measure(blocks, first / BLOCK, hits.query, radii, hits.raws);
      int size = hits.size;
      for (; within != 0; within &= within - 1) {
        int point = Integer.numberOfTrailingZeros(within);
        hits.clients[size] = first + point;
        hits.values[size++] = hits.raws[point];
      }
      hits.size = size;
    }
  }
}
