package dev.coffer.cli;

import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.session.Session;
import dev.coffer.jdbc.JdbcDriver;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.sql.Connection;
import java.sql.SQLException;
import java.text.Normalizer;
import java.util.regex.Pattern;
import org.sqlite.Collation;
import org.sqlite.SQLiteDataSource;

/** Stands in for the collations that only Android has. */
final class AndroidCollations {
  private AndroidCollations() {}

  static boolean isLocalized(Schema schema) {
    return Pattern.compile("(?i)COLLATE\\s+\\W?LOCALIZED\\b").matcher(schema.script()).find();
  }

  /**
   * Returns a driver for a file that exists. It lacks UNICODE, whose indexes Android would never
   * rebuild.
   */
  static Driver forFile(File file) {
    SqlErrors.checkFile(file, Driver.Access.READ);
    return driver(file.toPath().toUri().toASCIIString(), "LOCALIZED");
  }

  static Driver inMemory() {
    return driver(":memory:", "LOCALIZED", "UNICODE", "PHONEBOOK");
  }

  /**
   * Puts the indexes in the stand-in's order for now. Android rebuilds them as it next opens the
   * file, if that records no locale.
   */
  static void takeOver(Session session) {
    session.execute("REINDEX LOCALIZED");
    if (session.hasTable("android_metadata")) {
      session.execute("UPDATE android_metadata SET locale = ''");
    }
  }

  private static Driver driver(String location, String... names) {
    SQLiteDataSource source =
        new SQLiteDataSource() {
          @Override
          public Connection getConnection() throws SQLException {
            Connection connection = super.getConnection();
            for (String name : names) {
              Collation.create(connection, name, new ByLetters());
            }
            return connection;
          }
        };
    source.setUrl("jdbc:sqlite:" + location);
    return JdbcDriver.of(source);
  }

  /** Ignores case and accents, as Android's do. */
  private static final class ByLetters extends Collation {
    @Override
    protected int xCompare(String a, String b) {
      return letters(a).compareToIgnoreCase(letters(b));
    }

    private static String letters(String text) {
      return Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("[\\u0300-\\u036f]", "");
    }
  }
}
