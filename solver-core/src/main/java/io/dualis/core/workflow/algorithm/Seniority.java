package io.dualis.core.workflow.algorithm;

/** Keeps the second step of a senior rule above the first one's lowest grade, and vice versa. */
final class Seniority implements Tie {
  private final int[] steps;
  private final Classes grades;
  private final Domains domains;

  Seniority(int[] steps, Classes grades, Domains domains) {
    this.steps = steps;
    this.grades = grades;
    this.domains = domains;
  }

  @Override
  public int[] steps() {
    return steps;
  }

  @Override
  public Classes classes() {
    return grades;
  }

  int junior() {
    return steps[0];
  }

  int senior() {
    return steps[1];
  }

  @Override
  public boolean revise(IntList conflict) {
    return raiseSenior(conflict) && lowerJunior(conflict);
  }

  @Override
  public boolean holds(int[] plan) {
    return grades.of(plan[junior()]) < grades.of(plan[senior()]);
  }

  @Override
  public Aim aim(int[] plan) {
    return new Aim(junior(), lowest(junior()));
  }

  private boolean raiseSenior(IntList conflict) {
    int floor = lowest(junior());
    if (lowest(senior()) > floor) {
      return true;
    }
    IntList reason = new IntList();
    domains.explainWithout(junior(), grades.usersBetween(0, floor), reason);
    long[] above = grades.usersBetween(floor + 1, grades.count());
    return domains.narrow(senior(), above, reason, conflict);
  }

  private boolean lowerJunior(IntList conflict) {
    int ceiling = highest(senior());
    if (highest(junior()) < ceiling) {
      return true;
    }
    IntList reason = new IntList();
    domains.explainWithout(senior(), grades.usersBetween(ceiling + 1, grades.count()), reason);
    return domains.narrow(junior(), grades.usersBetween(0, ceiling), reason, conflict);
  }

  private int lowest(int step) {
    return Bits.next(domains.classes(step, grades), 0);
  }

  private int highest(int step) {
    return Bits.last(domains.classes(step, grades));
  }
}
