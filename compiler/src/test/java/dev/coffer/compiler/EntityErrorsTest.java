package dev.coffer.compiler;

import static com.google.common.truth.Truth.assertThat;

import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class EntityErrorsTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private void fails(String members, String... problems) {
    assertThat(new Build(folder).app(members).problems()).containsExactlyElementsIn(problems);
  }

  @Test
  public void everyFaultIsReportedInOneRunOnItsOwnLine() {
    fails(
"""
@Table static class Note {
  private String title;
  Object tag;
  final int stars = 1; }
@Table class Inner { long id; }
@Table static class Shy { long id; private Shy() {} }
@Database(tables = {Note.class, String.class}) interface Db extends Store {}
""",
        "3: [CofferNoAccessor] Note.title is private and has no getter. Add getTitle(), or make it package-private.",
        "4: [CofferNoConverter] Coffer cannot store Note.tag, a java.lang.Object. Add a pair of @Converter methods, or mark the field @Embedded or @Ignore.",
        "3: [CofferNoAccessor] Note.title is private and has no setter. Add setTitle(), take it in a constructor, or make it package-private.",
        "5: [CofferNoAccessor] Note.stars is final, and no constructor takes it. Add a parameter of the same name and type, or mark the field @Ignore.",
        "6: [CofferBadClass] Inner is an inner class. Make it static.",
        "7: [CofferNoConstructor] Shy has no constructor that Coffer can call. Add one that is not private, throws no checked exception, and takes only mapped fields, by name and type, among them all that have no setter.",
        "8: [CofferBadDatabase] Db lists java.lang.String, which is not marked @Table or @View. Mark it, or take it off the list.");
  }

  @Test
  public void keysNamesAndStamps() {
    fails(
"""
@Table("sqlite_x") static class A {
  @Id(autoIncrement = true) String id;
  @Column("ID") int other;
  @CreatedAt String when;
  @FullText int number;
  @Default String text; }
""",
        "2: [CofferBadName] The name sqlite_x is reserved: SQLite keeps sqlite_*, and Coffer keeps coffer_*. Give another in the annotation.",
        "3: [CofferBadKey] A.id cannot be autoIncrement. That takes a lone integer key that is not assigned, in a table with rowids.",
        "4: [CofferBadName] A.id and A.other both map to the column ID. Name one with @Column, or mark it @Ignore.",
        "5: [CofferBadColumn] @CreatedAt cannot fill A.when, a java.lang.String. Make it an Instant, a LocalDateTime, a Date or a long.",
        "6: [CofferBadColumn] @FullText cannot index A.number. It takes text, not named docid, in a table with rowids.",
        "7: [CofferBadDefault] A.text has a bare @Default, but no constant initial value in this build's source. Give it one, or write the default as SQL.");
  }

  @Test
  public void sqliteJudgesChecksAndDefaults() {
    fails(
"""
@Table static class A {
  @Column(check = "prise > 0") int price;
  @Default("'many'") int stock; }
""",
        "3: [CofferBadSql] SQLite refuses the column of A.price: no such column: prise. Correct its annotations; text in SQL takes single quotes.",
        "4: [CofferBadDefault] A.stock could not read its own default: it holds text that is not a whole number within 64 bits. Correct the default.");
  }

  @Test
  public void indexesReferencesAndRelations() {
    fails(
"""
@Table @Index("titel") static class A { long id; String title;
  @References(value = A.class, onDelete = OnDelete.SET_NULL) long parent; }
@Table static class B { long id; @References(B.class) Long left; @References(B.class) Long right;
  Ref<B> side; }
""",
        "2: [CofferBadIndex] A has no column titel. Did you mean title?",
        "3: [CofferBadReference] SET_NULL needs a column that can be NULL, and A.parent has none. Use a boxed type, or another action.",
        "5: [CofferBadRelation] B.side could follow any of [left, right] in b. Pick one with @Related(by = ...).");
  }

  @Test
  public void theDatabaseAsAWhole() {
    fails(
"""
@Table static class A { long id; }
@Table static class B { @References(A.class) long a; }
@View("SELECT a AS x FROM b") record V(long y) {}
@Database(tables = {B.class, V.class}) interface Db extends Store {
  Dao<A, Long> as();
  Dao<B, String> bs();
  @Migration(to = 2) static void step(Sql sql) {} }
@Converter static String half(Locale locale) { return ""; }
""",
        "4: [CofferUnfilledField] No column fills V.y. Select one AS y; the statement gives [x].",
        "5: [CofferBadReference] B refers to the table a, which Db does not list. Add its class to the tables of @Database.",
        "6: [CofferBadDatabase] Db.as() uses app.App.A, which Db does not list. Add it to the tables of @Database.",
        "7: [CofferBadKey] The key of B is a java.lang.Long, not a java.lang.String. Correct the Dao's second type argument.",
        "8: [CofferBadStep] Db.step() leads to version 2, but Db has version 1. Correct one of the two.",
        "9: [CofferBadConverter] App.half() has no way back. Add a @Converter from java.lang.String to java.util.Locale to the same class.");
  }

  @Test
  public void aTypeThatNeverComesIsNamed() {
    assertThat(new Build(folder).app("@Table static class A { Missing field; }").problems())
        .contains(
            "2: [CofferUnresolvedType] A needs Missing, which does not exist and which no processor wrote. Check the name and its import.");
  }

  @Test
  public void aWrongValueOrAPropertyOfAnotherTableDoesNotCompile() {
    List<String> problems =
        new Build(folder)
            .app(
"""
@Table record A(long id, String name) {} @Table record B(long id) {} void use(Dao<A, Long> dao) {
  dao.where(ATable.NAME.eq(1));
  dao.where(BTable.ID.eq(1L));
  dao.all().set(ATable.ID, "x");
  dao.all().orderBy(BTable.ID.asc());
  ATable.NAME.join(BTable.ID); }
""")
            .problems();
    assertThat(problems.stream().map(problem -> problem.substring(0, 2)).toList())
        .containsExactly("3:", "4:", "5:", "6:", "7:");
  }

  @Test
  public void nothingThatWouldBeIgnoredOrMixedUpCompiles() {
    fails(
"""
static class Base { String name; @Hook(Hook.When.BEFORE_SAVE) private void check() {} }
record Pk(String a, int b) {}
@Table static class A extends Base { @Column("other") String name;
  @Id transient long id;
  @Column("n") void setName(String name) {}
  @Id @Embedded Pk pk;
  @Embedded String text; }
@Table static class B { @Default("12345678901234567.89") java.math.BigDecimal sum; }
""",
        "2: [CofferBadMethod] Base.check() must take nothing, throw no checked exception, and be neither static nor hidden from A's package.",
        "4: [CofferBadName] A.name hides Base.name, which is mapped. Rename one of them.",
        "5: [CofferBadColumn] @Id has no effect on A.id. Put it on a field that is neither static nor transient, or on that field's getter.",
        "6: [CofferBadColumn] @Column has no effect on A.setName(). Put it on a field that is neither static nor transient, or on that field's getter.",
        "7: [CofferBadColumn] A.pk is @Embedded, and so is not one column that @Id could describe. Annotate its fields, or for a key move them here.",
        "8: [CofferBadClass] Cannot embed A.text: java.lang.String is a class of the platform. Remove @Embedded.",
        "9: [CofferBadDefault] SQLite would round the default of B.sum. Put it in single quotes.");
  }

  @Test
  public void aFaultInAJarStandsOnTheClassThatUsesIt() {
    Build library =
        new Build(folder)
            .option("-g:none")
            .source(
                "lib.Money",
                "package lib; public class Money { public final long units, nanos; public Money(long units, long nanos) { this.units = units; this.nanos = nanos; } }")
            .succeeds();
    assertThat(
            new Build(folder)
                .against(library)
                .app("@Table static class A { @Embedded lib.Money price; }")
                .problems())
        .containsExactly(
            "2: [CofferNoConstructor] The class file of Money does not name its constructor's parameters. Compile it with -parameters, or use a @Converter.");
  }
}
