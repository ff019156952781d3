package io.dualis.core.io;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Numbers a user's ids from 0, in the order in which they first appear. */
public final class Ids {
  private final Object2IntOpenHashMap<String> indexes = new Object2IntOpenHashMap<>();
  private final List<String> names = new ArrayList<>();

  /** The id's index, which is new if the id is. */
  public int intern(String id) {
    int index = indexOf(id);
    if (index < 0) {
      index = names.size();
      indexes.put(id, index);
      names.add(id);
    }
    return index;
  }

  /** The id's index, or -1. */
  public int indexOf(String id) {
    return indexes.getOrDefault(id, -1);
  }

  public boolean contains(String id) {
    return indexes.containsKey(id);
  }

  public int size() {
    return names.size();
  }

  /** The ids by index. */
  public List<String> names() {
    return Collections.unmodifiableList(names);
  }
}
