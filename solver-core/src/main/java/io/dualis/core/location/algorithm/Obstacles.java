package io.dualis.core.location.algorithm;

import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.SparseDistances;
import io.dualis.core.spi.Outcome;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The causes of infeasibility that show without a search. */
public final class Obstacles {
  private Obstacles() {}

  /** A proof that k sites cannot serve every client, if a simple one exists. */
  public static <S> Optional<Outcome<S>> find(LocationInstance instance, int k) {
    int fixedCount = instance.alreadyOpen().length;
    if (fixedCount > k) {
      return Optional.of(proof(instance, new int[0], Outcomes.tooManyFixed(instance, k)));
    }
    if (!(instance.distances() instanceof SparseDistances pairs)) {
      return Optional.empty();
    }
    Optional<Outcome<S>> stranded = stranded(instance);
    if (stranded.isPresent()) {
      return stranded;
    }
    int[] apart = needingOwnSites(pairs, instance.alreadyOpen());
    if (fixedCount + apart.length <= k) {
      return Optional.empty();
    }
    String besides = fixedCount == 0 ? "" : " besides the " + fixedCount + " that must stay open";
    String cause =
        "k is %d, but at least %d sites are needed: a different one for %s%s%s"
            .formatted(
                k,
                fixedCount + apart.length,
                apart.length == 1 ? "" : "each of ",
                Outcomes.clients(instance, apart),
                besides);
    return Optional.of(proof(instance, apart, cause));
  }

  /** A proof that no sites at all can serve every client, if that is so. */
  public static <S> Optional<Outcome<S>> stranded(LocationInstance instance) {
    if (!(instance.distances() instanceof SparseDistances pairs)) {
      return Optional.empty();
    }
    int[] stranded =
        IntStream.range(0, pairs.clientCount()).filter(c -> choices(pairs, c) == 0).toArray();
    return stranded.length == 0
        ? Optional.empty()
        : Optional.of(
            proof(instance, stranded, "no site may serve " + Outcomes.clients(instance, stranded)));
  }

  /** Greedily, clients that share no permitted site with each other or with a fixed site. */
  private static int[] needingOwnSites(SparseDistances pairs, int[] fixed) {
    boolean[] taken = new boolean[pairs.siteCount()];
    Arrays.stream(fixed).forEach(site -> taken[site] = true);
    int[] clients = IntStream.range(0, pairs.clientCount()).toArray();
    IntArrays.mergeSort(clients, (a, b) -> Integer.compare(choices(pairs, a), choices(pairs, b)));
    IntStream.Builder apart = IntStream.builder();
    for (int client : clients) {
      if (pairs.permittedSites(client).noneMatch(site -> taken[site])) {
        pairs.permittedSites(client).forEach(site -> taken[site] = true);
        apart.add(client);
      }
    }
    return apart.build().sorted().toArray();
  }

  private static int choices(SparseDistances pairs, int client) {
    return pairs.firstPair(client + 1) - pairs.firstPair(client);
  }

  /** The certificate puts a price of 1 on each witness, more than k sites can collect. */
  private static <S> Outcome<S> proof(LocationInstance instance, int[] witnesses, String cause) {
    return Outcomes.infeasible(instance, witnesses, client -> 1, cause);
  }
}
