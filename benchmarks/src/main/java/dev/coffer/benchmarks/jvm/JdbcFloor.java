package dev.coffer.benchmarks.jvm;

import dev.coffer.benchmarks.model.Item;
import dev.coffer.benchmarks.work.BareFile;
import java.io.File;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** The best bare technique known: 100 rows to a statement, no generated keys and no mutex. */
final class JdbcFloor extends JdbcByHand {
  private static final int ROWS = 100;

  JdbcFloor(File file) throws SQLException {
    super(connect(file));
  }

  private static Connection connect(File file) throws SQLException {
    Properties settings = BareFile.settings();
    settings.putAll(
        Map.of("jdbc.get_generated_keys", "false", "open_mode", String.valueOf(0x8006)));
    return new org.sqlite.JDBC().connect("jdbc:sqlite:" + file, settings);
  }

  private void inGroups(String sql, List<Item> items) throws SQLException {
    connection.setAutoCommit(false);
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < items.size(); i++) {
        BareFile.bind(statement, i % ROWS * 8, items.get(i));
        if (i % ROWS == ROWS - 1) {
          statement.executeUpdate();
        }
      }
    }
    connection.setAutoCommit(true);
  }

  @Override
  public void insertAll(List<Item> items) throws SQLException {
    inGroups(BareFile.INSERT + String.join(", ", Collections.nCopies(ROWS, BareFile.ROW)), items);
  }

  @Override
  public void updateAll(List<Item> items) throws SQLException {
    inGroups(BareFile.updateFrom(ROWS), items);
  }
}
