package io.dualis.core.metric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuickSelectTest {
  @Test
  void putsTheSmallestKeysFirstAndKeepsItemsWithTheirKeys() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      int count = 1 + random.nextInt(30);
      double[] original = random.ints(count, 0, 1 + trial % 20).asDoubleStream().toArray();
      double[] keys = original.clone();
      int[] items = IntStream.range(0, count).toArray();
      int split = random.nextInt(count + 1);

      QuickSelect.partition(keys, items, 0, count, split);

      assertThat(Arrays.stream(items).mapToDouble(item -> original[item]).toArray())
          .isEqualTo(keys);
      assertThat(Arrays.stream(keys, 0, split).sorted().toArray())
          .isEqualTo(Arrays.stream(original).sorted().limit(split).toArray());
    }
  }
}
