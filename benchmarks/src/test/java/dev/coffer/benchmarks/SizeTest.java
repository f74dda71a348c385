package dev.coffer.benchmarks;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.coffer.benchmarks.ShrunkProgram.locationOf;

import com.android.tools.r8.R8;
import dev.coffer.Store;
import dev.coffer.android.AndroidDriver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A one-table program pays only for what it uses. Lower the recorded sizes whenever they fall. */
public class SizeTest {
  private static final long MOST_BYTES = 332_500;
  private static final long MOST_BYTES_WITHOUT_MIGRATION = 124_300;

  /** A size that has fallen by more than this must be recorded, so that it cannot creep back. */
  private static final long SLACK_BYTES = 1_000;

  /** Classes and packages, each of a feature that neither program uses. */
  private static final List<String> UNUSED =
      List.of(
          "spi.TimeTypes",
          "spi.SqlTypes",
          "spi.support.StoreTables",
          "spi.support.SqlCall",
          "internal.value.DecimalOrder",
          "internal.value.EnumFallback",
          "internal.select.DecimalLimit",
          "internal.select.Example",
          "internal.select.Keyset",
          "internal.select.TableProjection",
          "internal.expression.TableJoin",
          "internal.expression.TextMatch",
          "internal.relation.TableRelation",
          "internal.session.EncryptedOverflow",
          "internal.session.AppSetup",
          "internal.engine.ConnectHooks",
          "internal.entity.Arguments",
          "internal.dao.RawSql",
          "internal.files",
          "internal.call",
          "internal.observe",
          "internal.search",
          "internal.text");

  private static final List<String> ONLY_FOR_CHECKING =
      List.of("spi.support.CheckingOpening", "spi.support.FileCheck");

  private static final List<String> ONLY_FOR_MIGRATING =
      List.of(
          "spi.support.MigratingOpening",
          "spi.ValueTypes",
          "internal.migration.Migrator",
          "internal.migration.rollback",
          "internal.migration.rows",
          "internal.migration.run",
          "internal.migration.check",
          "internal.migration.plan",
          "internal.migration.history.History",
          "internal.migration.history.FileRecord",
          "internal.schema.DdlParser",
          "internal.schema.TableParser",
          "internal.mapping",
          "internal.value.Timestamp");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void aProgramThatMigratesKeepsNoOtherFeature() throws Exception {
    check(shrink("CofferCrud"), ONLY_FOR_MIGRATING, ONLY_FOR_CHECKING, MOST_BYTES);
  }

  @Test
  public void aProgramThatDoesNotMigrateKeepsNeitherTheMigratorNorItsParser() throws Exception {
    check(
        shrink("CofferFixed"), ONLY_FOR_CHECKING, ONLY_FOR_MIGRATING, MOST_BYTES_WITHOUT_MIGRATION);
  }

  @Test
  public void eachNameIsOfAClassOrPackageThatExists() {
    for (String name : UNUSED) {
      String path = "/dev/coffer/" + name.replace('.', '/');
      String file = name.matches(".*\\.[a-z]+") ? path + "/package-info.class" : path + ".class";
      assertWithMessage(name).that(Store.class.getResource(file)).isNotNull();
    }
  }

  private ShrunkProgram shrink(String program) throws IOException, InterruptedException {
    List<Path> coffer = List.of(locationOf(Store.class), locationOf(AndroidDriver.class));
    return ShrunkProgram.of(program, coffer, "", locationOf(R8.class), folder.getRoot().toPath());
  }

  private static void check(
      ShrunkProgram program, List<String> used, List<String> unused, long mostBytes)
      throws IOException {
    Set<String> left = program.classes();
    // This shows that the names are right, and that the map is read rightly.
    for (String name : used) {
      assertWithMessage(name).that(among(left, name)).isNotEmpty();
    }
    assertThat(
            Stream.concat(UNUSED.stream(), unused.stream())
                .flatMap(name -> among(left, name).stream())
                .toList())
        .isEmpty();
    assertWithMessage("bytes of dex").that(program.dexBytes()).isAtMost(mostBytes);
    assertWithMessage("bytes of dex, which have fallen: lower the recorded size")
        .that(program.dexBytes())
        .isAtLeast(mostBytes - SLACK_BYTES);
  }

  private static List<String> among(Set<String> classes, String classOrPackage) {
    return classes.stream()
        .filter(name -> (name + ".").startsWith("dev.coffer." + classOrPackage + "."))
        .toList();
  }
}
