package io.dualis.core.metric;

import io.dualis.core.api.Internal;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The distances of the permitted pairs; all others are forbidden. Pairs are numbered client by
 * client, and within a client by site.
 */
@Internal
public final class SparseDistances implements Distances {
  private final int siteCount;
  private final int[] firstPair;
  private final int[] sites;
  private final double[] distances;
  private final boolean whole;

  private SparseDistances(int siteCount, int[] firstPair, int[] sites, double[] distances) {
    this.siteCount = siteCount;
    this.firstPair = firstPair;
    this.sites = sites;
    this.distances = distances;
    this.whole = Arrays.stream(distances).allMatch(distance -> distance == Math.rint(distance));
  }

  @Override
  public int clientCount() {
    return firstPair.length - 1;
  }

  @Override
  public int siteCount() {
    return siteCount;
  }

  @Override
  public double between(int client, int site) {
    int pair = Arrays.binarySearch(sites, firstPair[client], firstPair[client + 1], site);
    return pair < 0 ? FORBIDDEN : distances[pair];
  }

  @Override
  public double upperBound(int client) {
    double farthest = 0;
    for (int pair = firstPair[client]; pair < firstPair[client + 1]; pair++) {
      farthest = Math.max(farthest, distances[pair]);
    }
    return farthest;
  }

  @Override
  public boolean whole() {
    return whole;
  }

  @Override
  public boolean metric() {
    return false;
  }

  @Override
  public long permittedCount() {
    return pairCount();
  }

  @Override
  public IntStream permittedSites(int client) {
    return Arrays.stream(sites, firstPair[client], firstPair[client + 1]);
  }

  public int pairCount() {
    return sites.length;
  }

  /** The number of the client's first pair; its last one precedes that of {@code client + 1}. */
  public int firstPair(int client) {
    return firstPair[client];
  }

  public int site(int pair) {
    return sites[pair];
  }

  public double distance(int pair) {
    return distances[pair];
  }

  /** Collects pairs in any order, each at most once. */
  @Internal
  public static final class Builder {
    private final IntArrayList clients = new IntArrayList();
    private final IntArrayList sites = new IntArrayList();
    private final DoubleArrayList distances = new DoubleArrayList();

    /** Adds a pair, unless its distance is {@link Distances#FORBIDDEN}. */
    public void add(int client, int site, double distance) {
      if (distance != FORBIDDEN) {
        clients.add(client);
        sites.add(site);
        distances.add(distance);
      }
    }

    /** The distances, as a matrix if no pair is missing. */
    public Distances build(int clientCount, int siteCount) {
      if (clients.size() == (long) clientCount * siteCount) {
        double[][] bySite = new double[siteCount][clientCount];
        for (int pair = 0; pair < clients.size(); pair++) {
          bySite[sites.getInt(pair)][clients.getInt(pair)] = distances.getDouble(pair);
        }
        return MatrixDistances.of(bySite, false);
      }
      int[] bySite = new int[sites.size()];
      int[] next = starts(sites, siteCount);
      for (int pair = 0; pair < bySite.length; pair++) {
        bySite[next[sites.getInt(pair)]++] = pair;
      }
      int[] firstPair = starts(clients, clientCount);
      next = firstPair.clone();
      int[] sortedSites = new int[bySite.length];
      double[] sortedDistances = new double[bySite.length];
      for (int pair : bySite) {
        int position = next[clients.getInt(pair)]++;
        sortedSites[position] = sites.getInt(pair);
        sortedDistances[position] = distances.getDouble(pair);
      }
      return new SparseDistances(siteCount, firstPair, sortedSites, sortedDistances);
    }

    /** Where each key's run would start if the keys were sorted. */
    private static int[] starts(IntArrayList keys, int keyCount) {
      int[] starts = new int[keyCount + 1];
      for (int i = 0; i < keys.size(); i++) {
        starts[keys.getInt(i) + 1]++;
      }
      for (int key = 0; key < keyCount; key++) {
        starts[key + 1] += starts[key];
      }
      return starts;
    }
  }
}
