package io.dualis.core.workflow.model;

import io.dualis.core.api.Internal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One attribute of the users, as the classes of those who agree on it. Immutable. */
@Internal
public final class Attribute implements Serializable {
  /** The class of a user without a value, who is authorised for no step of a rule that needs it. */
  public static final int NONE = -1;

  private static final long serialVersionUID = 1L;

  private final int[] classOf;
  private final int classes;
  private final boolean numeric;

  /** Takes each user's value, a String or a Double, by the user's place. */
  Attribute(int users, Map<Integer, Object> values) {
    numeric = values.values().stream().allMatch(Double.class::isInstance);
    Comparator<Object> order =
        numeric ? Comparator.comparing(Double.class::cast) : Comparator.comparing(Object::toString);
    List<Object> distinct = values.values().stream().distinct().sorted(order).toList();
    Map<Object, Integer> ranks = new HashMap<>();
    distinct.forEach(value -> ranks.put(value, ranks.size()));
    classes = distinct.size();
    classOf = new int[users];
    Arrays.fill(classOf, NONE);
    values.forEach((user, value) -> classOf[user] = ranks.getOrDefault(value, NONE));
  }

  /** The user's class, from 0. If the values are numbers, a greater one has a greater class. */
  public int classOf(int user) {
    return classOf[user];
  }

  /** The number of different values. */
  public int classes() {
    return classes;
  }

  boolean isNumeric() {
    return numeric;
  }
}
