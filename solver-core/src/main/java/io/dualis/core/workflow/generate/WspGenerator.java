package io.dualis.core.workflow.generate;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.spi.Generator;
import io.dualis.core.workflow.model.Workflow;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Writes uniformly random workflows in the text format. A family gives every number; other options
 * override them one by one, and those left out grow with the number of steps.
 */
public final class WspGenerator implements Generator {
  /** The proportions of a kind of instance. */
  public enum Family {
    /** Small and mostly satisfiable. */
    EASY(12, 60, 1, 6, 10, 4, 4),
    /** Near the threshold of satisfiability, with at-most and at-least rules. */
    THRESHOLD(45, 450, 1, 22, 95, 45, 45),
    /** Like the public hard set: sparse authorisations, and no at-least rules. */
    HARD(60, 500, 7, 17, 180, 32, 0);

    private final int steps;
    private final int users;
    private final int fewestPerUser;
    private final int mostPerUser;
    private final int separations;
    private final int atMost;
    private final int atLeast;

    Family(
        int steps,
        int users,
        int fewestPerUser,
        int mostPerUser,
        int separations,
        int atMost,
        int atLeast) {
      this.steps = steps;
      this.users = users;
      this.fewestPerUser = fewestPerUser;
      this.mostPerUser = mostPerUser;
      this.separations = separations;
      this.atMost = atMost;
      this.atLeast = atLeast;
    }
  }

  public static final Option<Family> FAMILY =
      Option.choice("family", Family.class, "The proportions that the other options start from.")
          .withDefault(Family.EASY);
  public static final Option<Integer> STEPS = Option.integer("steps", 1, "The number of steps.");
  public static final Option<Integer> USERS = Option.integer("users", 1, "The number of users.");
  private static final Option<Integer> FEWEST_PER_USER =
      Option.integer("min-authorisations", 0, "The fewest steps that a user is authorised for.");
  private static final Option<Integer> MOST_PER_USER =
      Option.integer("max-authorisations", 1, "The most steps that a user is authorised for.");
  private static final Option<Integer> SEPARATIONS =
      Option.integer("separations", 0, "The number of separated pairs of steps.");
  private static final Option<Integer> AT_MOST =
      Option.integer("at-most", 0, "The number of at-most rules.");
  private static final Option<Integer> AT_LEAST =
      Option.integer("at-least", 0, "The number of at-least rules.");
  private static final Option<Integer> SCOPE =
      Option.integer("scope", 1, "The steps in each at-most and at-least rule.").withDefault(5);
  private static final Option<Integer> LIMIT =
      Option.integer("limit", 1, "The limit of each at-most and at-least rule.").withDefault(3);

  @Override
  public List<Option<?>> options() {
    return List.of(
        FAMILY,
        STEPS,
        USERS,
        FEWEST_PER_USER,
        MOST_PER_USER,
        SEPARATIONS,
        AT_MOST,
        AT_LEAST,
        SCOPE,
        LIMIT);
  }

  @Override
  public String extension(Options options) {
    return "txt";
  }

  @Override
  public void write(Options options, long seed, Writer out) throws IOException {
    Family family = options.get(FAMILY);
    int steps = options.find(STEPS).orElse(family.steps);
    double scale = (double) steps / family.steps;
    int users = options.find(USERS).orElse((int) Math.round(scale * family.users));
    Workflow.checkSize(steps, users);
    int most = within(options, MOST_PER_USER, Math.max(1, scale * family.mostPerUser), steps);
    int fewest = within(options, FEWEST_PER_USER, Math.max(1, scale * family.fewestPerUser), most);
    int separations =
        within(options, SEPARATIONS, scale * family.separations, steps * (steps - 1) / 2);
    int atMost = within(options, AT_MOST, scale * family.atMost, Integer.MAX_VALUE);
    int atLeast = within(options, AT_LEAST, scale * family.atLeast, Integer.MAX_VALUE);
    boolean scopeGiven = options.asMap().containsKey(SCOPE.name());
    int scope = scopeGiven ? within(options, SCOPE, 0, steps) : Math.min(options.get(SCOPE), steps);

    long lines = (long) users + separations + atMost + atLeast;
    out.write("#Steps: " + steps + "\n#Users: " + users + "\n#Constraints: " + lines + "\n");
    Sampler sampler = new Sampler(steps, seed);
    for (int user = 1; user <= users; user++) {
      out.write("Authorisations u" + user + sampler.between(fewest, most) + "\n");
    }
    Set<String> separated = new HashSet<>();
    while (separated.size() < separations) {
      String pair = sampler.exactly(2);
      if (separated.add(pair)) {
        out.write("Separation-of-duty" + pair + "\n");
      }
    }
    for (long rule = 0; rule < (long) atMost + atLeast; rule++) {
      String keyword = rule < atMost ? "At-most-k " : "At-least-k ";
      out.write(keyword + options.get(LIMIT) + sampler.exactly(scope) + "\n");
    }
  }

  /** The option's value, which may not exceed the most possible, or else the usual number. */
  private static int within(Options options, Option<Integer> option, double usual, int most) {
    int value = options.find(option).orElse((int) Math.min(Math.round(usual), most));
    if (value > most) {
      throw new BadInputException(
          option + " is " + value + " but can be at most " + most + " with the other options");
    }
    return value;
  }

  /** Draws sets of steps, and spells them in order with a space before each. */
  private static final class Sampler {
    private final SplittableRandom random;
    private final int[] steps;

    Sampler(int count, long seed) {
      random = new SplittableRandom(seed);
      steps = IntStream.rangeClosed(1, count).toArray();
    }

    String between(int fewest, int most) {
      return exactly(random.nextInt(fewest, most + 1));
    }

    String exactly(int count) {
      for (int i = 0; i < count; i++) {
        int other = i + random.nextInt(steps.length - i);
        int step = steps[other];
        steps[other] = steps[i];
        steps[i] = step;
      }
      StringBuilder text = new StringBuilder();
      Arrays.stream(steps, 0, count).sorted().forEach(step -> text.append(" s").append(step));
      return text.toString();
    }
  }
}
