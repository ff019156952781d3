package io.dualis.core.network.algorithm.pairs;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A route for each demand that is served. Immutable. */
public final class Plan implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[] @Nullable [] routes;

  /** With the penalties, so infinite if it fails a demand that has none. */
  public final double cost;

  Plan(PairInstance instance, Ledger.Tariff tariff, int[] @Nullable [] routes) {
    this.routes = routes.clone();
    Ledger ledger = tariff.open();
    double penalties = 0;
    for (int demand = 0; demand < routes.length; demand++) {
      int[] route = routes[demand];
      if (route == null) {
        penalties += instance.demands().get(demand).penalty();
      } else {
        ledger.book(route, instance.demands().get(demand), 1);
      }
    }
    cost = ledger.cost() + penalties;
  }

  /** The same routes under another tariff. */
  Plan priced(PairInstance instance, Ledger.Tariff tariff) {
    return new Plan(instance, tariff, routes);
  }

  /** The edges of a demand's paths, or null if it is dropped. */
  public int @Nullable [] route(int demand) {
    return routes[demand];
  }

  /** The edges of all routes, in order. */
  public int[] edges() {
    return Arrays.stream(routes)
        .filter(Objects::nonNull)
        .flatMapToInt(Arrays::stream)
        .distinct()
        .sorted()
        .toArray();
  }

  Plan orCheaper(Plan other) {
    return other.cost < cost ? other : this;
  }
}
