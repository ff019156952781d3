package io.dualis.core.location.model;

import io.dualis.core.api.Column;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Table;
import io.dualis.core.api.TableSchema;
import java.util.Arrays;
import java.util.List;

/** The tables of a k-means result, beyond the {@link LocationTables}. */
@Internal
public final class KMeansTables {
  public static final TableSchema LEVEL =
      TableSchema.of(
          "level",
          "The scatter that remains in any direction beside the components.",
          Column.number("value"));

  public static final TableSchema COMPONENTS =
      TableSchema.of(
          "components",
          "Vectors that account for the scatter above the level.",
          Column.numbers("coordinates"));

  private KMeansTables() {}

  /** The centres and the assignment. */
  public static List<Table> of(LocationInstance instance, Clustering clustering) {
    double[][] places = clustering.centers();
    String[] names = new String[places.length];
    Table.Builder centers = Table.builder(LocationTables.CENTERS);
    for (int center = 0; center < places.length; center++) {
      names[center] = Integer.toString(center + 1);
      centers.add(names[center], Arrays.stream(places[center]).boxed().toList());
    }
    Table.Builder assignment = Table.builder(LocationTables.ASSIGNMENT);
    for (int client = 0; client < instance.clientCount(); client++) {
      assignment.add(
          instance.clientId(client),
          names[clustering.centerOf(client)],
          LocationTables.WHOLE_SHARE);
    }
    return List.of(centers.build(), assignment.build());
  }
}
