package dev.coffer.benchmarks.jvm;

import dev.coffer.benchmarks.model.Child;
import dev.coffer.benchmarks.model.Family;
import dev.coffer.benchmarks.model.Item;
import dev.coffer.benchmarks.model.Parent;
import dev.coffer.benchmarks.work.BareFile;
import dev.coffer.benchmarks.work.Contender;
import java.io.File;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Reused statements, batches in one transaction, and columns by index. Its bulk insert does not
 * read the keys back.
 */
class JdbcByHand implements Contender.Plain {
  final Connection connection;
  private final PreparedStatement insert;
  private final PreparedStatement find;
  private final PreparedStatement screen;

  JdbcByHand(File file) throws SQLException {
    this(BareFile.connect(file));
  }

  JdbcByHand(Connection connection) throws SQLException {
    this.connection = connection;
    try (java.sql.Statement statement = connection.createStatement()) {
      for (String sql : BareFile.SCHEMA) {
        statement.execute(sql);
      }
    }
    this.insert = connection.prepareStatement(BareFile.INSERT + BareFile.ROW);
    this.find = connection.prepareStatement(BareFile.SELECT + " WHERE id = ?");
    this.screen = connection.prepareStatement(BareFile.SCREEN);
  }

  private void batch(String sql, List<Item> items) throws SQLException {
    connection.setAutoCommit(false);
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (Item item : items) {
        BareFile.bind(statement, 0, item);
        statement.addBatch();
      }
      statement.executeBatch();
    }
    connection.setAutoCommit(true);
  }

  @Override
  public boolean returnsKeys() {
    return false;
  }

  @Override
  public void insertAll(List<Item> items) throws SQLException {
    batch(BareFile.INSERT + BareFile.ROW, items);
  }

  @Override
  public void updateAll(List<Item> items) throws SQLException {
    batch(BareFile.UPDATE, items);
  }

  @Override
  public void saveAll(List<Item> items) throws SQLException {
    batch(BareFile.upsert(BareFile.ROW), items);
  }

  @Override
  public void insert(Item item) throws SQLException {
    BareFile.bind(insert, 0, item);
    insert.executeUpdate();
    try (ResultSet key = insert.getGeneratedKeys()) {
      item.id = key.next() ? key.getLong(1) : 0;
    }
  }

  @Override
  public List<Item> readAll() throws SQLException {
    List<Item> items = new ArrayList<>();
    try (PreparedStatement select = connection.prepareStatement(BareFile.SELECT);
        ResultSet rows = select.executeQuery()) {
      while (rows.next()) {
        items.add(BareFile.read(rows));
      }
    }
    return items;
  }

  @Override
  public Item find(long id) throws SQLException {
    find.setLong(1, id);
    try (ResultSet row = find.executeQuery()) {
      return row.next() ? BareFile.read(row) : new Item();
    }
  }

  @Override
  public Supplier<List<Family>> families() throws SQLException {
    List<Parent> parents = new ArrayList<>();
    List<Child> children = new ArrayList<>();
    try (java.sql.Statement select = connection.createStatement()) {
      for (ResultSet row = select.executeQuery("SELECT id, name FROM parent"); row.next(); ) {
        Parent parent = new Parent();
        parent.id = row.getLong(1);
        parent.name = row.getString(2);
        parents.add(parent);
      }
      for (ResultSet row = select.executeQuery("SELECT id, owner, name FROM child"); row.next(); ) {
        Child child = new Child();
        child.id = row.getLong(1);
        child.owner = row.getLong(2);
        child.name = row.getString(3);
        children.add(child);
      }
    }
    List<Family> families = Family.group(parents, children);
    return () -> families;
  }

  @Override
  public void close() throws IOException {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }

  @Override
  public List<Item> screen(long before) throws SQLException {
    List<Item> items = new ArrayList<>();
    screen.setLong(1, before);
    try (ResultSet rows = screen.executeQuery()) {
      while (rows.next()) {
        items.add(BareFile.read(rows));
      }
    }
    return items;
  }
}
