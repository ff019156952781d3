package io.dualis.core.workflow.algorithm;

import java.util.HashMap;
import java.util.Map;

/**
 * The literals that a step's user is in a class below a cut, or in one from the cut up. Cuts lie at
 * the roundest binary number, so that steps share their sets and learned clauses their literals.
 */
final class Thresholds {
  private record Cut(Classes classes, int at) {}

  private record Question(int step, Cut cut) {}

  private final Variables variables;
  private final Clauses clauses;
  private final Domains domains;
  private final Map<Cut, long[][]> sides = new HashMap<>();
  private final Map<Question, int[]> answers = new HashMap<>();

  Thresholds(Variables variables, Clauses clauses, Domains domains) {
    this.variables = variables;
    this.clauses = clauses;
    this.domains = domains;
  }

  /** An open literal that takes some classes from a step that has several, but not the target. */
  int toward(int step, Classes classes, int target) {
    long[] left = domains.classes(step, classes);
    int highest = Bits.last(left);
    Cut cut = new Cut(classes, highest & -Integer.highestOneBit(highest ^ Bits.next(left, 0)));
    return answers.computeIfAbsent(new Question(step, cut), this::ask)[target < cut.at() ? 0 : 1];
  }

  private int[] ask(Question question) {
    long[][] users = sides.computeIfAbsent(question.cut(), this::divide);
    int[] step = {question.step()};
    int[] literals = {variables.within(step, users[0]), variables.within(step, users[1])};
    clauses.add(IntList.of(literals), Clauses.PERMANENT);
    return literals;
  }

  private long[][] divide(Cut cut) {
    long[] below = cut.classes().usersBetween(0, cut.at());
    return new long[][] {below, domains.allBut(below)};
  }
}
