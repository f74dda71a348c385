package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import android.database.sqlite.SQLiteConstraintException;
import androidx.room.Room;
import androidx.room.RoomDatabase;
import androidx.sqlite.db.SupportSQLiteDatabase;
import androidx.sqlite.db.SupportSQLiteOpenHelper;
import androidx.sqlite.db.framework.FrameworkSQLiteOpenHelperFactory;
import dev.coffer.room.suite.onroom.app.Book;
import dev.coffer.room.suite.onroom.app.Library;
import dev.coffer.room.suite.onroom.app.Shelf;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.Test;

public class BuilderTest extends OnDevice {
  private final List<String> events = new CopyOnWriteArrayList<>();
  private final RoomDatabase.Callback callback =
      new RoomDatabase.Callback() {
        @Override
        public void onCreate(SupportSQLiteDatabase db) {
          events.add("create in a transaction: " + db.inTransaction());
          db.execSQL("INSERT INTO Shelf VALUES ('first', 0)");
        }

        @Override
        public void onOpen(SupportSQLiteDatabase db) {
          events.add("open in a transaction: " + db.inTransaction());
        }
      };

  private File packaged() {
    Library source =
        Room.databaseBuilder(context, Library.class, "source.db").allowMainThreadQueries().build();
    source.shelves().insert(new Shelf("packed", 1));
    source.close();
    return context.getDatabasePath("source.db");
  }

  @Test
  public void theFileIsOpenedAtTheFirstUse() {
    Library db = open(builder(Library.class).addCallback(callback));
    assertThat(db.isOpen() || context.getDatabasePath(FILE).exists()).isFalse();
    assertText(db.shelves().all(), "[first:0]");
    assertThat(db.isOpen()).isTrue();
    db.close();
    assertThat(db.isOpen()).isFalse();
    assertText(open(builder(Library.class).addCallback(callback)).shelves().all(), "[first:0]");
    assertThat(events)
        .containsExactly(
            "create in a transaction: true",
            "open in a transaction: false",
            "open in a transaction: false")
        .inOrder();
  }

  @Test
  public void theMainThreadIsRefusedUnlessItIsAllowed() throws Exception {
    Library db = open(Room.databaseBuilder(context, Library.class, FILE));
    assertThrows(IllegalStateException.class, () -> db.books().count());
    assertThrows(IllegalStateException.class, () -> db.shelves().insert(new Shelf("a", 1)));
    assertThrows(IllegalStateException.class, db::clearAllTables);
    assertThat(inBackground(() -> db.books().count())).isEqualTo(0);
    assertThat(Raw.rows(db, "SELECT 1")).containsExactly("1");
  }

  @Test
  public void eachDatabaseInMemoryIsItsOwn() {
    RoomDatabase.Builder<Library> builder =
        Room.inMemoryDatabaseBuilder(context, Library.class).allowMainThreadQueries();
    Library first = open(builder);
    first.shelves().insert(new Shelf("a", 1));
    assertThat(open(builder).shelves().all()).isEmpty();
    assertThat(first.shelves().all()).hasSize(1);
    assertThat(context.databaseList()).isEmpty();
  }

  @Test
  public void theJournalModeIsTheOneAskedFor() {
    Library db =
        open(builder(Library.class).setJournalMode(RoomDatabase.JournalMode.WRITE_AHEAD_LOGGING));
    assertThat(Raw.rows(db, "PRAGMA journal_mode")).containsExactly("wal");
    db.close();
    assertThat(
            Raw.of(open(builder(Library.class).setJournalMode(RoomDatabase.JournalMode.TRUNCATE)))
                .isWriteAheadLoggingEnabled())
        .isFalse();
  }

  @Test
  public void aMissingFileStartsAsACopy() {
    File source = packaged();
    Library db = open(builder(Library.class).createFromFile(source).addCallback(callback));
    db.shelves().insert(new Shelf("own", 2));
    db.close();
    assertText(
        open(builder(Library.class).createFromInputStream(() -> new FileInputStream(source)))
            .shelves()
            .all(),
        "[own:2, packed:1]");
    assertThat(events).containsExactly("open in a transaction: false");
  }

  @Test
  public void anAssetCanBeTheSource() throws IOException {
    File apk = new File(context.getCacheDir(), "assets.apk");
    try (ZipOutputStream zip = new ZipOutputStream(new FileOutputStream(apk))) {
      zip.putNextEntry(new ZipEntry("assets/seed/library.db"));
      Files.copy(packaged().toPath(), zip);
    }
    context.getAssets().addAssetPath(apk.getPath());
    assertText(
        open(builder(Library.class).createFromAsset("seed/library.db")).shelves().all(),
        "[packed:1]");
  }

  @Test
  public void aMissingAssetFailsTheFirstUse() {
    Library db = open(builder(Library.class).createFromAsset("nothing.db"));
    assertThrows(Exception.class, () -> db.books().count());
    assertThat(context.getDatabasePath(FILE).exists()).isFalse();
  }

  @Test
  public void backgroundWorkRunsOnTheQueryExecutor() throws Exception {
    Executor executor =
        task -> {
          events.add("task");
          new Thread(task).start();
        };
    Library db = open(builder(Library.class).setQueryExecutor(executor));
    assertThat(next(observe(db.live().books()))).isEqualTo("[]");
    assertThat(events).isNotEmpty();
    assertThat(db.getQueryExecutor()).isSameInstanceAs(executor);
  }

  @Test
  public void aQueryCallbackHearsEachStatementWithItsArguments() {
    Library db =
        open(
            builder(Library.class)
                .setQueryCallback((sql, args) -> events.add(sql + " " + args), Runnable::run));
    db.books().byId(7);
    assertThat(events).contains("SELECT * FROM books WHERE id = ? [7]");
  }

  @Test
  public void anotherSqliteCanOpenTheFile() throws Exception {
    SupportSQLiteOpenHelper.Factory factory =
        configuration -> {
          events.add("helper for " + configuration.name);
          return new FrameworkSQLiteOpenHelperFactory().create(configuration);
        };
    Library db = open(builder(Library.class).openHelperFactory(factory).addCallback(callback));
    BlockingQueue<String> books = observe(db.live().books());
    assertThat(next(books)).isEqualTo("[]");
    assertThat(db.books().insert(Book.of(null, null, "Ash"))).isEqualTo(1);
    assertThat(next(books)).isEqualTo("[1:Ash]");
    assertThrows(
        SQLiteConstraintException.class, () -> db.books().insert(Book.of(null, 9L, "No parent")));
    db.close();
    assertThat(events)
        .containsExactly(
            "helper for app.db", "create in a transaction: true", "open in a transaction: false")
        .inOrder();
    assertText(open(builder(Library.class)).books().search("ash"), "[1:Ash]");
  }

  @Test
  public void aPrepackagedCallbackThatFailsIsCalledAgain() {
    File source = packaged();
    RoomDatabase.PrepackagedDatabaseCallback failingOnce =
        new RoomDatabase.PrepackagedDatabaseCallback() {
          @Override
          public void onOpenPrepackagedDatabase(SupportSQLiteDatabase db) {
            events.add("called");
            if (events.size() == 1) {
              throw new ArithmeticException();
            }
          }
        };
    assertThrows(
        ArithmeticException.class,
        () -> open(builder(Library.class).createFromFile(source, failingOnce)).shelves().all());
    for (int launch = 0; launch < 2; launch++) {
      closeDatabases();
      assertText(
          open(builder(Library.class).createFromFile(source, failingOnce)).shelves().all(),
          "[packed:1]");
    }
    assertThat(events).hasSize(2);
  }
}
