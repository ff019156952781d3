package io.dualis.core.workflow.format;

import io.dualis.core.api.Wording;
import io.dualis.core.io.Tokens;
import io.dualis.core.workflow.model.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/**
 * Reads the lines of the text format's matrix dialect: {@code user 3: 0 1 1} for authorisations,
 * and rules such as {@code at most 3 scope 1 4 7}, whose steps are numbered from 1.
 */
final class MatrixDialect {
  private final Tokens tokens;
  private final int steps;

  MatrixDialect(Tokens tokens, int steps) {
    this.tokens = tokens;
    this.steps = steps;
  }

  /** The rest of a user's line: the steps that have a 1. */
  BitSet row() {
    BitSet authorised = new BitSet();
    int count = 0;
    for (; tokens.hasOnLine(); count++) {
      authorised.set(count, tokens.integer("an authorisation", 0, 1) == 1);
    }
    if (count != steps) {
      throw tokens.error(
          "the row has " + count + " entries, but #Steps is " + steps + "; give one for each step");
    }
    return authorised;
  }

  /** The rest of a rule's line, whose first word is sod, bod or at. */
  Supplier<Rule> rule(String first) {
    if (!first.equals("at")) {
      List<String> scope = scope();
      return () -> first.equals("sod") ? Rule.separation(scope) : Rule.binding(scope);
    }
    boolean most = word("most", "least").equals("most");
    int limit = tokens.integerOnLine("the limit", 1, Integer.MAX_VALUE);
    List<String> scope = scope();
    return () -> most ? Rule.atMost(limit, scope) : Rule.atLeast(limit, scope);
  }

  private List<String> scope() {
    word("scope");
    List<String> scope = new ArrayList<>();
    while (tokens.hasOnLine()) {
      scope.add("s" + tokens.integer("a step", 1, steps));
    }
    return scope;
  }

  private String word(String... choices) {
    String expected = String.join(" or ", choices);
    String word = tokens.nextOnLine(expected);
    for (String choice : choices) {
      if (choice.equalsIgnoreCase(word)) {
        return choice;
      }
    }
    throw tokens.error(Wording.quote(word) + " stands where " + expected + " should be");
  }
}
