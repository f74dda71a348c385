package dev.coffer.benchmarks.jvm;

import dev.coffer.benchmarks.model.Child;
import dev.coffer.benchmarks.model.Family;
import dev.coffer.benchmarks.model.Item;
import dev.coffer.benchmarks.model.Parent;
import dev.coffer.benchmarks.work.BareFile;
import dev.coffer.benchmarks.work.Contender;
import java.io.File;
import java.util.List;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.reflect.FieldMapper;
import org.jdbi.v3.core.statement.PreparedBatch;

/**
 * Jdbi's core API on one open handle, with prepared batches. sqlite-jdbc returns no keys from a
 * batch.
 */
final class JdbiContender implements Contender.Plain {
  private static final String VALUES =
      "(" + Item.COLUMNS.replaceAll("\\w+", ":$0") + ", nullif(:id, 0))";

  private final Handle handle;

  JdbiContender(File file) {
    handle = open(file).registerRowMapper(FieldMapper.factory(Item.class));
    BareFile.SCHEMA.forEach(handle::execute);
  }

  static Handle open(File file) {
    return Jdbi.create(() -> BareFile.connect(file)).open();
  }

  private void batch(String sql, List<Item> items) {
    handle.useTransaction(
        open -> {
          PreparedBatch batch = open.prepareBatch(sql);
          items.forEach(item -> batch.bindFields(item).add());
          batch.execute();
        });
  }

  @Override
  public boolean returnsKeys() {
    return false;
  }

  @Override
  public void insertAll(List<Item> items) {
    batch(BareFile.INSERT + VALUES, items);
  }

  @Override
  public void updateAll(List<Item> items) {
    batch(
        "UPDATE item SET " + Item.COLUMNS.replaceAll("\\w+", "$0 = :$0") + " WHERE id = :id",
        items);
  }

  @Override
  public void saveAll(List<Item> items) {
    batch(BareFile.upsert(VALUES), items);
  }

  @Override
  public void insert(Item item) {
    item.id =
        handle
            .createUpdate(BareFile.INSERT + VALUES)
            .bindFields(item)
            .executeAndReturnGeneratedKeys()
            .mapTo(Long.class)
            .one();
  }

  @Override
  public List<Item> readAll() {
    return handle.createQuery(BareFile.SELECT).mapTo(Item.class).list();
  }

  @Override
  public Item find(long id) {
    return handle
        .createQuery(BareFile.SELECT + " WHERE id = :id")
        .bind("id", id)
        .mapTo(Item.class)
        .one();
  }

  @Override
  public Supplier<List<Family>> families() {
    List<Family> families =
        Family.group(
            handle.createQuery("SELECT * FROM parent").map(FieldMapper.of(Parent.class)).list(),
            handle.createQuery("SELECT * FROM child").map(FieldMapper.of(Child.class)).list());
    return () -> families;
  }

  @Override
  public void close() {
    handle.close();
  }

  @Override
  public List<Item> screen(long before) {
    return handle.createQuery(BareFile.SCREEN).bind(0, before).mapTo(Item.class).list();
  }
}
