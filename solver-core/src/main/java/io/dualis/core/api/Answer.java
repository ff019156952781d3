package io.dualis.core.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a run gives a Java caller: the checked result, and its solution in the problem's own types.
 *
 * @param <S> the type of the solution
 */
public final class Answer<S> {
  private final Result result;
  private final @Nullable S solution;

  @Internal
  public Answer(Result result, @Nullable S solution) {
    this.result = result;
    this.solution = solution;
  }

  /** The status, objective, bound and the rest of the result document. */
  public Result result() {
    return result;
  }

  /** The solution, when the status is optimal or feasible. */
  public Optional<S> solution() {
    return Optional.ofNullable(solution);
  }
}
