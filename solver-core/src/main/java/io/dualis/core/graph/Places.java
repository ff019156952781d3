package io.dualis.core.graph;

/**
 * Where the first nodes of a graph are. It serves pictures only: no cost follows from it.
 *
 * <p>On earth, across is the longitude and up is the latitude.
 */
public final class Places {
  /** No node has a place. */
  public static final Places NONE = new Places(new double[0], new double[0], false);

  /** The note which says that the input has places, but that some are faulty. */
  public static final String IGNORED = "ignoredPlaces";

  private final double[] across;
  private final double[] up;
  private final boolean onEarth;

  /** Takes over the arrays, which are by node. */
  public Places(double[] across, double[] up, boolean onEarth) {
    this.across = across;
    this.up = up;
    this.onEarth = onEarth;
  }

  public boolean has(int node) {
    return node >= 0 && node < across.length;
  }

  public double across(int node) {
    return across[node];
  }

  public double up(int node) {
    return up[node];
  }

  public boolean onEarth() {
    return onEarth;
  }
}
