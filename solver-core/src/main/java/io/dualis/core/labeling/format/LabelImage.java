package io.dualis.core.labeling.format;

import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.figure.Greys;
import io.dualis.core.labeling.model.LabelTables;
import io.dualis.core.spi.Rejection;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the labels of the pixels that {@link Images} read back into a picture. */
public final class LabelImage {
  /** A pixel's id, and its label. */
  private static final Pattern PIXEL = Pattern.compile("(\\d{1,9}):(\\d{1,9}) (\\d{1,3})");

  private LabelImage() {}

  /** The labels of an image as greys, from black to white. */
  public static Optional<Greys> draw(Result result) {
    Table table = result.solution().get(LabelTables.ASSIGNMENT.name());
    if (table == null
        || !(result.metrics().get(Images.WIDTH) instanceof Number width)
        || table.size() == 0) {
      return Optional.empty();
    }
    int[] greys = new int[table.size()];
    int count = result.options().get(Images.LABELS);
    for (int row = 0; row < greys.length; row++) {
      Matcher place = PIXEL.matcher(table.text(row, "id") + " " + table.text(row, "label"));
      long pixel =
          place.matches()
              ? Long.parseLong(place.group(2)) * width.intValue() + Long.parseLong(place.group(1))
              : -1;
      if (width.intValue() < 1
          || greys.length % width.intValue() != 0
          || pixel < 0
          || pixel >= greys.length) {
        throw new Rejection("the assignment is not one of a whole image");
      }
      greys[(int) pixel] = Images.grey(Integer.parseInt(place.group(3)), count);
    }
    return Optional.of(new Greys(width.intValue(), greys));
  }
}
