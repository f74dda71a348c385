package dev.coffer.tests.declared;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.Store;
import dev.coffer.annotation.Converter;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Query;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.util.List;
import org.junit.Test;

/** Where one type is stored in two ways, a parameter is bound as the column beside it is stored. */
public class ConvertedParameterTest extends Behaviour {
  record Grade(int number) {}

  static final class AsNumber {
    @Converter
    static long to(Grade grade) {
      return grade.number();
    }

    @Converter
    static Grade from(long number) {
      return new Grade((int) number);
    }

    private AsNumber() {}
  }

  static final class AsText {
    @Converter
    static String to(Grade grade) {
      return "grade " + grade.number();
    }

    @Converter
    static Grade from(String text) {
      return new Grade(Integer.parseInt(text.substring("grade ".length())));
    }

    private AsText() {}
  }

  record Unit<T>(String name) {
    @Converter
    static String to(Unit<?> unit) {
      return unit.name();
    }

    @Converter
    static Unit<?> from(String name) {
      return new Unit<>(name);
    }
  }

  @Table(converters = AsNumber.class)
  record Exam(long id, Grade grade) {}

  @Table(converters = AsText.class)
  record Thesis(long id, Grade grade) {}

  interface Grades {
    @Query(
        "SELECT id FROM exam WHERE grade > :low UNION ALL SELECT id FROM exam e WHERE :low = e.grade")
    List<Long> examsFrom(Grade low);

    @Query("SELECT id FROM thesis WHERE grade BETWEEN :low AND :high AND grade NOT IN (:others)")
    List<Long> theses(Grade low, Grade high, List<Grade> others);

    @Query("SELECT 'metre' WHERE :found")
    Unit<?> unit(boolean found);
  }

  @Database(tables = {Exam.class, Thesis.class})
  interface Academy extends Store {
    Grades grades();
  }

  @Test
  public void eachTableGetsItsOwnForm() {
    Academy db = open(CofferAcademy::builder);
    for (int i = 1; i <= 3; i++) {
      db.dao(Exam.class).insert(new Exam(i, new Grade(i)));
      db.dao(Thesis.class).insert(new Thesis(i, new Grade(i)));
    }
    assertThat(db.grades().examsFrom(new Grade(2))).containsExactly(2L, 3L);
    assertThat(db.grades().theses(new Grade(2), new Grade(3), List.of(new Grade(3))))
        .containsExactly(2L);
  }

  @Test
  public void aValueWithAWildcardIsNullWithoutARow() {
    Academy db = open(CofferAcademy::builder);
    assertThat(db.grades().unit(true).name()).isEqualTo("metre");
    assertThat(db.grades().unit(false)).isNull();
  }
}
