package dev.coffer.room.suite.onroom.app;

import androidx.annotation.NonNull;
import androidx.room.ColumnInfo;
import androidx.room.Entity;
import androidx.room.ForeignKey;
import androidx.room.Index;
import androidx.room.TypeConverters;
import java.util.List;

@Entity(
    tableName = "books",
    foreignKeys =
        @ForeignKey(
            entity = Author.class,
            parentColumns = "id",
            childColumns = "authorId",
            onDelete = ForeignKey.CASCADE),
    indices =
        @Index(
            value = {"authorId", "title"},
            orders = {Index.Order.ASC, Index.Order.DESC}))
public class Book extends Row {
  public Long authorId;
  @NonNull public String title = "";
  public Genre genre;

  @ColumnInfo(name = "page_count", defaultValue = "100")
  public int pages;

  @ColumnInfo(defaultValue = "no blurb")
  public String blurb;

  @TypeConverters(TagConverters.class)
  public List<String> tags;

  public Money price;

  public static Book of(Long id, Long authorId, String title) {
    Book book = new Book();
    book.id = id;
    book.authorId = authorId;
    book.title = title;
    return book;
  }

  @Override
  public String toString() {
    return id + ":" + title;
  }
}
