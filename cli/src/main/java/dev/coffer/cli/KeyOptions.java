package dev.coffer.cli;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.MissingKeyException;
import dev.coffer.StorageException;
import dev.coffer.internal.disk.FileContent;
import dev.coffer.jdbc.JdbcDriver;
import dev.coffer.spi.Driver;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * The options that tell a command where to find the key of an encrypted database. The key itself is
 * never an argument, because other users can see arguments and the shell's history keeps them.
 */
final class KeyOptions {
  @Spec(Spec.Target.MIXEE)
  @Nullable CommandSpec spec;

  @Option(
      names = "--key-file",
      paramLabel = "FILE",
      description = "For an encrypted database: a file whose bytes are the key, all of them.")
  @Nullable Path keyFile;

  @Option(
      names = "--key-env",
      paramLabel = "NAME",
      description = "For an encrypted database: an environment variable that holds the key.")
  @Nullable String variable;

  /**
   * Catches a key given as an argument, so that it can be refused without being printed. Picocli's
   * error for an unknown option would repeat it.
   */
  @Option(
      names = {"--key", "--password"},
      hidden = true,
      arity = "0..1")
  @Nullable String argument;

  Driver driverFor(File database) {
    if (argument != null) {
      throw wrongUse(
          "A key is never an argument, since other users can see those. Give --key-file or --key-env");
    }
    if (keyFile != null && variable != null) {
      throw wrongUse("Give --key-file or --key-env, not both");
    }
    byte[] key = keyFile != null ? read(keyFile) : variable != null ? read(variable) : null;
    if (key != null && key.length == 0) {
      throw wrongUse("The key is empty");
    }
    return key == null ? JdbcDriver.file(database) : CipherLoader.driver(database, key);
  }

  private static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new StorageException(
          "Cannot read the file that --key-file names. Check its path and permissions.", e);
    }
  }

  private byte[] read(String name) {
    String value = System.getenv(name);
    // The name is not repeated, since it may be the key itself.
    if (value == null) {
      throw wrongUse("The environment has no variable of the name that --key-env gives");
    }
    if (value.indexOf(0xFFFD) >= 0) {
      throw wrongUse("The key is not text in this locale's encoding. Give it with --key-file");
    }
    return value.getBytes(StandardCharsets.UTF_8);
  }

  private ParameterException wrongUse(String message) {
    return new ParameterException(requireNonNull(spec).commandLine(), message);
  }

  /** Words a key that is missing, wrong or needless for the command line. */
  static CofferException explain(CofferException failure, File file) {
    String fault;
    if (failure instanceof MissingKeyException) {
      fault =
          ": it looks encrypted, so a missing key is the likely cause. Give it with --key-file or --key-env.";
    } else if (FileContent.of(file) == FileContent.PLAIN) {
      fault = " with a key: it is not encrypted. Leave the key out.";
    } else {
      fault =
          ": a wrong key is the likely cause, or else its first page is damaged. Check the key, of which a file's last line break is a part.";
    }
    return new CofferException("Cannot read " + file + fault + " It was left as it is.", failure);
  }
}
