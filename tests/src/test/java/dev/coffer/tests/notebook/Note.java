package dev.coffer.tests.notebook;

import dev.coffer.annotation.Column;
import dev.coffer.annotation.CreatedAt;
import dev.coffer.annotation.Default;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.OnDelete;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

@Table("note")
public class Note {
  @Id public long id;

  @Column(was = "caption")
  public String title;

  public boolean done;

  @Default("3")
  public int priority;

  @References(value = Author.class, onDelete = OnDelete.CASCADE)
  public Long authorId;

  @CreatedAt public Instant created;

  public static Note titled(String title) {
    return withId(0, title);
  }

  public static Note withId(long id, String title) {
    Note note = new Note();
    note.id = id;
    note.title = title;
    return note;
  }

  public static List<Note> many(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> titled("note " + i))
        .collect(Collectors.toList());
  }

  public static List<String> titles(List<Note> notes) {
    return notes.stream().map(note -> note.title).toList();
  }

  public static List<Long> ids(List<Note> notes) {
    return notes.stream().map(note -> note.id).toList();
  }
}
