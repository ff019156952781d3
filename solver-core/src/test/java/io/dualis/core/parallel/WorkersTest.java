package io.dualis.core.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void findsWhatAPlainLoopWould(int count) {
    try (Workers workers = new Workers(count)) {
      for (int least = 3; least <= 300; least += 11) {
        int wanted = least;
        AtomicIntegerArray visits = new AtomicIntegerArray(300);
        int found =
            workers.first(
                3, 300, (worker, index) -> visits.incrementAndGet(index) > 0 && index >= wanted);
        assertThat(found).isEqualTo(wanted);
        assertThat(IntStream.range(3, wanted).allMatch(index -> visits.get(index) == 1)).isTrue();
      }
    }
  }

  @Test
  void aFaultReachesTheCaller() {
    try (Workers workers = new Workers(3)) {
      assertThatThrownBy(() -> workers.first(0, 100, (worker, index) -> 1 / (index - 50) > 1))
          .isInstanceOf(ArithmeticException.class);
    }
  }

  @Test
  void anInterruptStaysSet() {
    try (Workers workers = new Workers(2)) {
      Thread.currentThread().interrupt();
      int found = workers.first(0, 1000, (worker, index) -> false);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(found).isEqualTo(1000);
    }
  }
}
