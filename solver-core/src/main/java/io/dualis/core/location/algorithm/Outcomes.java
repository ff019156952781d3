package io.dualis.core.location.algorithm;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.spi.Outcome;
import io.dualis.core.spi.Tolerance;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** What the outcomes of several location problems have in common, in the user's ids. */
public final class Outcomes {
  /** Why a search that can prove bounds has none. */
  public static final String NO_BOUND =
      "there is no bound: one needs more work than this run had; give a longer --time-limit";

  private Outcomes() {}

  /** A solution with its tables and objective. */
  public static Outcome<LocationSolution> solved(
      LocationInstance instance, int[] open, int[] siteOf, double objective) {
    LocationSolution solution = new LocationSolution(open, siteOf);
    return Outcome.solved(solution, LocationTables.of(instance, solution).toArray(Table[]::new))
        .withObjective(Tolerance.stated(objective, instance.exact()));
  }

  /** The certificate of prices that are in the instance's order of clients. */
  public static Table prices(LocationInstance instance, double[] prices) {
    Table.Builder table = Table.builder(LocationTables.PRICES);
    for (int client = 0; client < prices.length; client++) {
      if (prices[client] > 0) {
        table.add(instance.clientId(client), prices[client]);
      }
    }
    return table.build();
  }

  /** The certificate without prices, which proves a bound of 0. */
  public static Table noPrices() {
    return Table.builder(LocationTables.PRICES).build();
  }

  /** A proof that there is no solution: the sites cannot collect these prices of some clients. */
  public static <S> Outcome<S> infeasible(
      LocationInstance instance, int[] clients, IntToDoubleFunction price, String cause) {
    double[] prices = new double[instance.clientCount()];
    Arrays.stream(clients).forEach(client -> prices[client] = price.applyAsDouble(client));
    return Outcome.<S>infeasible(Proof.CERTIFICATE, cause)
        .withCertificate(prices(instance, prices));
  }

  /** Says that k is below the number of sites that must stay open. */
  public static String tooManyFixed(LocationInstance instance, int k) {
    return "%d sites must stay open, but k is %d; they count towards k"
        .formatted(instance.alreadyOpen().length, k);
  }

  /** Names some clients in a message. */
  public static String clients(LocationInstance instance, int[] clients) {
    List<String> ids =
        Arrays.stream(clients).mapToObj(instance::clientId).map(Wording::quote).toList();
    return (clients.length == 1 ? "client " : "the clients ") + Wording.list(ids);
  }

  /** Adds to the message. */
  public static <S> Outcome<S> note(Outcome<S> outcome, String text) {
    return outcome.withMessage(outcome.message() == null ? text : outcome.message() + "; " + text);
  }
}
