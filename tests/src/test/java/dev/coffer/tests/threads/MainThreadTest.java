package dev.coffer.tests.threads;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.stand.Behaviour;
import org.junit.Test;

public class MainThreadTest extends Behaviour {
  @Test
  public void onlyAndroidsMainThreadIsKeptFromBlocking() {
    Notebook db = closeLater(CofferNotebook.open(driver()));
    assertThat(file().exists()).isEqualTo(!BACK_END.isAndroid());
    if (BACK_END.isAndroid()) {
      assertThat(refusal(IllegalStateException.class, db.notes()::count))
          .contains("allowMainThreadQueries()");
    }
    assertThat(await(elsewhere(db.notes()::count))).isEqualTo(0);
  }
}
