package io.dualis.core.location.algorithm.means;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Table;
import io.dualis.core.location.algorithm.Outcomes;
import io.dualis.core.location.model.Clustering;
import io.dualis.core.spi.Outcome;
import java.util.List;

/** A lower bound in the users' units, with what it rests on. */
record Bound(double value, Proof proof, List<Table> certificate) {
  /** No prices at all prove this. */
  static final Bound ZERO = new Bound(0, Proof.CERTIFICATE, List.of(Outcomes.noPrices()));

  Outcome<Clustering> addTo(Outcome<Clustering> outcome) {
    return outcome.withBound(value, proof).withCertificate(certificate.toArray(Table[]::new));
  }
}
