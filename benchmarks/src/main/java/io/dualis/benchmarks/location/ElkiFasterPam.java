package io.dualis.benchmarks.location;

import elki.clustering.kmeans.initialization.RandomlyChosen;
import elki.clustering.kmedoids.FasterPAM;
import elki.data.Cluster;
import elki.data.DoubleVector;
import elki.data.model.MedoidModel;
import elki.data.type.TypeUtil;
import elki.database.Database;
import elki.database.StaticArrayDatabase;
import elki.database.relation.Relation;
import elki.datasource.ArrayAdapterDatabaseConnection;
import elki.distance.minkowski.EuclideanDistance;
import elki.utilities.random.RandomFactory;
import io.dualis.benchmarks.Stopwatch;
import java.util.List;

/** The peer: ELKI's FasterPAM from random medoids, run until it converges. */
final class ElkiFasterPam {
  private static final int MOST_PASSES = 1000;

  private final Relation<DoubleVector> vectors;

  ElkiFasterPam(double[][] points) {
    Database database = new StaticArrayDatabase(new ArrayAdapterDatabaseConnection(points));
    database.initialize();
    vectors = database.getRelation(TypeUtil.DOUBLE_VECTOR_FIELD);
  }

  /** The time includes that of the distance matrix, which ELKI builds for itself. */
  Trial run(int k, long seed) {
    FasterPAM<DoubleVector> algorithm =
        new FasterPAM<>(
            EuclideanDistance.STATIC,
            k,
            MOST_PASSES,
            new RandomlyChosen<>(RandomFactory.get(seed)));
    Stopwatch watch = Stopwatch.start();
    List<Cluster<MedoidModel>> clusters = algorithm.run(vectors).getAllClusters();
    double seconds = watch.seconds();
    return new Trial(clusters.stream().mapToDouble(this::cost).sum(), seconds);
  }

  private double cost(Cluster<MedoidModel> cluster) {
    DoubleVector medoid = vectors.get(cluster.getModel().getMedoid());
    double[] total = {0};
    cluster
        .getIDs()
        .forEach(
            member -> total[0] += EuclideanDistance.STATIC.distance(medoid, vectors.get(member)));
    return total[0];
  }
}
