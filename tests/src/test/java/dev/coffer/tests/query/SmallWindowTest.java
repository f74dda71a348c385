package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assume.assumeTrue;

import dev.coffer.CofferException;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.WithNotebook;
import dev.coffer.tests.stand.BackEnd;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.Before;
import org.junit.Test;

/**
 * Before API 28, a CursorWindow holds 2 MB. Only the extra run on API 24's native code has that
 * limit.
 */
public class SmallWindowTest extends WithNotebook {
  @Before
  public void onSmallWindowsOnly() {
    assumeTrue(BACK_END == BackEnd.ANDROID_24_NATIVE);
  }

  @Test
  public void largeResultsCanBeReadWithinEachOtherAndInATransaction() {
    notes.insertAll(
        IntStream.range(0, 300)
            .mapToObj(i -> Note.titled("x".repeat(i == 150 ? 3 << 20 : 20_000)))
            .toList());
    Runnable walk =
        () -> {
          List<Long> seen = new ArrayList<>();
          notes
              .all()
              .forEach(
                  note -> {
                    seen.add(note.id);
                    if (note.id == 7) {
                      assertThat(
                              notes.all().list().stream()
                                  .mapToInt(each -> each.title.length())
                                  .sum())
                          .isEqualTo(299 * 20_000 + (3 << 20));
                    }
                  });
          assertThat(seen).isEqualTo(LongStream.rangeClosed(1, 300).boxed().toList());
        };
    walk.run();
    db.transaction(walk);
    db.transaction(() -> assertThat(rows(db, "SELECT name FROM sqlite_temp_master")).isEmpty());
  }

  @Test
  public void aResultThatCannotBeReadInPartsNamesTheCause() {
    db.sql().execute("CREATE TABLE wide (a DEFAULT '" + "x".repeat(800_000) + "')");
    db.sql().execute("CREATE TABLE wider (a DEFAULT '" + "x".repeat(3 << 20) + "')");
    assertThat(rows(db, "PRAGMA table_info(wide)")).hasSize(1);
    assertThat(refusal(CofferException.class, () -> rows(db, "PRAGMA table_info(wider)")))
        .startsWith("The result is too large for this Android level's CursorWindow");
  }
}
