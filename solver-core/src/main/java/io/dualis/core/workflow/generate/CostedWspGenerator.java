package io.dualis.core.workflow.generate;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.spi.Generator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Writes the workflow that {@link WspGenerator} draws for the same options and seed, with uniformly
 * random whole costs and penalties.
 */
public final class CostedWspGenerator implements Generator {
  private static final Option<Integer> MOST_COST =
      Option.integer("max-cost", 0, "The greatest cost of an authorisation.").withDefault(20);
  private static final Option<Integer> MOST_PENALTY =
      Option.integer("max-penalty", 1, "The greatest penalty of a rule.").withDefault(50);
  private static final Option<Double> SOFT =
      Option.decimal("soft", "SHARE", 0, 1, "The chance that a rule has a penalty.")
          .withDefault(0.8);

  private record Uniform(int mostCost, int mostPenalty, double soft, SplittableRandom random)
      implements Pricing {
    @Override
    public OptionalLong nextCost() {
      return OptionalLong.of(random.nextLong(mostCost + 1L));
    }

    @Override
    public OptionalLong nextPenalty() {
      long penalty = 1 + random.nextLong(mostPenalty);
      return random.nextDouble() < soft ? OptionalLong.of(penalty) : OptionalLong.empty();
    }
  }

  @Override
  public List<Option<?>> options() {
    return Stream.concat(Shape.OPTIONS.stream(), Stream.of(MOST_COST, MOST_PENALTY, SOFT)).toList();
  }

  @Override
  public String extension(Options options) {
    return "json";
  }

  @Override
  public void write(Options options, long seed, Writer out) throws IOException {
    SplittableRandom random = new SplittableRandom(seed).split();
    Pricing pricing =
        new Uniform(options.get(MOST_COST), options.get(MOST_PENALTY), options.get(SOFT), random);
    new RandomWorkflow(new Shape(options), seed).writeTo(new TableSheet(out, pricing));
  }
}
