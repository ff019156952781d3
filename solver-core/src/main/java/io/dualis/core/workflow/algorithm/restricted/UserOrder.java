package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.workflow.model.Attribute;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A total order of a workflow's users. Immutable. */
final class UserOrder {
  private final int[] users;
  private final int[] rank;

  private UserOrder(int[] users) {
    this.users = users;
    rank = new int[users.length];
    for (int place = 0; place < users.length; place++) {
      rank[users[place]] = place;
    }
  }

  static UserOrder listed(Workflow workflow) {
    return new UserOrder(IntStream.range(0, workflow.users().size()).toArray());
  }

  /** By the attributes of the class rules, coarsest first, which keeps nested classes together. */
  static UserOrder byClasses(Workflow workflow) {
    List<Attribute> finestFirst =
        attributes(workflow, Rule.Type.SAME_CLASS, Rule.Type.DIFFERENT_CLASS)
            .sorted(Comparator.comparingInt(Attribute::classes).reversed())
            .toList();
    UserOrder order = listed(workflow);
    for (Attribute attribute : finestFirst) {
      order = order.sortedBy(attribute);
    }
    return order;
  }

  /** The attributes that rules of the given types name, each once. */
  static Stream<Attribute> attributes(Workflow workflow, Rule.Type... types) {
    return workflow.rules().stream()
        .filter(rule -> Arrays.asList(types).contains(rule.type()))
        .map(Rule::attribute)
        .distinct()
        .map(workflow::attribute);
  }

  /** By ascending class, and within a class as before. */
  UserOrder sortedBy(Attribute attribute) {
    int[] next = new int[attribute.classes() + 2];
    for (int user : users) {
      next[attribute.classOf(user) - Attribute.NONE + 1]++;
    }
    for (int i = 1; i < next.length; i++) {
      next[i] += next[i - 1];
    }
    int[] sorted = new int[users.length];
    for (int user : users) {
      sorted[next[attribute.classOf(user) - Attribute.NONE]++] = user;
    }
    return new UserOrder(sorted);
  }

  /** The given users first, as they come, and then the others as before. */
  UserOrder startingWith(IntStream some) {
    return new UserOrder(IntStream.concat(some, Arrays.stream(users)).distinct().toArray());
  }

  UserOrder reversed() {
    return new UserOrder(IntStream.range(0, size()).map(i -> users[size() - 1 - i]).toArray());
  }

  int size() {
    return users.length;
  }

  int userAt(int place) {
    return users[place];
  }

  int rank(int user) {
    return rank[user];
  }

  int max(int user, int other) {
    return rank[user] > rank[other] ? user : other;
  }
}
