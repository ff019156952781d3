package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.workflow.algorithm.Meter;
import io.dualis.core.workflow.algorithm.tree.Decision;
import io.dualis.core.workflow.algorithm.tree.Finding;
import io.dualis.core.workflow.algorithm.tree.Subtree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Searches one subtree depth first, for the plans that an {@link Archive} admits.
 *
 * <p>At each node the {@link Assignment} gives a lower bound and a plan, which ignores most rules.
 * If that plan breaks only rules that are paid for, nothing below the node is better in either
 * cost. Otherwise a rule that it breaks gives the next {@link Decision}: first whether the rule is
 * kept at all, then how. {@link Repairs} adds a second bound, and settles the rules that a wanted
 * plan cannot afford to keep or to break. A join that every affordable repair makes needs no
 * question.
 */
final class BranchAndBound {
  /** The most subtrees that are left. Work below them is given up, which bounds their memory. */
  private static final int MOST_PARTS = 48;

  private static final int NO_RULE = -1;
  private static final double LEAST_GAIN = 0.1;
  private static final int UNCOUNTED_WAYS = 4;

  /** A question on the path, about a node with this mark and bound. */
  private record Fork(Decision answer, int rule, int mark, long bound, boolean last) {}

  private final Model model;
  private final Meter meter;
  private final Node node;
  private final Assignment assignment;
  private final Repairs repairs;
  private final List<Fork> path = new ArrayList<>();
  private final int[] plan;

  /** By rule, how often it has ended a branch, from 1. */
  private final double[] failures;

  private Archive archive;
  private long nodes;

  BranchAndBound(Model model, Archive known, Meter meter) {
    this.model = model;
    this.meter = meter;
    archive = known;
    node = new Node(model, meter);
    assignment = new Assignment(model, node, meter);
    repairs = new Repairs(model, node, meter);
    plan = new int[model.steps];
    failures = new double[model.constraints.length];
    Arrays.fill(failures, 1);
  }

  /**
   * Searches until the effort is spent or so many nodes are visited, but if the budget allows at
   * least splits the subtree. A later call keeps the plans that this one found.
   */
  Finding<Archive> search(Subtree subtree, long mostNodes) {
    long firstNode = nodes;
    path.clear();
    boolean alive =
        archive.admits(0, 0, (long) subtree.bound())
            && node.start()
            && subtree.decisions().stream()
                .allMatch(decision -> !meter.isCutShort() && node.impose(decision));
    while (true) {
      Optional<Fork> fork = alive ? visit() : Optional.empty();
      if (meter.isCutShort()) {
        // The visit may have ended early, so its node stays open.
        return leave(subtree);
      }
      if (fork.isPresent()) {
        path.add(fork.get());
      } else if (!backtrack()) {
        return new Finding<>(archive.withNodes(nodes), List.of());
      }
      if (meter.isSpent() || nodes - firstNode >= mostNodes) {
        return leave(subtree);
      }
      alive = node.impose(path.get(path.size() - 1).answer());
    }
  }

  /** Turns to the deepest answer that has not been tried; false if there is none. */
  private boolean backtrack() {
    if (!path.isEmpty() && path.get(path.size() - 1).rule() != NO_RULE) {
      failures[path.get(path.size() - 1).rule()]++;
    }
    while (!path.isEmpty()) {
      Fork fork = path.remove(path.size() - 1);
      if (!fork.last()) {
        node.undoTo(fork.mark());
        path.add(new Fork(fork.answer().opposite(), fork.rule(), fork.mark(), fork.bound(), true));
        return true;
      }
    }
    return false;
  }

  /** The node at the end of the path and the untried answers above it, the deepest first. */
  private Finding<Archive> leave(Subtree subtree) {
    Deque<Subtree> open = new ArrayDeque<>();
    List<Decision> taken = new ArrayList<>();
    double bound = 0;
    for (int depth = 0; depth < path.size() && open.size() < MOST_PARTS; depth++) {
      Fork fork = path.get(depth);
      bound = roundedDown(fork.bound());
      if (!fork.last()) {
        taken.add(fork.answer().opposite());
        open.push(subtree.and(taken, bound));
        taken.remove(depth);
      }
      taken.add(fork.answer());
    }
    open.push(subtree.and(taken, bound));
    return new Finding<>(archive.withNodes(nodes), List.copyOf(open));
  }

  /** A bound as a {@link Subtree} carries it. */
  static double roundedDown(long value) {
    double near = (double) value;
    return (long) near > value ? Math.nextDown(near) : near;
  }

  /** Bounds the node and offers its plan; gives a question unless that finishes the node. */
  private Optional<Fork> visit() {
    nodes++;
    long together;
    do {
      if (!propagate()) {
        return Optional.empty();
      }
      together = repairs.together(false);
    } while (harden(together));
    long least = node.leastAuthorisation();
    long total = least + node.paid() + together;
    long authorisation =
        archive.goal() == Archive.Goal.FRONT ? least + repairs.together(true) : least;
    if (!archive.admits(authorisation, node.paid(), total)) {
      return Optional.empty();
    }
    authorisation = Math.max(authorisation, assignment.solve(plan));
    total = Math.max(total, authorisation + node.paid());
    if (!archive.admits(authorisation, node.paid(), total)) {
      return Optional.empty();
    }
    archive = model.offer(plan, archive);
    if (!archive.admits(authorisation, node.paid(), total)) {
      return Optional.empty();
    }
    long bound = path.isEmpty() ? total : Math.max(total, path.get(path.size() - 1).bound());
    int rule = mostPressing();
    return (rule == NO_RULE ? relieve(model.overloaded(plan)) : question(rule))
        .map(question -> new Fork(question, rule, node.mark(), bound, false));
  }

  /**
   * Keeps each open rule whose penalty, on top of what the other rules account for, no wanted plan
   * can afford. True if that changed the node.
   */
  private boolean harden(long together) {
    long least = node.leastAuthorisation();
    long total = least + node.paid() + together;
    if (!archive.admits(least, node.paid(), total)) {
      return false;
    }
    long before = node.changes();
    for (int rule = 0; rule < failures.length; rule++) {
      long penalty = model.tariff.penalty(rule);
      if (node.fate(rule) == Node.Fate.OPEN
          && !archive.admits(
              least, node.paid() + penalty, total - repairs.accounted(rule) + penalty)) {
        node.settle(rule, Node.Fate.KEPT);
      }
    }
    return node.changes() != before;
  }

  /** Goes round the rules until all have seen the last change; false if no wanted plan is left. */
  private boolean propagate() {
    int turns = model.constraints.length + 1;
    for (int turn = 0, quiet = 0; quiet < turns; turn = (turn + 1) % turns) {
      long before = node.changes();
      meter.spend(turn == 0 ? 10L * model.steps : 10);
      if (turn == 0 ? !withdrawFixedUsers() : !propagate(model.constraints[turn - 1])) {
        if (turn > 0) {
          failures[turn - 1]++;
        }
        return false;
      }
      if (meter.isCutShort()) {
        return false;
      }
      quiet = node.changes() == before ? quiet + 1 : 0;
    }
    return true;
  }

  private boolean propagate(Constraint constraint) {
    int rule = constraint.index;
    if (node.fate(rule) == Node.Fate.PAID) {
      return constraint.narrowBroken(node);
    }
    long least = node.leastAuthorisation();
    long paid = node.paid() + model.tariff.penalty(rule);
    if (node.fate(rule) == Node.Fate.OPEN && !archive.admits(least, paid, least + paid)) {
      node.settle(rule, Node.Fate.KEPT);
    }
    if (node.fate(rule) == Node.Fate.KEPT && !node.narrow(constraint)) {
      return false;
    }
    long slack = archive.slack(node.leastAuthorisation(), node.paid());
    if (slack < 0) {
      return false;
    }
    Repair repair = repairs.of(rule);
    repair.price(slack);
    if (repair.cost() > slack) {
      return node.settle(rule, Node.Fate.PAID);
    }
    return node.fate(rule) == Node.Fate.OPEN || repair.forcedJoin().map(node::impose).orElse(true);
  }

  /** A block with one user left takes that user from the blocks that are apart from it. */
  private boolean withdrawFixedUsers() {
    for (int step = 0; step < model.steps; step++) {
      Block block = node.blockOf(step);
      if (block.choices == 1 && block.leader() == step) {
        BitSet apart = node.apartFrom(block);
        for (int far = apart.nextSetBit(0); far >= 0; far = apart.nextSetBit(far + 1)) {
          if (!node.areJoined(step, far) && !node.exclude(far, block.userAt(0))) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /**
   * Of the unpaid rules that the plan breaks, the one whose question should end branches soonest:
   * it has often failed, has few ways to hold, and costs much either way.
   */
  private int mostPressing() {
    double slack = (double) archive.slack(node.leastAuthorisation(), node.paid()) + 1;
    double dearest = 1;
    for (int rule = 0; rule < failures.length; rule++) {
      if (node.fate(rule) != Node.Fate.PAID) {
        dearest = Math.max(dearest, (double) repairs.gain(rule));
      }
    }
    int best = NO_RULE;
    double bestScore = -1;
    for (int rule = 0; rule < failures.length; rule++) {
      boolean open = node.fate(rule) == Node.Fate.OPEN;
      double stake = open ? Math.min(1, (double) model.tariff.penalty(rule) / slack) : 1;
      double gain = LEAST_GAIN + (double) repairs.gain(rule) / dearest;
      int ways =
          repairs.of(rule).ways() == 0 ? UNCOUNTED_WAYS : repairs.of(rule).ways() + (open ? 1 : 0);
      double score = Math.sqrt(failures[rule]) * stake * gain / ways;
      if (score > bestScore
          && node.fate(rule) != Node.Fate.PAID
          && !model.constraints[rule].holds(plan)) {
        best = rule;
        bestScore = score;
      }
    }
    return best;
  }

  private Optional<Decision> question(int rule) {
    if (node.fate(rule) == Node.Fate.OPEN) {
      boolean keep = repairs.gain(rule) < model.tariff.penalty(rule);
      return Optional.of(new Decision.Compliance(rule, keep));
    }
    return repairs.of(rule).ways() > 0
        ? Optional.of(repairs.of(rule).cheapestJoin())
        : model.constraints[rule].question(node, plan);
  }

  /** Asks whether the largest block that could do without an overloaded user keeps that user. */
  private Optional<Decision> relieve(int user) {
    return IntStream.range(0, model.steps)
        .filter(step -> plan[step] == user && node.blockOf(step).choices > 1)
        .mapToObj(node::blockOf)
        .max(Comparator.comparingInt(block -> block.steps.length))
        .map(block -> new Decision.Performer(block.leader(), user, false));
  }
}
