package dev.coffer.compiler;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.coffer.compiler.Releases.t;
import static dev.coffer.compiler.Releases.tags;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** An old row gets the value that a new object has, or the build fails. */
public class InitialValueTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private List<String> change(String before, String after, String members) {
    return Releases.change(folder, before, after, members);
  }

  private static final String BEFORE = "@Table static class T { long id; }";

  private static String entity(String members) {
    return "@Table static class T { long id; " + members + " }";
  }

  private void startsAs(String value, String classes) {
    assertWithMessage(classes)
        .that(new Releases(folder).release(1, BEFORE, "").release(2, classes, "").exported(2))
        .contains("INITIAL \"t\", \"n\", \"" + value + "\"");
  }

  @Test
  public void constructorsAndTheMethodsThatTheyCallAreFollowed() {
    for (String members :
        List.of(
            "int n = 5; T() { this(30); } T(int n) { this.n = n; }",
            "int n; T() { this(30); } T(int start) { n = start; }",
            "int n = 5; T() { setN(30); } void setN(int value) { n = value; }",
            "int n = 5; T() { n *= 6; }",
            "int n = 29; { n++; }",
            "int n = 30; T() { int n = 1; n = 2; }",
            "int n = 5; T(long id) { this.id = id; this.n = 30; }",
            "int n = 30; T(long id, int n) { this.id = id; this.n = n; }",
            "int n = 30; T() { other(); } void other() { id = 1; } void reset() { n = 0; }")) {
      startsAs("30", entity(members));
    }
    startsAs("7.5", entity("double n; T() { this(15); } T(double whole) { n = whole / 2; }"));
  }

  @Test
  public void soAreThoseOfASubclass() {
    String base = "static class Base { int n = 5; Base() {} Base(int n) { this.n = n; } } ";
    startsAs("30", base + "@Table static class T extends Base { long id; T() { n = 30; } }");
    startsAs("30", base + "@Table static class T extends Base { long id; T() { super(30); } }");
    startsAs("5", base + "@Table static class T extends Base { long id; }");
  }

  @Test
  public void aValueThatCannotBeWorkedOutFailsTheBuild() {
    for (String members :
        List.of(
            "int n = 5; T() { this(new Random().nextInt()); } T(int n) { this.n = n; }",
            "int n = 5; T() { if (id == 0) setN(1); } void setN(int value) { n = value; }",
            "int n = 5; T() { start(); } void start() { if (id == 0) return; n = 1; }",
            "int n = 5; T() { int by = 1; while (by < 9) by++; n = by; }",
            "int n = 5; T(long id) { n = 1; } T(String other) { n = 2; }")) {
      assertWithMessage(members)
          .that(tags(change(BEFORE, entity(members), "")))
          .containsExactly("UnknownInitial");
    }
  }

  @Test
  public void soDoesANewEmbeddedObjectThatStartsAsOneButIsNullInOldRows() {
    String place = "static class Place { String city; %s } ";
    String home = entity("@Embedded Place home = new Place();");
    assertThat(tags(change(BEFORE, place.formatted("") + home, "")))
        .containsExactly("UnknownInitial");
    assertThat(change(BEFORE, place.formatted("") + entity("@Embedded Place home;"), "")).isEmpty();
    assertThat(change(place.formatted("") + home, place.formatted("String road;") + home, ""))
        .isEmpty();
  }

  @Test
  public void aDecimalDefaultKeepsItsDigitsAndIsOtherwiseLeftAsWritten() throws IOException {
    String fees =
        t(
            "@Default(\"1.10\") BigDecimal a, @Default(\"-0.00001\") BigDecimal b, @Default(\"1.5\") BigDecimal c, @Default(\"1.0\") BigDecimal d, @Default(\"100\") BigDecimal e");
    Releases app = new Releases(folder).release(1, fees, "");
    assertThat(app.exported(1))
        .contains(
            "\"a\" TEXT DEFAULT '1.10', \"b\" TEXT DEFAULT '-0.00001', \"c\" TEXT DEFAULT 1.5, \"d\" TEXT DEFAULT 1.0, \"e\" TEXT DEFAULT 100");
    // Coffer 0.2.0 exported such a default without quotes.
    Files.writeString(app.export(1), app.exported(1).replace("'1.10'", "1.10"));
    app.release(1, fees, "");
  }
}
