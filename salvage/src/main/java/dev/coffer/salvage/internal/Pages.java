package dev.coffer.salvage.internal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The pages of a damaged file, with its log applied. Whatever is missing reads as zeros. */
final class Pages {
  private static final int SMALLEST = 512;
  private static final int LARGEST = 65536;
  private static final int SAMPLES = 200;

  final int count;

  /** The bytes of a page that SQLite uses. The rest are reserved. */
  final int usable;

  final Charset encoding;

  /** The file's first 100 bytes, or null if they are lost. */
  final @Nullable ByteBuffer header;

  private final RandomAccessFile file;
  private final Log log;
  private final int size;

  /** Part of a sector counts as lost, so that a row which is cut off shows by a blank one. */
  private final long end;

  Pages(RandomAccessFile file, Log log) throws IOException {
    this.file = file;
    this.log = log;
    end = file.length() / SMALLEST * SMALLEST;
    log.load();
    byte[] logged = log.page(1);
    ByteBuffer start = ByteBuffer.wrap(logged == null ? read(0, 100) : logged);
    int stated = start.getShort(16) == 1 ? LARGEST : start.getShort(16) & 0xffff;
    // The three bytes from 21 on are the same in every database.
    boolean intact = isSize(stated) && (start.getInt(20) & 0xffffff) == 0x402020;
    int reserved =
        intact && soundSamples(stated, start.get(20) & 0xff) > 0 ? start.get(20) & 0xff : 0;
    size = log.pageSize > 0 ? log.pageSize : likeliestSize(intact ? stated : 4096, reserved);
    header = intact && stated == size ? start : null;
    usable = Math.max(480, size - reserved);
    long inFile = (file.length() + size - 1) / size;
    long present = Math.min(inFile + log.size(), Integer.MAX_VALUE - 1);
    count = (int) (log.pageCount > 0 ? Math.min(log.pageCount, present) : present);
    int code = header == null || hasSchemaInUtf8() ? 1 : header.getInt(56);
    encoding = Charset.forName(code == 2 ? "UTF-16LE" : code == 3 ? "UTF-16BE" : "UTF-8");
  }

  static boolean isSize(int size) {
    return size >= SMALLEST && size <= LARGEST && Integer.bitCount(size) == 1;
  }

  /** The first value of a row of sqlite_master is a word of at most seven letters. */
  private boolean hasSchemaInUtf8() throws IOException {
    Page page = page(1);
    for (int depth = 0; page != null && !page.isLeaf && depth < TreeWalk.DEEPEST; depth++) {
      page = page(page.lastChild);
    }
    if (page == null || page.cells.isEmpty()) {
      return false;
    }
    Varints types = new Varints(page.bytes, page.cells.get(0).start, usable);
    types.next();
    return types.next() <= 13 + 2 * "trigger".length();
  }

  /** A page accounts for each of its bytes only at its true size. */
  private int likeliestSize(int expected, int reserved) throws IOException {
    int best = expected;
    int most = soundSamples(expected, reserved);
    for (int other = SMALLEST; other <= LARGEST && most == 0; other *= 2) {
      most = soundSamples(other, reserved);
      best = most > 0 ? other : best;
    }
    return best;
  }

  private int soundSamples(int pageSize, int reserved) throws IOException {
    long pages = file.length() / pageSize;
    int sound = 0;
    for (long at = 1; at < pages; at += Math.max(1, pages / SAMPLES)) {
      Page page = Page.of(2, read(at * pageSize, pageSize), Math.max(480, pageSize - reserved));
      sound += page != null && page.isSound() ? 1 : 0;
    }
    return sound;
  }

  boolean has(int number) {
    return number >= 1 && number <= count;
  }

  byte[] bytes(int number) throws IOException {
    byte[] logged = log.page(number);
    return logged == null ? read((number - 1L) * size, size) : logged;
  }

  /** Returns a page of a b-tree, or null if there is no such page or it is of another kind. */
  @Nullable Page page(int number) throws IOException {
    return has(number) ? Page.of(number, bytes(number), usable) : null;
  }

  private byte[] read(long at, int length) throws IOException {
    byte[] bytes = new byte[length];
    file.seek(at);
    file.readFully(bytes, 0, (int) Math.max(0, Math.min(length, end - at)));
    return bytes;
  }
}
