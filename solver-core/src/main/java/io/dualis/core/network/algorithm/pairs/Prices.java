package io.dualis.core.network.algorithm.pairs;

import java.util.function.IntToDoubleFunction;

/** What it costs a path to pass. Infinity forbids. */
interface Prices {
  /** Everything for nothing. */
  Prices FREE = of(edge -> 0, node -> 0);

  double edge(int edge);

  double node(int node);

  static Prices of(IntToDoubleFunction edges, IntToDoubleFunction nodes) {
    return new Prices() {
      @Override
      public double edge(int edge) {
        return edges.applyAsDouble(edge);
      }

      @Override
      public double node(int node) {
        return nodes.applyAsDouble(node);
      }
    };
  }
}
