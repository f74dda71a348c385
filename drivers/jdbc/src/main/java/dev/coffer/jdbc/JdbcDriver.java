package dev.coffer.jdbc;

import static java.util.Objects.requireNonNull;

import dev.coffer.jdbc.internal.JdbcConnection;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Properties;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Connects to SQLite through sqlite-jdbc. Creating a driver touches no disk. Thread-safe. */
public final class JdbcDriver implements Driver {
  private final @Nullable File file;
  private final @Nullable DataSource source;

  private JdbcDriver(@Nullable File file, @Nullable DataSource source) {
    this.file = file;
    this.source = source;
  }

  /** Returns a driver for a file, which is created with its folders if the database migrates. */
  public static JdbcDriver file(File file) {
    return new JdbcDriver(file.getAbsoluteFile(), null);
  }

  /** Like {@link #file(File)}. */
  public static JdbcDriver file(Path file) {
    return file(file.toFile());
  }

  /**
   * Returns a driver that gives each store an empty database of its own, until that store is
   * closed.
   */
  public static JdbcDriver inMemory() {
    return new JdbcDriver(null, null);
  }

  /**
   * Returns a driver that takes its connections from {@code source}. A store holds one for writing
   * and one for each read under way, keeps up to eight idle, and sets its own pragmas on them.
   * Leave their transaction mode deferred, or a new reader waits for the writer.
   */
  public static JdbcDriver of(DataSource source) {
    return new JdbcDriver(null, requireNonNull(source, "source"));
  }

  @Override
  public SqlConnection connect(Access access, boolean wal) {
    if (file != null) {
      SqlErrors.checkFile(file, access);
    }
    if (source == null) {
      return JdbcConnection.open(file, "", access, new Properties());
    }
    try {
      return JdbcConnection.over(source.getConnection(), file);
    } catch (SQLException e) {
      throw JdbcConnection.translate(e, file);
    }
  }

  @Override
  public Driver forFile(File other) {
    return file(other);
  }

  @Override
  public @Nullable File file() {
    return file;
  }
}
