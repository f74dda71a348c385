package dev.coffer.room.suite.onroom.app;

import androidx.collection.LongSparseArray;
import androidx.lifecycle.LiveData;
import androidx.room.Dao;
import androidx.room.Embedded;
import androidx.room.Junction;
import androidx.room.MapColumn;
import androidx.room.MapInfo;
import androidx.room.Query;
import androidx.room.Relation;
import androidx.room.RewriteQueriesToDropUnusedColumns;
import androidx.room.Transaction;
import com.google.common.collect.ImmutableListMultimap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

@Dao
public interface RelationDao {
  class AuthorWithBooks {
    @Embedded public Author author;

    @Relation(parentColumn = "id", entityColumn = "authorId")
    public List<Book> books;

    @Relation(
        parentColumn = "id",
        entityColumn = "authorId",
        entity = Book.class,
        projection = "title")
    public Set<String> titles;

    @Override
    public String toString() {
      return author + "" + books + new TreeSet<>(titles);
    }
  }

  class BookWithAuthor {
    @Embedded public Book book;

    @Relation(parentColumn = "authorId", entityColumn = "id")
    public Author author;

    @Override
    public String toString() {
      return book + "/" + author;
    }
  }

  class FullShelf {
    @Embedded public final Shelf shelf;

    @Relation(
        parentColumn = "code",
        entityColumn = "id",
        entity = Book.class,
        associateBy =
            @Junction(value = Placing.class, parentColumn = "shelfCode", entityColumn = "bookId"))
    public final List<BookWithAuthor> books;

    public FullShelf(Shelf shelf, List<BookWithAuthor> books) {
      this.shelf = shelf;
      this.books = books;
    }

    @Override
    public String toString() {
      return shelf + "" + books;
    }
  }

  @Transaction
  @Query("SELECT * FROM Author ORDER BY id")
  List<AuthorWithBooks> authors();

  @Transaction
  @Query("SELECT * FROM Author ORDER BY id")
  LiveData<List<AuthorWithBooks>> liveAuthors();

  @Transaction
  @Query("SELECT * FROM books WHERE id = :id")
  BookWithAuthor book(long id);

  @Transaction
  @Query("SELECT * FROM Shelf ORDER BY code")
  List<FullShelf> shelves();

  @Query(
      "SELECT * FROM Author LEFT JOIN books ON authorId = Author.id ORDER BY Author.id, books.id")
  Map<Author, List<Book>> booksByAuthor();

  @Query("SELECT * FROM Author JOIN books ON authorId = Author.id ORDER BY Author.id, books.id")
  Map<Author, Book> firstBooks();

  @Query("SELECT * FROM Author JOIN books ON authorId = Author.id ORDER BY Author.id, books.id")
  ImmutableListMultimap<Author, Book> multimap();

  @Query("SELECT authorId, count(*) AS n FROM books GROUP BY authorId")
  Map<@MapColumn(columnName = "authorId") Long, @MapColumn(columnName = "n") Integer> counts();

  @MapInfo(keyColumn = "authorId")
  @Query("SELECT * FROM books WHERE authorId IS NOT NULL ORDER BY id")
  LongSparseArray<List<Book>> sparse();

  @Query(
      "SELECT * FROM Shelf JOIN Placing ON shelfCode = code JOIN books ON id = bookId ORDER BY code, id")
  @RewriteQueriesToDropUnusedColumns
  Map<
          @MapColumn(columnName = "floor") Integer,
          Map<@MapColumn(columnName = "code") String, List<Book>>>
      byFloor();
}
