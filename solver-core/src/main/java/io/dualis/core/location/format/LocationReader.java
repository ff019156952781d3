package io.dualis.core.location.format;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.io.DelimitedRows;
import io.dualis.core.io.InputTable;
import io.dualis.core.io.InputTables;
import io.dualis.core.io.JsonTables;
import io.dualis.core.io.Text;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.metric.Metric;
import io.dualis.core.metric.PointDistances;
import io.dualis.core.metric.Rounding;
import java.util.List;
import java.util.Optional;

/** Builds a location instance from its tables. */
final class LocationReader {
  private LocationReader() {}

  static LocationInstance read(InputTables tables, Options options, Terms terms) {
    Optional<InputTable> costs = tables.find(LocationSchemas.COSTS);
    Optional<InputTable> sites = tables.find(LocationSchemas.SITES);
    if (costs.isPresent()) {
      return !tables.has(LocationSchemas.CLIENTS) && holdsPoints(costs.get(), options)
          ? points(costs.get(), sites, options, terms)
          : costs(costs.get(), tables.find(LocationSchemas.CLIENTS), tables, options, terms);
    }
    InputTable lone = tables.get(LocationSchemas.CLIENTS);
    if (Shapes.formatIs(CostsFormat.MATRIX, options)
        || Shapes.formatIs(CostsFormat.LIST, options)) {
      return costs(lone, Optional.empty(), tables, options, terms);
    }
    if (Shapes.loneIsList(lone, options)) {
      return CostList.read(lone, Parties.of(Optional.empty(), tables, options, terms), options);
    }
    if (options.find(LocationOptions.COLUMNS).isEmpty()
        && MatrixLayout.namesItsSites(Tableau.of(lone, options).matrix(), sites)) {
      return matrix(lone, tables, options, terms);
    }
    Optional<MatrixLayout> matrix = MatrixLayout.inClients(lone, options);
    if (matrix.isPresent()) {
      return CostMatrix.read(
          matrix.get(), Parties.of(Optional.empty(), tables, options, terms), options);
    }
    Shapes.requirePoints(lone, options);
    return points(lone, sites, options, terms);
  }

  /** Reads a file whose {@code --format} says that it holds costs, alone or among JSON tables. */
  static LocationInstance readCosts(Text text, InputTables tables, Options options, Terms terms) {
    if (!JsonTables.recognises(text)) {
      try (DelimitedRows rows =
          new DelimitedRows(
              text, List.of(LocationSchemas.CLIENTS, LocationSchemas.COSTS), options)) {
        tables.add(LocationSchemas.COSTS, rows.toTable(text));
      }
    } else if (JsonTables.holdsNamedTables(text)) {
      JsonTables.named(
              text, List.of(LocationSchemas.CLIENTS, LocationSchemas.SITES, LocationSchemas.COSTS))
          .forEach(tables::add);
    } else {
      tables.add(LocationSchemas.COSTS, JsonTables.lone(text));
    }
    return read(tables, options, terms);
  }

  private static LocationInstance costs(
      InputTable table,
      Optional<InputTable> clients,
      InputTables tables,
      Options options,
      Terms terms) {
    Parties parties = Parties.of(clients, tables, options, terms);
    if (Shapes.costsAreList(table, parties, options)) {
      return CostList.read(table, parties, options);
    }
    return clients.isPresent()
        ? CostMatrix.read(MatrixLayout.of(table, parties), parties, options)
        : matrix(table, tables, options, terms);
  }

  /** Reads a matrix that has no table of clients beside it, and so may describe them itself. */
  private static LocationInstance matrix(
      InputTable table, InputTables tables, Options options, Terms terms) {
    Tableau tableau = Tableau.of(table, options);
    Parties parties = Parties.of(tableau.clients(), tables, tableau.naming(options), terms);
    return CostMatrix.read(MatrixLayout.of(tableau.matrix(), parties), parties, options);
  }

  /** A list of shipments can have a customer, a destination and a weight beside its coordinates. */
  private static boolean holdsPoints(InputTable table, Options options) {
    boolean takenByHeader =
        table.headed()
            && LocationSchemas.COSTS.columns().stream().allMatch(c -> table.find(c).isPresent());
    if (!takenByHeader
        || Shapes.formatIs(CostsFormat.MATRIX, options)
        || Shapes.formatIs(CostsFormat.LIST, options)) {
      return false;
    }
    return options.find(LocationOptions.COLUMNS).isPresent()
        ? !Shapes.loneIsList(table, options)
        : AxisNames.arePresent(table) && PairColumns.costs(table).isEmpty();
  }

  private static LocationInstance points(
      InputTable clientTable, Optional<InputTable> siteTable, Options options, Terms terms) {
    Places clients = Places.clients(clientTable, options);
    Optional<Places> sites = siteTable.map(table -> Places.sites(table, options));
    // The table that names its columns says what the other's are.
    boolean sitesLead = !clientTable.headed() && siteTable.filter(InputTable::headed).isPresent();
    Axes axes = Axes.of(sitesLead ? sites.orElseThrow() : clients, options);
    Axes clientAxes = sitesLead ? axes.matching(clients, options) : axes;
    Metric metric = options.find(LocationOptions.METRIC).orElse(axes.naturalMetric());
    Rounding rounding = LocationOptions.rounding(options);
    double[] clientPoints = clientAxes.read(metric);
    double[] sitePoints =
        sites
            .map(places -> (sitesLead ? axes : axes.matching(places, options)).read(metric))
            .orElse(new double[0]);
    LocationInstance.Builder instance =
        points(metric, rounding, axes.dimensions(), clientPoints, sitePoints)
            .note("coordinates", axes.allNames());
    if (axes.areFlatDegrees(metric, clientPoints) && axes.areFlatDegrees(metric, sitePoints)) {
      instance.note(LocationTables.DEGREES, true);
    }
    if (!axes.headed()) {
      instance.note("header", false);
    }
    sites.orElse(clients).readSiteTerms(instance, terms, options);
    clients.describeClients(instance, terms);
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
