package dev.coffer.jdbc;

import static java.util.Objects.requireNonNull;

import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Connects to SQLite through sqlite-jdbc. Creating a driver touches no disk. Thread-safe. */
public final class JdbcDriver implements Driver {
  // The flags of sqlite3_open_v2. Coffer never shares a connection, so SQLite need not lock it.
  private static final int READ_ONLY = 0x1;
  private static final int READ_WRITE = 0x2;
  private static final int CREATE = 0x4;
  private static final int URI = 0x40;
  private static final int NO_MUTEX = 0x8000;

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
    try {
      return JdbcConnection.over(source == null ? open(access) : source.getConnection(), file);
    } catch (SQLException e) {
      throw JdbcConnection.translate(e, file);
    }
  }

  private Connection open(Access access) throws SQLException {
    int mode =
        access == Access.READ
            ? READ_ONLY
            : access == Access.WRITE ? READ_WRITE : READ_WRITE | CREATE;
    Properties properties = new Properties();
    properties.setProperty("open_mode", String.valueOf(mode | URI | NO_MUTEX));
    // It would otherwise match each statement against a pattern, and query after each INSERT.
    properties.setProperty("jdbc.get_generated_keys", "false");
    String name = file == null ? ":memory:" : location(file.toPath().toUri());
    return new org.sqlite.JDBC().connect("jdbc:sqlite:" + name, properties);
  }

  /**
   * As a URI, "?" and "#" are escaped. SQLite refuses a host there, so that of a Windows share
   * becomes part of the path.
   */
  private static String location(java.net.URI uri) {
    return uri.toASCIIString().replaceFirst("^file://(?=[^/])", "file:////");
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
