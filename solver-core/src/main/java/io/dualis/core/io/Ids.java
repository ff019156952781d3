package io.dualis.core.io;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Numbers a user's ids from 0, in the order in which they first appear.
 *
 * <p>Looking ids up is much of the time of reading and checking a large graph, nearly all of it in
 * cache misses. So this table, unlike a library's, keeps each id's hash beside its index: a probe
 * reads no other id's text, and growing reads none at all.
 */
public final class Ids {
  private static final long FREE = 0;
  private static final float MOST_LOAD = 0.75f;

  private final List<String> names = new ArrayList<>();

  /** Probed linearly. An entry has the hash in its upper half, and the index + 1 in its lower. */
  private long[] entries = new long[16];

  /** The id's index, which is new if the id is. */
  public int intern(String id) {
    int slot = slotOf(id);
    if (entries[slot] != FREE) {
      return index(entries[slot]);
    }
    names.add(id);
    entries[slot] = (long) HashCommon.mix(id.hashCode()) << Integer.SIZE | names.size();
    if (names.size() > HashCommon.maxFill(entries.length, MOST_LOAD)) {
      grow();
    }
    return names.size() - 1;
  }

  /** The id's index, or -1. */
  public int indexOf(String id) {
    return index(entries[slotOf(id)]);
  }

  public boolean contains(String id) {
    return indexOf(id) >= 0;
  }

  public int size() {
    return names.size();
  }

  /** The ids by index. */
  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  /** The slot that holds the id, or the free one in which it belongs. */
  private int slotOf(String id) {
    int hash = HashCommon.mix(id.hashCode());
    int mask = entries.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      long entry = entries[slot];
      if (entry == FREE || (hash(entry) == hash && id.equals(names.get(index(entry))))) {
        return slot;
      }
    }
  }

  private void grow() {
    long[] larger = new long[HashCommon.arraySize(names.size() + 1, MOST_LOAD)];
    int mask = larger.length - 1;
    for (long entry : entries) {
      if (entry != FREE) {
        int slot = hash(entry) & mask;
        while (larger[slot] != FREE) {
          slot = (slot + 1) & mask;
        }
        larger[slot] = entry;
      }
    }
    entries = larger;
  }

  private static int hash(long entry) {
    return (int) (entry >>> Integer.SIZE);
  }

  private static int index(long entry) {
    return (int) entry - 1;
  }
}
