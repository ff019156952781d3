package io.dualis.spark.batch.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  @Test
  void listsAndRangesExpandExactly() {
    assertThat(values("5, 10..12,-1..20:10"))
        .containsExactly("5", "10", "11", "12", "-1", "9", "19");
    assertThat(values("0.1..0.3:0.1")).containsExactly("0.1", "0.2", "0.3");
    assertThat(values("x,y;x,z")).containsExactly("x,y", "x,z");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,,2", "1..", "3..1", "1..5:0", "0.5..2", "a..b", "1..999999999999"})
  void whatIsUnclearOrEndlessIsRefused(String list) {
    assertThatThrownBy(() -> values(list)).isInstanceOf(BadInputException.class);
  }

  private static List<String> values(String list) {
    return new Sweep(Map.of("k", list))
        .over(Options.none(), option -> true).stream()
            .map(options -> options.asMap().get("k"))
            .toList();
  }
}
