package dev.coffer.room.suite.onroom.app;

import androidx.room.PrimaryKey;

/** A base class, whose column comes after those of its subclass. */
public abstract class Row {
  @PrimaryKey(autoGenerate = true)
  public Long id;
}
