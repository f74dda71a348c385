package dev.coffer.samples.notes;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.jdbc.JdbcDriver;
import org.junit.Test;

public class NoteDaoTest {
  @Test
  public void aNoteIsFoundWithoutItsAccents() {
    try (Notebook notebook = CofferNotebook.open(JdbcDriver.inMemory())) {
      notebook.notes().add(Note.titled("Caf\u00e9 at nine")).execute();
      assertThat(notebook.notes().all().search("cafe").list()).hasSize(1);
    }
  }
}
