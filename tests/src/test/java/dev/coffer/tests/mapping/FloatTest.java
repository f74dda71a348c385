package dev.coffer.tests.mapping;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.Dao;
import dev.coffer.MappingException;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Query;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.Before;
import org.junit.Test;

/** SQLite calculates in doubles, and a float is rounded as Java rounds it. */
public class FloatTest extends Behaviour {
  @Table
  record Download(long id, float x) {}

  interface Downloads extends Dao<Download, Long> {
    @Query("UPDATE download SET x = x + :step, id = id WHERE id > 0")
    void advance(float step);

    @Query("UPDATE download SET x = random() / 3.0")
    void shuffle();

    @Query("UPDATE download SET x = :wide")
    void set(double wide);

    @Query("SELECT avg(id * id) FROM download")
    float mean();
  }

  @Database(tables = Download.class)
  interface Queue extends Store {
    Downloads downloads();
  }

  private Queue db;
  private Downloads downloads;

  @Before
  public void openQueue() {
    db = open(CofferQueue::builder);
    downloads = db.downloads();
  }

  @Test
  public void aCalculatedValueIsStoredAsJavaWouldHaveIt() {
    Random random = new Random(1);
    List<Float> values = new ArrayList<>(List.of(0.1f, 0f, -0.2f, Float.POSITIVE_INFINITY));
    random.doubles(500, -2, 2).forEach(value -> values.add((float) value));
    downloads.insertAll(values.stream().map(value -> new Download(0, value)).toList());

    downloads.advance(0.2f);
    downloads.all().setTo(DownloadTable.X, DownloadTable.X.times(0.7f)).update();

    values.replaceAll(value -> (value + 0.2f) * 0.7f);
    assertThat(downloads.all().select(DownloadTable.X).list()).isEqualTo(values);
    assertThat(downloads.where(DownloadTable.X.in(values)).count()).isEqualTo(values.size());
  }

  @Test
  public void aDoubleIsReadRoundedUnlessItIsTooLarge() {
    db.sql().execute("INSERT INTO download VALUES (1, 1.0 / 3), (2, 1e300), (3, 0)");

    assertThat(downloads.mean()).isEqualTo(14f / 3);
    assertThat(downloads.get(1L).x()).isEqualTo(1f / 3);
    assertThat(refusal(MappingException.class, () -> downloads.get(2L)))
        .contains("range of a float");
  }

  @Test
  public void eachRowGetsAValueOfItsOwn() {
    downloads.insertAll(Collections.nCopies(3, new Download(0, 0)));
    downloads.shuffle();
    assertThat(downloads.all().select(DownloadTable.X).list()).containsNoDuplicates();

    downloads.set(1.0 / 3);
    assertThat(downloads.where(DownloadTable.X.eq(1f / 3)).count()).isEqualTo(3);
  }
}
