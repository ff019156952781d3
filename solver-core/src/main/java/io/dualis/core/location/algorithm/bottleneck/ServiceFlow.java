package io.dualis.core.location.algorithm.bottleneck;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A maximum flow from clients of demand 1 to partly open sites, by shortest augmenting paths. A
 * site that is open by y takes at most y of each neighbour, and y times its capacity in all. With
 * whole openings the flow is whole.
 *
 * <p>For n vertices and e edges, a path takes O(n + e) time, and the flow O(n²) memory.
 */
final class ServiceFlow {
  private static final double DUST = 1e-10;

  /** A client that lacks no more than this counts as served. */
  private static final double TOLERANCE = 1e-7;

  private static final int UNSEEN = -1;

  private final int[][] neighbours;
  private final double[] openings;
  private final double[] room;
  private final double[][] flow;

  // The search tree: the client that reached each site, and the site that reached each client.
  private final int[] clientBefore;
  private final int[] siteBefore;

  private final BitSet crowded = new BitSet();

  /** Every vertex of the undirected graph is both a client and a site. */
  ServiceFlow(int[][] neighbours, int[] capacities, double[] openings) {
    int count = neighbours.length;
    this.neighbours = neighbours;
    this.openings = openings;
    room = new double[count];
    Arrays.setAll(room, site -> capacities[site] * openings[site]);
    flow = new double[count][count];
    clientBefore = new int[count];
    siteBefore = new int[count];
    for (int client = 0; client < count; client++) {
      double lack = 1;
      while (lack > DUST) {
        int site = pathFrom(client);
        if (site == UNSEEN) {
          break;
        }
        lack -= augment(client, site, lack);
      }
      for (int other = 0; lack > TOLERANCE && other < count; other++) {
        crowded.set(other, crowded.get(other) || siteBefore[other] != UNSEEN);
      }
    }
  }

  /** Clients that the openings cannot serve together; none if all are served. */
  BitSet crowded() {
    return crowded;
  }

  /** The site of a client, if the openings are whole and serve everyone. */
  int siteOf(int client) {
    return Arrays.stream(neighbours[client])
        .filter(site -> flow[client][site] > 0)
        .findFirst()
        .orElseThrow();
  }

  /** The nearest site with room in the residual graph. */
  private int pathFrom(int start) {
    Arrays.fill(clientBefore, UNSEEN);
    Arrays.fill(siteBefore, UNSEEN);
    int[] queue = new int[neighbours.length];
    queue[0] = start;
    siteBefore[start] = start;
    int end = 1;
    for (int head = 0; head < end; head++) {
      int client = queue[head];
      for (int site : neighbours[client]) {
        if (clientBefore[site] != UNSEEN || openings[site] - flow[client][site] <= DUST) {
          continue;
        }
        clientBefore[site] = client;
        if (room[site] > DUST) {
          return site;
        }
        for (int other : neighbours[site]) {
          if (siteBefore[other] == UNSEEN && flow[other][site] > DUST) {
            siteBefore[other] = site;
            queue[end++] = other;
          }
        }
      }
    }
    return UNSEEN;
  }

  private double augment(int start, int last, double most) {
    double amount = Math.min(most, room[last]);
    for (int site = last; site != UNSEEN; ) {
      int client = clientBefore[site];
      amount = Math.min(amount, openings[site] - flow[client][site]);
      site = client == start ? UNSEEN : siteBefore[client];
      amount = site == UNSEEN ? amount : Math.min(amount, flow[client][site]);
    }
    room[last] -= amount;
    for (int site = last; site != UNSEEN; ) {
      int client = clientBefore[site];
      flow[client][site] += amount;
      site = client == start ? UNSEEN : siteBefore[client];
      if (site != UNSEEN) {
        flow[client][site] -= amount;
      }
    }
    return amount;
  }
}
