package dev.coffer.room.suite;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.compiler.CofferProcessor;
import dev.coffer.room.compiler.RoomProcessor;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What coffer-room cannot run must fail the build, and say what to write. */
public class BuildErrorsTest {
  private static final String NOTE =
      "@Entity static class Note { @PrimaryKey long id; String text; }";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private List<String> problems(String members, String... options) throws IOException {
    String text =
        "package app; import androidx.room.*; import java.util.*; public class App { "
            + members
            + " }";
    JavaFileObject source =
        new SimpleJavaFileObject(URI.create("string:///app/App.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
          }
        };
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    List<String> all =
        Stream.concat(Stream.of(options), Stream.of("-d", folder.newFolder().getPath())).toList();
    JavaCompiler.CompilationTask task =
        ToolProvider.getSystemJavaCompiler().getTask(null, null, found, all, null, List.of(source));
    task.setProcessors(List.of(new CofferProcessor(), new RoomProcessor()));
    task.call();
    return found.getDiagnostics().stream()
        .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
        .map(each -> each.getMessage(Locale.ROOT))
        .toList();
  }

  private static String database(String attributes, String methods) {
    return "@Database(version = 2, entities = Note.class"
        + attributes
        + ") abstract static class Db extends dev.coffer.room.RoomDatabase { abstract D dao(); } @Dao interface D { "
        + methods
        + " }";
  }

  private void fails(String members, String message, String... options) throws IOException {
    assertThat(problems(members, options)).containsExactly(message);
  }

  private void methodFails(String method, String message) throws IOException {
    fails(NOTE + database("", method), message);
  }

  private void entityFails(String entity, String message) throws IOException {
    fails(entity + database("", ""), message);
  }

  @Test
  public void anImportThatWasNotChanged() throws IOException {
    fails(
        NOTE
            + "@Database(version = 1, entities = Note.class) abstract static class Db extends RoomDatabase {}",
        "[CofferBadDatabase] Db must be an abstract class that extends dev.coffer.room.RoomDatabase. Change its import of RoomDatabase to that.");
  }

  @Test
  public void badSql() throws IOException {
    methodFails(
        "@Query(\"SELECT txt FROM Note\") String m();",
        "[CofferUnknownName] D.m() names the unknown column txt. Did you mean text?");
    methodFails(
        "@Query(\"SELECT * FROM Note WHERE id = :idd\") Note m(long id, long idd);",
        "[CofferUnusedParameter] D.m() does not use its parameter id. Write :id in the SQL, or remove it.");
    methodFails(
        "@Query(\"VACUUM\") void m();",
        "[CofferBadSql] D.m() must SELECT, INSERT, UPDATE or DELETE, but starts with VACUUM. Correct it, or use a @RawQuery.");
  }

  @Test
  public void resultsThatAreNotSupported() throws IOException {
    methodFails(
        "@Query(\"SELECT * FROM Note\") kotlinx.coroutines.flow.Flow<Note> m();",
        "[CofferBadReturnType] D.m() cannot return kotlinx.coroutines.flow.Flow<app.App.Note>. coffer-room has no suspend functions and no Flow. Give this DAO Coffer's own annotations, and add coffer-coroutines.");
    methodFails(
        "@Query(\"SELECT * FROM Note\") Object m(kotlin.coroutines.Continuation<Note> next);",
        "[CofferBadReturnType] D.m() cannot return java.lang.Object. coffer-room has no suspend functions and no Flow. Give this DAO Coffer's own annotations, and add coffer-coroutines.");
    methodFails(
        "@Query(\"DELETE FROM Note\") androidx.lifecycle.LiveData<Integer> m();",
        "[CofferBadReturnType] D.m() cannot return androidx.lifecycle.LiveData<java.lang.Integer>. An INSERT returns void or a long for the rowid, and an UPDATE or DELETE void or an int for the rows changed. Only a SELECT can be observed.");
    methodFails(
        "@RawQuery Note m(RoomRawQuery query);",
        "[CofferBadMethod] D.m() must take one SupportSQLiteQuery. In place of a RoomRawQuery, pass a SimpleSQLiteQuery.");
    methodFails(
        "@RawQuery androidx.lifecycle.LiveData<Note> m(androidx.sqlite.db.SupportSQLiteQuery query);",
        "[CofferBadMethod] D.m() is observed, but its tables are not known. Name their entities in observedEntities.");
  }

  @Test
  public void methodsThatSayTooLittle() throws IOException {
    methodFails(
        "void m();",
        "[CofferBadMethod] D.m() needs just one of Room's @Query, @RawQuery, @Insert, @Update, @Delete and @Upsert, or else a body, and cannot be generic. Coffer's annotations belong in a DAO without Room's @Dao.");
    methodFails(
        "@Insert void m(String text);",
        "[CofferBadDatabase] D.m() needs an entity or view of its database, which String is not. Add it to @Database, or name one with entity = ... in the annotation.");
  }

  @Test
  public void writesThatATableCannotFollow() throws IOException {
    fails(
        "@Fts4 @Entity static class Note { String text; String title; } static class Part { String text; }"
            + database("", "@Update(entity = Note.class) void m(Part part);"),
        "[CofferBadKey] D.m() cannot find an object's row, because Note has no key. Add a @PrimaryKey field for the column rowid.");
    fails(
        NOTE
            + "static class Part { long id; private String text; }"
            + database("", "@Update(entity = Note.class) void m(Part part);"),
        "[CofferNoAccessor] Part.text has no getter. Add one, make the field public, or mark it @Ignore.");
    String coffers = "@dev.coffer.annotation.Table static class Note { String id; }";
    fails(
        coffers + database("", "@Insert long m(Note note);"),
        "[CofferBadReturnType] D.m() cannot return rowids, because note has Coffer's annotations and no integer key. Return void.");
    fails(
        coffers
            + database("", "@Update(onConflict = OnConflictStrategy.IGNORE) void m(Note note);"),
        "[CofferBadMethod] D.m() has an onConflict, which an update of a table with Coffer's annotations cannot follow. Remove it, or write the UPDATE in a @Query.");
  }

  @Test
  public void entitiesThatCannotBeStored() throws IOException {
    entityFails(
        "@Entity static class Note { long id; }",
        "[CofferBadKey] Note has no primary key. Mark a field @PrimaryKey, or give @Entity primaryKeys.");
    entityFails(
        "@Entity static class Note { @PrimaryKey long id; Date day; }",
        "[CofferNoConverter] Cannot store Note.day, a java.util.Date. Add a pair of @TypeConverter methods, or mark the field @Embedded or @Ignore.");
    entityFails(
        "@Entity static class Note { @PrimaryKey private long id; }",
        "[CofferNoAccessor] Note.id has no setter or constructor parameter. Add one, make the field public and not final, or mark it @Ignore.");
    entityFails(
        "@Entity(indices = @Index(\"nothing\")) static class Note { @PrimaryKey long id; }",
        "[CofferUnknownName] Note has no column nothing. Choose from: id.");
  }

  @Test
  public void anAutomaticMigrationWithoutItsSchemas() throws IOException {
    fails(
        NOTE + database(", autoMigrations = @AutoMigration(from = 1, to = 2)", ""),
        "[CofferMissingSchema] An @AutoMigration of Db needs the exported schema 1.json. Restore it, and name its folder with -Aroom.schemaLocation.");
  }

  @Test
  public void anOptionThatWouldChangeQueries() throws IOException {
    fails(
        NOTE + database("", ""),
        "[CofferBadDatabase] coffer-room does not have the option room.expandProjection. Remove it, and name the columns of prefixed objects with AS.",
        "-Aroom.expandProjection=true");
  }

  @Test
  public void aQueryThatAsksNotToBeCheckedIsNot() throws IOException {
    assertThat(
            problems(
                NOTE
                    + database(
                        "",
                        "@SkipQueryVerification @Query(\"SELECT * FROM made_at_run_time\") List<Note> m();")))
        .isEmpty();
  }

  @Test
  public void sqlThatIsNewerThanMinSdkFailsOnlyAStrictBuild() throws IOException {
    String app = NOTE + database("", "@Query(\"SELECT iif(id, 1, 0) FROM Note\") int any();");
    assertThat(problems(app, "-Acoffer.minSdk=21")).isEmpty();
    assertThat(problems(app, "-Acoffer.minSdk=21", "-Acoffer.strict").toString())
        .contains("[CofferNewerSql]");
  }
}
