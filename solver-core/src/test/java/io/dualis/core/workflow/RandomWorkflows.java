package io.dualis.core.workflow;

import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds a seeded workflow, one kind of rule after another. */
public final class RandomWorkflows {
  private final Random random;
  private final List<String> steps;
  private final List<String> users;
  private final Workflow.Builder workflow = Workflow.builder();

  /** Starts with users who are authorised for each step with the given chance. */
  public RandomWorkflows(long seed, int steps, int users, double density) {
    random = new Random(new SplittableRandom(seed).nextLong());
    this.steps = ids("s", steps);
    this.users = ids("u", users);
    this.steps.forEach(workflow::step);
    for (String user : this.users) {
      workflow.user(user);
      for (String step : this.steps) {
        if (random.nextDouble() < density) {
          workflow.authorise(user, step);
        }
      }
    }
  }

  /** A workflow of up to seven steps and five users, with any mix of rules. */
  public static Workflow tiny(long seed) {
    SplittableRandom shape = new SplittableRandom(~seed);
    int steps = shape.nextInt(2, 8);
    return new RandomWorkflows(seed, steps, shape.nextInt(1, 6), shape.nextDouble(0.5, 1.1))
        .separations(shape.nextInt(steps), 2)
        .separations(shape.nextInt(4) / 3, shape.nextInt(2, steps + 1))
        .bindings(shape.nextInt(3) / 2, shape.nextInt(2, 4))
        .atMost(shape.nextInt(3), shape.nextInt(1, 5), shape.nextInt(2, 8))
        .atLeast(shape.nextInt(3), shape.nextInt(1, 4), shape.nextInt(2, 8))
        .oneTeam(shape.nextInt(3), shape.nextInt(1, 4), shape.nextInt(1, 4), shape.nextInt(1, 4))
        .capacities(shape.nextInt(5), shape.nextInt(3), 3)
        .build();
  }

  /** A workflow of up to six steps and five users, with rules of every type and finished steps. */
  public static RandomWorkflows mixed(long seed) {
    SplittableRandom shape = new SplittableRandom(~seed);
    int steps = shape.nextInt(2, 7);
    RandomWorkflows workflow =
        new RandomWorkflows(seed, steps, shape.nextInt(2, 6), shape.nextDouble(0.6, 1.1))
            .attributes(4);
    for (int rules = shape.nextInt(1, 6); rules > 0; rules--) {
      workflow.rules(
          Rule.Type.values()[shape.nextInt(Rule.Type.values().length)], 1, shape.nextInt(2, 5));
    }
    return workflow
        .capacities(shape.nextInt(5) / 2, shape.nextInt(3), 3)
        .done(shape.nextInt(5) / 4);
  }

  /**
   * Gives each user a section, the department of two sections, a site that cuts across, and a
   * grade.
   */
  public RandomWorkflows attributes(int sections) {
    for (String user : users) {
      int section = random.nextInt(sections);
      workflow
          .attribute(user, "section", "section-" + section)
          .attribute(user, "department", "department-" + section / 2);
      workflow
          .attribute(user, "site", "site-" + random.nextInt(3))
          .attribute(user, "grade", random.nextInt(4));
    }
    return this;
  }

  /**
   * Adds rules of a type, on about so many steps, with random terms. Some need {@link #attributes}.
   */
  public RandomWorkflows rules(Rule.Type type, int count, int scope) {
    return repeat(count, () -> workflow.rule(rule(type, pick(steps, scope))));
  }

  public RandomWorkflows done(int count) {
    pick(steps, count).forEach(step -> workflow.done(step, pick(users, 1).get(0)));
    return this;
  }

  private Rule rule(Rule.Type type, List<String> scope) {
    int limit = random.nextInt(1, scope.size() + 1);
    int min = random.nextInt(1, 3);
    String attribute = List.of("section", "department", "site").get(random.nextInt(3));
    return switch (type) {
      case SEPARATION -> Rule.separation(scope);
      case BINDING -> Rule.binding(scope);
      case AT_MOST -> Rule.atMost(limit, scope);
      case AT_LEAST -> Rule.atLeast(limit, scope);
      case STEPS_PER_USER -> Rule.stepsPerUser(min, min + random.nextInt(3), scope);
      case SOME_EQUAL -> Rule.someEqual(scope.subList(0, min), pick(steps, limit));
      case SOME_DIFFERENT -> Rule.someDifferent(scope.subList(0, min), pick(steps, limit));
      case SAME_CLASS -> Rule.sameClass(attribute, scope);
      case DIFFERENT_CLASS ->
          Rule.differentClass(attribute, scope.subList(0, Math.max(2, limit - 1)));
      case SENIOR -> Rule.senior("grade", scope.get(0), scope.get(1));
      case ONE_TEAM ->
          Rule.oneTeam(
              scope,
              Stream.generate(() -> pick(users, 1 + users.size() / 3)).limit(limit).toList());
      case RELATION ->
          Rule.relation(
              scope,
              Stream.generate(() -> scope.stream().map(step -> pick(users, 1).get(0)).toList())
                  .limit(random.nextInt(4 * users.size()))
                  .toList());
    };
  }

  /** The ids prefix1, prefix2 and so on. */
  public static List<String> ids(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(number -> prefix + number).toList();
  }

  public RandomWorkflows separations(int count, int scope) {
    return repeat(count, () -> workflow.rule(Rule.separation(pick(steps, scope))));
  }

  public RandomWorkflows bindings(int count, int scope) {
    return repeat(count, () -> workflow.rule(Rule.binding(pick(steps, scope))));
  }

  public RandomWorkflows atMost(int count, int limit, int scope) {
    return repeat(count, () -> workflow.rule(Rule.atMost(limit, pick(steps, scope))));
  }

  public RandomWorkflows atLeast(int count, int limit, int scope) {
    return repeat(count, () -> workflow.rule(Rule.atLeast(limit, pick(steps, scope))));
  }

  public RandomWorkflows oneTeam(int count, int scope, int teams, int teamSize) {
    return repeat(
        count,
        () ->
            workflow.rule(
                Rule.oneTeam(
                    pick(steps, scope),
                    IntStream.range(0, teams).mapToObj(team -> pick(users, teamSize)).toList())));
  }

  /** Gives so many users a capacity in a closed range. */
  public RandomWorkflows capacities(int count, int least, int most) {
    pick(users, count).forEach(user -> workflow.capacity(user, random.nextInt(least, most + 1)));
    return this;
  }

  public Workflow build() {
    return workflow.build();
  }

  private RandomWorkflows repeat(int count, Runnable action) {
    for (int i = 0; i < count; i++) {
      action.run();
    }
    return this;
  }

  private List<String> pick(List<String> ids, int count) {
    List<String> shuffled = new ArrayList<>(ids);
    Collections.shuffle(shuffled, random);
    return shuffled.subList(0, Math.min(count, ids.size()));
  }
}
