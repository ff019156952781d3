package io.dualis.core.network;

import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.api.TableSchema;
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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shows what is bought within the network, or the cut that makes it infeasible. */
record NetworkIllustrator(Kind kind) implements Illustrator<Network> {
  @Override
  public List<Figure> figures(Result result, @Nullable Network network) {
    NetworkSketch sketch = new NetworkSketch();
    if (kind.directed()) {
      sketch.directed();
    }
    Table cut = result.certificate().get(NetworkTables.CUT.name());
    sketch.mark("Pair that cannot be served", Style.ALERT, () -> Mark.rows(cut));
    sketch.mark("Side of the cut", Style.STRONG, () -> Mark.members(cut, "side"));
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
      sketch.mark(
          "Terminal", Style.KEY, () -> terminals(network).mapToObj(network::id).map(Mark::node));
    }
    return sketch.figures("Network");
  }

  private static IntStream terminals(Network network) {
    return IntStream.concat(
        Arrays.stream(network.terminals()), network.pairs().stream().flatMapToInt(Demand::ends));
  }
}
