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
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A text file as someone saved it. Written back, it has the same encoding and byte-order mark. */
record TextFile(Path path, String text, Charset charset, boolean marked) {
  private static final String MARK = "\uFEFF";

  /** {@code given} is for a file that does not show its encoding. */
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
    Charset charset = charsetOf(bytes, given);
    String text = new String(bytes, charset);
    if (!Arrays.equals(text.getBytes(charset), bytes) || text.contains("\0")) {
      throw new CofferException(
          path
              + " is not "
              + charset
              + " text. Name its encoding, as in --encoding GBK or --encoding windows-1252.");
    }
    return new TextFile(
        path, text.startsWith(MARK) ? text.substring(1) : text, charset, text.startsWith(MARK));
  }

  private static Charset charsetOf(byte[] bytes, @Nullable Charset given) {
    for (Charset unicode :
        List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_8,
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE)) {
      byte[] mark = MARK.getBytes(unicode);
      if (Arrays.equals(mark, Arrays.copyOf(bytes, mark.length))) {
        return unicode;
      }
    }
    // Java and SQL start with an ASCII character, which in UTF-16 comes with a zero.
    if (bytes.length > 1 && (bytes[0] == 0) != (bytes[1] == 0)) {
      return bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return given == null ? StandardCharsets.UTF_8 : given;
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
