package io.dualis.core.network.algorithm.pairs;

import io.dualis.core.network.model.Demand;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Raises connectivity one level at a time, and covers each level's min-cores with spiders of the
 * least density (Nutov). With Fukunaga's potential, the densest spider and the cheapest one with a
 * single foot compete by their price for each unit of potential.
 *
 * <p>If the cuts are uncrossable, the least density is at most a constant times the optimum over
 * the number of min-cores. So each purchase is a known multiple of the optimum, and these add up to
 * a factor.
 *
 * <p>A spider takes a few flows for each demand that lacks a path, and a search from each core.
 */
public final class SpiderCover {
  private final PairInstance instance;
  private final Ledger ledger;
  private final DisjointPaths paths;
  private final Effort effort;
  private final boolean byPotential;
  private final IntArrayList edges = new IntArrayList();
  private double multiple;

  /** Starts without edges. */
  public SpiderCover(
      PairInstance instance, Ledger.Tariff tariff, boolean byPotential, Effort effort) {
    this.instance = instance;
    this.effort = effort;
    this.byPotential = byPotential;
    ledger = tariff.open();
    paths = new DisjointPaths(instance, effort);
  }

  /** The edges that serve every demand, unless the effort is spent first or there are none. */
  public Optional<int[]> run() {
    int highest = instance.demands().stream().mapToInt(Demand::paths).max().orElse(0);
    for (int level = 1; level <= highest; level++) {
      int wanted = level;
      List<Demand> demands =
          instance.demands().stream()
              .filter(own -> own.paths() >= wanted)
              .map(own -> own.withPaths(wanted))
              .toList();
      for (MinCores cores = new MinCores(demands, paths, ledger, effort);
          !cores.cores.isEmpty(); ) {
        Spiders spiders = effort.spent() ? null : new Spiders(cores, paths, ledger);
        if (spiders == null || spiders.isEmpty()) {
          return Optional.empty();
        }
        cores = buySpider(spiders, cores, level - 1);
      }
    }
    return effort.spent() ? Optional.empty() : Optional.of(edges.toIntArray());
  }

  /** The cost so far is at most this times the optimum, times that constant. */
  public double multiple() {
    return multiple;
  }

  private MinCores buySpider(Spiders spiders, MinCores cores, int widest) {
    Spiders.Spider densest = spiders.densest();
    Spiders.Spider chosen = densest;
    MinCores next = after(densest, cores);
    if (byPotential && densest.price() > spiders.single().price()) {
      MinCores other = after(spiders.single(), cores);
      long now = cores.potential(widest);
      if (spiders.single().price() * (double) (now - next.potential(widest))
              < densest.price() * (double) (now - other.potential(widest))
          && densest.price() > 0) {
        chosen = spiders.single();
        next = other;
      }
    }
    ledger.hold(chosen.edges().toIntArray(), 1);
    edges.addAll(chosen.edges());
    multiple += chosen.price() == 0 ? 0 : chosen.price() / densest.density() / cores.cores.size();
    return next;
  }

  private MinCores after(Spiders.Spider spider, MinCores cores) {
    ledger.hold(spider.edges().toIntArray(), 1);
    MinCores next = new MinCores(cores.lacking, paths, ledger, effort);
    ledger.hold(spider.edges().toIntArray(), -1);
    return next;
  }
}
