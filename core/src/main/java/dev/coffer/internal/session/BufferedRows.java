package dev.coffer.internal.session;

import static java.util.Objects.requireNonNull;

import dev.coffer.DatabaseFiles;
import dev.coffer.StorageException;
import dev.coffer.internal.disk.PrivateFiles;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Rows that were read ahead, in order. Those beyond the first 4 MB wait in a temporary file. A
 * temporary table would not do, since a rollback would take them away.
 */
final class BufferedRows {
  private static final long MOST_BYTES_IN_MEMORY = 4 << 20;

  static final int BLOCK_BYTES = 64 << 10;

  private final ArrayDeque<@Nullable Object[]> inMemory = new ArrayDeque<>();
  private final Session session;
  private long bytes;
  private int width;
  private long rowsInFile;
  private @Nullable File file;
  private final ArrayDeque<Closeable> toClose = new ArrayDeque<>();
  private @Nullable DataOutputStream out;
  private @Nullable DataInputStream in;

  BufferedRows(Session session) {
    this.session = session;
  }

  /** All rows are added before the first is taken. */
  void add(@Nullable Object[] row) {
    if (bytes < MOST_BYTES_IN_MEMORY) {
      inMemory.add(row);
      bytes += Rows.bytesOf(row);
      return;
    }
    try {
      DataOutputStream stream = out == null ? open() : out;
      for (Object value : row) {
        write(stream, value);
      }
      width = row.length;
      rowsInFile++;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private DataOutputStream open() throws IOException {
    // Beside the database if it can be, since Android's temporary folder is locked until the user
    // has unlocked the device.
    File database = session.driver.file();
    File folder = database == null ? null : database.getParentFile();
    boolean beside = folder != null && folder.canWrite();
    File made =
        PrivateFiles.create(
            beside ? requireNonNull(database) : PrivateFiles.inTemporaryFolder(), ".rows");
    file = made;
    OutputStream to;
    InputStream from;
    if (session.driver.mayBeEncrypted()) {
      EncryptedOverflow overflow = closedLater(new EncryptedOverflow(session.driver.forFile(made)));
      to = overflow.out();
      from = overflow.in();
    } else {
      to = closedLater(new FileOutputStream(made));
      from = closedLater(new FileInputStream(made));
    }
    out = new DataOutputStream(new BufferedOutputStream(to, BLOCK_BYTES));
    in = new DataInputStream(new BufferedInputStream(from));
    // Where an open file can be deleted, not even a crash leaves the rows behind.
    file = made.delete() ? null : made;
    return out;
  }

  private <C extends Closeable> C closedLater(C resource) {
    toClose.push(resource);
    return resource;
  }

  private static void write(DataOutputStream out, @Nullable Object value) throws IOException {
    if (value == null) {
      out.write('n');
    } else if (value instanceof Long) {
      out.write('l');
      out.writeLong((Long) value);
    } else if (value instanceof Double) {
      out.write('d');
      out.writeDouble((Double) value);
    } else if (value instanceof String) {
      writeBytes(out, 's', ((String) value).getBytes(StandardCharsets.UTF_8));
    } else {
      writeBytes(out, 'b', (byte[]) value);
    }
  }

  private static void writeBytes(DataOutputStream out, char kind, byte[] data) throws IOException {
    out.write(kind);
    out.writeInt(data.length);
    out.write(data);
  }

  /** Returns the next row, or null. */
  @Nullable Object @Nullable [] take() {
    if (!inMemory.isEmpty() || rowsInFile == 0) {
      return inMemory.poll();
    }
    try {
      requireNonNull(out).flush();
      @Nullable Object[] row = new Object[width];
      for (int i = 0; i < width; i++) {
        row[i] = read(requireNonNull(in));
      }
      rowsInFile--;
      return row;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static @Nullable Object read(DataInputStream in) throws IOException {
    int kind = in.readByte();
    if (kind == 'n') {
      return null;
    }
    if (kind == 'l' || kind == 'd') {
      return kind == 'l' ? (Object) in.readLong() : (Object) in.readDouble();
    }
    byte[] data = new byte[in.readInt()];
    in.readFully(data);
    return kind == 's' ? new String(data, StandardCharsets.UTF_8) : data;
  }

  void close() {
    try {
      while (!toClose.isEmpty()) {
        toClose.pop().close();
      }
    } catch (IOException e) {
      throw failure(e);
    } finally {
      if (file != null) {
        DatabaseFiles.delete(file);
      }
    }
  }

  private static StorageException failure(IOException cause) {
    return new StorageException(
        "Cannot keep the rest of a query's rows in a temporary file. Free some space.", cause);
  }
}
