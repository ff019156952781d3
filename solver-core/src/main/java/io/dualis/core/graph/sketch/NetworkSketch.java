package io.dualis.core.graph.sketch;

import io.dualis.core.figure.Diagram;
import io.dualis.core.figure.Figure;
import io.dualis.core.figure.Style;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.graph.Roster;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A graph with the parts that a result names highlighted.
 *
 * <p>Of a graph that is too large it shows the marked nodes with their surroundings, or if even
 * those are too many, the surroundings of the first. Marks are streamed and never held, so it needs
 * little memory beside the graph.
 */
public final class NetworkSketch {
  /** For each node there is room for so many edges in the background, and marks in a layer. */
  private static final int LINKS_PER_NODE = 3;

  private record Layer(String name, Style style, Supplier<Stream<Mark>> marks) {}

  private record Background(Multigraph graph, Roster roster) {}

  private final List<Layer> layers = new ArrayList<>();
  private final Diagram diagram = new Diagram();
  private final Map<String, Integer> shown = new LinkedHashMap<>();
  private @Nullable Background background;
  private int room;

  /** Whether every node that was asked for has found room. */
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
    // A result can name nodes that the graph lacks, such as the players that it adds.
    Placing placing =
        background != null && hasMarked(background.roster)
            ? Placing.of(background.roster)
            : Placing.LAID_OUT;
    room = placing.room();
    List<String> marked = markedIds().distinct().limit(room + 1L).toList();
    if (background == null) {
      marked.forEach(this::admit);
    } else {
      surround(marked, background);
    }
    List<String> remarks = new ArrayList<>(placing.add(shown.keySet(), diagram));
    if (!whole) {
      remarks.add(
          "This is a sample: %s nodes%s."
              .formatted(
                  Figure.count(shown.size()),
                  background == null ? "" : " of " + Figure.count(background.graph.nodeCount())));
    }
    if (background != null) {
      drawEdges(background).ifPresent(remarks::add);
    }
    shown.values().forEach(node -> diagram.show(node, "Node", Style.FAINT, "", ""));
    if (!drawMarks() || marked.size() > room) {
      remarks.add("Some of what is highlighted is missing, so it may look broken.");
    } else if (!whole) {
      remarks.add("All that is highlighted is shown.");
    }
    Figure figure = diagram.figure(title);
    for (String remark : remarks) {
      figure = figure.noting(remark);
    }
    return shown.isEmpty() ? List.of() : List.of(figure);
  }

  private boolean hasMarked(Roster roster) {
    return !roster.places().has(0) || markedIds().allMatch(id -> roster.node(id) >= 0);
  }

  private Stream<String> markedIds() {
    return layers.stream().flatMap(layer -> layer.marks.get()).flatMap(Mark::ends);
  }

  private void surround(List<String> marked, Background all) {
    if (marked.size() <= room) {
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
    whole &= shown.size() < room;
    if (whole) {
      shown.put(id, shown.size());
    }
    return whole;
  }

  /** Draws the edges among the shown nodes, and says so if they are too many. */
  private Optional<String> drawEdges(Background all) {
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
    int[] sample = Figure.sample(edges.length, LINKS_PER_NODE * room);
    for (int index : sample) {
      diagram.link(
          Objects.requireNonNull(numbers.get(graph.source(edges[index]))),
          Objects.requireNonNull(numbers.get(graph.target(edges[index]))),
          "Edge",
          Style.FAINT,
          "");
    }
    return sample.length == edges.length
        ? Optional.empty()
        : Optional.of(
            "The grey edges are a sample: %s of %s."
                .formatted(Figure.count(sample.length), Figure.count(edges.length)));
  }

  /** Draws the marks on the shown nodes, and says whether all of those found room. */
  private boolean drawMarks() {
    int most = LINKS_PER_NODE * room;
    boolean all = true;
    for (Layer layer : layers) {
      List<Mark> marks =
          layer
              .marks
              .get()
              .filter(mark -> mark.ends().allMatch(shown::containsKey))
              .distinct()
              .limit(most + 1L)
              .toList();
      all &= marks.size() <= most;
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
    return all;
  }
}
