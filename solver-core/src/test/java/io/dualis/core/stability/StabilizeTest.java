package io.dualis.core.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.stability.model.Change;
import io.dualis.core.stability.model.Edge;
import io.dualis.core.stability.model.MatchingGame;
import io.dualis.core.stability.model.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StabilizeTest {
  private static Result solve(MatchingGame game, Change change, String algorithm) {
    Options options = Options.none().with(Stabilize.BY, change).with(Options.ALGORITHM, algorithm);
    Result result = Stabilize.solve(game, options).result();
    assertThat(result.status()).as(result.message()).isNotEqualTo(Status.ERROR);
    return result;
  }

  private static void assertOptimum(MatchingGame game, Change change, double optimum) {
    Result result = solve(game, change, "auto");
    if (optimum == BruteForce.NEVER) {
      assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    } else {
      assertThat(result.status()).as("%s", result).isEqualTo(Status.OPTIMAL);
      assertThat(result.objective().doubleValue())
          .as("%s", result)
          .isCloseTo(optimum, within(1e-9));
    }
  }

  /** Holds a named algorithm to the factor that it claims, which must be at most the given one. */
  private static void assertWithin(
      MatchingGame game, Change change, String algorithm, double optimum, double factor) {
    Result result = solve(game, change, algorithm);
    double objective = result.objective().doubleValue();
    double bound = result.bound().doubleValue();
    assertThat(result.guarantee()).as(algorithm).isLessThanOrEqualTo(factor);
    assertThat(Math.max(objective, optimum))
        .as(algorithm)
        .isLessThanOrEqualTo(result.guarantee() * Math.min(objective, optimum) + 1e-9);
    assertThat(optimum)
        .isBetween(Math.min(objective, bound) - 1e-9, Math.max(objective, bound) + 1e-9);
  }

  private static void assertNodes(MatchingGame game) {
    double optimum = BruteForce.removeNodes(game);
    double kept = IntStream.range(0, game.nodeCount()).mapToDouble(game::nodeCost).sum() - optimum;
    long tutte =
        Stability.solve(game, Options.none())
            .solution()
            .orElseThrow()
            .decomposition()
            .values()
            .stream()
            .filter(Part.C::equals)
            .count();
    assertOptimum(game, Change.REMOVE_NODES, optimum);
    assertOptimum(game, Change.KEEP_NODES, kept);
    assertWithin(game, Change.REMOVE_NODES, "lp-rounding", optimum, tutte + 1.0);
    assertWithin(game, Change.REMOVE_NODES, "primal-dual", optimum, tutte + 1.0);
    assertWithin(game, Change.KEEP_NODES, "cheapest", kept, 2);
  }

  private static double assertEdges(MatchingGame game) {
    double optimum = BruteForce.removeEdges(game);
    double total = IntStream.range(0, game.edgeCount()).mapToDouble(game::edgeCost).sum();
    assertOptimum(game, Change.REMOVE_EDGES, optimum);
    assertOptimum(game, Change.KEEP_EDGES, total - optimum);
    if (game.keptMatching().isPresent()) {
      assertWithin(game, Change.REMOVE_EDGES, "lp-rounding", optimum, 2);
    } else {
      assertWithin(game, Change.KEEP_EDGES, "konig", total - optimum, 5.0 / 3);
      assertThat(solve(game, Change.KEEP_EDGES, "konig").objective().doubleValue())
          .isGreaterThanOrEqualTo(0.6 * total - 1e-9);
    }
    return optimum;
  }

  private static void assertEveryModel(MatchingGame game) {
    SimpleGraph graph = game.graph();
    assertNodes(game);
    double edges = assertEdges(game);
    assertWithin(game, Change.REMOVE_EDGES, "sparse", edges, Math.max(1, 4 * density(graph)));
    if (IntStream.range(0, graph.nodeCount()).map(graph::degree).distinct().count() <= 1) {
      assertWithin(game, Change.REMOVE_EDGES, "regular", edges, 2);
    }
    assertOptimum(game, Change.ADD_WEIGHT, BruteForce.addWeight(game));
    Result added = solve(game, Change.ADD_NODES, "auto");
    assertThat(added.status()).isEqualTo(Status.OPTIMAL);
    assertThat(BruteForce.canAddNodes(game, added.objective().intValue() - 1)).isFalse();
  }

  private static double density(SimpleGraph graph) {
    return IntStream.range(1, 1 << graph.nodeCount())
        .mapToDouble(
            set ->
                IntStream.range(0, graph.edgeCount())
                        .filter(
                            edge ->
                                (set >> graph.source(edge) & set >> graph.target(edge) & 1) == 1)
                        .count()
                    / (double) Integer.bitCount(set))
        .max()
        .orElse(0);
  }

  private static double cost(Random random, int trial) {
    return trial % 3 == 0
        ? random.nextInt(1, 30) / 10.0
        : trial % 3 == 1 ? random.nextInt(1, 9) : random.nextInt(12) * 3;
  }

  @Test
  void everyGraphOfUpToSixNodesAgreesWithBruteForce() {
    assertThat(Games.shapes(6)).hasSize(156);
    for (int nodes = 0; nodes <= 6; nodes++) {
      for (List<int[]> edges : Games.shapes(nodes)) {
        MatchingGame game = Games.of(nodes, edges).build();
        assertEveryModel(game);
        assertOptimum(game, Change.ADD_EDGES, BruteForce.addEdges(game));
      }
    }
  }

  @Test
  void costsWhoseSumsAreRoundedAgreeWithBruteForceAroundAKeptMatching() {
    Random random = new Random(7);
    for (int trial = 0; trial < 400; trial++) {
      MatchingGame.Builder builder = Games.isolated(7).keep("0", "1").keep("2", "3");
      builder.pricedEdge("0", "1", 1).pricedEdge("2", "3", 1);
      for (int[] edge : Games.random(random, 7, 9)) {
        builder.pricedEdge("" + edge[0], "" + edge[1], 1e20 * random.nextDouble());
      }
      MatchingGame game = builder.build();
      Result result = solve(game, Change.REMOVE_EDGES, "auto");
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.objective().doubleValue())
          .isCloseTo(BruteForce.removeEdges(game), within(1e9));
    }
  }

  @Test
  void largerGraphsAgreeWithBruteForce() {
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      int nodes = trial % 3 == 0 ? 7 + 2 * (trial % 2) : 8 + trial % 4;
      assertEveryModel(
          Games.of(
                  nodes,
                  trial % 3 == 0
                      ? Games.random(random, nodes, 10 + random.nextInt(8))
                      : Games.clustered(random, nodes))
              .build());
    }
  }

  @Test
  void addedWeightAgreesWithBruteForceAroundSeveralHubs() {
    Random random = new Random(2);
    for (int trial = 0; trial < 60; trial++) {
      int nodes = 11 + trial % 3;
      MatchingGame game =
          Games.of(
                  nodes,
                  trial % 3 == 0
                      ? Games.random(random, nodes, 20 + trial % 30)
                      : Games.clustered(random, nodes))
              .build();
      assertOptimum(game, Change.ADD_WEIGHT, BruteForce.addWeight(game));
    }
  }

  @Test
  void nodesWithCostsAgreeWithBruteForce() {
    Random random = new Random(3);
    for (int trial = 0; trial < 200; trial++) {
      int nodes = 8 + trial % 6;
      MatchingGame.Builder game = Games.of(nodes, Games.clustered(random, nodes));
      for (int node = 0; node < nodes; node++) {
        game.node("" + node, cost(random, trial));
      }
      assertNodes(game.build());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void edgesWithCostsAgreeWithBruteForce(boolean withMatching) {
    Random random = new Random(4);
    for (int trial = 0; trial < 200; trial++) {
      int nodes = 5 + trial % 5;
      MatchingGame.Builder game = Games.isolated(nodes);
      BitSet matched = new BitSet();
      for (int[] edge :
          trial % 2 == 0 ? Games.clustered(random, nodes) : Games.random(random, nodes, 12)) {
        game.pricedEdge("" + edge[0], "" + edge[1], cost(random, trial));
        if (withMatching
            && !matched.get(edge[0])
            && !matched.get(edge[1])
            && random.nextInt(9) > 0) {
          game.keep("" + edge[0], "" + edge[1]);
          Arrays.stream(edge).forEach(matched::set);
        }
      }
      assertEdges(game.build());
    }
  }

  @Test
  void candidatesAgreeWithBruteForce() {
    Random random = new Random(5);
    for (int trial = 0; trial < 300; trial++) {
      int nodes = 7 + trial % 5;
      MatchingGame.Builder builder = Games.of(nodes, Games.clustered(random, nodes - trial % 2));
      for (int[] edge : Games.random(random, nodes, 1 + random.nextInt(7))) {
        builder.candidate("" + edge[0], "" + edge[1], cost(random, trial));
      }
      MatchingGame game = builder.build();
      assertOptimum(game, Change.ADD_EDGES, BruteForce.addEdges(game));
    }
  }

  /** Sparse graphs have the matched pairs and lone nodes through which such a path runs. */
  @Test
  void candidatesOnLongAugmentingPathsAgreeWithBruteForce() {
    Random random = new Random(8);
    for (int trial = 0; trial < 600; trial++) {
      int nodes = 4 + trial % 7;
      MatchingGame.Builder builder =
          Games.of(nodes, Games.random(random, nodes, random.nextInt(nodes)));
      builder.edge("0", "1").edge("1", "2").edge("2", "0");
      for (int[] edge : Games.random(random, nodes, 3 + random.nextInt(5))) {
        builder.candidate("" + edge[0], "" + edge[1], cost(random, trial));
      }
      MatchingGame game = builder.build();
      assertOptimum(game, Change.ADD_EDGES, BruteForce.addEdges(game));
    }
  }

  @Test
  void oneOddCycleCanNeedSeveralCandidates() {
    MatchingGame game =
        Games.of("a-b b-c c-a x-y z").candidate("a", "x", 1).candidate("y", "z", 1).build();
    assertOptimum(game, Change.ADD_EDGES, 2);
  }

  /** Matching a with h is as large as matching it with p, but leaves q unmatched beside h. */
  @Test
  void aCandidateThatEnlargesTheMatchingNeedNotStabilize() {
    MatchingGame.Builder game =
        Games.of("a-b b-c c-a d-e e-f f-d h-p h-q h-r")
            .candidate("a", "h", 1)
            .candidate("d", "p", 1)
            .candidate("a", "q", 5);
    assertOptimum(game.build(), Change.ADD_EDGES, 6);
  }

  @Test
  void thousandsOfCandidatesGetAnAnswerWithABound() {
    Random random = new Random(9);
    MatchingGame.Builder game = Games.of(1000, Games.clustered(random, 1000));
    for (int offer = 0; offer < 4000; offer++) {
      game.candidate("" + random.nextInt(1000), "" + random.nextInt(1000), random.nextInt(1, 99));
    }
    Result result = solve(game.build(), Change.ADD_EDGES, "auto");
    assertThat(result.bound().doubleValue()).isGreaterThan(result.objective().doubleValue() / 2);
  }

  @Test
  void aCostlyEdgeThatCannotBeKeptDoesNotBlurTheBound() {
    MatchingGame.Builder game = Games.isolated(0).pricedEdge("5", "3", 1e18).keep("0", "1");
    game.pricedEdge("1", "0", 8).pricedEdge("3", "0", 6).pricedEdge("5", "1", 7);
    game.pricedEdge("5", "0", 5).pricedEdge("2", "0", 4);
    assertOptimum(game.build(), Change.KEEP_EDGES, 23);

    game = Games.isolated(0).pricedEdge("a", "b", 1000000000.1).pricedEdge("c", "d", 0.3);
    assertOptimum(game.keep("c", "d").build(), Change.KEEP_EDGES, 0.3);

    game = Games.isolated(0).pricedEdge("a", "b", 0.1).pricedEdge("b", "c", 0.2);
    assertOptimum(game.withMatching().build(), Change.KEEP_EDGES, 0);
  }

  /** With more hubs than a window holds, auto's windows and bounds meet the exact search. */
  @ParameterizedTest
  @EnumSource(names = {"REMOVE_NODES", "REMOVE_EDGES", "ADD_WEIGHT"})
  void theOrderOfTheEdgesDoesNotChangeAProvedOptimum(Change change) {
    Random random = new Random(6);
    for (int trial = 0; trial < 15; trial++) {
      List<int[]> edges = new ArrayList<>(Games.clustered(random, 60));
      Set<Number> optima = new HashSet<>();
      for (String algorithm : List.of("auto", "exact")) {
        Collections.shuffle(edges, random);
        MatchingGame.Builder game = Games.of(0, edges);
        IntStream.range(0, 60).forEach(node -> game.node("" + node, 1 + node * 7 % 10));
        Result result = solve(game.build(), change, algorithm);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        optima.add(result.objective());
      }
      assertThat(optima).hasSize(1);
    }
  }

  @Test
  void cuttingOffALeafCanBeCheaperThanMendingTheCliqueBehindIt() {
    MatchingGame game = Games.of(5, Games.pairs(5)).edge("0", "hub").edge("hub", "leaf").build();
    assertThat(
            Stabilize.solve(game, Options.none().with(Stabilize.BY, Change.REMOVE_EDGES))
                .solution()
                .orElseThrow()
                .edges())
        .containsExactly(new Edge("hub", "leaf"));
  }

  @Test
  void aLongOddCycleLosesOneEdge() {
    List<int[]> edges =
        IntStream.range(0, 20_001).mapToObj(node -> new int[] {node, (node + 1) % 20_001}).toList();
    assertOptimum(Games.of(0, edges).build(), Change.REMOVE_EDGES, 1);
  }

  @Test
  void newNodesGetIdsOfTheirOwn() {
    Options options = Options.none().with(Stabilize.BY, Change.ADD_NODES);
    assertThat(
            Stabilize.solve(Games.of("a-b b-c c-a").node("new-1").build(), options)
                .solution()
                .orElseThrow()
                .nodes())
        .containsExactly("new-2");
  }

  @Test
  void anInfeasibleAdditionNamesItsCause() {
    assertThat(solve(Games.of("a-b b-c c-a").build(), Change.ADD_EDGES, "auto").message())
        .contains("all 3 nodes");
    MatchingGame useless = Games.of("a-b b-c c-a d").candidate("d", "e", 1).build();
    assertThat(solve(useless, Change.ADD_EDGES, "auto").message()).contains("around 'a'");
  }

  @Test
  void whatAModelIgnoresIsSaid() {
    MatchingGame game =
        MatchingGame.builder().weightedEdge("a", "b", 5).candidate("a", "c", 1).build();
    assertThat(solve(game, Change.REMOVE_NODES, "auto").message())
        .contains("weights", "candidates");
  }

  @Test
  void anAlgorithmForAnotherModelIsRefused() {
    MatchingGame game = Games.of("a-b b-c").build();
    assertThatThrownBy(() -> solve(game, Change.ADD_WEIGHT, "sparse"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("auto, exact");
    assertThatThrownBy(() -> solve(game, Change.REMOVE_EDGES, "regular"))
        .hasMessageContaining("not regular");
  }

  @ParameterizedTest
  @EnumSource(Change.class)
  void thereIsAnAnswerEvenIfTheTimeIsUp(Change change) {
    MatchingGame game =
        Games.of(0, Games.clustered(new Random(7), 3000)).node("0", 2).node("spare").build();
    Options options = Options.none().with(Stabilize.BY, change).with(Options.TIME_LIMIT, 0.0);
    assertThat(Stabilize.solve(game, options).result().verified()).isTrue();
  }
}
