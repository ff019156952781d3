package io.dualis.core.location.check;

import io.dualis.core.api.Wording;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.spi.Rejection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** The clients or the sites of an instance, to be ticked off as a table names them. */
final class Roll {
  private final String noun;
  private final IntFunction<String> ids;
  private final Map<String, Integer> numbers;
  private final boolean[] ticked;

  Roll(String noun, int count, IntFunction<String> ids) {
    this.noun = noun;
    this.ids = ids;
    this.numbers = new HashMap<>(2 * count);
    this.ticked = new boolean[count];
    for (int number = 0; number < count; number++) {
      numbers.put(ids.apply(number), number);
    }
  }

  private Roll(Roll original) {
    noun = original.noun;
    ids = original.ids;
    numbers = original.numbers;
    ticked = new boolean[original.ticked.length];
  }

  static Roll ofClients(LocationInstance instance) {
    return new Roll("client", instance.clientCount(), instance::clientId);
  }

  int size() {
    return ticked.length;
  }

  /** The same roll with nobody ticked off. */
  Roll blank() {
    return new Roll(this);
  }

  /** The number of a known id. */
  int find(String id) {
    Integer number = numbers.get(id);
    if (number == null) {
      throw new Rejection("the input has no " + noun + " " + Wording.quote(id));
    }
    return number;
  }

  /** Ticks off a known id that has not come before, and returns its number. */
  int tick(String id) {
    int number = find(id);
    if (ticked[number]) {
      throw new Rejection(name(number) + " is listed twice");
    }
    ticked[number] = true;
    return number;
  }

  boolean isTicked(int number) {
    return ticked[number];
  }

  String name(int number) {
    return noun + " " + Wording.quote(ids.apply(number));
  }
}
