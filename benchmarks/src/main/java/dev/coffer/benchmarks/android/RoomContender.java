package dev.coffer.benchmarks.android;

import androidx.room.Dao;
import androidx.room.Database;
import androidx.room.Insert;
import androidx.room.Query;
import androidx.room.Room;
import androidx.room.RoomDatabase;
import androidx.room.Transaction;
import androidx.room.Update;
import androidx.room.Upsert;
import androidx.sqlite.db.SupportSQLiteDatabase;
import dev.coffer.benchmarks.model.Child;
import dev.coffer.benchmarks.model.Family;
import dev.coffer.benchmarks.model.Item;
import dev.coffer.benchmarks.model.Parent;
import dev.coffer.benchmarks.work.Contender;
import java.io.File;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.robolectric.RuntimeEnvironment;

/** Room, through a DAO. */
final class RoomContender implements Contender.Plain {
  @Dao
  interface Items {
    @Insert
    long[] insertAll(List<Item> items);

    @Insert
    long insert(Item item);

    @Update
    void updateAll(List<Item> items);

    @Upsert
    void saveAll(List<Item> items);

    @Query("SELECT * FROM item")
    List<Item> all();

    @Query("SELECT * FROM item WHERE active AND id < :before ORDER BY id DESC LIMIT 20")
    List<Item> screen(long before);

    @Query("SELECT * FROM item WHERE id = :id")
    Item find(long id);

    @Transaction
    @Query("SELECT * FROM parent")
    List<Family> families();
  }

  @Database(
      entities = {Item.class, Parent.class, Child.class},
      version = 1,
      exportSchema = false)
  abstract static class Schema extends RoomDatabase {
    abstract Items items();
  }

  private final Schema database;
  private final Items items;

  RoomContender(File file, UnaryOperator<RoomDatabase.Builder<Schema>> sqlite) {
    database =
        sqlite
            .apply(builder(Schema.class, file))
            .addCallback(
                new RoomDatabase.Callback() {
                  @Override
                  public void onOpen(SupportSQLiteDatabase db) {
                    db.execSQL("PRAGMA synchronous = NORMAL");
                  }
                })
            .build();
    items = database.items();
    // Room opens its file at the first use, which must not be a timed one.
    database.runInTransaction(() -> {});
  }

  static <D extends RoomDatabase> RoomDatabase.Builder<D> builder(Class<D> type, File file) {
    return Room.databaseBuilder(RuntimeEnvironment.getApplication(), type, file.getPath())
        .setJournalMode(RoomDatabase.JournalMode.WRITE_AHEAD_LOGGING)
        .allowMainThreadQueries();
  }

  @Override
  public void insertAll(List<Item> all) {
    long[] keys = items.insertAll(all);
    for (int i = 0; i < keys.length; i++) {
      all.get(i).id = keys[i];
    }
  }

  @Override
  public void insert(Item item) {
    item.id = items.insert(item);
  }

  @Override
  public void updateAll(List<Item> all) {
    items.updateAll(all);
  }

  @Override
  public void saveAll(List<Item> all) {
    items.saveAll(all);
  }

  @Override
  public List<Item> readAll() {
    return items.all();
  }

  @Override
  public Item find(long id) {
    return items.find(id);
  }

  @Override
  public Supplier<List<Family>> families() {
    List<Family> families = items.families();
    return () -> families;
  }

  @Override
  public void close() {
    database.close();
  }

  @Override
  public List<Item> screen(long before) {
    return items.screen(before);
  }

  /** As Room's LiveData does, without the step to the main thread. */
  @Override
  public void observeScreen(long before, Consumer<List<Item>> observer) {
    Runnable load =
        () -> database.getQueryExecutor().execute(() -> observer.accept(screen(before)));
    database
        .getInvalidationTracker()
        .addObserver(
            new androidx.room.InvalidationTracker.Observer(new String[] {"item"}) {
              @Override
              public void onInvalidated(Set<String> tables) {
                load.run();
              }
            });
    load.run();
  }
}
