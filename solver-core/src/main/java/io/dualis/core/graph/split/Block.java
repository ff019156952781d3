package io.dualis.core.graph.split;

import io.dualis.core.graph.Multigraph;
import io.dualis.core.io.Ids;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Some rows of a graph's table, with their nodes numbered in the order of mention. Immutable. */
public final class Block implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Relation relation;
  private final LinkedHashMap<String, Object> notes;
  private final Names names;
  private final int[] ends;
  private final double[] values;

  private Block(
      Relation relation, Map<String, Object> notes, Names names, int[] ends, double[] values) {
    this.relation = relation;
    this.notes = new LinkedHashMap<>(notes);
    this.names = names;
    this.ends = ends;
    this.values = values;
  }

  /** A table as blocks of at most so many rows, of which there is at least one. */
  public static List<Block> cut(
      Relation relation, int rows, int mostRows, ObjIntConsumer<Builder> writer) {
    List<Block> blocks = new ArrayList<>();
    for (int start = 0; start < Math.max(1, rows); start += mostRows) {
      Builder block = new Builder(relation);
      IntStream.range(start, Math.min(rows, start + mostRows))
          .forEach(row -> writer.accept(block, row));
      blocks.add(block.build());
    }
    return blocks;
  }

  /** The edges of a graph likewise, with a function for each value that the relation has. */
  public static List<Block> cutEdges(
      Relation relation,
      Multigraph graph,
      IntFunction<String> id,
      int mostRows,
      IntToDoubleFunction... values) {
    return cut(
        relation,
        graph.edgeCount(),
        mostRows,
        (block, edge) -> {
          block.node(id.apply(graph.source(edge))).node(id.apply(graph.target(edge)));
          for (int column = 0; column < relation.values().size(); column++) {
            block.value(values[column].applyAsDouble(edge));
          }
        });
  }

  public Relation relation() {
    return relation;
  }

  /** How the rows were understood, for a result's metrics. */
  public Map<String, Object> notes() {
    return Collections.unmodifiableMap(notes);
  }

  /** The same rows with further notes. */
  public Block noting(Map<String, Object> more) {
    Map<String, Object> all = new LinkedHashMap<>(notes);
    all.putAll(more);
    return new Block(relation, all, names, ends, values);
  }

  /** The ids of the nodes. In a selection, some may be in no row. */
  public Names names() {
    return names;
  }

  public int size() {
    return ends.length / relation.arity();
  }

  public int first(int row) {
    return ends[row * relation.arity()];
  }

  /** A row's other node, or its only one. */
  public int second(int row) {
    return ends[(row + 1) * relation.arity() - 1];
  }

  public String firstId(int row) {
    return names.get(first(row));
  }

  public String secondId(int row) {
    return names.get(second(row));
  }

  public double value(int row, int column) {
    return values[row * relation.values().size() + column];
  }

  /**
   * Some rows, with some nodes. The nodes are in ascending order, and include those of the rows.
   */
  public Block select(int[] rows, int[] nodes) {
    int arity = relation.arity();
    int width = relation.values().size();
    int[] ownEnds = new int[rows.length * arity];
    double[] ownValues = new double[rows.length * width];
    for (int place = 0; place < rows.length; place++) {
      for (int end = 0; end < arity; end++) {
        ownEnds[place * arity + end] = Arrays.binarySearch(nodes, ends[rows[place] * arity + end]);
      }
      System.arraycopy(values, rows[place] * width, ownValues, place * width, width);
    }
    return new Block(relation, Map.of(), names.select(nodes), ownEnds, ownValues);
  }

  /** Collects rows, each as its nodes and then its values. */
  public static final class Builder {
    private final Relation relation;

    private final Ids ids = new Ids();
    private final IntArrayList ends = new IntArrayList();
    private final DoubleArrayList values = new DoubleArrayList();

    public Builder(Relation relation) {
      this.relation = relation;
    }

    public Builder node(String id) {
      ends.add(ids.intern(id));
      return this;
    }

    public Builder value(double value) {
      values.add(value);
      return this;
    }

    public boolean has(String id) {
      return ids.contains(id);
    }

    public Block build() {
      return new Block(
          relation, Map.of(), Names.of(ids.names()), ends.toIntArray(), values.toDoubleArray());
    }
  }
}
