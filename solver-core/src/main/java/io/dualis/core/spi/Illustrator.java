package io.dualis.core.spi;

import io.dualis.core.api.Result;
import io.dualis.core.figure.Figure;
import io.dualis.core.figure.GeoJson;
import io.dualis.core.figure.Greys;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shows a problem's results. Without the instance, as for a run of a batch, it shows what the
 * result's own tables hold. A result that comes with its instance has been checked against it.
 */
@FunctionalInterface
public interface Illustrator<I> {
  List<Figure> figures(Result result, @Nullable I instance);

  /** Whether the solution has places on the Earth. This does not need the result's tables. */
  default boolean onEarth(Result result) {
    return false;
  }

  /** The solution as features of a map, if it is {@link #onEarth}. */
  default Stream<GeoJson.Feature> features(Result result, @Nullable I instance) {
    return Stream.empty();
  }

  /** A solution that is a picture. */
  default Optional<Greys> picture(Result result) {
    return Optional.empty();
  }
}
