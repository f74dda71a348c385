package dev.coffer.salvage.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A page of a b-tree, none of whose numbers is trusted. */
final class Page {
  private static final int INDEX_BRANCH = 2;
  private static final int TABLE_BRANCH = 5;
  private static final int INDEX_LEAF = 10;
  private static final int TABLE_LEAF = 13;

  /** One entry of a page. */
  static final class Cell {
    /** The page with the smaller keys, or 0 in a leaf. */
    int child;

    /** The key in a tree that has rowids. */
    long rowid;

    /** The length of the record, or 0 if the cell has none. */
    int length;

    /** Where the record starts, and how much of it this page holds. */
    int start;

    int local;

    /** The page with the next part of the record. */
    int overflow;

    private int size;
  }

  final byte[] bytes;
  final boolean isLeaf;
  final boolean hasRowids;

  /** The cells that lie within the page. */
  final List<Cell> cells = new ArrayList<>();

  /** The page with the largest keys, or 0 in a leaf. */
  final int lastChild;

  private final ByteBuffer buffer;
  private final int usable;
  private final int header;
  private final int statedCount;

  private Page(byte[] bytes, int usable, int header) {
    this.bytes = bytes;
    this.usable = usable;
    this.header = header;
    buffer = ByteBuffer.wrap(bytes);
    isLeaf = bytes[header] == TABLE_LEAF || bytes[header] == INDEX_LEAF;
    hasRowids = bytes[header] == TABLE_LEAF || bytes[header] == TABLE_BRANCH;
    lastChild = isLeaf ? 0 : buffer.getInt(header + 8);
    statedCount = unsigned(header + 3);
    int pointers = header + (isLeaf ? 8 : 12);
    // What lies before this is free, and may hold deleted rows.
    int content = Math.max(contentStart(), pointers + 2 * statedCount);
    BitSet taken = new BitSet();
    for (int i = 0; i < statedCount && content < usable; i++) {
      int at = unsigned(pointers + 2 * i);
      Cell cell = at >= content && at < usable && !taken.get(at) ? cellAt(at) : null;
      if (cell != null) {
        taken.set(at);
        cells.add(cell);
      }
    }
  }

  /** Returns null unless the bytes start as such a page does. */
  static @Nullable Page of(int number, byte[] bytes, int usable) {
    int header = number == 1 ? 100 : 0;
    int kind = bytes[header];
    boolean known =
        kind == INDEX_BRANCH || kind == TABLE_BRANCH || kind == INDEX_LEAF || kind == TABLE_LEAF;
    return known ? new Page(bytes, usable, header) : null;
  }

  private int unsigned(int at) {
    return buffer.getShort(at) & 0xffff;
  }

  private int contentStart() {
    int stated = unsigned(header + 5);
    return stated == 0 ? 65536 : stated;
  }

  private @Nullable Cell cellAt(int at) {
    Cell cell = new Cell();
    Varints in = new Varints(bytes, at + (isLeaf ? 0 : 4), usable);
    long length = isLeaf || !hasRowids ? in.next() : 0;
    cell.rowid = hasRowids ? in.next() : 0;
    if (in.isPastEnd() || length < 0 || length > Integer.MAX_VALUE - 8) {
      return null;
    }
    cell.child = isLeaf ? 0 : buffer.getInt(at);
    cell.length = (int) length;
    cell.start = in.position;
    cell.local = localPart(cell.length);
    int end = cell.start + cell.local + (cell.local < cell.length ? 4 : 0);
    if (end > usable) {
      return null;
    }
    cell.overflow = cell.local < cell.length ? buffer.getInt(end - 4) : 0;
    cell.size = Math.max(4, end - at);
    return cell;
  }

  /** The formula of SQLite's file format. */
  private int localPart(int length) {
    int most = hasRowids ? usable - 35 : (usable - 12) * 64 / 255 - 23;
    if (length <= most) {
      return length;
    }
    int least = (usable - 12) * 32 / 255 - 23;
    int filling = least + (length - least) % (usable - 4);
    return filling <= most ? filling : least;
  }

  /** Returns whether the cells, the free blocks and the fragments add up to the page. */
  boolean isSound() {
    int total = contentStart() + (bytes[header + 7] & 0xff);
    for (Cell cell : cells) {
      total += cell.size;
    }
    int last = 0;
    for (int block = unsigned(header + 1);
        block > last && block + 4 <= usable;
        block = unsigned(block)) {
      total += unsigned(block + 2);
      last = block;
    }
    return cells.size() == statedCount && total == usable;
  }
}
