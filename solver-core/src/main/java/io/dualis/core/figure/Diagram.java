package io.dualis.core.figure;

import io.dualis.core.api.Option;
import io.dualis.core.io.Ids;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Nodes and links in named layers: at given places, or else where the page lays them out. */
public final class Diagram {
  /** The most nodes that the page lays out, which takes it quadratic time. */
  public static final int MOST_LAID_OUT = 2000;

  private record Layer(String name, Style style) {}

  private final Map<String, Object> content = new LinkedHashMap<>();
  private final Map<Layer, List<Object>> nodeLayers = new LinkedHashMap<>();
  private final Map<Layer, List<Object>> linkLayers = new LinkedHashMap<>();
  private final List<Object> labels = new ArrayList<>();
  private final List<Object> places = new ArrayList<>();
  private final Ids groups = new Ids();

  /** Says that every node will be given a place on these axes. */
  public void axes(String across, String up) {
    content.put("axes", List.of(Figure.label(across), Figure.label(up)));
  }

  /** Says that every node will be given a longitude and a latitude. */
  public void onEarth() {
    axes("longitude", "latitude");
    content.put("earth", true);
  }

  /** Says that links lead one way. */
  public void directed() {
    content.put("directed", true);
  }

  /** Adds a node, and returns its number. It is drawn in each layer that is given it. */
  public int node(String id) {
    labels.add(Figure.label(id));
    return labels.size() - 1;
  }

  /** Adds a node at a place. */
  public int node(String id, double across, double up) {
    places.add(List.of(across, up));
    return node(id);
  }

  /**
   * Draws a node.
   *
   * @param group nodes of one group share a colour; empty for none
   * @param detail what pointing at it shows
   */
  public void show(int node, String layer, Style style, String group, String detail) {
    rows(nodeLayers, layer, style)
        .add(List.of(node, group.isEmpty() ? -1 : groups.intern(group), Figure.label(detail)));
  }

  /** Draws a link. */
  public void link(int from, int to, String layer, Style style, String detail) {
    rows(linkLayers, layer, style).add(List.of(from, to, Figure.label(detail)));
  }

  public Figure figure(String title) {
    content.put("labels", labels);
    content.put("places", places);
    content.put("groups", groups.names().stream().map(Figure::label).toList());
    content.put("nodes", toJson(nodeLayers));
    content.put("links", toJson(linkLayers));
    return new Figure("diagram", title, "", content);
  }

  private static List<Object> rows(Map<Layer, List<Object>> layers, String name, Style style) {
    return layers.computeIfAbsent(new Layer(name, style), layer -> new ArrayList<>());
  }

  /** Later layers cover earlier ones, so they go by style. */
  private static List<Map<String, Object>> toJson(Map<Layer, List<Object>> layers) {
    return layers.entrySet().stream()
        .sorted(Comparator.comparing(layer -> layer.getKey().style()))
        .map(
            layer ->
                Map.of(
                    "name",
                    layer.getKey().name(),
                    "style",
                    Option.spell(layer.getKey().style()),
                    "rows",
                    layer.getValue()))
        .toList();
  }
}
