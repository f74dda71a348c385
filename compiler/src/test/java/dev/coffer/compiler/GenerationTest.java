package dev.coffer.compiler;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class GenerationTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void theOutputIsJava8AndTheSameInAnyLocale() {
    String members =
        "@Table @Index(\"itemIndex\") static class ItemInfo { long ID; @Column(length = 12) String itemIndex; @Default double size = 1.5; }\n@Database(version = 12, tables = ItemInfo.class) interface Db extends Store { D d(); } interface D extends Dao<ItemInfo, Long> { @Query(\"select item_index from item_info\") Optional<String> m(); }";
    Set<String> outputs = new HashSet<>();
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("en", "tr-TR", "ar-EG-u-nu-arab")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        Build build =
            new Build(folder)
                .option(
                    "--release",
                    "8",
                    "-Xlint:-options,-classfile",
                    "-Acoffer.schemas=" + folder.getRoot())
                .app(members)
                .succeeds();
        outputs.add(
            build.generated("app.ItemInfoTable")
                + build.generated("app.CofferDb")
                + build.generated("app.CofferDb_D"));
      }
    } finally {
      Locale.setDefault(before);
    }
    assertThat(outputs).hasSize(1);
    assertThat(outputs.iterator().next()).contains("ITEM_INDEX");
  }

  @Test
  public void itWaitsForATypeThatAnotherProcessorWrites() {
    AbstractProcessor other =
        new AbstractProcessor() {
          private boolean written;

          @Override
          public Set<String> getSupportedAnnotationTypes() {
            return Set.of("*");
          }

          @Override
          public SourceVersion getSupportedSourceVersion() {
            return SourceVersion.latestSupported();
          }

          @Override
          public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
            if (!written) {
              try (Writer out =
                  processingEnv.getFiler().createSourceFile("app.Late").openWriter()) {
                out.write("package app; enum Late { A }");
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            }
            written = true;
            return false;
          }
        };
    Build build =
        new Build(folder)
            .processor(other)
            .app(
                "@Table static class A { long id; Late late; } @Database(tables = A.class) interface Db extends Store {}")
            .succeeds();
    assertThat(build.generated("app.ATable")).contains("Late.A");
  }

  @Test
  public void entitiesAndDaosFromAJarServeInAnotherModulesDatabases() {
    Build library =
        new Build(folder)
            .app(
                "@Table public static class Note { public long id; public int stars = 5; } public interface Notes { @Query(\"SELECT :b - :a FROM note\") long m(long a, long b); }")
            .succeeds();
    Build program =
        new Build(folder)
            .against(library)
            .source(
                "main.Db",
"""
package main; import dev.coffer.*; import dev.coffer.annotation.*; import app.App.*;
@Database(tables = {Note.class, Db.Own.class}) public interface Db extends Store { Notes notes();
  @Table record Own(@References(Note.class) long note) {}
  @Database(tables = Note.class) interface Second extends Store { Notes notes(); } }""")
            .succeeds();
    assertThat(program.generated("main.CofferDb"))
        .contains("-- coffer: INITIAL \\\"note\\\", \\\"stars\\\", \\\"5\\\"");
    assertThat(program.generated("app.CofferSecond_Notes"))
        .containsMatch("(?s)value\\(\"b\", Types.LONG, b\\).*value\\(\"a\"");
  }

  @Test
  public void namesThatClashWithTheGeneratedCodeCompileWithoutWarnings() {
    String head =
        "package app; import dev.coffer.annotation.Id; @dev.coffer.annotation.Table public ";
    new Build(folder)
        .source(
            "app.Table",
            head
                + "record Table(@Id long table, @Id int row, java.lang.String entity, OS os, java.util.UUID uuid) {}")
        .source("app.OS", "package app; enum OS { A }")
        .source("app.List", head + "class List { long id; @Deprecated int key; }")
        .source("app.String", head + "record String(long id, long value, long result) {}")
        .source("app.Types", head + "record Types(long id) {}")
        .source("app.Rows", head + "record Rows(long id) {}")
        .source(
            "app.Db",
            "package app; @dev.coffer.annotation.Database(tables = {Table.class, List.class, String.class, Types.class, Rows.class}) interface Db extends dev.coffer.Store { dev.coffer.Dao<Table, TableTable.Key> backend(); D open(); interface D extends dev.coffer.Dao<List, Long> { @dev.coffer.annotation.Query(\"SELECT :backend AS a, :table AS b\") Two<Long> m(long backend, long table); } record Two<T>(T a, T b) {} }")
        .succeeds();
  }

  @Test
  public void eachProcessorIsDeclaredIncrementalForGradle() throws IOException {
    try (InputStream in =
        CofferProcessor.class.getResourceAsStream(
            "/META-INF/gradle/incremental.annotation.processors")) {
      List<String> declared =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .map(line -> line.replaceFirst(",(isolating|aggregating)$", ""))
              .toList();
      assertThat(declared)
          .containsExactlyElementsIn(
              ServiceLoader.load(Processor.class).stream()
                  .map(provider -> provider.type().getName())
                  .filter(name -> name.startsWith("dev.coffer"))
                  .toList());
    }
  }

  @Test
  public void deprecatedConstantsAndHooksDrawNoWarning() {
    new Build(folder)
        .app(
            "enum Kind { NEW, @Deprecated OLD } @Table static class A { Kind kind; @Deprecated @Hook(Hook.When.AFTER_LOAD) void old() {} }")
        .succeeds();
  }

  @Test
  public void aViewOfAFullTextIndexIsRefusedWithTheReason() {
    Build build =
        new Build(folder)
            .app(
                """
            @Table record Note(long id, @FullText String body) {}
            @View("SELECT docid FROM coffer_fts_note WHERE coffer_fts_note MATCH 'milk'") record Milky(long docid) {}
            @Database(tables = {Note.class, Milky.class}) interface Db extends Store {}
            """);
    assertThat(build.problems().toString())
        .contains("would miss the latest rows. Put its SQL in a @Query");
  }

  @Test
  public void aResultKeepsWhatItsOwnAnnotationsSay() {
    new Build(folder)
        .app(
            """
        interface HasStatus { enum Status { OPEN } }
        @Table(all = false) static class Song implements HasStatus { @Id long id; @Default Status status = Status.OPEN; boolean selected; }
        static class Tags { @Converter static String to(Locale l) { return ""; } @Converter static Locale from(String s) { return null; } }
        static class Bytes { @Converter static byte[] to(Locale l) { return null; } @Converter static Locale from(byte[] s) { return null; } }
        record Ranked(@Embedded(prefix = "") Song song, int rank) {}
        @QueryResult(converters = Tags.class) record Spoken(Locale language) {}
        interface D { @Query("SELECT *, 1 AS rank FROM song") List<Ranked> ranked(); @Query("SELECT 'en' AS language") Spoken spoken(); }
        @Database(tables = Song.class) interface Db extends Store { D d(); }
        """)
        .succeeds();
  }
}
