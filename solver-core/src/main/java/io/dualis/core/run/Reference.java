package io.dualis.core.run;

import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.api.Wording;
import io.dualis.core.spi.Sense;
import io.dualis.core.spi.Tolerance;
import java.io.Serializable;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * What others found for an instance. It is compared with results and never reaches a solver.
 *
 * @param value a number, or the verdict feasible or infeasible
 * @param kind the manifest's word for where it comes from, which may be empty
 */
public record Reference(String value, String kind) implements Serializable {
  static final Set<String> VERDICTS = Set.of("feasible", "infeasible");

  static Reference of(double value, String kind) {
    return new Reference(Wording.number(value), kind);
  }

  /** The value as JSON has it: a verdict's word, a Long, or a Double. */
  public Object typedValue() {
    if (VERDICTS.contains(value)) {
      return value;
    }
    return value.matches("-?\\d+") ? (Object) Long.valueOf(value) : (Object) Double.valueOf(value);
  }

  /** How much worse the objective is, as a share of the reference; negative if it is better. */
  public OptionalDouble excess(Result result, Sense sense) {
    Number objective = result.objective();
    if (objective == null || VERDICTS.contains(value)) {
      return OptionalDouble.empty();
    }
    double reference = Double.parseDouble(value);
    if (Tolerance.compare(objective, reference) == 0) {
      return OptionalDouble.of(0);
    }
    double excess = (objective.doubleValue() - reference) / Math.abs(reference);
    return Double.isFinite(excess)
        ? OptionalDouble.of(sense == Sense.MINIMISE ? excess : -excess)
        : OptionalDouble.empty();
  }

  /** Whether the result has this verdict; empty if either of the two gives none. */
  public Optional<Boolean> agrees(Result result) {
    boolean decided = result.status().hasSolution() || result.status() == Status.INFEASIBLE;
    return decided && VERDICTS.contains(value)
        ? Optional.of(result.status().hasSolution() == value.equals("feasible"))
        : Optional.empty();
  }
}
