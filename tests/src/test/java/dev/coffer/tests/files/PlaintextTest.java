package dev.coffer.tests.files;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assume.assumeTrue;

import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.Index;
import dev.coffer.annotation.Table;
import dev.coffer.encryption.Encryption;
import dev.coffer.tests.stand.Behaviour;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;

/**
 * Looks for a marker in each file that the process has open, deleted ones too, and in those of the
 * test's folder.
 */
public class PlaintextTest extends Behaviour {
  private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

  /** More than a walk keeps in memory, and than a window holds. */
  private static final int ROWS = 5000;

  @Table("secret")
  record Secret(long id, @FullText String title, String body) {}

  @Table("secret")
  record StrictSecret(
      long id, @FullText String title, @Index @Column(notNull = true) String body) {}

  @Database(tables = Secret.class)
  interface Vault extends Store {
    Dao<Secret, Long> secrets();
  }

  @Database(version = 2, tables = StrictSecret.class)
  interface LaterVault extends Store {}

  /** In one piece, so that the full-text index holds it too. No class file has it. */
  private final String marker = "marker" + Long.toHexString(Double.doubleToLongBits(Math.PI));

  /** The permissions of each file in which the marker was, by its name. */
  private final Map<String, String> found = new TreeMap<>();

  private int statementCount;

  @Before
  public void onlyWhereOpenFilesCanBeListed() {
    assumeTrue(Files.isDirectory(DESCRIPTORS));
  }

  private void search() {
    Set<Path> seen = new HashSet<>();
    try (Stream<Path> open = Files.list(DESCRIPTORS);
        Stream<Path> made = Files.walk(folder.getRoot().toPath())) {
      for (Path path : Stream.concat(made, open).filter(Files::isRegularFile).toList()) {
        Path name = Files.isSymbolicLink(path) ? Files.readSymbolicLink(path) : path;
        if (seen.add(name)
            && !name.toString().matches(".*(\\.jar|\\.so|/modules|/ct\\.sym|\\.dat)")
            && Files.readString(path, StandardCharsets.ISO_8859_1).contains(marker)) {
          found.put(
              name.getFileName().toString().replaceAll("\\d+", ""),
              PosixFilePermissions.toString(Files.getPosixFilePermissions(path)));
        }
      }
    } catch (NoSuchFileException closedMeanwhile) {
      search();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Vault filled(StoreBuilder<Vault> builder) {
    Vault vault = open(builder);
    vault
        .secrets()
        .insertAll(Collections.nCopies(ROWS, new Secret(0, marker, marker + "x".repeat(1000))));
    return vault;
  }

  /** The first write makes the walk read all the rest ahead. */
  private void walkAndWrite(Vault vault) {
    List<Long> keys = new ArrayList<>();
    vault.transaction(
        () ->
            vault
                .secrets()
                .all()
                .forEach(
                    secret -> {
                      if (keys.isEmpty()) {
                        vault.secrets().update(secret);
                        search();
                      }
                      assertThat(secret.body()).startsWith(marker);
                      keys.add(secret.id());
                    }));
    assertThat(keys).isEqualTo(LongStream.rangeClosed(1, ROWS).boxed().toList());
  }

  @Test
  public void withoutAKeyOnlyTheOwnerCanReadATemporaryFile() {
    assumeTrue(!BACK_END.isEncrypted());
    Vault vault = filled(CofferVault.builder(driver()));
    walkAndWrite(vault);
    vault.secrets().where(SecretTable.ID.gt(1L)).delete();
    vault.backupTo(file("backup.db"));
    watch.beforeEachStatement(
        sql -> {
          if (sql.equals("PRAGMA integrity_check")) {
            search();
          }
        });
    vault.restoreFrom(file("backup.db"));
    assertThat(found)
        .containsAtLeast(
            "test.db-coffer-.rows (deleted)", "rw-------", "test.db-coffer-.tmp", "rw-------");
  }

  @Test
  public void withAKeyNoPlaintextReachesAnyFile() {
    assumeTrue(BACK_END.isEncrypted());
    watch.beforeEachStatement(
        sql -> {
          if (sql.equals("COMMIT") || ++statementCount % 4000 == 0) {
            search();
          }
        });
    Vault vault = filled(CofferVault.builder(driver()));
    walkAndWrite(vault);
    vault
        .secrets()
        .all()
        .orderBy(SecretTable.BODY.desc())
        .forEach(
            secret -> {
              if (secret.id() == ROWS / 2) {
                search();
              }
            });
    assertThat(vault.secrets().all().search(marker).list()).hasSize(ROWS);
    search();
    vault.backupTo(file("backup.db"));
    vault.backupTo(
        file("other.db"), ("x'" + "07".repeat(32) + "'").getBytes(StandardCharsets.US_ASCII));
    vault.restoreFrom(file("backup.db"));
    vault.close();
    // With a journal, which holds the pages from before the migration.
    assertThat(
            open(CofferLaterVault.builder(driver()).withoutWal()).dao(StrictSecret.class).count())
        .isEqualTo(ROWS);
    search();
    assertThat(found).isEmpty();

    Encryption.of(driver()).exportPlain(file("plain.db"));
    search();
    assertThat(found).containsKey("plain.db");
  }
}
