package dev.coffer.internal.session;

import static java.util.Objects.requireNonNull;

import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlCursor;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Keeps its bytes as blobs in a temporary database, which the store's own driver encrypts. They are
 * all written before the first is read.
 */
final class EncryptedOverflow implements Closeable {
  private final SqlConnection connection;
  private long blocksRead;

  EncryptedOverflow(Driver driver) {
    connection = driver.connect(Driver.Access.WRITE, false);
    try {
      // Nothing is committed, so no journal is needed. SQLite writes pages as its cache fills.
      try (SqlCursor mode = connection.query("PRAGMA journal_mode = MEMORY", Session.NO_ARGS)) {
        mode.next();
      }
      connection.begin(true);
      connection.execute("CREATE TABLE block (bytes BLOB)", Session.NO_ARGS);
    } catch (RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  OutputStream out() {
    return new OutputStream() {
      @Override
      public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int start, int count) {
        // In blocks, since a cursor may not hold a large value.
        for (int at = start; at < start + count; at += BufferedRows.BLOCK_BYTES) {
          byte[] block =
              Arrays.copyOfRange(bytes, at, Math.min(start + count, at + BufferedRows.BLOCK_BYTES));
          connection.execute("INSERT INTO block VALUES (?)", new Object[] {block});
        }
      }
    };
  }

  InputStream in() {
    return new InputStream() {
      private ByteArrayInputStream block = new ByteArrayInputStream(new byte[0]);

      @Override
      public int read() {
        return block().read();
      }

      @Override
      public int read(byte[] bytes, int start, int count) {
        return block().read(bytes, start, count);
      }

      private ByteArrayInputStream block() {
        if (block.available() == 0) {
          block = new ByteArrayInputStream(nextBlock());
        }
        return block;
      }
    };
  }

  private byte[] nextBlock() {
    try (SqlCursor row =
        connection.query("SELECT bytes FROM block WHERE rowid = ?", new Object[] {++blocksRead})) {
      return row.next() ? (byte[]) requireNonNull(row.get(0)) : new byte[0];
    }
  }

  @Override
  public void close() {
    try {
      connection.rollback();
    } finally {
      connection.close();
    }
  }
}
