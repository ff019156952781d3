package io.dualis.core.location;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.location.algorithm.spread.Fit;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.location.model.PointBlock;
import io.dualis.core.metric.PointDistances;
import io.dualis.core.spi.Rejection;
import java.util.ArrayList;
import java.util.List;

/** The assignment that a result of {@link CloudClustering} leaves out, as its centres imply it. */
final class ImpliedAssignment {
  // The metric that marks such a result.
  static final String ENGINE = "engine";
  static final String SPARK = "spark";

  private ImpliedAssignment() {}

  /** Gives such a result its assignment, and leaves others alone. */
  static Result added(LocationInstance instance, Result result) {
    Table centers = result.solution().get(LocationTables.CENTERS.name());
    if (!SPARK.equals(result.metrics().get(ENGINE))
        || centers == null
        || result.solution().containsKey(LocationTables.ASSIGNMENT.name())
        || !(instance.distances() instanceof PointDistances points)) {
      return result;
    }
    Fit fit;
    try {
      PointBlock centres = PointBlock.ofCenters(points.space(), centers);
      Number radius = result.objective();
      boolean outliers = result.options().get(KCenter.OUTLIERS) > 0;
      fit = outliers && radius != null ? new Fit(centres, radius.doubleValue()) : Fit.of(centres);
    } catch (BadInputException e) {
      throw new Rejection(String.valueOf(e.getMessage()), e);
    }
    int[] centreOf = fit.assign(PointBlock.ofClients(instance, points));
    Table.Builder assignment = Table.builder(LocationTables.ASSIGNMENT);
    for (int client = 0; client < centreOf.length; client++) {
      if (centreOf[client] >= 0) {
        assignment.add(instance.clientId(client), fit.centres().id(centreOf[client]), 1L);
      }
    }
    List<Table> tables = new ArrayList<>(result.solution().values());
    tables.add(assignment.build());
    return result.toBuilder().solution(tables).build();
  }
}
