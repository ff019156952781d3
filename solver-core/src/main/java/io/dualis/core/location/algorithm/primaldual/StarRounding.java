package io.dualis.core.location.algorithm.primaldual;

import io.dualis.core.location.algorithm.Rankings;
import io.dualis.core.location.algorithm.Shuffle;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Rounds a {@link Bipoint} to a few more than k sites (Li and Svensson 2013).
 *
 * <p>Each site of the large solution is a leaf of the star around its partner in the small one.
 * Every star opens its centre or all its leaves, so no client is far from an open site, and a site
 * of both solutions is always open. On metric costs, the small solution or the average draw costs
 * at most {@link #LOSS} times the bipoint.
 *
 * <p>A draw and its cost take O(nm) time at most, for n clients and m sites.
 */
final class StarRounding {
  /** The paper's η. A smaller one lowers the factor, and allows more extra sites. */
  private static final double ETA = 0.05;

  private static final double LIMIT = (1 + Math.sqrt(3)) / 2;
  static final double LOSS = LIMIT * (1 + ETA);

  private static final int MOST_DRAWS = 200;

  private final Bipoint bipoint;
  private final SplittableRandom random;
  private final List<Star> stars = new ArrayList<>();

  /** Its worth is the sum, over the clients of its leaves, of their costs in both solutions. */
  private static final class Star {
    final int centre;
    final IntList leaves = new IntArrayList();
    double worth;

    Star(int centre) {
      this.centre = centre;
    }

    /** How many more sites its leaves are than its centre. */
    int growth() {
      return leaves.size() - 1;
    }
  }

  StarRounding(Bipoint bipoint, SplittableRandom random) {
    this.bipoint = bipoint;
    this.random = random;
    Rankings rankings = bipoint.rankings;
    Arrays.stream(bipoint.small).forEach(site -> stars.add(new Star(site)));
    int[] centres = bipoint.partners(bipoint.large, bipoint.small);
    Star[] starOf = new Star[rankings.instance().siteCount()];
    for (int at = 0; at < centres.length; at++) {
      int leaf = bipoint.large[at];
      starOf[leaf] = stars.get(Arrays.binarySearch(bipoint.small, centres[at]));
      starOf[leaf].leaves.add(leaf);
    }
    int[] inSmall = rankings.nearest(bipoint.small);
    int[] inLarge = rankings.nearest(bipoint.large);
    for (int client = 0; client < inSmall.length; client++) {
      double both = rankings.distance(inSmall[client]) + rankings.distance(inLarge[client]);
      starOf[rankings.site(inLarge[client])].worth += rankings.instance().weight(client) * both;
    }
  }

  /** The better of the small solution and a draw, which is repeated until that is within LOSS. */
  int[] round(Effort effort) {
    int[] best = bipoint.small;
    if (bipoint.smallShare >= 1 / LIMIT) {
      return best;
    }
    double least = bipoint.smallCost;
    double enough = LOSS * bipoint.cost();
    int draws = 0;
    do {
      int[] sites = draw();
      double cost = bipoint.rankings.cost(sites);
      effort.add(100L * bipoint.rankings.instance().clientCount());
      if (cost < least) {
        best = sites;
        least = cost;
      }
    } while (least > enough && ++draws < MOST_DRAWS && !effort.spent());
    return best;
  }

  /** One random set of sites. */
  int[] draw() {
    IntList open = new IntArrayList();
    if (1 + 2 * bipoint.smallShare <= LIMIT) {
      openByKnapsack(open);
    } else {
      openBySize(open);
    }
    return open.intStream().distinct().toArray();
  }

  /** Opens the leaves of the stars that are worth most for their growth: k + 2 sites at most. */
  private void openByKnapsack(IntList open) {
    List<Star> order = new ArrayList<>(stars);
    order.sort(
        Comparator.comparingDouble(
            star -> star.growth() <= 0 ? Double.NEGATIVE_INFINITY : -star.worth / star.growth()));
    int room = bipoint.k - stars.size();
    for (Star star : order) {
      if (star.growth() <= room) {
        open.addAll(star.leaves);
        room -= star.growth();
      } else {
        double share = (double) room / star.growth();
        openCentres(List.of(star), (int) Math.ceil(share * star.leaves.size()), open);
        room = 0;
      }
    }
  }

  /** Rounds the small stars of each size apart, which takes up to 3 extra sites for each size. */
  private void openBySize(IntList open) {
    double a = bipoint.smallShare;
    double b = 1 - a;
    List<Star> large = new ArrayList<>();
    Map<Integer, List<Star>> bySize = new TreeMap<>();
    for (Star star : stars) {
      if (star.leaves.size() >= 2 / (a * b * ETA)) {
        large.add(star);
      } else {
        bySize.computeIfAbsent(star.leaves.size(), size -> new ArrayList<>()).add(star);
      }
    }
    openCentres(large, (int) (b * large.stream().mapToInt(Star::growth).sum()), open);
    bySize.forEach(
        (size, group) -> {
          List<Star> order =
              Arrays.stream(Shuffle.range(group.size(), random)).mapToObj(group::get).toList();
          int centres = Math.min(order.size(), (int) Math.ceil(a * order.size()) + 1);
          order.subList(centres, order.size()).forEach(star -> open.addAll(star.leaves));
          // These bring the probability of each leaf up to b.
          double missing = size * (centres - a * order.size());
          openCentres(order.subList(0, centres), (int) (missing + random.nextDouble()), open);
        });
  }

  /** Opens the centres of these stars, and so many of their leaves at random. */
  private void openCentres(List<Star> chosen, int leafCount, IntList open) {
    chosen.forEach(star -> open.add(star.centre));
    if (leafCount > 0) {
      int[] leaves = chosen.stream().flatMapToInt(star -> star.leaves.intStream()).toArray();
      IntStream.of(Shuffle.of(leaves, random)).limit(leafCount).forEach(open::add);
    }
  }
}
