package io.dualis.core.location.check;

import io.dualis.core.api.Table;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Rejection;
import java.util.Map;

/** Reads the certificate that puts a price on each client. */
final class PriceList {
  private PriceList() {}

  static double[] of(LocationInstance instance, Map<String, Table> certificate) {
    Table table = Checker.table(certificate, LocationTables.PRICES);
    Roll clients = Roll.ofClients(instance);
    double[] prices = new double[instance.clientCount()];
    for (int row = 0; row < table.size(); row++) {
      int client = clients.tick(table.text(row, "client"));
      prices[client] = table.number(row, "value");
      if (prices[client] < 0 || prices[client] > 1e250) {
        throw new Rejection("the price of " + clients.name(client) + " is not from 0 to 1e250");
      }
    }
    return prices;
  }
}
