package dev.coffer.cli;

import dev.coffer.internal.engine.ConnectHooks;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.session.Session;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Stands in for the collations that only Android has. */
final class AndroidCollations {
  private AndroidCollations() {}

  static boolean isLocalized(Schema schema) {
    return Pattern.compile("(?i)COLLATE\\s+\\W?LOCALIZED\\b").matcher(schema.script()).find();
  }

  /**
   * Returns hooks that add only LOCALIZED, for writing to a real file. UNICODE is left out, because
   * Android would never rebuild an index that the stand-in had put in another order.
   */
  static ConnectHooks forFile() {
    return adding("LOCALIZED");
  }

  static ConnectHooks all() {
    return adding("LOCALIZED", "UNICODE", "PHONEBOOK");
  }

  /**
   * Rebuilds the LOCALIZED indexes in the stand-in's order, so that they can be written to here. It
   * also clears the locale that the file records, which makes Android rebuild them in its own order
   * when it next opens the file.
   */
  static void takeOver(Session session) {
    session.execute("REINDEX LOCALIZED");
    if (session.hasTable("android_metadata")) {
      session.execute("UPDATE android_metadata SET locale = ''");
    }
  }

  /** Returns hooks that add collations with these names, which ignore case and accents. */
  private static ConnectHooks adding(String... names) {
    Comparator<String> order =
        Comparator.comparing(AndroidCollations::letters, String.CASE_INSENSITIVE_ORDER);
    return new ConnectHooks(
        null, connection -> Stream.of(names).forEach(name -> connection.addCollation(name, order)));
  }

  private static String letters(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("[\\u0300-\\u036f]", "");
  }
}
