package dev.coffer.samples.notes;

import dev.coffer.annotation.Column;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.Table;

/** One line of the list. */
@Table
record Note(long id, @FullText @Column(was = "caption") String title, boolean starred) {
  static Note titled(String title) {
    return new Note(0, title, false);
  }

  String line() {
    return starred ? "\u2605 " + title : title;
  }
}
