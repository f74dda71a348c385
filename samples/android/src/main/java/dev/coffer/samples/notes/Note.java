package dev.coffer.samples.notes;

import dev.coffer.annotation.Table;

/** One line of the list. */
@Table
public class Note {
  public long id;
  public String text = "";

  @Override
  public String toString() {
    return text;
  }
}
