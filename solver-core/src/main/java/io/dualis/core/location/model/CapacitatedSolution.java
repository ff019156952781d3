package io.dualis.core.location.model;

import io.dualis.core.api.Internal;
import io.dualis.core.api.Table;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The open sites and the share of each client that they serve, by their numbers in the {@link
 * LocationInstance}. Immutable.
 */
public final class CapacitatedSolution {
  /**
   * A part of a client's demand.
   *
   * @param fraction above 0 and at most 1
   */
  public record Share(int site, double fraction) {}

  private final int[] openSites;
  private final List<List<Share>> shares;
  private final double[] loads;

  /** Takes each client's shares in any order. */
  @Internal
  public CapacitatedSolution(LocationInstance instance, int[] openSites, List<List<Share>> shares) {
    this.openSites = Arrays.stream(openSites).sorted().toArray();
    Comparator<Share> largestFirst =
        Comparator.comparingDouble(Share::fraction).reversed().thenComparingInt(Share::site);
    this.shares = shares.stream().map(own -> own.stream().sorted(largestFirst).toList()).toList();
    loads = new double[instance.siteCount()];
    for (int client = 0; client < shares.size(); client++) {
      for (Share share : shares.get(client)) {
        loads[share.site()] += share.fraction() * instance.demand(client);
      }
    }
  }

  /** The open sites, in increasing order. */
  public int[] openSites() {
    return openSites.clone();
  }

  /** The shares of a client, the largest first. They add up to 1. */
  public List<Share> shares(int client) {
    return shares.get(client);
  }

  /** The site with the client's largest share: under single assignment, its only site. */
  public int siteOf(int client) {
    return shares.get(client).get(0).site();
  }

  /** The demand that a site serves. */
  public double load(int site) {
    return loads[site];
  }

  /** The tables of the result. */
  @Internal
  public List<Table> tables(LocationInstance instance) {
    Table.Builder assignment = Table.builder(LocationTables.ASSIGNMENT);
    for (int client = 0; client < shares.size(); client++) {
      for (Share share : shares.get(client)) {
        Number fraction =
            share.fraction() == 1 ? LocationTables.WHOLE_SHARE : (Number) share.fraction();
        assignment.add(instance.clientId(client), instance.siteId(share.site()), fraction);
      }
    }
    return LocationTables.of(instance, openSites, assignment.build());
  }

  @Override
  public String toString() {
    return "open sites " + Arrays.toString(openSites);
  }
}
