package io.dualis.core.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result document of one run; docs/results.md defines each field.
 *
 * <p>An objective or bound is a {@link Long} when it was computed in exact integers, and otherwise
 * a {@link Double}.
 */
public final class Result {
  private final Builder fields;

  private Result(Builder fields) {
    this.fields = fields;
  }

  @Internal
  public static Builder builder(
      String instance, String problem, String algorithm, Options options) {
    return new Builder(instance, problem, algorithm, options);
  }

  @Internal
  public Builder toBuilder() {
    return fields.copy();
  }

  /** The input's name. */
  public String instance() {
    return fields.instance;
  }

  public String problem() {
    return fields.problem;
  }

  public String algorithm() {
    return fields.algorithm;
  }

  /** The options that were given, with the seed and those that the input itself supplied. */
  public Options options() {
    return fields.options;
  }

  public Status status() {
    return fields.status;
  }

  /** The solution's value; null without a solution, and for a problem that only decides. */
  public @Nullable Number objective() {
    return fields.objective;
  }

  /** A value that no solution beats, or null. */
  public @Nullable Number bound() {
    return fields.bound;
  }

  /** |objective - bound| / |objective|, or null where that is undefined. */
  public @Nullable Double gap() {
    Number objective = fields.objective;
    Number bound = fields.bound;
    if (objective == null || bound == null) {
      return null;
    }
    double difference =
        objective instanceof Long && bound instanceof Long
            ? (double) (objective.longValue() - bound.longValue())
            : objective.doubleValue() - bound.doubleValue();
    double gap = difference == 0 ? 0 : Math.abs(difference / objective.doubleValue());
    return Double.isFinite(gap) ? Double.valueOf(gap) : null;
  }

  /** What the bound or the infeasibility rests on; null when there is neither. */
  public @Nullable Proof proof() {
    return fields.proof;
  }

  /** The algorithm's proved approximation factor, if its conditions hold for this input. */
  public @Nullable Double guarantee() {
    return fields.guarantee;
  }

  /** Whether the checker confirmed the solution, or the certificate of infeasibility. */
  public boolean verified() {
    return fields.verified;
  }

  /** The time spent solving, bounding and checking. */
  public double seconds() {
    return fields.seconds;
  }

  /** The cause of an infeasible, unknown or failed run, or a remark on a solution. */
  public @Nullable String message() {
    return fields.message;
  }

  /** Facts about the run and how its input was read, each a String, Number or Boolean. */
  public Map<String, Object> metrics() {
    return Collections.unmodifiableMap(fields.metrics);
  }

  /** The solution's tables by name. */
  public Map<String, Table> solution() {
    return fields.solution;
  }

  /** The certificate's tables by name. */
  public Map<String, Table> certificate() {
    return fields.certificate;
  }

  @Override
  public String toString() {
    return instance() + ": " + status().label() + (objective() == null ? "" : " " + objective());
  }

  /** Assembles a result. */
  @Internal
  public static final class Builder {
    private final String instance;
    private final String problem;
    private final String algorithm;
    private Options options;
    private final Map<String, Object> metrics = new LinkedHashMap<>();
    private Status status = Status.UNKNOWN;
    private @Nullable Number objective;
    private @Nullable Number bound;
    private @Nullable Proof proof;
    private @Nullable Double guarantee;
    private boolean verified;
    private double seconds;
    private @Nullable String message;
    private Map<String, Table> solution = Map.of();
    private Map<String, Table> certificate = Map.of();

    private Builder(String instance, String problem, String algorithm, Options options) {
      this.instance = instance;
      this.problem = problem;
      this.algorithm = algorithm;
      this.options = options;
    }

    public Builder options(Options value) {
      options = value;
      return this;
    }

    public Builder status(Status value) {
      status = value;
      return this;
    }

    public Builder objective(@Nullable Number value) {
      objective = value;
      return this;
    }

    public Builder bound(@Nullable Number value) {
      bound = value;
      return this;
    }

    public Builder proof(@Nullable Proof value) {
      proof = value;
      return this;
    }

    public Builder guarantee(@Nullable Double value) {
      guarantee = value;
      return this;
    }

    public Builder verified(boolean value) {
      verified = value;
      return this;
    }

    public Builder seconds(double value) {
      seconds = value;
      return this;
    }

    public Builder message(@Nullable String value) {
      message = value;
      return this;
    }

    /** Adds to the metrics. */
    public Builder metrics(Map<String, ?> values) {
      metrics.putAll(values);
      return this;
    }

    public Builder solution(List<Table> tables) {
      solution = byName(tables);
      return this;
    }

    public Builder certificate(List<Table> tables) {
      certificate = byName(tables);
      return this;
    }

    public Result build() {
      return new Result(copy());
    }

    private Builder copy() {
      Builder copy = new Builder(instance, problem, algorithm, options);
      copy.status(status).objective(objective).bound(bound).proof(proof).guarantee(guarantee);
      copy.verified(verified).seconds(seconds).message(message).metrics(metrics);
      copy.solution = solution;
      copy.certificate = certificate;
      return copy;
    }

    private static Map<String, Table> byName(List<Table> tables) {
      Map<String, Table> named = new LinkedHashMap<>();
      tables.forEach(table -> named.put(table.name(), table));
      return Collections.unmodifiableMap(named);
    }
  }
}
