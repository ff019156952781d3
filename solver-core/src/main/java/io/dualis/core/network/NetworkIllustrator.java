package io.dualis.core.network;

import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import io.dualis.core.figure.Figure;
import io.dualis.core.figure.Style;
import io.dualis.core.graph.sketch.Mark;
import io.dualis.core.graph.sketch.NetworkSketch;
import io.dualis.core.network.model.Demand;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Network;
import io.dualis.core.network.model.NetworkTables;
import io.dualis.core.spi.Illustrator;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows what is bought within the network, or the cut that makes it infeasible. */
record NetworkIllustrator(Kind kind) implements Illustrator<Network> {
  private static final String SIDE = "Side of the cut";

  @Override
  public List<Figure> figures(Result result, @Nullable Network network) {
    NetworkSketch sketch = new NetworkSketch();
    if (kind.directed()) {
      sketch.directed();
    }
    Table cut = result.certificate().get(NetworkTables.CUT.name());
    sketch.mark("Pair that cannot be served", Style.ALERT, () -> Mark.rows(cut));
    sketch.mark(SIDE, Style.STRONG, () -> Mark.members(cut, "side"));
    sketch.mark("Node of the cut", Style.ALERT, () -> Mark.members(cut, "boundary"));
    for (TableSchema bought : List.of(NetworkTables.NODES, NetworkTables.EDGES)) {
      sketch.mark("Bought", Style.STRONG, () -> Mark.rows(result.solution().get(bought.name())));
    }
    sketch.mark(
        "Pair given up",
        Style.ALERT,
        () -> Mark.rows(result.solution().get(NetworkTables.DROPPED.name())));
    if (network != null) {
      sketch.within(network.graph(), network.roster());
      markTerminals(network, ids(Mark.members(cut, "side")), sketch);
      if (kind.prizes() && result.status().hasSolution()) {
        markPrizes(
            network, ids(Mark.rows(result.solution().get(NetworkTables.NODES.name()))), sketch);
      }
    }
    return sketch.figures("Network");
  }

  /** A terminal's symbol covers that of the cut's side, so it takes that side's colour. */
  private static void markTerminals(Network network, Set<String> side, NetworkSketch sketch) {
    sketch.mark(
        "Terminal",
        Style.KEY,
        () ->
            terminals(network)
                .mapToObj(network::id)
                .map(id -> new Mark(id, null, side.contains(id) ? SIDE : "", "")));
  }

  private static void markPrizes(Network network, Set<String> bought, NetworkSketch sketch) {
    Supplier<Stream<Mark>> prizes =
        () ->
            IntStream.range(0, network.nodeCount())
                .filter(node -> network.prize(node) > 0)
                .mapToObj(
                    node ->
                        new Mark(
                            network.id(node),
                            null,
                            "",
                            "prize " + Wording.number(network.prize(node))));
    sketch.mark(
        "Prize collected",
        Style.KEY,
        () -> prizes.get().filter(prize -> bought.contains(prize.from())));
    sketch.mark(
        "Prize given up",
        Style.ALERT,
        () -> prizes.get().filter(prize -> !bought.contains(prize.from())));
  }

  private static Set<String> ids(Stream<Mark> nodes) {
    return nodes.map(Mark::from).collect(Collectors.toSet());
  }

  private static IntStream terminals(Network network) {
    return IntStream.concat(
        Arrays.stream(network.terminals()), network.pairs().stream().flatMapToInt(Demand::ends));
  }
}
