package io.dualis.benchmarks.location;

import io.dualis.benchmarks.Report;
import io.dualis.benchmarks.Stopwatch;
import io.dualis.benchmarks.Suite;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.location.KMedian;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.Metric;
import io.dualis.core.metric.PointDistances;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Random;

/**
 * Races {@code swap} on one thread against ELKI's FasterPAM. Both end in a local optimum that
 * depends on the seed, so the targets are held against the sums over several seeds.
 */
public final class KMedianSwapSuite implements Suite {
  private static final int K = 100;
  private static final int SEEDS = 3;

  @Override
  public String name() {
    return "k-median-swap";
  }

  @Override
  public void run(Path data, Report report) {
    race("usa13509, 2 dimensions", points(data.resolve("location/tsplib/usa13509.tsp")), report);
    race("pendigit, 16 dimensions", points(data.resolve("location/kmeans/pendigit.txt")), report);
    // With no structure to prune by, this one measures the kernels alone.
    race("uniform, 16 dimensions", uniform(10_000, 16), report);
  }

  private static void race(String name, double[][] points, Report report) {
    Trial ours = new Trial(0, 0);
    Trial theirs = new Trial(0, 0);
    for (long seed = 1; seed <= SEEDS; seed++) {
      Trial swap = swap(points, seed);
      Trial peer = new ElkiFasterPam(points).run(K, seed);
      report.line(
          "%s, %d points, seed %d: swap %.1f in %.2f s, ELKI %.1f in %.2f s",
          name, points.length, seed, swap.cost(), swap.seconds(), peer.cost(), peer.seconds());
      ours = ours.plus(swap);
      theirs = theirs.plus(peer);
    }
    report.atMost(name + ": cost above ELKI's, %", 100 * (ours.cost() / theirs.cost() - 1), 0.2);
    report.atMost(name + ": share of ELKI's time", ours.seconds() / theirs.seconds(), 1 / 3.0);
  }

  /** The time includes building the instance and checking the answer. */
  private static Trial swap(double[][] points, long seed) {
    Options options =
        Options.none()
            .with(KMedian.K, K)
            .with(Options.ALGORITHM, "swap")
            .with(Options.THREADS, 1)
            .with(Options.SEED, seed);
    Stopwatch watch = Stopwatch.start();
    LocationInstance instance = LocationInstance.ofPoints(points, Metric.EUCLIDEAN).build();
    Result result = KMedian.solve(instance, options).result();
    double seconds = watch.seconds();
    return new Trial(
        Objects.requireNonNull(result.objective(), result.message()).doubleValue(), seconds);
  }

  private static double[][] points(Path file) {
    PointDistances read = (PointDistances) KMedian.read(file, Options.none()).distances();
    double[][] points = new double[read.clientCount()][read.dimensions()];
    for (int point = 0; point < points.length; point++) {
      for (int axis = 0; axis < read.dimensions(); axis++) {
        points[point][axis] = read.clientCoordinate(point, axis);
      }
    }
    return points;
  }

  private static double[][] uniform(int count, int dimensions) {
    Random random = new Random(1);
    double[][] points = new double[count][];
    for (int point = 0; point < count; point++) {
      points[point] = random.doubles(dimensions, 0, 100).toArray();
    }
    return points;
  }
}
