package dev.coffer.room.suite.onroom.app;

import androidx.room.DatabaseView;

@DatabaseView(
    "SELECT books.id AS bookId, title, fullName FROM books JOIN Author ON Author.id = authorId")
public class Credit {
  public long bookId;
  public String title;
  public String fullName;

  @Override
  public String toString() {
    return title + " by " + fullName;
  }
}
