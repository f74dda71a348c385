package dev.coffer.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.encryption.Encryption;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.Test;

public class KeyTest extends WithCommand {
  private static final byte[] KEY = {'a', 0, '\'', (byte) 0xff, '\n'};

  private Path encrypted(byte[] key) throws IOException {
    Path file =
        database(
            "app.db",
            "CREATE TABLE note (id INTEGER PRIMARY KEY, caption TEXT); INSERT INTO note VALUES (1, 'private')");
    Encryption.of(CipherLoader.driver(file.toFile(), key)).encrypt();
    return file;
  }

  @Test
  public void eachCommandTakesTheKeyFromAFile() throws IOException {
    Path file = encrypted(KEY);
    String key = "--key-file=" + Files.write(path("key"), KEY);
    Path schema =
        Files.writeString(
            path("2.sql"),
            "PRAGMA user_version = 2; CREATE TABLE note (id INTEGER PRIMARY KEY, title TEXT COLLATE LOCALIZED);");
    coffer(0, "check", file, key);
    coffer(0, "generate", file, key, "--package", "app", "--name", "Notes", "--out", path("src"));
    assertThat(Files.readString(path("src/app/Note.java"))).contains("caption");
    coffer(0, "migrate", file, schema, key, "--rename", "note.caption=title", "--dry-run");
    coffer(0, "migrate", file, schema, key, "--rename", "note.caption=title");
    coffer(0, "schema", file, key);
    assertThat(out).contains("title");
    assertThat(Files.readString(file, StandardCharsets.ISO_8859_1).contains("private")).isFalse();
  }

  @Test
  public void theKeyCanComeFromTheEnvironment() throws IOException {
    coffer(
        0,
        "schema",
        encrypted(System.getenv("PATH").getBytes(StandardCharsets.UTF_8)),
        "--key-env",
        "PATH");
    assertThat(out).contains("caption");
  }

  @Test
  public void aKeyThatIsMissingWrongOrMisplacedIsNamedAndNotRepeated() throws IOException {
    Path file = encrypted(KEY);
    coffer(1, "schema", file);
    assertThat(err)
        .contains("a missing key is the likely cause. Give it with --key-file or --key-env");
    coffer(1, "check", file, "--key-file", Files.writeString(path("key"), "hunter2\n"));
    assertThat(err).contains("Check the key, of which a file's last line break is a part");
    coffer(1, "schema", database("plain.db", "CREATE TABLE t (a)"), "--key-file", path("key"));
    assertThat(err).contains("it is not encrypted. Leave the key out");
    for (String misplaced : List.of("--key", "--key-env", "--key-file")) {
      coffer(misplaced.equals("--key-file") ? 1 : 2, "schema", file, misplaced, "hunter2");
      assertThat(err).contains("--key-");
      assertThat(err).doesNotContain("hunter2");
    }
  }
}
