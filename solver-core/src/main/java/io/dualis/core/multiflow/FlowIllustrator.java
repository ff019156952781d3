package io.dualis.core.multiflow;

import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.figure.Figure;
import io.dualis.core.figure.Style;
import io.dualis.core.graph.sketch.Mark;
import io.dualis.core.graph.sketch.NetworkSketch;
import io.dualis.core.multiflow.model.FlowNetwork;
import io.dualis.core.multiflow.model.FlowTables;
import io.dualis.core.spi.Illustrator;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows the edges that carry flow, or the nodes that are cut, within the network. */
final class FlowIllustrator implements Illustrator<FlowNetwork> {
  @Override
  public List<Figure> figures(Result result, @Nullable FlowNetwork network) {
    NetworkSketch sketch = new NetworkSketch();
    Table edges = result.solution().get(FlowTables.EDGES.name());
    Table paths = result.solution().get(FlowTables.PATHS.name());
    sketch.mark(
        "Used", Style.STRONG, () -> edges == null ? Mark.walks(paths, false) : Mark.rows(edges));
    sketch.mark(
        "Cut", Style.ALERT, () -> Mark.rows(result.solution().get(FlowTables.NODES.name())));
    sketch.mark(
        "To blame", Style.ALERT, () -> Mark.rows(result.certificate().get(FlowTables.CUT.name())));
    if (network != null) {
      sketch.within(network.graph(), network.roster());
      sketch.mark(
          "Terminal",
          Style.KEY,
          () -> Arrays.stream(network.terminals()).mapToObj(network::id).map(Mark::node));
    }
    return sketch.figures("Network");
  }
}
