package io.dualis.core.location.algorithm.center;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.location.algorithm.Outcomes;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationSolution;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.spi.Outcome;
import io.dualis.core.spi.Tolerance;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Puts what the algorithms found into the user's ids. */
final class CenterOutcomes {
  private CenterOutcomes() {}

  /** The proof that k is below the number of sites that must stay open. */
  static Outcome<LocationSolution> tooManyFixed(LocationInstance instance, int k) {

    return Outcome.<LocationSolution>infeasible(
            Proof.CERTIFICATE, Outcomes.tooManyFixed(instance, k))
        .withCertificate(certificate(instance, Witnesses.NONE));
  }

  /** A layout with no bound. */
  static Outcome<LocationSolution> unbounded(CenterTask task, Layout layout, String remedy) {
    if (Double.isInfinite(layout.radius)) {
      return Outcome.unknown(
          "the best choice of sites found cannot serve " + unserved(task, layout) + "; " + remedy);
    }

    int[] siteOf = new int[task.clientCount];
    Arrays.setAll(siteOf, client -> layout.serves(task, client) ? layout.siteOf(client) : -1);
    Outcome<LocationSolution> outcome =
        Outcomes.solved(task.instance, layout.sites, siteOf, layout.radius);
    return task.outliers == 0
        ? outcome
        : outcome.withMetric("unserved", Arrays.stream(siteOf).filter(site -> site < 0).count());
  }

  /** The best layout with all that is proved about it. */
  static Outcome<LocationSolution> bounded(CenterTask task, Incumbent incumbent, String remedy) {
    Layout best = incumbent.best();
    Witnesses witnesses = incumbent.witnesses();
    if (Double.isInfinite(best.radius)) {
      return incumbent.proved() ? infeasible(task, incumbent) : unbounded(task, best, remedy);
    }
    Outcome<LocationSolution> outcome = unbounded(task, best, remedy);
    if (!incumbent.proved() && witnesses.clients.length == 0) {
      String sites =
          best.sites.length < task.k
              ? "only %d of the %d sites are open, and ".formatted(best.sites.length, task.k)
              : "";
      return outcome.withMessage(
          sites + "no bound above 0 could be proved within the limits of this run");
    }
    boolean searched = incumbent.proved() && !incumbent.certified();
    return outcome
        .withCertificate(certificate(task.instance, witnesses))
        .withBound(
            Tolerance.stated(searched ? best.radius : witnesses.radius, task.instance.exact()),
            searched ? Proof.SEARCH : Proof.CERTIFICATE);
  }

  private static Outcome<LocationSolution> infeasible(CenterTask task, Incumbent incumbent) {
    String claim =
        "no choice of %s can serve %s"
            .formatted(
                Wording.count(task.k, "site"),
                task.outliers == 0 ? "every client" : "all clients but " + task.outliers);
    if (!incumbent.certified()) {
      return Outcome.infeasible(
          Proof.SEARCH, claim + "; one choice leaves out " + unserved(task, incumbent.best()));
    }
    Witnesses witnesses = incumbent.witnesses();
    String cause = claim + ", because of " + names(task.instance, Arrays.stream(witnesses.clients));
    return Outcome.<LocationSolution>infeasible(Proof.CERTIFICATE, cause)
        .withCertificate(certificate(task.instance, witnesses));
  }

  private static Table certificate(LocationInstance instance, Witnesses witnesses) {
    Table.Builder table = Table.builder(LocationTables.WITNESSES);
    for (int i = 0; i < witnesses.clients.length; i++) {
      table.add(instance.clientId(witnesses.clients[i]), witnesses.weights[i]);
    }
    return table.build();
  }

  private static String unserved(CenterTask task, Layout layout) {
    return names(
        task.instance,
        IntStream.range(0, task.clientCount).filter(c -> layout.slotOf[c] == Allocation.NONE));
  }

  private static String names(LocationInstance instance, IntStream clients) {
    return Outcomes.clients(instance, clients.sorted().toArray());
  }
}
