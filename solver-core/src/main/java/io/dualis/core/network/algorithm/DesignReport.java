package io.dualis.core.network.algorithm;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.pairs.Cut;
import io.dualis.core.network.model.Demand;
import io.dualis.core.network.model.Design;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Link;
import io.dualis.core.network.model.Network;
import io.dualis.core.network.model.NetworkTables;
import io.dualis.core.spi.Outcome;
import io.dualis.core.spi.Tolerance;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts what the searches find into outcomes, in the user's ids. */
record DesignReport(Network network, Kind kind) {

  static Outcome<Design> unfinished() {
    return Outcome.unknown("the time was up before there was a design; raise --time-limit");
  }

  /** A tree, of which a single node is given apart. */
  Outcome<Design> tree(int[] edges, int top) {
    BitSet nodes = ends(edges);
    if (top != NONE) {
      nodes.set(top);
    }
    double lost =
        IntStream.range(0, kind.prizes() ? network.nodeCount() : 0)
            .filter(node -> !nodes.get(node))
            .mapToDouble(network::prize)
            .sum();
    int[] cheapest = cheapest(edges);
    Design design =
        new Design(
            network.ids(nodes.stream().toArray()), links(cheapest), List.of(), Map.of(), List.of());
    Table.Builder nodeRows = Table.builder(NetworkTables.NODES);
    design.nodes().forEach(nodeRows::add);
    Table.Builder edgeRows = Table.builder(NetworkTables.EDGES);
    design.edges().forEach(edge -> edgeRows.add(edge.source(), edge.target()));
    double cost =
        nodes.stream().mapToDouble(network::nodeCost).sum()
            + Arrays.stream(cheapest).mapToDouble(network::edgeCost).sum();
    return Outcome.solved(design, nodeRows.build(), edgeRows.build())
        .withObjective(Tolerance.stated(cost + lost, network.exact()));
  }

  Outcome<Design> infeasible(Cut cut) {
    String source = name(cut.demand().source());
    String target = name(cut.demand().target());
    String cause =
        cut.paths() == 0
            ? "no path leads from %s to %s".formatted(source, target)
            : "%s and %s need %s disjoint paths, but all their paths pass %s"
                .formatted(source, target, cut.demand().paths(), Wording.list(crossings(cut)));
    return Outcome.<Design>infeasible(Proof.CERTIFICATE, cause).withCertificate(cuts(List.of(cut)));
  }

  private List<String> crossings(Cut cut) {
    IntSet near = new IntOpenHashSet(cut.side());
    near.addAll(cut.boundary());
    List<String> crossings = new ArrayList<>();
    cut.boundary().forEach(node -> crossings.add("the node " + name(node)));
    for (int node : cut.side().toIntArray()) {
      network
          .graph()
          .neighbours(node)
          .filter(other -> !near.contains(other))
          .forEach(other -> crossings.add("the edge " + name(node) + "-" + name(other)));
    }
    return crossings;
  }

  Table cuts(List<Cut> cuts) {
    Table.Builder table = Table.builder(NetworkTables.CUT);
    for (Cut cut : cuts) {
      Demand demand = cut.demand();
      table.add(
          network.id(demand.source()),
          network.id(demand.target()),
          demand.number(),
          network.ids(cut.side().toIntArray()),
          network.ids(cut.boundary().toIntArray()));
    }
    return table.build();
  }

  /**
   * Adds a bound, which rests on a search only if the certificate proves less.
   *
   * @param searched a bound that is at least the certified one
   */
  Outcome<Design> bounded(
      Outcome<Design> outcome, double certified, double searched, Table... certificate) {
    double objective = Objects.requireNonNull(outcome.objective()).doubleValue();
    Number proved = Tolerance.stated(Math.max(0, Math.min(certified, objective)), network.exact());
    Number found = Tolerance.stated(Math.min(searched, objective), network.exact());
    boolean enough = Tolerance.compare(proved, found) >= 0;
    return outcome
        .withBound(enough ? proved : found, enough ? Proof.CERTIFICATE : Proof.SEARCH)
        .withCertificate(certificate);
  }

  /** For some edges, the cheapest ones between the same ends, in order. */
  int[] cheapest(int[] edges) {
    Multigraph graph = network.graph();
    return Arrays.stream(edges)
        .map(edge -> network.cheapestEdge(graph.source(edge), graph.target(edge), kind.directed()))
        .distinct()
        .sorted()
        .toArray();
  }

  static Outcome<Design> withTable(Outcome<Design> outcome, Table table) {
    return outcome.withTables(
        Stream.concat(outcome.tables().stream(), Stream.of(table)).toArray(Table[]::new));
  }

  List<Link> links(int[] edges) {
    Multigraph graph = network.graph();
    return Arrays.stream(edges)
        .mapToObj(edge -> new Link(network.id(graph.source(edge)), network.id(graph.target(edge))))
        .toList();
  }

  private String name(int node) {
    return Wording.quote(network.id(node));
  }

  BitSet ends(int[] edges) {
    BitSet nodes = new BitSet();
    for (int edge : edges) {
      nodes.set(network.graph().source(edge));
      nodes.set(network.graph().target(edge));
    }
    return nodes;
  }
}
