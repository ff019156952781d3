package io.dualis.core.metric;

import io.dualis.core.api.Internal;

/** A stored distance for every pair, none of them forbidden. */
@Internal
public final class MatrixDistances implements Distances {
  private final double[][] bySite;
  private final double[] farthest;
  private final boolean whole;
  private final boolean metric;

  private MatrixDistances(double[][] bySite, boolean metric) {
    this.bySite = bySite;
    this.metric = metric;
    this.farthest = new double[bySite[0].length];
    boolean allWhole = true;
    for (double[] column : bySite) {
      for (int client = 0; client < column.length; client++) {
        farthest[client] = Math.max(farthest[client], column[client]);
        allWhole &= column[client] == Math.rint(column[client]);
      }
    }
    this.whole = allWhole;
  }

  /**
   * The distances {@code bySite[site][client]}, held sparsely if any is forbidden.
   *
   * @param metric whether they are known to be a metric
   */
  public static Distances of(double[][] bySite, boolean metric) {
    MatrixDistances matrix = new MatrixDistances(bySite, metric);
    for (double distance : matrix.farthest) {
      if (distance == FORBIDDEN) {
        return matrix.permittedPairs();
      }
    }
    return matrix;
  }

  private Distances permittedPairs() {
    SparseDistances.Builder pairs = new SparseDistances.Builder();
    for (int site = 0; site < siteCount(); site++) {
      for (int client = 0; client < clientCount(); client++) {
        pairs.add(client, site, bySite[site][client]);
      }
    }
    return pairs.build(clientCount(), siteCount());
  }

  @Override
  public int clientCount() {
    return farthest.length;
  }

  @Override
  public int siteCount() {
    return bySite.length;
  }

  @Override
  public double between(int client, int site) {
    return bySite[site][client];
  }

  @Override
  public double upperBound(int client) {
    return farthest[client];
  }

  @Override
  public boolean whole() {
    return whole;
  }

  @Override
  public boolean metric() {
    return metric;
  }

  /** The distances of all clients to a site. The array is shared and must not be changed. */
  public double[] column(int site) {
    return bySite[site];
  }
}
