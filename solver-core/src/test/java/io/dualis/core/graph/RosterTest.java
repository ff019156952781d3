package io.dualis.core.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RosterTest {
  @Test
  void whatIsAddedLaterLeavesAnEarlierRosterAsItWas() {
    Roster.Builder builder = new Roster.Builder();
    builder.add("a");
    builder.count("loops");
    Roster first = builder.build();
    builder.add("b");
    builder.count("loops");
    Roster second = builder.build();

    assertThat(first.size()).isEqualTo(1);
    assertThat(first.node("b")).isEqualTo(Multigraph.NONE);
    assertThat(first.notes()).containsEntry("loops", 1L);
    assertThat(List.of(second.id(0), second.id(1))).containsExactly("a", "b");
    assertThat(second.notes()).containsEntry("loops", 2L);
  }
}
