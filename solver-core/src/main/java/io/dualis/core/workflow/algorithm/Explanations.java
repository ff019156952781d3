package io.dualis.core.workflow.algorithm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the few literals from which a fact about blocks follows, as they stood at an earlier time.
 *
 * <p>It grows a breadth-first forest along the true pairs, from the steps in question and no
 * farther than needed. An explanation is then the part of that forest which connects the steps that
 * matter. Every method adds negations of true literals to a clause.
 */
final class Explanations {
  /** That a step's user is in a set, from a time on, unless a literal of the reason is true. */
  private static final class Narrowing {
    final int step;
    final long[] users;
    final int time;
    final int[] reason;

    Narrowing(int step, long[] users, int time, int[] reason) {
      this.step = step;
      this.users = users;
      this.time = time;
      this.reason = reason;
    }
  }

  private static final int ROOT = -1;

  private final Instance instance;
  private final Trail trail;
  private final Variables variables;

  /** For each step, its true pairs in the trail's order: the other step and the literal. */
  private final IntList[] links;

  /** The narrowings in the trail's order, and for each step the places of its own. */
  private final List<Narrowing> narrowings = new ArrayList<>();

  private final IntList[] narrowingsOf;

  private final IntList forest = new IntList();
  private final Marks reached;
  private final Marks connected;
  private final int[] parent;
  private final int[] parentLink;

  /** What narrows a group's users, as two entries: a step, and a narrowing or {@link #ROOT}. */
  private final IntList facts = new IntList();

  private final long[] keptUsers;
  private long[][] usersBeforeFact = {};
  private int time;
  private int expanded;

  Explanations(Instance instance, Trail trail, Variables variables) {
    this.instance = instance;
    this.trail = trail;
    this.variables = variables;
    links = IntList.many(instance.steps());
    narrowingsOf = IntList.many(instance.steps());
    reached = new Marks(instance.steps());
    connected = new Marks(instance.steps());
    parent = new int[instance.steps()];
    parentLink = new int[instance.steps()];
    keptUsers = new long[instance.words()];
  }

  /** Takes note of a pair that became true. */
  void record(int pair) {
    links[variables.first(pair)].add(variables.second(pair), pair);
    links[variables.second(pair)].add(variables.first(pair), pair);
  }

  /** Undoes the last {@link #record}. */
  void forget(int pair) {
    IntList first = links[variables.first(pair)];
    IntList second = links[variables.second(pair)];
    first.truncate(first.size() - 2);
    second.truncate(second.size() - 2);
  }

  /** Takes note that a step's user is in a set, since the literals of the reason are false. */
  void recordNarrowing(int step, long[] users, int since, int[] reason) {
    narrowingsOf[step].add(narrowings.size());
    narrowings.add(new Narrowing(step, users, since, reason));
  }

  /** Forgets the narrowings of this time or later. */
  void forgetNarrowings(int from) {
    for (int last = narrowings.size() - 1; last >= 0 && narrowings.get(last).time >= from; last--) {
      narrowingsOf[narrowings.remove(last).step].pop();
    }
  }

  /**
   * Gathers the group that two steps, which may be the same, would form if they had one user. Only
   * the first {@code before} literals of the trail count, here and in the calls that follow.
   */
  void gather(int step, int other, int before) {
    time = before;
    forest.clear();
    reached.clear();
    connected.clear();
    plant(step);
    plant(other);
    expanded = 0;
  }

  /** Explains why a step is in the gathered group. */
  void connect(int step, IntList clause) {
    while (!reached.has(step)) {
      expandNext();
    }
    for (int at = step; connected.add(at); at = parent[at]) {
      clause.add(Trail.not(parentLink[at]));
    }
  }

  /** Explains why the steps, some of which are in the gathered group, lie in so few blocks. */
  void connectAll(int[] steps, IntList clause) {
    for (int step : steps) {
      while (!reached.has(step) && expanded < forest.size()) {
        expandNext();
      }
      plant(step);
      connect(step, clause);
    }
  }

  /** Explains why the gathered group has more than so many of the steps. */
  void connectMoreThan(int most, int[] steps, IntList clause) {
    while (expanded < forest.size()) {
      expandNext();
    }
    for (int i = 0, count = 0; count <= most; i++) {
      if (reached.has(steps[i])) {
        connect(steps[i], clause);
        count++;
      }
    }
  }

  /**
   * Explains why none of the candidates can perform the gathered group. It takes the facts up to
   * the one that leaves nobody, and then drops, farthest first, each that the rest can do without.
   */
  void excludeUsers(long[] candidates, IntList clause) {
    int size = listFacts(candidates);
    System.arraycopy(candidates, 0, keptUsers, 0, keptUsers.length);
    for (int fact = facts.size() / 2 - 1; fact >= 0; fact--) {
      int step = facts.get(2 * fact);
      int narrowing = facts.get(2 * fact + 1);
      boolean isStep = narrowing == ROOT;
      int sizeWithout = isStep ? size - 1 : size;
      if ((isStep && connected.has(step))
          || Bits.meet(usersBeforeFact[fact], keptUsers, instance.withRoomFor(sizeWithout))) {
        Bits.intersect(keptUsers, usersOf(step, narrowing), keptUsers);
        connect(step, clause);
        if (!isStep) {
          Arrays.stream(narrowings.get(narrowing).reason).forEach(clause::add);
        }
      } else {
        size = sizeWithout;
      }
    }
  }

  /** Lists facts until they leave no candidate, and returns the number of steps among them. */
  private int listFacts(long[] candidates) {
    facts.clear();
    System.arraycopy(candidates, 0, usersBefore(0), 0, candidates.length);
    for (int size = 1; ; size++) {
      while (forest.size() < size) {
        expandNext();
      }
      int step = forest.get(size - 1);
      boolean anyLeft = addFact(step, ROOT, size);
      IntList active = narrowingsOf[step];
      for (int i = 0;
          anyLeft && i < active.size() && narrowings.get(active.get(i)).time < time;
          i++) {
        anyLeft = addFact(step, active.get(i), size);
      }
      if (!anyLeft) {
        return size;
      }
    }
  }

  private boolean addFact(int step, int narrowing, int size) {
    int fact = facts.size() / 2;
    facts.add(step, narrowing);
    long[] after = usersBefore(fact + 1);
    return Bits.intersect(usersBeforeFact[fact], usersOf(step, narrowing), after)
        && Bits.firstCommon(after, instance.withRoomFor(size)) >= 0;
  }

  private long[] usersOf(int step, int narrowing) {
    return narrowing == ROOT ? instance.able(step) : narrowings.get(narrowing).users;
  }

  private long[] usersBefore(int fact) {
    if (fact == usersBeforeFact.length) {
      usersBeforeFact = Arrays.copyOf(usersBeforeFact, fact + 1);
      usersBeforeFact[fact] = new long[instance.words()];
    }
    return usersBeforeFact[fact];
  }

  private void plant(int step) {
    if (reached.add(step)) {
      connected.add(step);
      forest.add(step);
    }
  }

  private void expandNext() {
    if (expanded == forest.size()) {
      throw new IllegalStateException("the trail does not explain a literal that was implied");
    }
    int step = forest.get(expanded++);
    IntList list = links[step];
    for (int i = 0; i < list.size() && isEarly(list.get(i + 1)); i += 2) {
      int other = list.get(i);
      if (reached.add(other)) {
        parent[other] = step;
        parentLink[other] = list.get(i + 1);
        forest.add(other);
      }
    }
  }

  private boolean isEarly(int literal) {
    return trail.positionOf(literal) < time;
  }
}
