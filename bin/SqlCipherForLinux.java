import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipFile;

/**
 * Copies the x86_64 library out of SQLCipher's archive, and edits its ELF file so that it loads on
 * Linux. Its code stays as it is. It then takes everything from a liblog.so beside it, which
 * bionic.c makes, and which brings glibc.
 *
 * <p>The arguments are the archive and the file to write.
 */
final class SqlCipherForLinux {
  private static final int DYNAMIC_SEGMENT = 2;
  private static final long NEEDED = 1;
  private static final long RUN_PATH = 29;

  /** This tag and the next two say which versions of Android's C library the symbols have. */
  private static final long SYMBOL_VERSIONS = 0x6ffffff0L;

  private static final long VERSIONS_NEEDED = 0x6ffffffeL;
  private static final long VERSIONS_NEEDED_COUNT = 0x6fffffffL;
  private static final long STRING_TABLE = 5;

  private SqlCipherForLinux() {}

  public static void main(String[] args) throws IOException {
    byte[] bytes;
    try (ZipFile archive = new ZipFile(args[0])) {
      bytes = archive.getInputStream(archive.getEntry("jni/x86_64/libsqlcipher.so")).readAllBytes();
    }
    ByteBuffer elf = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int segment = (int) elf.getLong(32);
    while (elf.getInt(segment) != DYNAMIC_SEGMENT) {
      segment += elf.getShort(54);
    }
    editDynamicEntries(elf, (int) elf.getLong(segment + 8));
    rename(elf, "libdl.so", "$ORIGIN");
    rename(elf, "sysconf", "bioconf");
    Files.write(Path.of(args[1]), bytes);
  }

  /** Each entry is a tag and a value. Those that stay move up, and a tag of 0 ends the list. */
  private static void editDynamicEntries(ByteBuffer elf, int start) {
    int strings = start;
    while (elf.getLong(strings) != STRING_TABLE) {
      strings += 16;
    }
    // The table is in the first segment, where an address is also an offset in the file.
    strings = (int) elf.getLong(strings + 8);
    int kept = start;
    for (int at = start; elf.getLong(at) != 0; at += 16) {
      long tag = elf.getLong(at);
      long value = elf.getLong(at + 8);
      String library = tag == NEEDED ? text(elf, strings + (int) value) : "";
      boolean ofAndroid =
          tag == SYMBOL_VERSIONS
              || tag == VERSIONS_NEEDED
              || tag == VERSIONS_NEEDED_COUNT
              || library.equals("libc.so")
              || library.equals("libm.so");
      if (!ofAndroid) {
        // There is no room for a new string, so this entry and its name become the search path.
        elf.putLong(kept, library.equals("libdl.so") ? RUN_PATH : tag).putLong(kept + 8, value);
        kept += 16;
      }
    }
    elf.putLong(kept, 0);
  }

  private static String text(ByteBuffer elf, int start) {
    StringBuilder text = new StringBuilder();
    for (int at = start; elf.get(at) != 0; at++) {
      text.append((char) elf.get(at));
    }
    return text.toString();
  }

  private static void rename(ByteBuffer elf, String name, String noLonger) {
    int at = new String(elf.array(), StandardCharsets.ISO_8859_1).indexOf("\0" + name + "\0");
    if (at < 0) {
      throw new IllegalStateException("This release of SQLCipher does not name " + name + ".");
    }
    elf.put(at + 1, (noLonger + "\0").getBytes(StandardCharsets.US_ASCII));
  }
}
