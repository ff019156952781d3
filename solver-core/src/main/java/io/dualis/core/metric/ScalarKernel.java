package io.dualis.core.metric;

/** The kernel for JVMs without the Vector API. Four points at a time keep the adders busy. */
record ScalarKernel(Norm norm) implements Kernel {
  @Override
  public int measure(double[] blocks, int block, double[] query, double[] radii, double[] raws) {
    for (int point = 0; point < BLOCK; point += 4) {
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      int at = block * BLOCK * query.length + point;
      for (double coordinate : query) {
        first = norm.add(first, blocks[at] - coordinate);
        second = norm.add(second, blocks[at + 1] - coordinate);
        third = norm.add(third, blocks[at + 2] - coordinate);
        fourth = norm.add(fourth, blocks[at + 3] - coordinate);
        at += BLOCK;
      }
      raws[point] = first;
      raws[point + 1] = second;
      raws[point + 2] = third;
      raws[point + 3] = fourth;
    }
    int within = 0;
    for (int point = 0; point < BLOCK; point++) {
      within |= (raws[point] <= radii[block * BLOCK + point] ? 1 : 0) << point;
    }
    return within;
  }
}
