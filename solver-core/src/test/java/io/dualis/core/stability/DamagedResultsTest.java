package io.dualis.core.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.Damage;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.run.Verifier;
import io.dualis.core.spi.Problem;
import io.dualis.core.spi.Rejection;
import io.dualis.core.stability.model.MatchingGame;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DamagedResultsTest {
  /** A triangle, a path of three, and a separate pair. */
  private static final MatchingGame UNSTABLE = Games.of("a-b b-c c-a p-q q-r x-y").build();

  private static final MatchingGame STABLE = Games.of("p-q q-r x-y").build();

  private static void assertRejected(
      Problem<MatchingGame, ?> problem, MatchingGame game, Result result, String fault) {
    assertThatThrownBy(() -> Verifier.check(problem, game, result))
        .isInstanceOf(Rejection.class)
        .hasMessageContaining(fault);
  }

  private static Result stabilize(MatchingGame game, String change) {
    Result result = Stabilize.solve(game, Options.none().with("by", change)).result();
    assertThat(result.verified()).isTrue();
    return result;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          matching|a b; b c; x y|'b' is matched twice
          matching|a p; b c; x y|no edge of 'a' and 'p'
          matching|a b; x y|the solution's is 2
          matching|a b; p q; x z|no node 'z'
          nodeDuals|a 0 . 1; b 0 . 1; q 1; x 0 . 2; y 0 . 2|worth more than the dual
          nodeDuals|a 1; b 1; q 1; x 1|proves only 4
          nodeDuals|a 0 . 3|unknown or later set
          nodeDuals|a -1|negative
          nodeDuals|a 1 2|not the exact form
          nodeDuals|a 0 1e-999999999|not the exact form
          oddSets|1 0.5; 2 1|worth more than the dual
          oddSets|1 1 . 2; 2 1|unknown or later set
          oddSets|2 1; 1 1|numbered from 1
          cycles||fractional matching is best
          cycles|a-b-p|no edge
          cycles|a-b|cannot have 2 nodes
          cycles|a-b-c; c-b-a|twice in the fractional matching
          cover|a 0.5; b 0.5; q 1; x 1|worth more than the cover
          cover|a 1; b 1; q 1; x 1|fractional matching is best
          allocation|a 1|has no allocation
          decomposition|a B|every node
          decomposition|a B; b B; c B; p B; q C; r B; x B; y D|'x' belongs in the part D
          decomposition|a B; b B; c C; p B; q C; r B; x D; y D|'c' belongs in the part B
          """)
  void aDamagedAnalysisIsRejected(String table, String rows, String fault) {
    Result result = Stability.solve(UNSTABLE, Options.none()).result();
    assertRejected(new StabilityProblem(), UNSTABLE, Damage.with(result, table, rows), fault);
  }

  @Test
  void aFalseMetricOrAllocationIsRejected() {
    Result result = Stability.solve(STABLE, Options.none()).result();
    Map.<String, Object>ofEntries(
            Map.entry("stable", false),
            Map.entry("matchingValue", 3),
            Map.entry("fractionalValue", 2.5),
            Map.entry("matchingSize", 1),
            Map.entry("nodes", 6),
            Map.entry("edges", 2))
        .forEach(
            (name, value) ->
                assertRejected(
                    new StabilityProblem(),
                    STABLE,
                    result.toBuilder().metrics(Map.of(name, value)).build(),
                    name));
    assertRejected(
        new StabilityProblem(),
        STABLE,
        Damage.with(result, "allocation", "p 0.5; q 0.5; r 0; x 0.5; y 0.5"),
        "differs");
  }

  @Test
  void aWeightedGraphsDecompositionNeedsALargestMatching() {
    MatchingGame game =
        MatchingGame.builder()
            .weightedEdge("a", "b", 1)
            .weightedEdge("b", "c", 5)
            .weightedEdge("c", "d", 1)
            .build();
    Result result = Stability.solve(game, Options.none()).result();
    assertRejected(
        new StabilityProblem(),
        game,
        Damage.with(result, "largestMatching", "b c"),
        "not a largest one");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          remove-nodes|nodes|x|no node 'x'
          remove-nodes|nodes||every node
          remove-nodes|edges|a b|cannot change edges
          remove-nodes|matching|x y|more than the matching earns
          keep-nodes|nodes|a; a|twice
          remove-edges|edges|p q|worth more than the allocation
          remove-edges|edges|a x|no edge
          remove-edges|nodes|a|cannot change nodes
          remove-edges|edges|a b 1|amount
          keep-edges|edges|a b; b c; c a; p q; q r; x y|worth more than the allocation
          add-nodes|nodes|a|is not new
          add-nodes|edges|a p|must end at a new node
          add-edges|edges|a b|there already
          add-edges|edges|a a|a loop
          add-edges|edges||no edge
          add-weight|edges|a b -1|cannot lose weight
          add-weight|edges||more than the matching earns
          add-weight|cycles||proves only 0
          remove-nodes|cycles||proves only 0
          keep-nodes|cycles||proves only 8
          """)
  void aDamagedChangeIsRejected(String change, String table, String rows, String fault) {
    MatchingGame game =
        change.equals("add-weight") ? Games.of("a-b b-c c-a c-h h-l").build() : UNSTABLE;
    assertRejected(
        new StabilizeProblem(), game, Damage.with(stabilize(game, change), table, rows), fault);
  }

  @Test
  void aChangeWithAFalseCountIsRejected() {
    Result result =
        stabilize(UNSTABLE, "add-nodes").toBuilder().metrics(Map.of("edges", 7)).build();
    assertRejected(new StabilizeProblem(), UNSTABLE, result, "edges is given as 7, but is 6");
  }

  @Test
  void candidatesAndAKeptMatchingBind() {
    Result anyEdge =
        stabilize(Games.of("a-b b-c c-a d e").candidate("a", "d", 1).build(), "add-edges");
    assertRejected(
        new StabilizeProblem(),
        Games.of("a-b b-c c-a d e").candidate("a", "e", 1).build(),
        anyEdge,
        "no edge of 'a' and 'd'");
    Result kept = stabilize(Games.of("a-b b-c c-a").keep("a", "b").build(), "remove-edges");
    assertRejected(
        new StabilizeProblem(),
        Games.of("a-b b-c c-a").keep("b", "c").build(),
        kept,
        "must be kept");
  }

  @Test
  void loadsProveNoMoreThanTheyCarry() {
    MatchingGame game =
        MatchingGame.builder()
            .pricedEdge("a", "b", 1)
            .pricedEdge("b", "c", 5)
            .pricedEdge("c", "a", 7)
            .keep("a", "b")
            .build();
    Result result = stabilize(game, "remove-edges");
    assertThat(result.bound()).isEqualTo(5L);
    assertRejected(
        new StabilizeProblem(),
        game,
        Damage.with(result, "loads", "b c 3; c a 99"),
        "proves only 3");
  }

  @Test
  void infeasibilityNeedsEveryNodeInTheFractionalMatching() {
    Result result = stabilize(Games.of("a-b b-c c-a").build(), "add-edges");
    assertRejected(
        new StabilizeProblem(), Games.of("a-b b-c c-a d e").build(), result, "does not rule out");
  }
}
