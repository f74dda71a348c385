package dev.coffer.salvage.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;

/** Finds the pages that SQLite has freed. They may still look like a table's, with deleted rows. */
final class FreeList {
  private FreeList() {}

  /** {@code inUse} are pages that are known not to be free. */
  static BitSet of(Pages pages, BitSet inUse) throws IOException {
    BitSet free = new BitSet();
    ByteBuffer header = pages.header;
    if (header != null) {
      int trunk = header.getInt(32);
      while (pages.has(trunk) && !free.get(trunk)) {
        ByteBuffer bytes = ByteBuffer.wrap(pages.bytes(trunk));
        trunk = add(pages, trunk, bytes, inUse, free) ? bytes.getInt(0) : 0;
      }
      if (free.cardinality() >= header.getInt(36)) {
        return free;
      }
    }
    // The list is broken, but its other pages still show by their form.
    for (int number = 2; number <= pages.count; number++) {
      if (!inUse.get(number) && !free.get(number)) {
        ByteBuffer bytes = ByteBuffer.wrap(pages.bytes(number));
        if (bytes.getInt(4) > 0) {
          add(pages, number, bytes, inUse, free);
        }
      }
    }
    return free;
  }

  /** Adds a page of the list and those that it names, unless it is no such page. */
  private static boolean add(Pages pages, int number, ByteBuffer trunk, BitSet inUse, BitSet free) {
    int count = trunk.getInt(4);
    if (trunk.get(0) != 0 || count < 0 || count > pages.usable / 4 - 2) {
      return false;
    }
    for (int i = 0; i < count; i++) {
      int leaf = trunk.getInt(8 + 4 * i);
      if (leaf < 2 || leaf > 2L * pages.count || inUse.get(leaf)) {
        return false;
      }
    }
    free.set(number);
    for (int i = 0; i < count; i++) {
      free.set(trunk.getInt(8 + 4 * i));
    }
    return true;
  }
}
