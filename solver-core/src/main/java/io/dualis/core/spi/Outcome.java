package io.dualis.core.spi;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Status;
import io.dualis.core.api.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What an algorithm claims, before the checker has seen it. An algorithm never says optimal: that
 * follows when its bound meets its objective.
 *
 * <p>Values computed in exact integers are given as {@link Long}s, and are then checked exactly.
 */
public final class Outcome<S> {
  private final Status status;
  private final @Nullable S solution;
  private final Map<String, Object> metrics = new LinkedHashMap<>();
  private List<Table> tables = List.of();
  private List<Table> certificate = List.of();
  private @Nullable Number objective;
  private @Nullable Number bound;
  private @Nullable Proof proof;
  private @Nullable Double guarantee;
  private @Nullable String message;

  private Outcome(Status status, @Nullable S solution) {
    this.status = status;
    this.solution = solution;
  }

  /** A solution, both typed and as the tables of the result. */
  public static <S> Outcome<S> solved(S solution, Table... tables) {
    return new Outcome<>(Status.FEASIBLE, solution).withTables(tables);
  }

  /** A proof that there is no solution, with its cause in the user's ids. */
  public static <S> Outcome<S> infeasible(Proof proof, String cause) {
    Outcome<S> outcome = new Outcome<S>(Status.INFEASIBLE, null).withMessage(cause);
    outcome.proof = proof;
    return outcome;
  }

  /** A run that stopped with nothing, and why. */
  public static <S> Outcome<S> unknown(String cause) {
    return new Outcome<S>(Status.UNKNOWN, null).withMessage(cause);
  }

  public Outcome<S> withTables(Table... values) {
    tables = List.of(values);
    return this;
  }

  public Outcome<S> withObjective(Number value) {
    objective = value;
    return this;
  }

  public Outcome<S> withBound(Number value, Proof basis) {
    bound = value;
    proof = basis;
    return this;
  }

  public Outcome<S> withCertificate(Table... values) {
    certificate = List.of(values);
    return this;
  }

  /** Claims an approximation factor whose conditions hold for this input and this run. */
  public Outcome<S> withGuarantee(double factor) {
    guarantee = factor;
    return this;
  }

  public Outcome<S> withMessage(String text) {
    message = text;
    return this;
  }

  /** Reports a String, Number or Boolean. */
  public Outcome<S> withMetric(String name, Object value) {
    metrics.put(name, value);
    return this;
  }

  /** The same claims, with the typed solution in another form. */
  public <T> Outcome<T> map(Function<S, T> form) {
    Outcome<T> mapped = new Outcome<>(status, solution == null ? null : form.apply(solution));
    mapped.metrics.putAll(metrics);
    mapped.tables = tables;
    mapped.certificate = certificate;
    mapped.objective = objective;
    mapped.bound = bound;
    mapped.proof = proof;
    mapped.guarantee = guarantee;
    mapped.message = message;
    return mapped;
  }

  public Status status() {
    return status;
  }

  public @Nullable S solution() {
    return solution;
  }

  public List<Table> tables() {
    return tables;
  }

  public List<Table> certificate() {
    return certificate;
  }

  public @Nullable Number objective() {
    return objective;
  }

  public @Nullable Number bound() {
    return bound;
  }

  public @Nullable Proof proof() {
    return proof;
  }

  public @Nullable Double guarantee() {
    return guarantee;
  }

  public @Nullable String message() {
    return message;
  }

  public Map<String, Object> metrics() {
    return metrics;
  }
}
