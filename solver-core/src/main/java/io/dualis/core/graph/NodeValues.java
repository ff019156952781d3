package io.dualis.core.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/** A value for each node, while nodes are still being added. */
public final class NodeValues {
  private final DoubleArrayList values = new DoubleArrayList();
  private final double usual;

  /** Takes the value of the nodes that are given none. */
  public NodeValues(double usual) {
    this.usual = usual;
  }

  public void set(int node, double value) {
    while (values.size() <= node) {
      values.add(usual);
    }
    values.set(node, value);
  }

  public double[] toArray(int nodeCount) {
    double[] all = values.toArray(new double[nodeCount]);
    Arrays.fill(all, values.size(), nodeCount, usual);
    return all;
  }
}
