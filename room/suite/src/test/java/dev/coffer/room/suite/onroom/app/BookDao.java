package dev.coffer.room.suite.onroom.app;

import android.database.Cursor;
import androidx.room.ColumnInfo;
import androidx.room.Dao;
import androidx.room.Delete;
import androidx.room.Insert;
import androidx.room.Query;
import androidx.room.RawQuery;
import androidx.room.RoomDatabase;
import androidx.room.RoomWarnings;
import androidx.room.Transaction;
import androidx.room.Update;
import androidx.sqlite.db.SupportSQLiteQuery;
import java.util.List;
import java.util.Set;

@Dao
public abstract class BookDao implements BaseDao<Book> {
  private final RoomDatabase database;

  BookDao(RoomDatabase database) {
    this.database = database;
  }

  /** The columns that a partial insert gives. */
  public record Draft(String title, Long authorId) {}

  /** The columns that a partial update gives. */
  public static class Length {
    public long id;

    @ColumnInfo(name = "page_count")
    public int pages;

    public Length(long id, int pages) {
      this.id = id;
      this.pages = pages;
    }
  }

  /** The column by which a partial delete picks rows. */
  public static class Titled {
    public String title;

    public Titled(String title) {
      this.title = title;
    }
  }

  @Insert(entity = Book.class)
  public abstract long insertDraft(Draft draft);

  @Update(entity = Book.class)
  public abstract int setLength(Length length);

  @Delete(entity = Book.class)
  public abstract int deleteTitled(Titled titled);

  @Query("SELECT * FROM books ORDER BY id")
  public abstract List<Book> all();

  @Query("SELECT * FROM books WHERE id = :id")
  public abstract Book byId(long id);

  @Query("SELECT * FROM books WHERE id IN (:ids) OR genre IN (:genres) ORDER BY id")
  public abstract Book[] among(List<Long> ids, Set<Genre> genres);

  @Query("SELECT * FROM books WHERE authorId = :authorId ORDER BY title, id")
  public abstract List<Book> by(long authorId);

  @Query("SELECT id, title FROM books ORDER BY id")
  @SuppressWarnings(RoomWarnings.QUERY_MISMATCH)
  public abstract List<Titled> titles();

  @Query("SELECT count(*) FROM books")
  public abstract int count();

  @Query("SELECT page_count FROM books WHERE id = :id")
  public abstract int pagesOf(long id);

  @Query("SELECT page_count FROM books WHERE id = :id")
  public abstract Integer boxedPagesOf(long id);

  @Query("SELECT DISTINCT authorId FROM books WHERE authorId > 0 ORDER BY 1")
  public abstract int[] authorIds();

  @Query("SELECT authorId FROM books WHERE id = :id")
  public abstract long authorOf(long id);

  @Query("SELECT authorId FROM books ORDER BY id")
  public abstract List<Long> boxedAuthorIds();

  @Query("SELECT price FROM books WHERE price >= :least ORDER BY price")
  public abstract List<Price> pricesFrom(Price least);

  @Query("SELECT id AS _id, title FROM books ORDER BY id")
  public abstract Cursor cursor();

  @Query("SELECT * FROM Credit ORDER BY bookId")
  public abstract List<Credit> credits();

  @Query(
      "SELECT books.* FROM books JOIN BookText ON books.id = BookText.docid WHERE BookText MATCH :words ORDER BY id")
  public abstract List<Book> search(String words);

  @Query("UPDATE books SET page_count = page_count + :more WHERE authorId = :authorId")
  public abstract int lengthen(long authorId, int more);

  @RawQuery
  public abstract List<Book> raw(SupportSQLiteQuery query);

  @RawQuery
  public abstract int rawNumber(SupportSQLiteQuery query);

  @Transaction
  public boolean replaceAll(List<Book> books) {
    clear();
    if (books.isEmpty()) {
      throw new IllegalArgumentException("no books");
    }
    insertAll(books);
    return database.inTransaction();
  }

  @Query("DELETE FROM books")
  protected abstract void clear();
}
