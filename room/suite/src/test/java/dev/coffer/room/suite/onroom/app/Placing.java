package dev.coffer.room.suite.onroom.app;

import androidx.annotation.NonNull;
import androidx.room.ColumnInfo;
import androidx.room.Entity;
import androidx.room.ForeignKey;

/** Its key names the columns in another order than the class does. */
@Entity(
    primaryKeys = {"shelfCode", "bookId"},
    foreignKeys = {
      @ForeignKey(
          entity = Book.class,
          parentColumns = "id",
          childColumns = "bookId",
          onDelete = ForeignKey.CASCADE),
      @ForeignKey(
          entity = Shelf.class,
          parentColumns = "code",
          childColumns = "shelfCode",
          onUpdate = ForeignKey.CASCADE,
          onDelete = ForeignKey.CASCADE,
          deferred = true)
    })
public class Placing {
  @ColumnInfo(index = true)
  public final long bookId;

  @NonNull public final String shelfCode;

  public Placing(long bookId, @NonNull String shelfCode) {
    this.bookId = bookId;
    this.shelfCode = shelfCode;
  }
}
