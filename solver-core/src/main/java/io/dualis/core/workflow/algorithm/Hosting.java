package io.dualis.core.workflow.algorithm;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The matchings inside a class. A class can <em>host</em> a class block if its members give each
 * block a user of its own, and give different classes of another attribute to those steps that a
 * different-class rule names. One pass over the classes thus stands in for a branch on each.
 */
final class Hosting {
  static final int NONE = -1;

  /** Steps that need different classes of a partition. */
  private static final class Rivals {
    final int[] steps;
    final Classes classes;

    Rivals(int[] steps, Classes classes) {
      this.steps = steps;
      this.classes = classes;
    }
  }

  private final ClassBlocks level;
  private final int root;
  private final Instance instance;
  private final Domains domains;
  private final int[] blocksInside;
  private final List<Rivals> divided = new ArrayList<>();

  /** Prepares for the class block of a step. */
  Hosting(
      ClassBlocks level,
      int step,
      List<Tie> ties,
      Instance instance,
      Blocks blocks,
      Domains domains) {
    this.level = level;
    this.instance = instance;
    this.domains = domains;
    root = level.of(step);
    blocksInside =
        IntStream.range(0, instance.steps())
            .filter(block -> blocks.of(block) == block && level.of(block) == root)
            .toArray();
    for (int i = 0; blocksInside.length > 1 && i < ties.size(); i++) {
      if (ties.get(i) instanceof DifferentClass rule) {
        int[] inside = Arrays.stream(rule.steps()).filter(s -> level.of(s) == root).toArray();
        if (inside.length > 1) {
          divided.add(new Rivals(inside, rule.classes()));
        }
      }
    }
  }

  int[] blocks() {
    return blocksInside;
  }

  /**
   * A class that can host the class block if only the given blocks need different users, or {@link
   * #NONE}. The search goes round from a preferred class.
   */
  int find(int[] apart, int preferred) {
    long[] candidates = domains.classes(root, level.classes());
    Rivals users = new Rivals(apart, instance.individuals());
    int first = following(candidates, preferred);
    int host = first;
    do {
      if (canHost(host, users)) {
        return host;
      }
      host = following(candidates, host + 1);
    } while (host != first);
    return NONE;
  }

  /** Adds the reason why no class can host it, but for that of the blocks' being apart. */
  void explain(IntList conflict) {
    for (int block : blocksInside) {
      explainStep(block, conflict);
    }
    for (Rivals rivals : divided) {
      Arrays.stream(rivals.steps).forEach(step -> explainStep(step, conflict));
    }
  }

  private void explainStep(int step, IntList conflict) {
    level.explainTogether(step, root, conflict);
    domains.explainWithout(step, domains.allBut(domains.users(step)), conflict);
  }

  private static int following(long[] set, int from) {
    int next = Bits.next(set, from);
    return next >= 0 ? next : Bits.next(set, 0);
  }

  private boolean canHost(int host, Rivals users) {
    return fits(host, users) && divided.stream().allMatch(rivals -> fits(host, rivals));
  }

  /** A step needs no more options than there are steps, so the rest are not looked at. */
  private boolean fits(int host, Rivals rivals) {
    int needed = rivals.steps.length;
    int size = level.classes().size(host);
    if (size < needed) {
      return false;
    }
    int most = Math.min(size, needed * needed);
    long[][] options = new long[needed][Bits.words(most)];
    Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
    for (int place = 0; place < needed; place++) {
      long[] users = domains.users(rivals.steps[place]);
      for (int i = 0, found = 0; i < size && found < needed; i++) {
        int user = level.classes().member(host, i);
        if (Bits.has(users, user)) {
          int option = numbers.computeIfAbsent(rivals.classes.of(user), group -> numbers.size());
          found += Bits.has(options[place], option) ? 0 : 1;
          Bits.add(options[place], option);
        }
      }
    }
    return new Matching(needed, most, place -> options[place]).complete();
  }
}
