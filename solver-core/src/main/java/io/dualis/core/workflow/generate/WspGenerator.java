package io.dualis.core.workflow.generate;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.spi.Generator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes random workflows: in the text format where that can hold them, and otherwise as JSON. */
public final class WspGenerator implements Generator {
  /** A kind of instance. */
  public enum Family {
    /** Small and mostly satisfiable. */
    EASY,
    /** Near the threshold of satisfiability, with at-most and at-least rules. */
    THRESHOLD,
    /** Like the public hard set: sparse authorisations, and no at-least rules. */
    HARD,
    /** With rules about sections, which lie in departments, which lie in divisions. */
    NESTED,
    /** With rules of every type. */
    MIXED
  }

  public static final Option<Family> FAMILY =
      Option.choice("family", Family.class, "The proportions that the other options start from.")
          .withDefault(Family.EASY);
  public static final Option<Integer> STEPS = Option.integer("steps", 1, "The number of steps.");
  public static final Option<Integer> USERS = Option.integer("users", 1, "The number of users.");

  @Override
  public List<Option<?>> options() {
    return Shape.OPTIONS;
  }

  @Override
  public String extension(Options options) {
    return TextSheet.fits(new Shape(options)) ? "txt" : "json";
  }

  @Override
  public void write(Options options, long seed, Writer out) throws IOException {
    Shape shape = new Shape(options);
    Sheet sheet = TextSheet.fits(shape) ? new TextSheet(out) : new TableSheet(out, Pricing.NONE);
    new RandomWorkflow(shape, seed).writeTo(sheet);
  }
}
