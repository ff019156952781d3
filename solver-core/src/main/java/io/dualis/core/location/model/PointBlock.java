package io.dualis.core.location.model;

import static io.dualis.core.metric.Kernel.BLOCK;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Table;
import io.dualis.core.metric.Kernel;
import io.dualis.core.metric.Norm;
import io.dualis.core.metric.PointDistances;
import io.dualis.core.metric.Space;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some weighted points in primitive arrays, laid out in the tiles that a {@link Kernel} scans. It
 * serves for a piece of a large input, a sample of one, and a set of centres. Immutable.
 */
@Internal
public final class PointBlock implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The most coordinates that readers put in one block, unless a single tile has more. */
  private static final int USUAL_CELLS = 1 << 19;

  private static final int USUAL_POINTS = 1 << 16;

  private final Space space;
  private final int size;
  private final double[] tiles;

  /** The coordinates as given, point after point; empty where the tiles hold the same. */
  private final double[] given;

  /** Empty if all are 1. */
  private final double[] weights;

  /** The ids end to end, and where each ends; empty if the points go by their row numbers. */
  private final String ids;

  private final int[] idEnds;
  private final long firstRow;

  private PointBlock(Space space, double[] points, double[] weights, List<String> names) {
    this.space = space;
    this.size = points.length / space.given();
    this.given = space.isSpherical() ? points : new double[0];
    this.weights = weights;
    this.firstRow = 0;
    int dimensions = space.dimensions();
    double[] embedded = space.embed(points);
    tiles = new double[Math.multiplyExact(tileCount() * BLOCK, dimensions)];
    for (int point = 0; point < size; point++) {
      for (int axis = 0, at = start(point); axis < dimensions; axis++, at += BLOCK) {
        tiles[at] = embedded[point * dimensions + axis];
      }
    }
    ids = String.join("", names);
    idEnds = names.stream().mapToInt(String::length).toArray();
    for (int point = 1; point < idEnds.length; point++) {
      idEnds[point] += idEnds[point - 1];
    }
  }

  private PointBlock(PointBlock original, long firstRow) {
    this.space = original.space;
    this.size = original.size;
    this.tiles = original.tiles;
    this.given = original.given;
    this.weights = original.weights;
    this.ids = original.ids;
    this.idEnds = original.idEnds;
    this.firstRow = firstRow;
  }

  /**
   * Takes over valid coordinates, point after point.
   *
   * @param weights empty if all are 1
   * @param ids empty if the points are numbered
   */
  public static PointBlock of(Space space, double[] points, double[] weights, List<String> ids) {
    return new PointBlock(space, points, weights, ids);
  }

  /** The clients of an instance with these distances. */
  public static PointBlock ofClients(LocationInstance instance, PointDistances points) {
    int count = instance.clientCount();
    return of(
        points.space(),
        IntStream.range(0, count)
            .mapToObj(points::givenClient)
            .flatMapToDouble(Arrays::stream)
            .toArray(),
        IntStream.range(0, count).mapToDouble(instance::weight).toArray(),
        IntStream.range(0, count).mapToObj(instance::clientId).toList());
  }

  /**
   * The points of a table of {@link LocationTables#CENTERS}.
   *
   * @throws BadInputException if they do not suit the space
   */
  public static PointBlock ofCenters(Space space, Table centers) {
    int[] rows = IntStream.range(0, centers.size()).toArray();
    double[][] points =
        Arrays.stream(rows)
            .mapToObj(row -> centers.numbers(row, "coordinates"))
            .toArray(double[][]::new);
    double[] flat = Coordinates.flatten("centre", points, space.metric());
    if (points[0].length != space.given()) {
      throw new BadInputException("the centres do not have the points' dimensions");
    }
    return of(
        space,
        flat,
        new double[0],
        Arrays.stream(rows).mapToObj(row -> centers.text(row, "site")).toList());
  }

  /** The points of several blocks, of which there is at least one, in order. */
  public static PointBlock join(List<PointBlock> blocks) {
    return of(
        blocks.get(0).space,
        blocks.stream().flatMapToDouble(b -> Arrays.stream(b.given(b.all()))).toArray(),
        blocks.stream().flatMapToDouble(b -> Arrays.stream(b.weights(b.all()))).toArray(),
        blocks.stream().flatMap(block -> block.ids().stream()).toList());
  }

  /** How many points of a space a reader should put in each block. */
  public static int usualSize(Space space) {
    return Math.min(USUAL_POINTS, Math.max(1, USUAL_CELLS / space.dimensions() / BLOCK) * BLOCK);
  }

  /** The same points, which so many others precede. Points without ids are numbered after those. */
  public PointBlock after(long rows) {
    return new PointBlock(this, rows);
  }

  /** Some of the points, with their ids and weights. */
  public PointBlock select(int... points) {
    return select(points, weights(points));
  }

  /** Some of the points, with their ids and new weights. */
  public PointBlock select(int[] points, double[] newWeights) {
    return of(space, given(points), newWeights, Arrays.stream(points).mapToObj(this::id).toList());
  }

  public Space space() {
    return space;
  }

  public int size() {
    return size;
  }

  /** The number of points before the first, which tells the blocks of one input apart. */
  public long firstRow() {
    return firstRow;
  }

  public int tileCount() {
    return (size + BLOCK - 1) / BLOCK;
  }

  /** The embedded coordinates, for a kernel to read. The last tile is filled with zeros. */
  public double[] tiles() {
    return tiles;
  }

  public double weight(int point) {
    return weights.length == 0 ? 1 : weights[point];
  }

  /** The weights of some points. */
  public double[] weights(int... points) {
    return Arrays.stream(points).mapToDouble(this::weight).toArray();
  }

  public String id(int point) {
    return idEnds.length == 0
        ? Long.toString(firstRow + point + 1)
        : ids.substring(point == 0 ? 0 : idEnds[point - 1], idEnds[point]);
  }

  public List<String> ids() {
    return IntStream.range(0, size).mapToObj(this::id).toList();
  }

  /** The numbers of all the points. */
  public int[] all() {
    return IntStream.range(0, size).toArray();
  }

  /** Writes a point's embedded coordinates into an array, and returns that. */
  public double[] embedded(int point, double[] into) {
    for (int axis = 0, at = start(point); axis < into.length; axis++, at += BLOCK) {
      into[axis] = tiles[at];
    }
    return into;
  }

  /** The embedded coordinates of each point. */
  public double[][] embedded() {
    double[][] points = new double[size][];
    Arrays.setAll(points, point -> embedded(point, new double[space.dimensions()]));
    return points;
  }

  /** The coordinates of some points as they were given, end to end. */
  public double[] given(int... points) {
    int length = space.given();
    double[] one = new double[length];
    double[] flat = new double[Math.multiplyExact(points.length, length)];
    for (int i = 0; i < points.length; i++) {
      if (space.isSpherical()) {
        System.arraycopy(given, points[i] * length, flat, i * length, length);
      } else {
        System.arraycopy(embedded(points[i], one), 0, flat, i * length, length);
      }
    }
    return flat;
  }

  /** The raw distance between two embedded points. */
  public static double raw(Norm norm, double[] from, double[] to) {
    double raw = 0;
    for (int axis = 0; axis < from.length; axis++) {
      raw = norm.add(raw, from[axis] - to[axis]);
    }
    return raw;
  }

  /** The points as a table of {@link LocationTables#CENTERS}. */
  public Table toCenters() {
    Table.Builder centers = Table.builder(LocationTables.CENTERS);
    for (int point = 0; point < size; point++) {
      centers.add(id(point), Arrays.stream(given(point)).boxed().toList());
    }
    return centers.build();
  }

  private int start(int point) {
    return Kernel.start(point, space.dimensions());
  }
}
