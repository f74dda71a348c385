package dev.coffer.room.suite.onroom.app;

import androidx.annotation.NonNull;
import androidx.room.ColumnInfo;
import androidx.room.Entity;
import androidx.room.PrimaryKey;

@Entity
public class Shelf {
  @PrimaryKey
  @NonNull
  @ColumnInfo(collate = ColumnInfo.NOCASE)
  public final String code;

  public final int floor;

  public Shelf(@NonNull String code, int floor) {
    this.code = code;
    this.floor = floor;
  }

  @Override
  public String toString() {
    return code + ":" + floor;
  }
}
