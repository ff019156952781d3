package io.dualis.core.figure;

import io.dualis.core.io.Pixels;
import java.util.Base64;
import java.util.Map;

/** A picture in greys from 0 to 255. */
public final class Greys {
  /** Even noise of this size is a PNG of a megabyte. */
  private static final int MOST_PIXELS = 1 << 20;

  private final int width;
  private final int[] pixels;

  /** Keeps the pixels, which go row by row. */
  public Greys(int width, int[] pixels) {
    this.width = width;
    this.pixels = pixels;
  }

  public byte[] png() {
    return Pixels.png(width, pixels);
  }

  public Figure figure(String title) {
    int height = pixels.length / width;
    int step = 1;
    while ((long) thinned(width, step) * thinned(height, step) > MOST_PIXELS) {
      step++;
    }
    int across = thinned(width, step);
    int[] kept = new int[across * thinned(height, step)];
    for (int pixel = 0; pixel < kept.length; pixel++) {
      kept[pixel] = pixels[step * (pixel / across * width + pixel % across)];
    }
    String note = step == 1 ? "" : "This is a sample: one pixel of " + step + " in each direction.";
    return new Figure(
        "image",
        title,
        note,
        Map.of("png", Base64.getEncoder().encodeToString(Pixels.png(across, kept))));
  }

  private static int thinned(int length, int step) {
    return (length + step - 1) / step;
  }
}
