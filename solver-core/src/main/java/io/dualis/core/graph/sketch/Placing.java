package io.dualis.core.graph.sketch;

import io.dualis.core.figure.Diagram;
import io.dualis.core.figure.Figure;
import io.dualis.core.graph.Places;
import io.dualis.core.graph.Roster;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the nodes of a sketch stand: at their own places, or where the page lays them out.
 *
 * @param placed the roster whose places are used, if any
 * @param remark what the reader must know of a layout
 */
record Placing(@Nullable Roster placed, String remark) {
  static final Placing LAID_OUT = new Placing(null, "Places carry no meaning.");

  private static final int MOST_PLACED = 8000;

  /** At the roster's places, unless a node has none or most would cover each other. */
  static Placing of(Roster roster) {
    Places places = roster.places();
    if (!places.has(roster.size() - 1)) {
      return places.has(0) || roster.notes().containsKey(Places.IGNORED)
          ? new Placing(null, "Places carry no meaning, since some nodes lack coordinates.")
          : LAID_OUT;
    }
    int[] sample = Figure.sample(roster.size(), MOST_PLACED);
    return 2 * spots(places, Arrays.stream(sample)) > sample.length
        ? new Placing(roster, "")
        : new Placing(null, "Places carry no meaning, since most nodes share their coordinates.");
  }

  /** The most nodes that can be shown so. */
  int room() {
    return placed == null ? Diagram.MOST_LAID_OUT : MOST_PLACED;
  }

  /** Adds nodes to a diagram, and returns the remarks on their places. */
  List<String> add(Collection<String> ids, Diagram diagram) {
    if (placed == null) {
      ids.forEach(diagram::node);
      return List.of(remark);
    }
    Places places = placed.places();
    if (places.onEarth()) {
      diagram.onEarth();
    } else {
      diagram.axes("x", "y");
    }
    int[] nodes = ids.stream().mapToInt(placed::node).toArray();
    for (int node : nodes) {
      diagram.node(placed.id(node), places.across(node), places.up(node));
    }
    long spots = spots(places, Arrays.stream(nodes));
    return spots == nodes.length
        ? List.of()
        : List.of(
            "Some nodes cover others: %s stand in %s places."
                .formatted(Figure.count(nodes.length), Figure.count(spots)));
  }

  private static long spots(Places places, IntStream nodes) {
    return nodes.mapToObj(node -> List.of(places.across(node), places.up(node))).distinct().count();
  }
}
