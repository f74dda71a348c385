package dev.coffer.benchmarks.work;

import com.j256.ormlite.dao.Dao;
import com.j256.ormlite.dao.DaoManager;
import com.j256.ormlite.logger.Level;
import com.j256.ormlite.logger.Logger;
import com.j256.ormlite.support.ConnectionSource;
import com.j256.ormlite.table.TableUtils;
import dev.coffer.benchmarks.model.Child;
import dev.coffer.benchmarks.model.Family;
import dev.coffer.benchmarks.model.Item;
import dev.coffer.benchmarks.model.Parent;
import dev.coffer.benchmarks.wide.T0;
import dev.coffer.benchmarks.wide.Wide;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * ORMLite, on either platform. Bulk writes go through {@code callBatchTasks}, as its manual
 * advises.
 */
public final class OrmLite implements Contender.Plain {
  private final ConnectionSource source;
  private final AutoCloseable owner;
  private final Dao<Item, Long> items;

  public OrmLite(ConnectionSource source, AutoCloseable owner) throws SQLException {
    Logger.setGlobalLogLevel(Level.WARNING);
    this.source = source;
    this.owner = owner;
    for (Class<?> table : List.<Class<?>>of(Item.class, Parent.class, Child.class)) {
      TableUtils.createTableIfNotExists(source, table);
    }
    this.items = DaoManager.createDao(source, Item.class);
  }

  public static @Nullable String cold(ConnectionSource source, boolean create) throws SQLException {
    Logger.setGlobalLogLevel(Level.WARNING);
    for (Class<?> table : create ? Wide.tables() : new Class<?>[0]) {
      TableUtils.createTable(source, table);
    }
    Dao<T0, Long> first = DaoManager.createDao(source, T0.class);
    return create ? null : first.queryForId(1L).name;
  }

  @Override
  public void insertAll(List<Item> all) throws SQLException {
    items.create(all);
  }

  @Override
  public void insert(Item item) throws SQLException {
    items.create(item);
  }

  @Override
  public void updateAll(List<Item> all) throws Exception {
    items.callBatchTasks(
        () -> {
          for (Item item : all) {
            items.update(item);
          }
          return true;
        });
  }

  @Override
  public void saveAll(List<Item> all) throws Exception {
    items.callBatchTasks(
        () -> {
          for (Item item : all) {
            items.createOrUpdate(item);
          }
          return true;
        });
  }

  @Override
  public List<Item> readAll() throws SQLException {
    return items.queryForAll();
  }

  @Override
  public Item find(long id) throws SQLException {
    return items.queryForId(id);
  }

  /** Two queries, since an eager foreign collection would run one for each parent. */
  @Override
  public Supplier<List<Family>> families() throws SQLException {
    Dao<Parent, Long> parents = DaoManager.createDao(source, Parent.class);
    Dao<Child, Long> children = DaoManager.createDao(source, Child.class);
    List<Family> families = Family.group(parents.queryForAll(), children.queryForAll());
    return () -> families;
  }

  @Override
  public void close() throws IOException {
    DaoManager.clearDaoCache();
    try {
      owner.close();
    } catch (Exception e) {
      throw new IOException(e);
    }
  }

  @Override
  public List<Item> screen(long before) throws SQLException {
    return items
        .queryBuilder()
        .orderBy("id", false)
        .limit(20L)
        .where()
        .eq("active", true)
        .and()
        .lt("id", new com.j256.ormlite.stmt.SelectArg(before))
        .query();
  }
}
