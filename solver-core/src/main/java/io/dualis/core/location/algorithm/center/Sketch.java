package io.dualis.core.location.algorithm.center;

import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.PointDistances;
import io.dualis.core.spi.Effort;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A sample of a large set of points, on which a {@link RadiusSearch} finds rough sites and critical
 * clients for a fraction of the work. Nothing that holds only for the sample is reported.
 */
final class Sketch {
  private static final int FEWEST_POINTS = 10_000;
  private static final int POINTS_PER_SITE = 40;
  private static final int LEAST_SAVING = 4;
  private static final long STEPS_PER_POINT = 150_000;

  private final int[] clients;
  private final int[] sites;
  private final Incumbent incumbent;
  private final RadiusSearch search;

  private Sketch(
      CenterTask task, int[] start, int[] landmarks, SplittableRandom random, Effort effort) {
    int size = (int) size(task);
    clients = sample(task.clientCount, size, task.outliers == 0 ? landmarks : new int[0], random);
    sites = sample(task.siteCount, size, start, random);
    LocationInstance instance =
        LocationInstance.of(
                PointViews.part((PointDistances) task.instance.distances(), clients, sites))
            .weights(Arrays.stream(clients).mapToDouble(task.instance::weight).toArray())
            .alreadyOpen(inSample(task.fixed))
            .build();
    int outliers = (int) ((long) task.outliers * clients.length / task.clientCount);
    CenterTask sampled = new CenterTask(instance, task.k, outliers);
    incumbent = new Incumbent(new FarthestFirst(sampled, inSample(start), effort).open(effort));
    search = new RadiusSearch(sampled, incumbent, random, effort);
    search.run(effort.atMost(STEPS_PER_POINT * size));
  }

  /**
   * Gives a search of all the clients a head start, if they are many enough to be worth it.
   *
   * @param start the best sites so far
   * @param landmarks far-flung clients, which a sample might miss
   */
  static void prime(
      CenterTask task,
      RadiusSearch whole,
      int[] start,
      int[] landmarks,
      SplittableRandom random,
      Effort effort) {
    if (task.instance.distances() instanceof PointDistances
        && task.clientCount >= LEAST_SAVING * size(task)) {
      Sketch sketch = new Sketch(task, start, landmarks, random, effort.share(0.25));
      whole.resume(
          Arrays.stream(sketch.incumbent.best().sites).map(site -> sketch.sites[site]).toArray(),
          Arrays.stream(sketch.search.criticalClients()).map(c -> sketch.clients[c]).toArray(),
          effort);
    }
  }

  private static long size(CenterTask task) {
    return Math.max(FEWEST_POINTS, POINTS_PER_SITE * (long) task.k);
  }

  /** The required items and about so many random ones, in increasing order. */
  private static int[] sample(int count, int size, int[] required, SplittableRandom random) {
    IntStream drawn = count <= size ? IntStream.range(0, count) : random.ints(size, 0, count);
    return IntStream.concat(Arrays.stream(required), drawn).sorted().distinct().toArray();
  }

  private int[] inSample(int[] wholeSites) {
    return Arrays.stream(wholeSites).map(site -> Arrays.binarySearch(sites, site)).toArray();
  }
}
