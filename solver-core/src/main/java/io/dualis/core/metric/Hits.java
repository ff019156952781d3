package io.dualis.core.metric;

import io.dualis.core.api.Internal;

/** The clients that one scan found, in increasing order. A thread reuses one for all its scans. */
@Internal
public final class Hits {
  /** The clients, in the first {@link #size} places. */
  public final int[] clients;

  /** The distance or cost of each. */
  public final double[] values;

  public int size;

  /** The steps that the scan took: about a nanosecond each, and the same on any machine. */
  public long work;

  final double[] query;
  final double[] raws = new double[Kernel.BLOCK];

  // The query as a sieve has it, and room for that sieve's sums.
  final float[] roughQuery;
  float shift;
  final float[] sums = new float[DotKernel.SHEET];

  /** Makes room for scans of this many clients; {@code dimensions} is 0 without coordinates. */
  public Hits(int clientCount, int dimensions) {
    // Scans write a place before they know whether it is a hit.
    clients = new int[clientCount + 1];
    values = new double[clientCount + 1];
    query = new double[dimensions];
    roughQuery = new float[dimensions];
  }
}
