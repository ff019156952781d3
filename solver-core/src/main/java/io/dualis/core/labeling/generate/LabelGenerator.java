package io.dualis.core.labeling.generate;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.io.JsonSheet;
import io.dualis.core.labeling.model.Labeling;
import io.dualis.core.spi.Generator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Writes a grid with random weights as JSON, whose nodes have two anchors each, or a cost for each
 * label.
 */
public record LabelGenerator(boolean withCosts) implements Generator {
  /** The graphs of labels. */
  enum Shape {
    PATH,
    STAR,
    CYCLE,
    COMPLETE,
    BIPARTITE;

    /** Whether two of so many labels are adjacent. The bipartite graph has 0 and 1 on one side. */
    boolean joins(int lower, int higher, int count) {
      return switch (this) {
        case PATH -> higher == lower + 1;
        case STAR -> lower == 0;
        case CYCLE -> higher == lower + 1 || higher - lower == count - 1;
        case COMPLETE -> true;
        case BIPARTITE -> lower < 2 && (higher >= 2 || count == 2);
      };
    }
  }

  private static final int MOST_WEIGHT = 10;
  private static final Option<Integer> NODES =
      Option.integer("nodes", 1, "Nodes of the grid.").withDefault(100);
  private static final Option<Integer> LABELS =
      Option.integer("labels", 2, "Labels.").withDefault(5);
  private static final Option<Shape> SHAPE =
      Option.choice("label-graph", Shape.class, "The graph of the labels.").withDefault(Shape.STAR);

  @Override
  public List<Option<?>> options() {
    return List.of(NODES, LABELS, SHAPE);
  }

  @Override
  public String extension(Options options) {
    return "json";
  }

  @Override
  public void write(Options options, long seed, Writer out) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = options.get(NODES);
    int labels = options.get(LABELS);
    if (labels > Labeling.MOST_LABELS) {
      throw new BadInputException(LABELS + " may be at most " + Labeling.MOST_LABELS);
    }
    int width = (int) Math.ceil(Math.sqrt(nodes));
    JsonSheet sheet = new JsonSheet(out);
    sheet.open("edges");
    for (int node = 0; node < nodes; node++) {
      for (int other :
          IntStream.of(node % width > 0 ? node - 1 : -1, node - width)
              .filter(any -> any >= 0)
              .toArray()) {
        sheet.row("src", other, "dst", node, "weight", 1 + random.nextInt(MOST_WEIGHT / 2));
      }
    }
    sheet.open("labels");
    for (int pair = 0; pair < labels * labels; pair++) {
      if (pair / labels < pair % labels
          && options.get(SHAPE).joins(pair / labels, pair % labels, labels)) {
        sheet.row("src", "L" + pair / labels, "dst", "L" + pair % labels);
      }
    }
    sheet.open(withCosts ? "costs" : "anchors");
    int rows = withCosts ? labels : 2;
    for (long row = 0; row < (long) nodes * rows; row++) {
      sheet.row(
          "id",
          row / rows,
          "label",
          "L" + (withCosts ? row % rows : random.nextInt(labels)),
          withCosts ? "cost" : "weight",
          1 + random.nextInt(rows * MOST_WEIGHT / 2));
    }
    sheet.end();
  }
}
