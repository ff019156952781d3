package io.dualis.core.graph.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a graph file says beyond its tables.
 *
 * @param direction what the file says of its edges
 * @param ownNodes the nodes that the file declares, if the user's table of nodes took their place
 * @param notes how the file was understood, for the result's metrics
 */
public record Provenance(Direction direction, List<String> ownNodes, Map<String, Object> notes) {
  /** What a file can say of its edges. */
  public enum Direction {
    DIRECTED,
    UNDIRECTED,
    UNSTATED
  }

  /** That of plain tables. */
  public static final Provenance NONE = new Provenance(Direction.UNSTATED, List.of(), Map.of());

  /** The notes for a problem on undirected graphs. */
  Map<String, Object> notesWithoutDirections() {
    Map<String, Object> all = new LinkedHashMap<>(notes);
    if (direction == Direction.DIRECTED) {
      all.put("ignoredDirections", true);
    }
    return all;
  }
}
