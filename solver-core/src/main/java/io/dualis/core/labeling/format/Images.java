package io.dualis.core.labeling.format;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.io.InputTables;
import io.dualis.core.io.Pixels;
import io.dualis.core.labeling.model.Labeling;
import java.util.List;

/**
 * The labeling of an image's pixels, each of which has an edge to its four neighbours. In one image
 * the labels are evenly spaced greys. In a stereo pair they are the disparities from 0 up.
 */
public final class Images {
  public static final TableSchema IMAGE =
      Pixels.schema("image", "A picture, or the left one of a stereo pair.");
  public static final TableSchema RIGHT =
      Pixels.schema("right", "The right picture of a stereo pair.");

  static final Option<Integer> LABELS =
      Option.integer("labels", 2, "For an image: the greys, or the disparities.")
          .withDefault(16)
          .shapingInstance();
  private static final Option<ImageMetric> METRIC =
      Option.choice("metric", ImageMetric.class, "For an image: the distance between labels.")
          .withDefault(ImageMetric.POTTS)
          .shapingInstance();
  private static final Option<Double> SMOOTHNESS =
      Option.decimal(
              "smoothness",
              "X",
              0,
              1e9,
              "For an image: the weight between neighbours; otherwise 30 for potts, and 12 for linear.")
          .shapingInstance();

  public static final List<Option<?>> OPTIONS = List.of(LABELS, METRIC, SMOOTHNESS);

  /** Colours that differ by more, as at an occlusion, cost no more. */
  private static final int WORST_MATCH = 60;

  private static final int WHITE = 255;
  static final String WIDTH = "imageWidth";

  private Images() {}

  public static Labeling read(InputTables tables, Options options) {
    Pixels left = Pixels.of(tables.get(IMAGE));
    Pixels right = tables.find(RIGHT).map(Pixels::of).orElse(null);
    if (right != null && (right.width() != left.width() || right.height() != left.height())) {
      throw tables.error("the pictures of a stereo pair must have one size");
    }
    boolean potts = options.get(METRIC) == ImageMetric.POTTS;
    double weight = options.find(SMOOTHNESS).orElse(potts ? 30.0 : 12.0);
    int count = options.get(LABELS);
    Labeling.Builder builder = Labeling.builder();
    builder.roster().note(WIDTH, (long) left.width());
    builder.roster().note("imageHeight", (long) left.height());
    for (int label = 0; label < count; label++) {
      builder.labelEdge(
          Integer.toString(label), Integer.toString(potts ? label : Math.max(0, label - 1)), 1);
    }
    Labeling.requireRoom(3L * left.width() * left.height() - left.width() - left.height(), count);
    List<String> labels = List.copyOf(builder.labels());
    for (int pixel = 0; pixel < left.width() * left.height(); pixel++) {
      int x = pixel % left.width();
      int y = pixel / left.width();
      String id = id(x, y);
      for (int label = 0; label < count; label++) {
        builder.cost(
            id,
            labels.get(label),
            right == null
                ? Math.abs(left.grey(x, y) - grey(label, count))
                : Math.min(WORST_MATCH, left.difference(x, y, right, Math.max(0, x - label))));
      }
      if (x > 0) {
        builder.edge(id(x - 1, y), id, weight);
      }
      if (y > 0) {
        builder.edge(id(x, y - 1), id, weight);
      }
    }
    return builder.build();
  }

  /** Refuses the options of images for another input. */
  public static void refuseOptions(Options options) {
    for (Option<?> option : OPTIONS) {
      if (options.asMap().containsKey(option.name())) {
        throw new BadInputException(
            option + " is for an image; give tables such as labels instead");
      }
    }
  }

  static int grey(int label, int count) {
    return Math.round((float) WHITE * label / (count - 1));
  }

  private static String id(int x, int y) {
    return x + ":" + y;
  }
}
