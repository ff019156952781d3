package io.dualis.core.graph.sketch;

import io.dualis.core.figure.Diagram;
import io.dualis.core.figure.Figure;
import io.dualis.core.figure.Style;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.graph.Places;
import io.dualis.core.graph.Roster;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A graph with the parts that a result names highlighted.
 *
 * <p>Of a graph that is too large it shows the marked nodes with their surroundings, or if even
 * those are too many, the surroundings of the first. Marks are streamed twice and never held, so it
 * needs little memory beside the graph.
 */
public final class NetworkSketch {
  private static final int MOST_NODES = Diagram.MOST_LAID_OUT;

  /** The most edges in the background, and the most marks. */
  private static final int MOST_LINKS = 6000;

  private record Layer(String name, Style style, Supplier<Stream<Mark>> marks) {}

  private record Background(Multigraph graph, Roster roster) {}

  private final List<Layer> layers = new ArrayList<>();
  private final Diagram diagram = new Diagram();
  private final Map<String, Integer> shown = new LinkedHashMap<>();
  private @Nullable Background background;
  private boolean whole = true;

  public void within(Multigraph graph, Roster roster) {
    background = new Background(graph, roster);
  }

  public void directed() {
    diagram.directed();
  }

  /** Adds a layer. A large graph is shown around the first marks that were added. */
  public void mark(String name, Style style, Supplier<Stream<Mark>> marks) {
    layers.add(new Layer(name, style, marks));
  }

  /** The figure, unless there is nothing to show. */
  public List<Figure> figures(String title) {
    List<String> marked = marked();
    if (background == null) {
      marked.forEach(this::admit);
    } else {
      surround(marked, background);
      drawEdges(background);
    }
    boolean placed = background != null && drawAtPlaces(background.roster);
    if (!placed) {
      shown.keySet().forEach(diagram::node);
    }
    shown.values().forEach(node -> diagram.show(node, "Node", Style.FAINT, "", ""));
    drawMarks();
    Figure figure =
        placed ? diagram.figure(title) : diagram.figure(title).noting("Places carry no meaning.");
    if (!whole) {
      figure =
          figure.noting(
              "This is a sample: %s nodes%s, and at most %s of the edges among them."
                  .formatted(
                      Figure.count(shown.size()),
                      background == null ? "" : " of " + Figure.count(background.graph.nodeCount()),
                      Figure.count(MOST_LINKS)));
    }
    return shown.isEmpty() ? List.of() : List.of(figure);
  }

  /** The marked ids, or one more of them than can be shown. */
  private List<String> marked() {
    return layers.stream()
        .flatMap(layer -> layer.marks.get())
        .flatMap(Mark::ends)
        .distinct()
        .limit(MOST_NODES + 1)
        .toList();
  }

  private void surround(List<String> marked, Background all) {
    if (marked.size() <= MOST_NODES) {
      grow(marked, all);
    } else {
      marked.forEach(id -> grow(List.of(id), all));
    }
    for (int node = 0; node < all.graph.nodeCount() && whole; node++) {
      grow(List.of(all.roster.id(node)), all);
    }
  }

  /** Admits nodes in the order of their distance from some, while there is room. */
  private void grow(List<String> starts, Background all) {
    Deque<String> queue = new ArrayDeque<>(starts.stream().filter(this::admit).toList());
    while (!queue.isEmpty() && whole) {
      int node = all.roster.node(queue.removeFirst());
      if (node >= 0) {
        all.graph
            .neighbours(node)
            .takeWhile(next -> whole)
            .mapToObj(all.roster::id)
            .filter(this::admit)
            .forEach(queue::addLast);
      }
    }
  }

  /** Whether the node is new, and there was room for it. */
  private boolean admit(String id) {
    if (shown.containsKey(id)) {
      return false;
    }
    whole &= shown.size() < MOST_NODES;
    if (whole) {
      shown.put(id, shown.size());
    }
    return whole;
  }

  /** Adds the nodes at their own places, unless one has none or most would cover each other. */
  private boolean drawAtPlaces(Roster roster) {
    Places places = roster.places();
    List<Integer> nodes = shown.keySet().stream().map(roster::node).toList();
    if (!nodes.stream().allMatch(places::has)
        || 2
                * nodes.stream()
                    .map(node -> List.of(places.across(node), places.up(node)))
                    .distinct()
                    .count()
            <= nodes.size()) {
      return false;
    }
    if (places.onEarth()) {
      diagram.onEarth();
    } else {
      diagram.axes("x", "y");
    }
    nodes.forEach(node -> diagram.node(roster.id(node), places.across(node), places.up(node)));
    return true;
  }

  private void drawEdges(Background all) {
    Map<Integer, Integer> numbers = new LinkedHashMap<>();
    shown.forEach((id, number) -> numbers.put(all.roster.node(id), number));
    Multigraph graph = all.graph;
    int[] edges =
        numbers.keySet().stream()
            .filter(node -> node >= 0)
            .flatMapToInt(
                node ->
                    graph
                        .edges(node)
                        .filter(
                            edge ->
                                graph.source(edge) == node
                                    && numbers.containsKey(graph.target(edge))))
            .toArray();
    whole &= edges.length <= MOST_LINKS;
    for (int index : Figure.sample(edges.length, MOST_LINKS)) {
      diagram.link(
          Objects.requireNonNull(numbers.get(graph.source(edges[index]))),
          Objects.requireNonNull(numbers.get(graph.target(edges[index]))),
          "Edge",
          Style.FAINT,
          "");
    }
  }

  private void drawMarks() {
    for (Layer layer : layers) {
      List<Mark> marks =
          layer
              .marks
              .get()
              .filter(mark -> mark.ends().allMatch(shown::containsKey))
              .distinct()
              .limit(MOST_LINKS + 1)
              .toList();
      whole &= marks.size() <= MOST_LINKS;
      for (Mark mark : marks) {
        int from = Objects.requireNonNull(shown.get(mark.from()));
        if (mark.to() == null) {
          diagram.show(from, layer.name, layer.style, mark.group(), mark.detail());
        } else {
          diagram.link(
              from,
              Objects.requireNonNull(shown.get(mark.to())),
              layer.name,
              layer.style,
              mark.detail());
        }
      }
    }
  }
}
