package dev.coffer.tests.notebook;

import dev.coffer.Dao;
import dev.coffer.tests.stand.Behaviour;
import java.util.List;
import org.junit.Before;

/** The base of the tests that need just an empty notebook. */
public abstract class WithNotebook extends Behaviour {
  protected Notebook db;
  protected Dao<Note, Long> notes;

  @Before
  public final void openNotebook() {
    db = open(CofferNotebook::builder);
    notes = db.notes();
    statements.clear();
  }

  protected List<String> titles() {
    return Note.titles(notes.all().orderBy(NoteTable.ID.asc()).list());
  }
}
