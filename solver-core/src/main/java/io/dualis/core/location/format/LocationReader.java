package io.dualis.core.location.format;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.io.InputTable;
import io.dualis.core.io.InputTables;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.Metric;
import io.dualis.core.metric.PointDistances;
import io.dualis.core.metric.Rounding;
import io.dualis.core.spi.Format;
import java.util.List;
import java.util.Optional;

/** Builds a location instance from its tables. */
public final class LocationReader {
  /** The formats that are not tables, in the order in which they are tried. */
  public static final List<Format<LocationInstance>> FORMATS =
      List.of(new TsplibFormat(), new PmedFormat(), new CountedPointsFormat(), new MatrixFormat());

  private LocationReader() {}

  public static LocationInstance read(InputTables tables, Options options) {
    Optional<InputTable> costs = tables.find(LocationSchemas.COSTS);
    if (costs.isPresent()
        && !tables.has(LocationSchemas.CLIENTS)
        && holdsPoints(costs.get(), options)) {
      return points(costs.get(), tables.find(LocationSchemas.SITES), options);
    }
    if (costs.isPresent()) {
      Parties parties = Parties.of(tables.find(LocationSchemas.CLIENTS), tables, options);
      return CostMatrix.inCosts(costs.get())
          .map(matrix -> matrix.read(parties, options))
          .orElseGet(() -> CostList.read(costs.get(), parties, options));
    }
    InputTable clients = tables.get(LocationSchemas.CLIENTS);
    return CostMatrix.inClients(clients, options)
        .map(matrix -> matrix.read(Parties.of(Optional.empty(), tables, options), options))
        .orElseGet(() -> points(clients, tables.find(LocationSchemas.SITES), options));
  }

  /** A list of shipments can have a customer, a destination and a weight beside its coordinates. */
  private static boolean holdsPoints(InputTable table, Options options) {
    return options.find(LocationOptions.COLUMNS).isPresent()
        || (table.find(LocationSchemas.LATITUDE).isPresent()
            && table.find(LocationSchemas.LONGITUDE).isPresent()
            && table.find(LocationSchemas.PAIR_COST).equals(table.find(LocationSchemas.WEIGHT)));
  }

  private static LocationInstance points(
      InputTable clientTable, Optional<InputTable> siteTable, Options options) {
    Places clients = Places.clients(clientTable, options);
    Optional<Places> sites = siteTable.map(table -> Places.sites(table, options));
    Axes axes = Axes.ofClients(clients, options);
    Metric metric = options.find(LocationOptions.METRIC).orElse(axes.naturalMetric());
    LocationInstance.Builder instance =
        points(
                metric,
                LocationOptions.rounding(options),
                axes.dimensions(),
                axes.read(metric),
                sites
                    .map(places -> axes.matching(places, options).read(metric))
                    .orElse(new double[0]))
            .note("coordinates", axes.names());
    clients.describeClients(instance);
    if (sites.isPresent()) {
      clients.refuseOpenColumn();
      sites.get().describeSites(instance);
    } else {
      clients.markOpen(instance);
    }
    return instance.build();
  }

  /**
   * Starts an instance from valid coordinates; without those of sites, the clients are the sites.
   */
  static LocationInstance.Builder points(
      Metric metric, Rounding rounding, int dimensions, double[] clients, double[] sites) {
    LocationInstance.Builder instance =
        LocationInstance.of(new PointDistances(metric, rounding, dimensions, clients, sites))
            .note("dimensions", dimensions)
            .note("metric", Option.spell(metric));
    if (rounding != Rounding.NONE) {
      instance.note("rounding", Option.spell(rounding));
    }
    return sites.length == 0 ? instance.clientsAreSites() : instance;
  }
}
