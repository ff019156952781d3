package io.dualis.core.graph;

import io.dualis.core.io.Ids;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The ids of an instance's nodes, numbered from 0 in the order of their first mention, with the
 * notes on how its input was understood. Immutable.
 */
public final class Roster {
  private final Ids ids;
  private final List<String> names;
  private final Map<String, Object> notes;
  private final Places places;

  private Roster(Ids ids, Map<String, Object> notes, Places places) {
    this.places = places;
    this.ids = ids;
    this.names = ids.names();
    this.notes = Collections.unmodifiableMap(new LinkedHashMap<>(notes));
  }

  public int size() {
    return ids.size();
  }

  public String id(int node) {
    return names.get(node);
  }

  /** The node of an id, or {@link Multigraph#NONE}. */
  public int node(String id) {
    return ids.indexOf(id);
  }

  public Map<String, Object> notes() {
    return notes;
  }

  public Places places() {
    return places;
  }

  /** Collects ids and notes. An instance's builder shares one with the reader that fills it. */
  public static final class Builder {
    private final Map<String, Object> notes = new LinkedHashMap<>();
    private Ids ids = new Ids();
    private Places places = Places.NONE;

    /** Whether a roster holds the ids, so that they must be copied before they change. */
    private boolean lent;

    /** The node of an id, which is new if the id is. */
    public int add(String id) {
      if (lent) {
        List<String> earlier = ids.names();
        ids = new Ids();
        earlier.forEach(ids::intern);
        lent = false;
      }
      return ids.intern(id);
    }

    public boolean has(String id) {
      return ids.contains(id);
    }

    public int size() {
      return ids.size();
    }

    public String id(int node) {
      return ids.names().get(node);
    }

    public void note(String name, Object value) {
      notes.put(name, value);
    }

    /** Adds one to a count among the notes. */
    public void count(String name) {
      note(name, (Long) notes.getOrDefault(name, 0L) + 1);
    }

    public void place(Places where) {
      places = where;
    }

    public Roster build() {
      lent = true;
      return new Roster(ids, notes, places);
    }
  }
}
