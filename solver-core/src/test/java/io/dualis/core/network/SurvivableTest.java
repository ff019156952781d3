package io.dualis.core.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.pairs.Essentials;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.network.model.CablePricing;
import io.dualis.core.network.model.Connectivity;
import io.dualis.core.network.model.Demand;
import io.dualis.core.network.model.Design;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Network;
import io.dualis.core.network.model.Requirements;
import io.dualis.core.run.Runner;
import io.dualis.core.spi.Algorithm;
import io.dualis.core.spi.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Against brute force, in which a demand is served if no few failures separate its ends. */
class SurvivableTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private record Wanted(int source, int target, int paths, double amount, double penalty) {}

  /** A network under construction, with what brute force needs to know of it. */
  private static final class Draft {
    final Network.Builder builder = Network.builder();
    final List<Wanted> wanted = new ArrayList<>();
    final Connectivity connectivity;
    final int nodes;
    final int usual;
    int reliable;

    Draft(Kind kind, Random random, int nodes) {
      this.nodes = nodes;
      connectivity = Connectivity.values()[random.nextInt(3)];
      usual = 1 + random.nextInt(2);
      IntStream.range(0, nodes)
          .forEach(
              node ->
                  builder.node(
                      "" + node,
                      kind != Kind.NETWORK_ACTIVATION && random.nextBoolean()
                          ? random.nextInt(9)
                          : 0));
      if (kind.survivable() && random.nextInt(3) == 0) {
        int terminals = 2 + random.nextInt(nodes - 1);
        for (int node = 0; node < terminals; node++) {
          builder.terminal("" + node);
          for (int other = 0; other < node; other++) {
            want(new Wanted(other, node, usual, 1, NEVER));
          }
        }
      }
      for (int left = wanted.isEmpty() ? 1 + random.nextInt(4) : 0; left > 0; left--) {
        int source = random.nextInt(nodes);
        Wanted pair =
            new Wanted(
                source,
                (source + 1 + random.nextInt(nodes - 1)) % nodes,
                1 + random.nextInt(5) / 2,
                1 + random.nextInt(12),
                random.nextInt(3) == 0 ? random.nextInt(60) : NEVER);
        builder.pair("" + pair.source, "" + pair.target, pair.paths, pair.amount, pair.penalty);
        want(pair);
      }
    }

    private void want(Wanted pair) {
      wanted.add(pair);
      reliable |= 1 << pair.source | 1 << pair.target;
    }

    Options options() {
      return Options.none()
          .with(NetworkDesign.CONNECTIVITY, connectivity)
          .with(NetworkDesign.REQUIREMENT, usual)
          .with(NetworkDesign.PATHS, true);
    }

    /** The penalties of the demands that these edges fail, by Menger's theorem on every biset. */
    double penalties(Multigraph graph, int edges) {
      int fragile =
          connectivity == Connectivity.EDGE
              ? 0
              : connectivity == Connectivity.NODE ? -1 : ~reliable;
      double lost = 0;
      for (Wanted pair : wanted) {
        int free = (1 << nodes) - 1 & ~(1 << pair.source | 1 << pair.target);
        boolean cut = false;
        for (int near = 0; near <= free && !cut; near++) {
          for (int failed = 0; failed <= near && (near & ~free) == 0 && !cut; failed++) {
            cut =
                (failed & ~(near & fragile)) == 0
                    && Integer.bitCount(failed)
                            + crossing(graph, edges, near & ~failed | 1 << pair.source, failed)
                        < pair.paths;
          }
        }
        lost += cut ? pair.penalty : 0;
      }
      return lost;
    }

    private static int crossing(Multigraph graph, int edges, int side, int failed) {
      int count = 0;
      for (int edge = 0; edge < graph.edgeCount(); edge++) {
        int ends = 1 << graph.source(edge) | 1 << graph.target(edge);
        count +=
            Networks.has(edges, edge) && (ends & failed) == 0 && Integer.bitCount(ends & side) == 1
                ? 1
                : 0;
      }
      return count;
    }
  }

  private double found;
  private double optimal;

  @Test
  void survivableDesignsAgreeWithBruteForce() {
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      Draft draft = new Draft(Kind.SURVIVABLE_NETWORK, random, 3 + random.nextInt(4));
      double unit = trial % 2 == 0 ? 1 : 0.7;
      forEachLink(
          draft,
          random,
          11,
          (source, target) -> draft.builder.edge(source, target, unit * random.nextInt(12)));
      Network network = draft.builder.build();
      CostGraph costs = CostGraph.of(network, false);
      double optimum = NEVER;
      for (int edges = 0; edges < 1 << network.edgeCount(); edges++) {
        double cost = costs.cost(BitSet.valueOf(new long[] {edges}).stream().toArray());
        optimum =
            cost < optimum
                ? Math.min(optimum, cost + draft.penalties(network.graph(), edges))
                : optimum;
      }
      compare(Kind.SURVIVABLE_NETWORK, network, draft.options(), optimum);
    }
    assertThat(found).isCloseTo(optimal, within(1e-6));
  }

  @Test
  void activationsAgreeWithBruteForce() {
    Random random = new Random(2);
    for (int trial = 0; trial < 70; trial++) {
      Draft draft = new Draft(Kind.NETWORK_ACTIVATION, random, 4 + random.nextInt(3));
      forEachLink(
          draft,
          random,
          24,
          (source, target) ->
              draft.builder.activation(
                  source, target, square(random.nextInt(4)), square(random.nextInt(4))));
      Network network = draft.builder.build();
      double optimum = NEVER;
      for (int choice = 0; choice < 1 << 2 * draft.nodes; choice++) {
        int digits = choice;
        int[] levels =
            IntStream.range(0, draft.nodes).map(node -> square(digits >> 2 * node & 3)).toArray();
        int cost = Arrays.stream(levels).sum();
        optimum =
            cost < optimum
                ? Math.min(
                    optimum, cost + draft.penalties(network.graph(), activated(network, levels)))
                : optimum;
      }
      compare(Kind.NETWORK_ACTIVATION, network, draft.options(), optimum);
    }
    assertThat(found).isLessThan(1.02 * optimal);
  }

  @ParameterizedTest
  @EnumSource
  void bulkDesignsAgreeWithBruteForce(CablePricing pricing) {
    Random random = new Random(3);
    for (int trial = 0; trial < 40; trial++) {
      Draft draft = new Draft(Kind.BUY_AT_BULK, random, 4 + random.nextInt(2));
      forEachLink(
          draft,
          random,
          7,
          (source, target) -> draft.builder.edge(source, target, random.nextInt(9)));
      Network network = draft.builder.cable(3, 2).cable(10, 3).cable(17, 4).build();
      double[] price = new double[60];
      for (int load = 1; load < price.length; load++) {
        price[load] =
            pricing == CablePricing.CONCAVE
                ? Math.min(2 + 2 * load / 3.0, Math.min(3 + 0.3 * load, 4 + 4 * load / 17.0))
                : Math.min(
                    2 + price[Math.max(0, load - 3)],
                    Math.min(3 + price[Math.max(0, load - 10)], 4 + price[Math.max(0, load - 17)]));
      }
      double optimum =
          route(network, draft.wanted, new int[network.edgeCount() + draft.nodes], price);
      compare(
          Kind.BUY_AT_BULK, network, Options.none().with(NetworkDesign.PRICING, pricing), optimum);
    }
    assertThat(found).isLessThan(1.02 * optimal);
  }

  @Test
  void aBridgeIsNamed() {
    Network network = Networks.of("a-b:1 b-c:1 c-a:1 c-d:1 d-e:1 d-e:1 a e").build();
    Result result = NetworkDesign.SURVIVABLE_NETWORK.solve(network, Options.none()).result();
    assertThat(result.message())
        .isEqualTo("'a' and 'e' need 2 disjoint paths, but all their paths pass the edge 'c'-'d'");
  }

  @Test
  void aHugeRequirementOfManyTerminalsImpliesFewDemands() {
    Network.Builder ring = Network.builder();
    IntStream.range(0, 100).forEach(node -> ring.edge("" + node, "" + (node + 1) % 100, 1));
    Options options =
        Options.none()
            .with(NetworkDesign.CONNECTIVITY, Connectivity.NODE)
            .with(NetworkDesign.REQUIREMENT, Integer.MAX_VALUE);
    Network network = ring.allTerminals().build();
    assertThat(new Requirements(network, Kind.SURVIVABLE_NETWORK, options).demands()).hasSize(99);
    assertThat(NetworkDesign.SURVIVABLE_NETWORK.solve(network, options).result().status())
        .isEqualTo(Status.INFEASIBLE);
  }

  private void compare(Kind kind, Network network, Options options, double optimum) {
    NetworkProblem problem = new NetworkProblem(kind);
    for (Algorithm<Network, Design> algorithm : problem.algorithms()) {
      Result result =
          Runner.solve(
                  problem,
                  network,
                  options.with(Options.ALGORITHM, algorithm.name()).with(Options.THREADS, 1))
              .result();
      Networks.assertSound(result, optimum);
      if (algorithm.name().equals("exact")) {
        assertThat(result.status()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
      } else if (algorithm.name().equals("auto") && Double.isFinite(optimum)) {
        found += result.objective().doubleValue();
        optimal += optimum;
      }
    }
  }

  private static void forEachLink(
      Draft draft, Random random, int count, BiConsumer<String, String> action) {
    for (int link = 0; link < count; link++) {
      action.accept(
          "" + link % draft.nodes,
          "" + (link % draft.nodes + 1 + random.nextInt(draft.nodes - 1)) % draft.nodes);
    }
  }

  private static int square(int number) {
    return number * number;
  }

  private static int activated(Network network, int[] levels) {
    Multigraph graph = network.graph();
    return IntStream.range(0, graph.edgeCount())
        .filter(
            edge ->
                network.fittings().activations(edge).stream()
                    .anyMatch(
                        way ->
                            levels[graph.source(edge)] >= way.sourceLevel()
                                && levels[graph.target(edge)] >= way.targetLevel()))
        .map(edge -> 1 << edge)
        .sum();
  }

  @Test
  void spidersEndInGoodOrderIfTimeRanOutBeforeABlockedPairWasFound() {
    Network.Builder builder = Network.builder();
    IntStream.range(0, 2000).forEach(leaf -> builder.edge("hub", "leaf" + leaf, 1));
    IntStream.range(0, 2000).forEach(pair -> builder.pair("leaf0", "leaf1999", 1, 1, 5));
    Network network = builder.pair("leaf0", "island", 1, 1, 5).build();
    Options options =
        Options.none().with(Options.ALGORITHM, "spider").with(Options.TIME_LIMIT, 1e-6);

    Result result = NetworkDesign.SURVIVABLE_NETWORK.solve(network, options).result();

    assertThat(result.status()).isEqualTo(Status.UNKNOWN);
  }

  @Test
  void demandsThatAreOrderedInHasteStillSpanTheTerminals() {
    Network network = Networks.of("a-b:1 b-c:1 c-d:1 d-a:1 a b c d").build();
    Requirements requirements = new Requirements(network, Kind.SURVIVABLE_NETWORK, Options.none());

    List<Demand> demands =
        Essentials.of(requirements, CostGraph.of(network, false), Effort.unlimited().atMost(0));

    assertThat(demands).map(Demand::source).containsExactly(0, 0, 0);
    assertThat(demands).map(Demand::target).containsExactly(1, 2, 3);
  }

  /** The least cost of the loads once these demands have been routed or dropped. */
  private static double route(Network network, List<Wanted> left, int[] loads, double[] price) {
    if (left.isEmpty()) {
      int edges = network.edgeCount();
      return IntStream.range(0, loads.length)
          .mapToDouble(
              item ->
                  price[loads[item]]
                      * (item < edges ? network.edgeCost(item) : network.nodeCost(item - edges)))
          .sum();
    }
    double dropped =
        left.get(0).penalty == NEVER
            ? NEVER
            : left.get(0).penalty + route(network, left.subList(1, left.size()), loads, price);
    return Math.min(dropped, walk(network, left, left.get(0).source, 0, loads.clone(), price));
  }

  private static double walk(
      Network network, List<Wanted> left, int node, int visited, int[] loads, double[] price) {
    int amount = (int) left.get(0).amount;
    loads[network.edgeCount() + node] += amount;
    if (node == left.get(0).target) {
      return route(network, left.subList(1, left.size()), loads, price);
    }
    double best = NEVER;
    for (int edge : network.graph().edges(node).toArray()) {
      int next = network.graph().other(edge, node);
      if (!Networks.has(visited, next)) {
        int[] more = loads.clone();
        more[edge] += amount;
        best = Math.min(best, walk(network, left, next, visited | 1 << node, more, price));
      }
    }
    return best;
  }
}
