package io.dualis.core.location.model;

import io.dualis.core.api.Internal;
import io.dualis.core.metric.Space;
import java.io.Serializable;
import java.util.function.BooleanSupplier;

/**
 * Points that may outgrow a machine, in blocks that stay where they are. Work travels to them. It
 * may be done twice, so it must depend only on what it is given.
 */
@Internal
public interface PointCloud {
  /** What to learn from one block. */
  @Internal
  interface Scan<R> extends Serializable {
    R of(PointBlock block);
  }

  /** Joins what was learned from some blocks with that of later ones. It may reuse either. */
  @Internal
  interface Merge<R> extends Serializable {
    R of(R earlier, R later);
  }

  /** Work on all the points at once, with so many cores, which polls whether it is cancelled. */
  @Internal
  interface Errand<R> extends Serializable {
    R run(PointBlock all, int cores, BooleanSupplier cancelled);
  }

  Space space();

  /** The number of points, which is at least 1. */
  long size();

  /** Makes one pass over the points. Merges always pair up the same way, so sums are repeatable. */
  <R extends Serializable> R reduce(Scan<R> scan, Merge<R> merge);

  /** Brings the points together for an errand. They must be few enough for one block. */
  <R extends Serializable> R inOnePlace(Errand<R> errand);
}
