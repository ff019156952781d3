package io.dualis.core.metric;

import static io.dualis.core.metric.Kernel.BLOCK;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KernelTest {
  @Test
  void theVectorKernelLoadsWhereItsModuleIsPresent() {
    boolean present = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    assertThat(Kernel.fastest(Norm.SUM) instanceof ScalarKernel).isEqualTo(!present);
  }

  @ParameterizedTest
  @EnumSource(Norm.class)
  void bothKernelsGiveTheBitsOfAPlainLoop(Norm norm) {
    Random random = new Random(1);
    for (int dimensions = 1; dimensions <= 40; dimensions++) {
      double[] blocks = random.doubles(2L * BLOCK * dimensions, -1e3, 1e3).toArray();
      double[] query = random.doubles(dimensions, -1e3, 1e3).toArray();
      double[] expected = new double[BLOCK];
      for (int i = 0; i < BLOCK * dimensions; i++) {
        double difference = blocks[BLOCK * dimensions + i] - query[i / BLOCK];
        expected[i % BLOCK] = norm.add(expected[i % BLOCK], difference);
      }
      for (Kernel kernel : new Kernel[] {Kernel.scalar(norm), Kernel.fastest(norm)}) {
        double[] radii = new double[2 * BLOCK];
        Arrays.setAll(radii, point -> Math.nextDown(expected[point % BLOCK]));
        double[] raws = new double[BLOCK];
        assertThat(kernel.measure(blocks, 1, query, radii, raws)).isZero();
        assertThat(raws).containsExactly(expected);

        radii[BLOCK + dimensions % BLOCK] = expected[dimensions % BLOCK];
        assertThat(kernel.measure(blocks, 1, query, radii, raws))
            .isEqualTo(1 << dimensions % BLOCK);
      }
    }
  }
}
