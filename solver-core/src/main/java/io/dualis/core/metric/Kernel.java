package io.dualis.core.metric;

import io.dualis.core.api.Internal;
import java.util.Optional;

/**
 * Measures raw distances from one point to a block of points.
 *
 * <p>A block holds {@link #BLOCK} points axis by axis. Vector lanes run across points and never
 * across axes, so all kernels add in the same order and agree bit for bit at any vector width.
 */
@Internal
public interface Kernel {
  /** The points in a block, which are as many as the bits of an int. */
  int BLOCK = 32;

  /**
   * Writes the raw distances from {@code query} to the points of one block into {@code raws}.
   *
   * @param blocks the coordinates of all blocks, one after another
   * @param radii a raw distance for each point of each block
   * @return a bit for each point, set if the query is within its radius
   */
  int measure(double[] blocks, int block, double[] query, double[] radii, double[] raws);

  /** For the norm of squares, the kernel with which a {@link Sieve} can spare this one work. */
  default Optional<DotKernel> dots() {
    return Optional.empty();
  }

  /** Where a point's first coordinate lies among the blocks. The others follow a block apart. */
  static int start(int point, int dimensions) {
    return point / BLOCK * BLOCK * dimensions + point % BLOCK;
  }

  /** The Vector API kernel if the JVM has that module and can compile it, else the scalar one. */
  static Kernel fastest(Norm norm) {
    // Without the optimising compiler, vectors are objects on the heap, and far slower than
    // scalars.
    boolean quickCompilerOnly = System.getProperty("java.vm.info", "").contains("emulated-client");
    if (quickCompilerOnly || ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return scalar(norm);
    }
    try {
      return (Kernel)
          Class.forName("io.dualis.core.metric.vector.VectorKernel")
              .getMethod("of", Norm.class)
              .invoke(null, norm);
    } catch (ReflectiveOperationException | LinkageError e) {
      // The API is incubating, so a later JVM may have changed it.
      return scalar(norm);
    }
  }

  /** The kernel in plain Java. */
  static Kernel scalar(Norm norm) {
    return new ScalarKernel(norm);
  }
}
