package dev.coffer.cli;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.StorageException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A text file that is written back in the encoding in which it was read. {@code marked} says that
 * it starts with a byte-order mark, which is kept too.
 */
record TextFile(Path path, String text, Charset charset, boolean marked) {
  private static final String MARK = "\uFEFF";

  /**
   * The encodings that a byte-order mark can show. UTF-32 comes first, since the mark of UTF-32LE
   * starts with that of UTF-16LE.
   */
  private static final List<Charset> UNICODE =
      List.of(
          Charset.forName("UTF-32LE"),
          Charset.forName("UTF-32BE"),
          StandardCharsets.UTF_8,
          StandardCharsets.UTF_16LE,
          StandardCharsets.UTF_16BE);

  /**
   * Reads a file. Its encoding is the one that its byte-order mark shows, or else {@code given}, or
   * else a guess. A file that is not valid text in that encoding is refused.
   */
  static TextFile read(Path path, @Nullable Charset given) {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(path);
    } catch (IOException e) {
      throw new StorageException(
          "Cannot read "
              + path
              + ": "
              + (e instanceof NoSuchFileException ? "there is no such file" : e.getMessage())
              + ".",
          e);
    }
    if (startsWith(bytes, "SQLite format 3\0".getBytes(StandardCharsets.UTF_8))) {
      throw new CofferException(
          path + " is a database, not text. Check the order of the arguments.");
    }
    Optional<Charset> marked =
        UNICODE.stream().filter(each -> startsWith(bytes, MARK.getBytes(each))).findFirst();
    Charset charset = marked.orElse(given == null ? guess(bytes) : given);
    byte[] body =
        Arrays.copyOfRange(
            bytes, marked.isPresent() ? MARK.getBytes(charset).length : 0, bytes.length);
    String text = new String(body, charset);
    if (!Arrays.equals(text.getBytes(charset), body)) {
      throw new CofferException(
          path
              + " is not "
              + charset
              + " text. Name its encoding, as in --encoding GBK or --encoding windows-1252.");
    }
    if (text.contains("\0")) {
      throw new CofferException(
          path
              + " has a NUL byte in line "
              + text.substring(0, text.indexOf('\0')).split("\r\n?|\n", -1).length
              + ". Remove it, or name the file's encoding with --encoding.");
    }
    return new TextFile(path, text, charset, marked.isPresent());
  }

  private static boolean startsWith(byte[] bytes, byte[] start) {
    return Arrays.equals(start, Arrays.copyOf(bytes, start.length)) && bytes.length >= start.length;
  }

  /**
   * Tells UTF-16 from UTF-8 in a file without a byte-order mark. Java and SQL start with an ASCII
   * character, which in UTF-16 has one zero byte.
   */
  private static Charset guess(byte[] bytes) {
    if (bytes.length > 1 && (bytes[0] == 0) != (bytes[1] == 0)) {
      return bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  /** Replaces the file in one step. A link is followed, and permissions stay. */
  void write(String content) {
    try {
      Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      Path partial =
          Files.createDirectories(requireNonNull(target.getParent()))
              .resolve("." + target.getFileName() + "." + UUID.randomUUID());
      try {
        if (Files.exists(target)) {
          Files.copy(target, partial, StandardCopyOption.COPY_ATTRIBUTES);
        }
        Files.writeString(partial, (marked ? MARK : "") + content, charset);
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new StorageException(
          "Cannot write "
              + path
              + " ("
              + e.getClass().getSimpleName()
              + "). Check the folder, its permissions and its free space.",
          e);
    }
  }
}
