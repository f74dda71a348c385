package dev.coffer.internal.disk;

import dev.coffer.StorageException;
import dev.coffer.internal.locks.OpenFiles;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What a file's bytes say about it. An encrypted database has no header, and can be told only by
 * looking random throughout.
 */
public enum FileContent {
  /** It starts as a SQLite database does. */
  PLAIN,
  /** It is encrypted, or noise. */
  RANDOM,
  /** It is empty, damaged or of another kind. */
  OTHER,
  /** This process has it open, and reading it as a stream would drop the locks on it. */
  UNKNOWN;

  /**
   * The length of SQLite's mark at the start of a plain file. An encrypted one has its salt there.
   */
  public static final int MARK_BYTES = 16;

  /** The size of SQLite's smallest page. */
  private static final int SAMPLE_BYTES = 512;

  /**
   * Random samples have about 221 of the 256 byte values, give or take 4.5. Text and tables have
   * far fewer.
   */
  private static final int FEWEST_VALUES = 176;

  public static FileContent of(File file) {
    if (OpenFiles.isOpenInThisProcess(file)) {
      return UNKNOWN;
    }
    if (file.length() < SAMPLE_BYTES) {
      return OTHER;
    }
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      byte[] sample = new byte[SAMPLE_BYTES];
      in.readFully(sample);
      if (startsPlain(sample)) {
        return PLAIN;
      }
      // Further samples tell a plain file whose start was overwritten.
      boolean random = isRandom(sample);
      long size = in.length();
      for (long at = 4096; random && at + SAMPLE_BYTES <= size / 2; at *= 2) {
        in.seek(at);
        in.readFully(sample);
        // A page that was freed before it was ever written is all zeros, encrypted or not.
        random = isRandom(sample) || distinctValues(sample) == 1;
      }
      return random ? RANDOM : OTHER;
    } catch (IOException e) {
      throw new StorageException("Cannot read " + file + ". Check its permissions.", e);
    }
  }

  /** Returns whether these first bytes of a file are SQLite's mark. */
  public static boolean startsPlain(byte[] start) {
    return Arrays.equals(
        Arrays.copyOf(start, MARK_BYTES), "SQLite format 3\0".getBytes(StandardCharsets.US_ASCII));
  }

  private static boolean isRandom(byte[] sample) {
    return distinctValues(sample) >= FEWEST_VALUES;
  }

  private static int distinctValues(byte[] sample) {
    BitSet seen = new BitSet(256);
    for (byte value : sample) {
      seen.set(value & 0xff);
    }
    return seen.cardinality();
  }
}
