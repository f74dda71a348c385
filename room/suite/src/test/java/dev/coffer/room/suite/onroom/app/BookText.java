package dev.coffer.room.suite.onroom.app;

import androidx.annotation.NonNull;
import androidx.room.Entity;
import androidx.room.Fts4;

@Fts4(contentEntity = Book.class)
@Entity
public class BookText {
  @NonNull public String title = "";
  public String blurb;
}
