package dev.coffer.tests.reliability;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.StorageException;
import dev.coffer.internal.disk.PrivateFiles;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.stand.Behaviour;
import dev.coffer.tests.stand.Unprivileged;
import java.io.File;
import java.io.IOException;
import java.util.List;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;

/** Files and folders that really cannot be written. */
public class PermissionsTest extends Behaviour {
  @Test
  public void filesThatCannotBeWritten() throws IOException, InterruptedException {
    if (!Unprivileged.permissionsBind(folder.getRoot())) {
      Unprivileged.run(PermissionsTest.class);
      return;
    }
    aWriterWritesAgainOnceItsFileIsWritable(filled("a/test.db"));
    aReaderNeedsNoWritableFolder(filled("b/test.db"));
  }

  private File filled(String name) {
    try (Notebook db = open(CofferNotebook.builder(driver(file(name))))) {
      db.notes().insert(Note.titled("before"));
    }
    return file(name);
  }

  private void aWriterWritesAgainOnceItsFileIsWritable(File file) {
    Notebook db = open(CofferNotebook.builder(driver(file)));
    db.closeIdleConnections();
    assertThat(file.setWritable(false)).isTrue();
    for (ThrowingRunnable write :
        List.<ThrowingRunnable>of(
            () -> db.notes().insert(Note.titled("refused")),
            () -> db.notes().insertAll(Note.many(2)),
            () -> db.sql().execute("DELETE FROM note"),
            () -> db.sql().execute("CREATE TABLE other (a)"))) {
      assertThat(refusal(StorageException.class, write)).contains("it is read-only");
    }
    assertThat(db.notes().count()).isEqualTo(1);
    assertThat(file.setWritable(true)).isTrue();
    db.notes().insert(Note.titled("after"));
    assertThat(db.notes().count()).isEqualTo(2);
  }

  private void aReaderNeedsNoWritableFolder(File file) throws IOException {
    // A copy that another process is making in the shared folder would put the sweep off.
    String shared = System.setProperty("java.io.tmpdir", folder.newFolder().getPath());
    File leftByAKill = PrivateFiles.create(PrivateFiles.inTemporaryFolder(), ".tmp");

    assertThat(file.setWritable(false) && file.getParentFile().setWritable(false)).isTrue();
    try (Notebook db = open(CofferNotebook.builder(driver(file)).readOnly())) {
      assertThat(db.notes().get(1L).title).isEqualTo("before");
      assertThat(await(elsewhere(() -> db.notes().count()))).isEqualTo(1);
    } finally {
      file.getParentFile().setWritable(true);
      System.setProperty("java.io.tmpdir", shared);
    }
    assertThat(leftByAKill.exists()).isFalse();
  }
}
