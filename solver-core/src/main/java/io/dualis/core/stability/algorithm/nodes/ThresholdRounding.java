package io.dualis.core.stability.algorithm.nodes;

import io.dualis.core.graph.matching.GallaiEdmonds;
import io.dualis.core.lp.LinearProgram;
import io.dualis.core.lp.Vertex;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Tolerance;
import io.dualis.core.stability.algorithm.search.Contraction;
import io.dualis.core.stability.model.PriceList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Removes nodes from a cluster by rounding a linear program at 1 / (|C| + 1), and then puts back
 * those that enlarge the matching (Ahmadian, Hosseinzadeh and Sanità 2016).
 *
 * <p>Hall's condition on all sets of hubs is written as a fractional matching, with a variable for
 * each link. Each piece has a variable for the part of it that is kept. A large piece is kept only
 * as far as it is matched, and a single node only as far as it is matched or a hub of it is not.
 *
 * <p>Within |C| + 1 of the least cost. The time is that of one dense program, whose size is
 * therefore limited.
 */
final class ThresholdRounding {
  static final int MOST_ROWS = 1500;

  private static final double TOLERANCE = 1e-7;

  private final Contraction cluster;
  private final double[] costs;

  // The rows: each hub's use, each piece's use, and from firstRow on, what limits keeping a piece.
  private final int[] firstRow;
  private final double[] limits;
  private final List<double[]> columns = new ArrayList<>();
  private double lowerBound;

  ThresholdRounding(Contraction cluster, PriceList nodeCosts) {
    this.cluster = cluster;
    int pieces = cluster.pieceCount();
    costs = new double[pieces];
    Arrays.setAll(costs, piece -> nodeCosts.cost(cluster.cheapestMember(piece, nodeCosts)));
    firstRow = new int[pieces + 1];
    firstRow[0] = cluster.hubCount() + pieces;
    for (int piece = 0; piece < pieces; piece++) {
      firstRow[piece + 1] =
          firstRow[piece] + (cluster.isSingle(piece) ? cluster.hubsAt(piece).length : 1);
    }
    limits = new double[firstRow[pieces]];
    Arrays.fill(limits, 1);
    Arrays.fill(limits, firstRow[0], firstRow[cluster.structure().largePieceCount()], 0);
  }

  int rowCount() {
    return limits.length;
  }

  /** The pieces that lose their cheapest node; empty if the program was not solved in time. */
  Optional<int[]> run(Budget budget) {
    int factor = cluster.hubCount() + 1;
    // The flaws' own pieces are a solution. Costs far above theirs never reach the threshold.
    GallaiEdmonds structure = cluster.structure();
    int[] flawed = Arrays.stream(structure.flaws()).map(structure::piece).toArray();
    double unit = Arrays.stream(flawed).mapToDouble(piece -> costs[piece]).sum();
    if (unit == 0 || factor == 1) {
      lowerBound = unit;
      return Optional.of(flawed);
    }
    double[] gains =
        Arrays.stream(costs).map(cost -> Math.min(cost / unit, 2.0 * factor)).toArray();
    writeColumns();
    LinearProgram program = new LinearProgram(limits);
    for (int column = 0; column < columns.size(); column++) {
      program.addColumn(column < gains.length ? gains[column] : 0, 1, columns.get(column));
    }
    return program
        .maximise(budget)
        .map(
            vertex -> {
              lowerBound = unit * (Arrays.stream(gains).sum() - mostKept(vertex, gains));
              return restore(piece -> 1 - vertex.value(piece) >= (1 - TOLERANCE) / factor);
            });
  }

  /** Whether the duals confirm that removing these pieces is within the factor. */
  boolean confirms(int[] pieces) {
    double cost = Arrays.stream(pieces).mapToDouble(piece -> costs[piece]).sum();
    return cost <= (cluster.hubCount() + 1) * Math.max(0, lowerBound) * (1 + Tolerance.RELATIVE);
  }

  private void writeColumns() {
    for (int piece = 0; piece < costs.length; piece++) {
      double[] kept = new double[limits.length];
      Arrays.fill(kept, firstRow[piece], firstRow[piece + 1], 1);
      columns.add(kept);
    }
    for (int hub = 0; hub < cluster.hubCount(); hub++) {
      double[] use = new double[limits.length];
      use[hub] = 1;
      for (int piece : cluster.piecesAt(hub)) {
        if (cluster.isSingle(piece)) {
          use[firstRow[piece] + Arrays.binarySearch(cluster.hubsAt(piece), hub)] = 1;
        }
      }
      for (int piece : cluster.piecesAt(hub)) {
        double[] link = use.clone();
        link[cluster.hubCount() + piece] = 1;
        for (int row = firstRow[piece]; row < firstRow[piece + 1]; row++) {
          link[row]--;
        }
        columns.add(link);
      }
    }
  }

  /** A bound on the program's value that holds for any duals. */
  private double mostKept(Vertex vertex, double[] gains) {
    double most = priced(limits, vertex);
    for (int column = 0; column < columns.size(); column++) {
      most +=
          Math.max(
              0, (column < gains.length ? gains[column] : 0) - priced(columns.get(column), vertex));
    }
    return most;
  }

  private static double priced(double[] byRow, Vertex vertex) {
    return IntStream.range(0, byRow.length).mapToDouble(row -> byRow[row] * vertex.dual(row)).sum();
  }

  private int[] restore(IntPredicate rounded) {
    HubMatching matching = new HubMatching(cluster);
    Effort effort = Effort.unlimited();
    IntStream.range(0, costs.length)
        .filter(rounded.negate())
        .forEach(piece -> matching.match(piece, effort));
    IntArrayList removed = new IntArrayList();
    for (int piece = 0; piece < costs.length; piece++) {
      if (rounded.test(piece) && !matching.match(piece, effort)) {
        removed.add(piece);
      }
    }
    return removed.toIntArray();
  }
}
