package dev.coffer.compiler.check;

import dev.coffer.internal.sql.Names;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Knows from which Android API level each SQL function is available. Android builds its SQLite
 * without the mathematical functions and without extensions.
 */
final class AndroidFunctions {
  /**
   * A made-up level for SQLCipher. It and the bundled SQLite rank above every Android level, so
   * that one comparison serves for all targets.
   */
  static final int SQLCIPHER = 1_000_000_000;

  static final int BUNDLED = SQLCIPHER + 1;

  /** The level of a feature that no target has. */
  static final int NEVER = Integer.MAX_VALUE;

  private static final Map<Integer, String> BY_LEVEL =
      Map.of(
          21,
          "abs avg changes char coalesce count date datetime glob group_concat hex ifnull instr julianday last_insert_rowid length like likelihood likely lower ltrim match matchinfo max min nullif offsets optimize printf quote random randomblob replace round rtrim snippet sqlite_source_id sqlite_version strftime substr sum time total total_changes trim typeof unicode unlikely upper zeroblob",
          30,
          "cume_dist dense_rank first_value lag last_value lead nth_value ntile percent_rank rank row_number",
          31,
          "iif",
          34,
          "format sign substring unixepoch json json_array json_array_length json_extract json_group_array json_group_object json_insert json_object json_patch json_quote json_remove json_replace json_set json_type json_valid",
          35,
          "concat concat_ws json_error_position octet_length string_agg timediff unhex",
          SQLCIPHER,
          "bm25 highlight if json_pretty jsonb jsonb_array jsonb_extract jsonb_group_array jsonb_group_object jsonb_insert jsonb_object jsonb_patch jsonb_remove jsonb_replace jsonb_set unistr unistr_quote",
          BUNDLED,
          "acos acosh asin asinh atan atan2 atanh ceil ceiling cos cosh degrees exp floor ln log log10 log2 mod pi pow power radians sin sinh sqrt tan tanh trunc");

  /** The functions of the processor's own SQLite, which pass when a query is prepared there. */
  private static final Set<String> ACCEPTED = accepted();

  private AndroidFunctions() {}

  /**
   * Returns the first level that has a function, {@link #NEVER} if only the processor's SQLite has
   * it, or 0 if the word is no known function.
   */
  static int levelOf(String word) {
    String name = Names.fold(word);
    return BY_LEVEL.entrySet().stream()
        .filter(level -> List.of(level.getValue().split(" ", -1)).contains(name))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(ACCEPTED.contains(name) ? NEVER : 0);
  }

  private static Set<String> accepted() {
    try (ScratchDatabase scratch = new ScratchDatabase()) {
      return Set.of(
          String.valueOf(
                  scratch.value("SELECT group_concat(DISTINCT name) FROM pragma_function_list"))
              .split(",", -1));
    } catch (ScratchDatabase.Refusal e) {
      throw new IllegalStateException("The processor's SQLite does not list its functions.", e);
    }
  }
}
