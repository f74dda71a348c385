package dev.coffer.room.suite.onroom.app;

import androidx.room.ColumnInfo;
import androidx.room.Embedded;
import androidx.room.Entity;
import androidx.room.Ignore;
import androidx.room.Index;
import androidx.room.PrimaryKey;
import java.util.Date;

/** Has private fields, a constructor and a setter. */
@Entity(indices = @Index(value = "email", unique = true))
public class Author {
  @PrimaryKey(autoGenerate = true)
  private long id;

  @ColumnInfo(collate = ColumnInfo.LOCALIZED)
  private final String fullName;

  private final String email;
  private boolean isAlive;
  public Date born;
  @Embedded public Address home;

  @Embedded(prefix = "office_")
  public Address office;

  @Ignore public String scratch = "untouched";

  public Author(long id, String fullName, String email) {
    this.id = id;
    this.fullName = fullName;
    this.email = email;
  }

  @Ignore
  public Author(String fullName) {
    this(0, fullName, null);
  }

  public long getId() {
    return id;
  }

  public String getFullName() {
    return fullName;
  }

  public String getEmail() {
    return email;
  }

  public boolean isAlive() {
    return isAlive;
  }

  public void setAlive(boolean alive) {
    isAlive = alive;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Author author && author.id == id;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(id);
  }

  @Override
  public String toString() {
    return id + ":" + fullName;
  }
}
