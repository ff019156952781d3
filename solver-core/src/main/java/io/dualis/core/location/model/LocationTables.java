package io.dualis.core.location.model;

import io.dualis.core.api.Column;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Table;
import io.dualis.core.api.TableSchema;
import io.dualis.core.metric.PointDistances;
import java.util.Arrays;
import java.util.List;

/** The tables of a location result, which algorithms write and checkers read. */
@Internal
public final class LocationTables {
  /** The metric that says that a flat metric's coordinates are latitude and longitude. */
  public static final String DEGREES = "degrees";

  public static final TableSchema OPEN =
      TableSchema.of("open", "The open sites.", Column.text("site"));

  public static final TableSchema ASSIGNMENT =
      TableSchema.of(
          "assignment",
          "The site that serves each client.",
          Column.text("client"),
          Column.text("site"),
          Column.number("share"));

  public static final TableSchema CENTERS =
      TableSchema.of(
          "centers",
          "Where each site or centre is, if the input has coordinates.",
          Column.text("site"),
          Column.numbers("coordinates"));

  public static final TableSchema PRICES =
      TableSchema.of(
          "prices",
          "The Lagrangian price of serving each client; 0 for a client that is left out.",
          Column.text("client"),
          Column.number("value"));

  public static final TableSchema WITNESSES =
      TableSchema.of(
          "witnesses",
          "Weighted clients of which k sites cannot serve enough below the bound.",
          Column.text("client"),
          Column.number("weight"));

  public static final TableSchema THRESHOLD =
      TableSchema.of(
          "threshold",
          "At most one radius: the prices rule out every solution with a smaller one.",
          Column.number("radius"));

  static final Long WHOLE_SHARE = 1L;

  private LocationTables() {}

  /** The tables of a solution. Clients without a site are left out of the assignment. */
  public static List<Table> of(LocationInstance instance, LocationSolution solution) {

    Table.Builder assignment = Table.builder(ASSIGNMENT);
    for (int client = 0; client < instance.clientCount(); client++) {
      if (solution.siteOf(client) >= 0) {
        assignment.add(
            instance.clientId(client), instance.siteId(solution.siteOf(client)), WHOLE_SHARE);
      }
    }
    return of(instance, solution.openSites(), assignment.build());
  }

  /** The same with any assignment. */
  static List<Table> of(LocationInstance instance, int[] openSites, Table assignment) {
    Table.Builder open = Table.builder(OPEN);
    for (int site : openSites) {
      open.add(instance.siteId(site));
    }
    if (!(instance.distances() instanceof PointDistances points)) {
      return List.of(open.build(), assignment);
    }
    Table.Builder centers = Table.builder(CENTERS);
    for (int site : openSites) {
      centers.add(instance.siteId(site), Arrays.stream(points.givenSite(site)).boxed().toList());
    }
    return List.of(open.build(), assignment, centers.build());
  }
}
