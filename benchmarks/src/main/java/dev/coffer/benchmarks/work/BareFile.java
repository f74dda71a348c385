package dev.coffer.benchmarks.work;

import static java.util.stream.Collectors.joining;

import dev.coffer.benchmarks.model.Item;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;

/** Fills and checks a contender's file through plain JDBC, outside the timing. */
public final class BareFile {
  public static final List<String> SCHEMA =
      List.of(
          "CREATE TABLE IF NOT EXISTS item (id INTEGER PRIMARY KEY, name TEXT, city TEXT, payload BLOB, stamp INTEGER NOT NULL, size INTEGER NOT NULL, score REAL NOT NULL, active INTEGER NOT NULL)",
          "CREATE TABLE IF NOT EXISTS parent (id INTEGER PRIMARY KEY, name TEXT)",
          "CREATE TABLE IF NOT EXISTS child (id INTEGER PRIMARY KEY, owner INTEGER NOT NULL, name TEXT)",
          "CREATE INDEX IF NOT EXISTS child_owner ON child (owner)");
  public static final String INSERT = "INSERT INTO item (" + Item.COLUMNS + ", id) VALUES ";
  public static final String ROW = "(?, ?, ?, ?, ?, ?, ?, ?)";
  public static final String UPDATE =
      "UPDATE item SET " + Item.COLUMNS.replace(",", " = ?,") + " = ? WHERE id = ?";
  public static final String SELECT = "SELECT " + Item.COLUMNS + ", id FROM item";
  public static final String SCREEN = SELECT + " WHERE active AND id < ? ORDER BY id DESC LIMIT 20";
  static final int CHILDREN = 20;

  private BareFile() {}

  /** A raw key, so that no contender stretches a passphrase within its time. */
  public static byte[] key() {
    return ("x'" + "5eed".repeat(16) + "'").getBytes(StandardCharsets.US_ASCII);
  }

  public static Connection connect(File file) throws SQLException {
    return new org.sqlite.JDBC().connect("jdbc:sqlite:" + file, settings());
  }

  public static Properties settings() {
    Properties settings = new Properties();
    settings.putAll(Map.of("journal_mode", "WAL", "synchronous", "NORMAL"));
    if (Boolean.getBoolean("bench.encrypted")) {
      settings.putAll(
          Map.of(
              "cipher",
              "sqlcipher",
              "legacy",
              "4",
              "hexkey_mode",
              "SSE",
              "key",
              HexFormat.of().formatHex(key())));
    }
    return settings;
  }

  public static void execute(File file, String... statements) throws SQLException {
    try (Connection connection = connect(file);
        java.sql.Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  public static String upsert(String row) {
    return INSERT
        + row
        + " ON CONFLICT (id) DO UPDATE SET "
        + Item.COLUMNS.replaceAll("\\w+", "$0 = excluded.$0");
  }

  /** Returns the UPDATE of many rows in one statement, which needs SQLite 3.33. */
  public static String updateFrom(int rows) {
    String[] columns = Item.COLUMNS.split(", ", -1);
    return "UPDATE item SET "
        + IntStream.range(0, columns.length)
            .mapToObj(i -> columns[i] + " = column" + (i + 1))
            .collect(joining(", "))
        + " FROM (VALUES "
        + String.join(", ", Collections.nCopies(rows, ROW))
        + ") WHERE id = column8";
  }

  public static void bind(PreparedStatement statement, int at, Item item) throws SQLException {
    statement.setString(at + 1, item.name);
    statement.setString(at + 2, item.city);
    statement.setBytes(at + 3, item.payload);
    statement.setLong(at + 4, item.stamp);
    statement.setInt(at + 5, item.size);
    statement.setDouble(at + 6, item.score);
    statement.setBoolean(at + 7, item.active);
    statement.setObject(at + 8, item.id == 0 ? null : item.id);
  }

  public static Item read(ResultSet row) throws SQLException {
    Item item = new Item();
    item.name = row.getString(1);
    item.city = row.getString(2);
    item.payload = row.getBytes(3);
    item.stamp = row.getLong(4);
    item.size = row.getInt(5);
    item.score = row.getDouble(6);
    item.active = row.getBoolean(7);
    item.id = row.getLong(8);
    return item;
  }

  static void fillItems(File file, int rows) throws SQLException {
    try (Connection connection = connect(file);
        PreparedStatement insert = connection.prepareStatement(INSERT + ROW)) {
      connection.setAutoCommit(false);
      for (int i = 1; i <= rows; i++) {
        bind(insert, 0, Item.of(i, i));
        insert.addBatch();
        if (i % 1000 == 0 || i == rows) {
          insert.executeBatch();
        }
      }
      connection.commit();
    }
  }

  static void fillFamilies(File file, int children) throws SQLException {
    String numbers =
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT " + children + ") ";
    int parents = children / CHILDREN;
    execute(
        file,
        numbers + "INSERT INTO parent (id, name) SELECT i, 'parent ' || i FROM n LIMIT " + parents,
        numbers
            + "INSERT INTO child (id, owner, name) SELECT i, 1 + (i - 1) / "
            + CHILDREN
            + ", 'child ' || i FROM n");
  }

  public static long digest(File file) throws SQLException {
    try (Connection connection = connect(file);
        PreparedStatement select = connection.prepareStatement(SELECT);
        ResultSet rows = select.executeQuery()) {
      long digest = 0;
      while (rows.next()) {
        digest += read(rows).digest();
      }
      return digest;
    }
  }
}
