package dev.coffer.salvage.internal;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The pages that a write-ahead log or a journal has in the place of a database's own. SQLite's
 * "Database File Format" describes both.
 */
final class Log implements Closeable {
  private static final int WAL_MAGIC = 0x377f0682;
  private static final long JOURNAL_MAGIC = 0xd9d505f920a163d7L;
  private static final int WAL_HEADER = 32;
  private static final int FRAME_HEADER = 24;

  /** 0 if there is no log, or none that can be used. */
  int pageSize;

  /** The number of pages that the database has with this log, or 0 if that is unknown. */
  int pageCount;

  private final Map<Integer, Long> offsets = new HashMap<>();
  private final @Nullable RandomAccessFile file;
  private int firstSum;
  private int secondSum;

  Log(File database) throws IOException {
    File wal = new File(database.getPath() + "-wal");
    File found = wal.length() > 0 ? wal : new File(database.getPath() + "-journal");
    file = found.length() > WAL_HEADER ? new RandomAccessFile(found, "r") : null;
  }

  /** Finds the pages, as of the last commit. */
  void load() throws IOException {
    if (file != null && (read(0, 4).getInt() & ~1) == WAL_MAGIC) {
      loadWal(file.length());
    } else if (file != null) {
      loadJournal(file.length());
    }
  }

  /** Like SQLite, it stops at the first frame that fails its checksum. */
  private void loadWal(long length) throws IOException {
    ByteBuffer header = read(0, WAL_HEADER);
    ByteOrder order = (header.getInt(0) & 1) == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    int size = header.getInt(8);
    addToSums(header, order, 0, 24);
    if (!Pages.isSize(size) || !hasSums(header, 24)) {
      return;
    }
    Map<Integer, Long> uncommitted = new HashMap<>();
    for (long at = WAL_HEADER; at + FRAME_HEADER + size <= length; at += FRAME_HEADER + size) {
      ByteBuffer frame = read(at, FRAME_HEADER + size);
      addToSums(frame, order, 0, 8);
      addToSums(frame, order, FRAME_HEADER, FRAME_HEADER + size);
      if (frame.getLong(8) != header.getLong(16) || !hasSums(frame, 16)) {
        return;
      }
      uncommitted.put(frame.getInt(0), at + FRAME_HEADER);
      if (frame.getInt(4) > 0) {
        offsets.putAll(uncommitted);
        uncommitted.clear();
        pageSize = size;
        pageCount = frame.getInt(4);
      }
    }
  }

  private void addToSums(ByteBuffer bytes, ByteOrder order, int from, int to) {
    ByteBuffer words = bytes.duplicate().order(order);
    for (int at = from; at < to; at += 8) {
      firstSum += words.getInt(at) + secondSum;
      secondSum += words.getInt(at + 4) + firstSum;
    }
  }

  private boolean hasSums(ByteBuffer bytes, int at) {
    return bytes.getInt(at) == firstSum && bytes.getInt(at + 4) == secondSum;
  }

  /** A journal has the pages as they were before a transaction that never committed. */
  private void loadJournal(long length) throws IOException {
    ByteBuffer first = read(0, 28);
    int sector = first.getInt(20);
    int size = first.getInt(24);
    if (first.getLong(0) != JOURNAL_MAGIC || !Pages.isSize(size) || sector < 32) {
      return;
    }
    pageSize = size;
    pageCount = Math.max(0, first.getInt(16));
    for (long at = 0; at + 28 <= length; at = (at + sector - 1) / sector * sector) {
      ByteBuffer header = read(at, 28);
      if (header.getLong(0) != JOURNAL_MAGIC) {
        return;
      }
      at += sector;
      for (long left = header.getInt(8) & 0xffffffffL;
          left > 0 && at + size + 8 <= length;
          left--) {
        ByteBuffer entry = read(at, size + 8);
        int sum = header.getInt(12);
        for (int sampled = size - 200; sampled > 0; sampled -= 200) {
          sum += entry.get(4 + sampled) & 0xff;
        }
        if (sum != entry.getInt(4 + size)) {
          return;
        }
        offsets.put(entry.getInt(0), at + 4);
        at += size + 8;
      }
    }
  }

  int size() {
    return offsets.size();
  }

  /** Returns a page, or null if the log does not have it. */
  byte @Nullable [] page(int number) throws IOException {
    Long offset = offsets.get(number);
    return offset == null ? null : read(offset, pageSize).array();
  }

  private ByteBuffer read(long at, int length) throws IOException {
    byte[] bytes = new byte[length];
    requireNonNull(file).seek(at);
    file.readFully(bytes);
    return ByteBuffer.wrap(bytes);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
