package io.dualis.core.location.algorithm.spread;

import io.dualis.core.location.algorithm.Groups;
import io.dualis.core.location.model.CloudInstance;
import io.dualis.core.location.model.Criterion;
import io.dualis.core.location.model.PointBlock;
import io.dualis.core.location.model.PointCloud;
import io.dualis.core.metric.Space;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Local search for k-median, k-means and facility location over all the points, in sweeps of one
 * pass each.
 *
 * <p>A sweep prices every swap of a batch of candidates for a centre, and a step for each centre
 * within its own cluster; {@link Moves} then makes as many as are sure to lower the cost together.
 * A k-means step goes to the mean. A k-median step goes to the best of the cluster's
 * <em>homes</em>, which are the sites that the sweep before found nearest to its {@linkplain Pull
 * target}. Each sweep also draws the next candidates, in proportion to what the points cost.
 *
 * <p>The cost never rises, but no factor is proved. With c candidates, a sweep over n points in d
 * dimensions takes O(n(k + c)d) time.
 */
final class SwapSweeps {
  /** A sweep's tables have at most about so many pairs of a candidate and a centre. */
  private static final int MOST_PAIRS = 1 << 18;

  private static final int FEWEST_CANDIDATES = 64;
  private static final int HOMES_IN_ALL = 1024;
  private static final int MOST_HOMES = 16;
  private static final int WARM_UP_PULLS = 4;

  /** Savings below this share of the cost could be errors of rounding. */
  private static final double NOISE = 1e-12;

  /** What a sweep found the centres to cost, and the least that its moves then saved. */
  record Progress(double cost, double saving, int swaps) {}

  private final CloudInstance instance;
  private final PointCloud cloud;
  private final Space space;
  private final SplittableRandom random;
  private final boolean means;
  private double[][] targets;
  private PointBlock centres;
  private PointBlock candidates;

  /** The sites among which the next sweep looks for homes, so that none looks after the last. */
  private PointBlock nearby;

  /**
   * Starts from some centres. The first candidates and targets come from a sample of the points.
   */
  SwapSweeps(
      CloudInstance instance, PointCloud cloud, PointBlock start, PointBlock sample, long seed) {
    this.instance = instance;
    this.cloud = cloud;
    space = cloud.space();
    random = new SplittableRandom(seed);
    means = instance.criterion() == Criterion.MEANS;
    centres = start;
    targets = start.embedded();
    Nearest nearest = Nearest.of(sample, targets);
    for (int pulls = 0; pulls < WARM_UP_PULLS && !means; pulls++) {
      Pull pull = new Pull(Criterion.MEDIAN, sample, nearest, targets, new double[sample.size()]);
      Arrays.setAll(targets, cluster -> pull.follow(cluster, targets[cluster]));
    }
    candidates =
        sitesNear(Round.draw(instance.criterion(), sample, nearest, batch(), random).points);
    nearby = instance.sitesFor(sample);
  }

  PointBlock centres() {
    return centres;
  }

  private int k() {
    return centres.size();
  }

  /** The number of candidates. A lone centre that must stay alone has only its steps. */
  private int batch() {
    return instance.k() == 1 ? 0 : Math.max(FEWEST_CANDIDATES, Math.min(k(), MOST_PAIRS / k()));
  }

  private int homesEach() {
    return means ? 0 : Math.max(2, Math.min(MOST_HOMES, HOMES_IN_ALL / k()));
  }

  /** Makes one pass over the points, and moves the centres. */
  Progress sweep() {
    Selection homes = nearTargets(nearby);
    Round.Findings found =
        cloud.reduce(
            new Round(
                instance.criterion(),
                centres,
                candidates,
                List.of(targets),
                homes,
                batch(),
                instance.sites() == null ? homesEach() : 0,
                random.nextLong()),
            Round.Findings::merge);

    Steps steps = means ? stepsToMeans(found.pull) : stepsHome(homes, found);
    double cost = found.tally.total() + Arrays.stream(instance.openingCosts(centres)).sum();
    Moves moves =
        new Moves(
            instance,
            centres,
            candidates,
            found.tally,
            steps.savings.toDoubleArray(),
            NOISE * cost);
    move(moves, steps.places, found.pull);
    candidates = sitesNear(found.drawn.points);
    nearby = instance.sitesFor(found.nearby.points);
    return new Progress(cost, moves.saving(), moves.swapCount());
  }

  /** By cluster, where its centre could step, and what that would save. */
  private record Steps(PointBlock places, DoubleList savings) {}

  private Steps stepsToMeans(Pull pull) {
    double[] given =
        IntStream.range(0, k())
            .mapToObj(cluster -> space.unembed(pull.follow(cluster, targets[cluster])))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    PointBlock places = PointBlock.of(space, given, new double[0], List.of());
    double[][] embedded = places.embedded();
    double[] savings = new double[k()];
    Arrays.setAll(
        savings, a -> Math.max(0, space.squared(pull.squaresSaved(a, targets[a], embedded[a]))));
    return new Steps(places, DoubleList.of(savings));
  }

  /** No site is a home of two clusters, or a home while it is a centre or a candidate. */
  private Steps stepsHome(Selection homes, Round.Findings found) {
    Groups byCluster = homes.byGroup(k());
    Set<String> taken = new HashSet<>(centres.ids());
    taken.addAll(candidates.ids());
    List<PointBlock> places = new ArrayList<>();
    double[] savings = new double[k()];
    double[] centreCosts = instance.openingCosts(centres);
    double[] homeCosts = instance.openingCosts(homes.points);
    for (int cluster = 0; cluster < k(); cluster++) {
      double cost = found.tally.costs[cluster] + centreCosts[cluster];
      int best = -1;
      for (int home = byCluster.start(cluster); home < byCluster.start(cluster + 1); home++) {
        double saving = cost - found.homeCosts[home] - homeCosts[home];
        if (saving > Math.max(savings[cluster], NOISE * cost)
            && !taken.contains(homes.points.id(home))) {
          savings[cluster] = saving;
          best = home;
        }
      }
      places.add(best < 0 ? centres.select(cluster) : homes.points.select(best));
      taken.add(places.get(cluster).id(0));
    }
    return new Steps(PointBlock.join(places), DoubleList.of(savings));
  }

  private void move(Moves moves, PointBlock steps, Pull pull) {
    List<PointBlock> moved = new ArrayList<>();
    List<double[]> aims = new ArrayList<>();
    IntConsumer open =
        candidate -> {
          moved.add(candidates.select(candidate));
          aims.add(candidates.embedded(candidate, new double[space.dimensions()]));
        };
    for (int cluster = 0; cluster < k(); cluster++) {
      if (!moves.isSwapped(cluster)) {
        moved.add((moves.takesStep(cluster) ? steps : centres).select(cluster));
        aims.add(pull.follow(cluster, targets[cluster]));
      } else if (moves.candidateFor(cluster) != Moves.NONE) {
        open.accept(moves.candidateFor(cluster));
      }
    }
    Arrays.stream(moves.additions()).forEach(open);
    PointBlock all = PointBlock.join(moved);
    centres = means ? PointBlock.of(space, all.given(all.all()), new double[0], List.of()) : all;
    targets = means ? centres.embedded() : aims.toArray(double[][]::new);
  }

  /** The places that may open, at or nearest to some points. */
  private PointBlock sitesNear(PointBlock points) {
    PointBlock sites = instance.sitesFor(points);
    int[] near =
        instance.sites() == null || sites.size() <= batch()
            ? sites.all()
            : Nearest.of(points, sites.embedded()).first;
    Set<String> taken = new HashSet<>(centres.ids());
    return sites.select(Arrays.stream(near).filter(s -> means || taken.add(sites.id(s))).toArray());
  }

  private Selection nearTargets(PointBlock sites) {
    Nearest nearest = Nearest.of(sites, targets);
    return Selection.of(sites, nearest.first, nearest.firstRaw, homesEach());
  }
}
