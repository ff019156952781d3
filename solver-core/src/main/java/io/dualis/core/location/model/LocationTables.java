package io.dualis.core.location.model;

import io.dualis.core.api.Column;
import io.dualis.core.api.Internal;
import io.dualis.core.api.TableSchema;

/** The tables of a location result, which algorithms write and checkers read. */
@Internal
public final class LocationTables {
  public static final TableSchema OPEN =
      TableSchema.of("open", "The open sites.", Column.text("site"));

  public static final TableSchema ASSIGNMENT =
      TableSchema.of(
          "assignment",
          "The site that serves each client.",
          Column.text("client"),
          Column.text("site"),
          Column.number("share"));

  public static final TableSchema PRICES =
      TableSchema.of(
          "prices",
          "The Lagrangian price of serving each client; 0 for a client that is left out.",
          Column.text("client"),
          Column.number("value"));

  private LocationTables() {}
}
