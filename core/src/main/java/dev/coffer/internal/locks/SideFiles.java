package dev.coffer.internal.locks;

import java.io.DataInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** Names and finds the files that SQLite and Coffer keep beside a database. */
public final class SideFiles {
  /** Follows the database's name in the name of each file that is Coffer's own. */
  public static final String OWN = "-coffer-";

  /** Ends the name of a copy that is being made. */
  public static final String SCRATCH = ".tmp";

  /** Ends the name of a file that holds the path beside which such a copy lies. */
  public static final String NOTE = ".note";

  private static final String DAMAGED = ".corrupt-";

  /** What follows the name of a copy in those of its own side files. */
  private static final String THEIR_OWN = "(-(wal|shm|journal|coffer-.*))?";

  /** What follows {@link #OWN} in the name of a copy. Coffer 0.2.0 has the last three. */
  private static final String COPIES =
      "(-?[0-9]+\\.(tmp|note|rows)|copy|plain|migration)" + THEIR_OWN;

  private SideFiles() {}

  /** Returns a database's logs and journal, and last the database itself. */
  public static List<File> partsOf(File database) {
    List<File> parts = new ArrayList<>();
    for (String suffix : new String[] {"-wal", "-shm", "-journal", ""}) {
      parts.add(new File(database.getPath() + suffix));
    }
    return parts;
  }

  /** Returns the file by which processes take turns. */
  public static File lock(File database) {
    return new File(database.getPath() + OWN + "lock");
  }

  /** Returns the file that exists while content from before a reset may still be readable. */
  public static File wipeMark(File database) {
    return new File(database.getPath() + OWN + "wipe");
  }

  /**
   * Returns the copies that are being made, or that a killed process has left, with their notes.
   */
  public static List<File> copies(File database) throws IOException {
    List<File> copies = new ArrayList<>();
    for (File file : matching(database, OWN + COPIES)) {
      if (file.getName().endsWith(NOTE) && file.length() > 0) {
        try (DataInputStream note = new DataInputStream(new FileInputStream(file))) {
          copies.addAll(matching(new File(note.readUTF()), OWN + "-?[0-9]+\\.tmp" + THEIR_OWN));
        }
      }
      copies.add(file);
    }
    return copies;
  }

  /** Returns the name that a damaged database gets when it is moved aside. */
  public static File nextDamaged(File database) {
    int number = 1;
    while (new File(database.getPath() + DAMAGED + number).exists()) {
      number++;
    }
    return new File(database.getPath() + DAMAGED + number);
  }

  /** Returns the damaged files that were moved aside, without their logs. */
  public static List<File> damaged(File database) {
    return matching(database, Pattern.quote(DAMAGED) + "[0-9]+");
  }

  private static List<File> matching(File database, String suffix) {
    File folder = database.getAbsoluteFile().getParentFile();
    String[] names = folder == null ? null : folder.list();
    List<File> found = new ArrayList<>();
    if (names != null) {
      String start = database.getName();
      for (String name : names) {
        if (name.startsWith(start) && name.substring(start.length()).matches(suffix)) {
          found.add(new File(folder, name));
        }
      }
    }
    Collections.sort(found);
    return found;
  }
}
