package dev.coffer.salvage.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of cells. It follows each overflow page once, so no file can make it go round.
 */
final class Records {
  /** What a disk loses at the least. */
  private static final int SECTOR = 512;

  /** No table has more columns than would take this. */
  private static final int LONGEST_HEADER = 1 << 15;

  /** The values of one cell. */
  static final class Row {
    final List<@Nullable Object> values = new ArrayList<>();

    /** Whether it is well formed, but has bytes that look like damage. */
    boolean doubtful;
  }

  private final Pages pages;
  private final BitSet followed = new BitSet();

  Records(Pages pages) {
    this.pages = pages;
  }

  /** Returns each value's serial type, or null if they do not add up to the record's length. */
  long @Nullable [] types(Page page, Page.Cell cell) throws IOException {
    long length = new Varints(page.bytes, cell.start, cell.start + cell.local).next();
    if (length < 2 || length > Math.min(cell.length, LONGEST_HEADER)) {
      return null;
    }
    byte[] header = new byte[(int) length];
    copy(page, cell, header);
    Varints in = new Varints(header, 0, header.length);
    long total = in.next();
    long[] types = new long[header.length];
    int count = 0;
    while (in.position < header.length) {
      long type = in.next();
      if (type < 0 || type == 10 || type == 11 || type > 2L * Integer.MAX_VALUE) {
        return null;
      }
      total += lengthOf(type);
      types[count++] = type;
    }
    return total == cell.length && !in.isPastEnd() && count > 0
        ? Arrays.copyOf(types, count)
        : null;
  }

  private static int lengthOf(long type) {
    return type >= 12 ? (int) ((type - 12) / 2) : "\0\1\2\3\4\6\10\10\0\0".charAt((int) type);
  }

  static boolean isText(long type) {
    return type >= 13 && type % 2 == 1;
  }

  static boolean isBlob(long type) {
    return type >= 12 && type % 2 == 0;
  }

  /** Returns null if the record or a page of it is damaged. */
  @Nullable Row read(Page page, Page.Cell cell) throws IOException {
    long[] types = types(page, cell);
    if (types == null || !follow(cell)) {
      return null;
    }
    byte[] record = new byte[cell.length];
    int blank = copy(page, cell, record);
    Row row = new Row();
    int at = (int) new Varints(record, 0, record.length).next();
    row.doubtful = blank >= 0 && blank < at;
    for (long type : types) {
      int length = lengthOf(type);
      // A blob may well have zeros, which then hardly start just where a sector does.
      boolean mayBeBlank = isBlob(type) && blank > 0 && (blank == at || record[blank - 1] == 0);
      row.doubtful |= blank >= at && blank < at + length && !mayBeBlank;
      row.values.add(value(type, ByteBuffer.wrap(record, at, length), row));
      at += length;
    }
    return row;
  }

  /** Returns whether the overflow pages end where the record does. That comes before any memory. */
  private boolean follow(Page.Cell cell) throws IOException {
    int next = cell.overflow;
    for (long left = (long) cell.length - cell.local; left > 0; left -= pages.usable - 4) {
      if (!pages.has(next) || followed.get(next)) {
        return false;
      }
      followed.set(next);
      next = ByteBuffer.wrap(pages.bytes(next)).getInt();
    }
    return next == 0;
  }

  /** Fills an array with the start of a record. Returns its first byte in a blank sector, or -1. */
  private int copy(Page page, Page.Cell cell, byte[] target) throws IOException {
    byte[] source = page.bytes;
    int from = cell.start;
    int length = cell.local;
    int next = cell.overflow;
    int blank = -1;
    for (int done = 0; ; done += length, length = pages.usable - 4) {
      length = Math.min(length, target.length - done);
      System.arraycopy(source, from, target, done, length);
      for (int sector = from / SECTOR * SECTOR;
          blank < 0 && sector < from + length;
          sector += SECTOR) {
        blank = isBlank(source, sector) ? done + Math.max(0, sector - from) : -1;
      }
      if (done + length == target.length || !pages.has(next)) {
        return blank;
      }
      source = pages.bytes(next);
      from = 4;
      next = ByteBuffer.wrap(source).getInt();
    }
  }

  private static boolean isBlank(byte[] page, int sector) {
    for (int at = sector; at < sector + SECTOR; at++) {
      if (page[at] != 0) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Object value(long type, ByteBuffer bytes, Row row) {
    if (isText(type)) {
      try {
        return pages.encoding.newDecoder().decode(bytes.duplicate()).toString();
      } catch (CharacterCodingException noText) {
        row.doubtful = true;
      }
    }
    if (type >= 12) {
      byte[] blob = new byte[bytes.remaining()];
      bytes.get(blob);
      return blob;
    }
    if (type == 0 || type >= 8) {
      return type == 0 ? null : (Object) (type - 8);
    }
    if (type == 7) {
      return bytes.getDouble();
    }
    long number = bytes.get();
    while (bytes.hasRemaining()) {
      number = number << 8 | (bytes.get() & 0xff);
    }
    return number;
  }
}
