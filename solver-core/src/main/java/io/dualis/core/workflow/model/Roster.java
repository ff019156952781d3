package io.dualis.core.workflow.model;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;

/** The steps or the users of a workflow, numbered from 0 in the order of their adding. */
final class Roster implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String kind;
  private final ArrayList<String> ids = new ArrayList<>();
  private final HashMap<String, Integer> places = new HashMap<>();

  Roster(String kind, List<String> first) {
    this.kind = kind;
    first.forEach(this::add);
  }

  List<String> ids() {
    return Collections.unmodifiableList(ids);
  }

  int size() {
    return ids.size();
  }

  /** The id's place, or -1. */
  int placeOf(String id) {
    return places.getOrDefault(id, -1);
  }

  /** Adds an id that is new, and returns its place. */
  int add(String id) {
    if (id.isBlank()) {
      throw new BadInputException("a " + kind + " has a blank id; give it a name");
    }
    places.put(id, ids.size());
    ids.add(id);
    return ids.size() - 1;
  }

  /** The place of an id that must be known. */
  int known(String id) {
    int place = placeOf(id);
    if (place < 0) {
      String remedy =
          Wording.closest(id, ids)
              .map(likely -> "did you mean " + Wording.quote(likely) + "?")
              .orElse("list it among the " + kind + "s or the authorisations");
      throw new BadInputException(
          "the " + kind + " " + Wording.quote(id) + " is unknown; " + remedy);
    }
    return place;
  }
}
