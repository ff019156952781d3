package io.dualis.core.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class IdsTest {
  /** The first two have one hash code, and so have the other two, whose code is 0. */
  private static final List<String> PIECES = List.of("Aa", "BB", "", "\0", "7", "é");

  @Test
  void idsAreNumberedAsByAMapEvenIfTheirHashesAgree() {
    SplittableRandom random = new SplittableRandom(1);
    Ids ids = new Ids();
    Map<String, Integer> expected = new LinkedHashMap<>();
    for (int step = 0; step < 20_000; step++) {
      StringBuilder pieces = new StringBuilder();
      random.ints(random.nextInt(8), 0, PIECES.size()).forEach(i -> pieces.append(PIECES.get(i)));
      String id = pieces.toString();
      assertThat(ids.indexOf(id)).isEqualTo(expected.getOrDefault(id, -1));
      assertThat(ids.contains(id)).isEqualTo(expected.containsKey(id));
      expected.putIfAbsent(id, expected.size());
      assertThat(ids.intern(id)).isEqualTo(expected.get(id));
    }
    assertThat(ids.size()).isEqualTo(expected.size()).isGreaterThan(1000);
    assertThat(ids.names()).isEqualTo(List.copyOf(expected.keySet()));
  }
}
