package io.dualis.core.location.format;

import io.dualis.core.api.Column;
import io.dualis.core.api.TableSchema;
import java.util.List;

/** The input tables of location problems, and the names by which their columns go. */
public final class LocationSchemas {
  static final Column NAME = Column.text("name").optional();
  static final Column CLIENT_ID =
      Column.text("id", "client", "client_id", "customer", "customer_id", "name").optional();
  static final Column SITE_ID =
      Column.text("id", "site", "site_id", "facility", "facility_id", "name").optional();
  static final Column LATITUDE = Column.number("lat", "latitude", "geo_lat").optional();
  static final Column LONGITUDE =
      Column.number("lon", "longitude", "lng", "long", "geo_lon", "geo_lng").optional();
  static final Column X = Column.number("x").optional();
  static final Column Y = Column.number("y").optional();
  static final Column Z = Column.number("z").optional();
  static final Column VECTOR =
      Column.numbers("coordinates", "coords", "features", "embedding", "vector").optional();
  static final Column WEIGHT = Column.number("weight", "weights").optional();
  static final Column OPEN =
      Column.text("open", "is_open", "already_open", "must_open", "existing").optional();
  static final Column DEMAND = Column.number("demand").optional();
  static final Column CAPACITY = Column.number("capacity").optional();
  static final Column OPENING_COST = Column.number("cost", "opening_cost", "fixed_cost").optional();

  /** These have a role here or in other location problems, so are not taken for coordinates. */
  static final List<Column> RESERVED = List.of(CLIENT_ID, WEIGHT, DEMAND, CAPACITY, OPENING_COST);

  static final Column PAIR_CLIENT =
      Column.text(
          "client", "client_id", "customer", "customer_id", "from", "src", "source", "origin");
  static final Column PAIR_SITE =
      Column.text(
          "site", "site_id", "facility", "facility_id", "to", "dst", "target", "destination");
  static final Column PAIR_COST =
      Column.number("cost", "distance", "dist", "time", "duration", "minutes", "km", "weight");

  public static final TableSchema CLIENTS =
      TableSchema.of(
              "clients",
              "The points to serve, in any number of numeric columns; or a square matrix.",
              CLIENT_ID,
              LATITUDE,
              LONGITUDE,
              X,
              Y,
              Z,
              VECTOR,
              WEIGHT)
          .alsoNamed("customers", "points");

  public static final TableSchema SITES =
      TableSchema.of(
              "sites",
              "The candidate sites, and which must stay open. Without it every client is a site.",
              SITE_ID,
              LATITUDE,
              LONGITUDE,
              X,
              Y,
              Z,
              VECTOR,
              OPEN)
          .alsoNamed("facilities", "candidates");

  public static final TableSchema COSTS =
      TableSchema.of(
              "costs",
              "Distances in place of coordinates, where a missing pair is forbidden; or a matrix.",
              PAIR_CLIENT,
              PAIR_SITE,
              PAIR_COST)
          .alsoNamed("distances", "matrix");

  private LocationSchemas() {}
}
