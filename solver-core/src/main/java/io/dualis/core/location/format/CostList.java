package io.dualis.core.location.format;

import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.io.InputTable;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.Distances;
import io.dualis.core.metric.Rounding;
import io.dualis.core.metric.SparseDistances;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.stream.IntStream;

/** Costs as rows of client, site and cost. A pair without a row is forbidden. */
final class CostList {
  private CostList() {}

  static LocationInstance read(InputTable table, Parties parties, Options options) {
    int clientColumn = table.column(LocationSchemas.PAIR_CLIENT);
    int siteColumn = table.column(LocationSchemas.PAIR_SITE);
    int costColumn = table.column(LocationSchemas.PAIR_COST);
    if (table.size() == 0) {
      throw table.error("there are no costs; add a row for each pair that may be used");
    }
    Rounding rounding = LocationOptions.rounding(options);
    SparseDistances.Builder pairs = new SparseDistances.Builder();
    Long2IntOpenHashMap firstRows = new Long2IntOpenHashMap(table.size());
    firstRows.defaultReturnValue(-1);
    for (int row = 0; row < table.size(); row++) {
      int client =
          parties.clients().isPresent()
              ? table.id(row, clientColumn, parties.clientIds(), "one of the clients")
              : parties.clientIds().intern(table.text(row, clientColumn));
      int site =
          parties.sites().isPresent()
              ? table.id(row, siteColumn, parties.siteIds(), "one of the sites")
              : parties.siteIds().intern(table.text(row, siteColumn));
      double cost = Places.amount(table, row, costColumn);
      int first = firstRows.putIfAbsent((long) client << Integer.SIZE | site, row);
      if (first < 0) {
        pairs.add(client, site, rounding.apply(cost));
      } else if (cost != table.number(first, costColumn)) {
        throw table.error(
            row,
            "client %s and site %s cost %s here, but %s on %s; keep one of the rows"
                .formatted(
                    Wording.quote(table.cell(row, clientColumn)),
                    Wording.quote(table.cell(row, siteColumn)),
                    Wording.quote(table.cell(row, costColumn)),
                    Wording.quote(table.cell(first, costColumn)),
                    table.place(first)));
      }
    }
    Distances distances = pairs.build(parties.clientIds().size(), parties.siteIds().size());
    LocationInstance.Builder instance =
        parties
            .instance(distances)
            .note("costColumn", table.header().get(costColumn))
            .note("permittedPairs", firstRows.size());
    long barred = barredFromOwnSite(parties, distances);
    if (barred > 0) {
      instance.note("clientsBarredFromOwnSite", barred);
    }
    return instance.build();
  }

  /** Tables of travel times often leave out the diagonal, which users should hear about. */
  private static long barredFromOwnSite(Parties parties, Distances distances) {
    return IntStream.range(0, distances.clientCount())
        .filter(
            client -> {
              int site = parties.siteIds().indexOf(parties.clientIds().names().get(client));
              return site >= 0 && distances.between(client, site) == Distances.FORBIDDEN;
            })
        .count();
  }
}
