package dev.coffer.internal.expression;

import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.text.LetterCase;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The condition that a column holds a text, at its start, at its end or anywhere.
 *
 * <p>LIKE ignores the case of all letters on Android, and only of ASCII ones elsewhere. So this
 * asks by GLOB, which is the same everywhere, with a class such as {@code [aA]} for each letter.
 */
final class TextMatch implements Fragment {
  /** Where the text must stand. */
  enum Place {
    START,
    END,
    ANYWHERE,
    /** It is the whole value, with the wildcards of LIKE. */
    AS_PATTERN
  }

  /** SQLite refuses a pattern of more than 50,000 bytes, and a class takes up to 12. */
  private static final int LONGEST_WITH_CLASSES = 4000;

  private static final int MOST_RANGES = 8;

  /** Beyond this many values, a statement is too long already to gain by further ranges. */
  private static final int MOST_VALUES_WITH_RANGES = 200;

  private final Term<?, String> column;
  private final String text;
  private final Place place;
  private final boolean exactCase;

  TextMatch(Term<?, String> column, String text, Place place, boolean exactCase) {
    this.column = column;
    this.text = text;
    this.place = place;
    this.exactCase = exactCase;
  }

  @Override
  public void render(SqlText sql, TableScope scope) {
    if (exactCase) {
      column.render(sql, scope);
      sql.append(" GLOB ").value(glob(text, false));
    } else if (text.length() > LONGEST_WITH_CLASSES) {
      renderFolded(sql, scope);
      sql.append(" GLOB ").value(glob(LetterCase.fold(text), false));
    } else {
      renderWithClasses(sql, scope);
    }
    if (place == Place.START && sql.valueCount() < MOST_VALUES_WITH_RANGES) {
      renderRanges(sql, scope);
    }
  }

  /**
   * Writes a match that ignores case. LIKE is several times as fast as GLOB, so it goes first, with
   * _ in place of each letter whose case only some SQLites ignore. GLOB follows if there is such a
   * letter.
   */
  private void renderWithClasses(SqlText sql, TableScope scope) {
    StringBuilder like = new StringBuilder();
    boolean anyPortable = false;
    boolean allPortable = true;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      List<Integer> cases = LetterCase.casesOf(c);
      boolean portable = cases.size() == 1 || Collections.max(cases) < 0x80;
      anyPortable |= portable;
      allPortable &= portable;
      like.append((c == '%' || c == '_' || c == '\\') && !isWildcard(c) ? "\\" : "")
          .appendCodePoint(portable ? c : '_');
    }
    if (anyPortable) {
      column.render(sql, scope);
      sql.append(" LIKE ")
          .value(placed(like, "%"))
          .append(allPortable ? " ESCAPE '\\'" : " ESCAPE '\\' AND ");
    }
    if (!anyPortable || !allPortable) {
      column.render(sql, scope);
      sql.append(" GLOB ").value(glob(text, true));
    }
  }

  private String glob(String wanted, boolean withClasses) {
    StringBuilder glob = new StringBuilder();
    for (int i = 0; i < wanted.length(); i = wanted.offsetByCodePoints(i, 1)) {
      int c = wanted.codePointAt(i);
      if (isWildcard(c)) {
        glob.append(c == '%' ? '*' : '?');
        continue;
      }

      List<Integer> cases = withClasses ? LetterCase.casesOf(c) : Collections.singletonList(c);
      boolean asClass = cases.size() > 1 || c == '*' || c == '?' || c == '[';
      glob.append(asClass ? "[" : "");
      for (int each : cases) {
        glob.appendCodePoint(each);
      }
      glob.append(asClass ? "]" : "");
    }
    return placed(glob, "*");
  }

  private boolean isWildcard(int c) {
    return place == Place.AS_PATTERN && (c == '%' || c == '_');
  }

  private String placed(CharSequence pattern, String anything) {
    return (place == Place.END || place == Place.ANYWHERE ? anything : "")
        + pattern
        + (place == Place.START || place == Place.ANYWHERE ? anything : "");
  }

  /** Writes the column with each letter of the text folded in it, one after another. */
  private void renderFolded(SqlText sql, TableScope scope) {
    Set<Integer> letters = new TreeSet<>();
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      letters.addAll(LetterCase.casesOf(text.codePointAt(i)));
    }
    StringBuilder from = new StringBuilder();
    for (int letter : letters) {
      if (LetterCase.fold(letter) != letter) {
        from.appendCodePoint(letter);
      }
    }
    int count = from.codePointCount(0, from.length());
    sql.note(SqlText.Trait.SUBQUERY);
    column.render(
        sql.append("(WITH RECURSIVE coffer_fold(coffer_next, coffer_text) AS (SELECT 1, "), scope);
    sql.append(" UNION ALL SELECT coffer_next + 1, replace(coffer_text, substr(")
        .value(from.toString())
        .append(", coffer_next, 1), substr(")
        .value(LetterCase.fold(from.toString()))
        .append(
            String.format(
                ", coffer_next, 1)) FROM coffer_fold WHERE coffer_next <= %1$s) SELECT coffer_text FROM coffer_fold WHERE coffer_next > %1$s)",
                count));
  }

  /**
   * Writes ranges that hold all the matches under each of SQLite's collations, for an index to seek
   * to. They name no collation, since SQLite then uses no index for an OR.
   */
  private void renderRanges(SqlText sql, TableScope scope) {
    Set<String> starts = starts();
    if (starts.isEmpty()) {
      return;
    }
    sql.append(" AND (").trueUnderOtherCollations();
    String separator = "";
    for (String start : starts) {
      int last = start.length() - 1;
      // NOCASE takes Z for z, which lies beyond the character after Z.
      char next = exactCase && start.charAt(last) == 'Z' ? '{' : (char) (start.charAt(last) + 1);
      column.render(sql.append(separator), scope);
      column.render(sql.append(" >= ").value(start).append(" AND "), scope);
      // The "!" keeps a column of numeric affinity from converting the upper bound to a number.
      sql.append(" < ").value(start.substring(0, last) + next + "!");
      separator = " OR ";
    }
    sql.append(")");
  }

  /**
   * Returns the start of the text in each mix of cases, such as AB, Ab, aB and ab, or nothing if no
   * range can be used. The start is as long as {@link #MOST_RANGES} allows.
   */
  private Set<String> starts() {
    Set<String> starts = Collections.singleton("");
    // In a numeric column, negative numbers sort the other way round.
    for (int i = 0; i < text.length() && !text.startsWith("-"); i++) {
      Set<String> longer = new TreeSet<>();
      boolean hasNext = true;
      for (int c :
          exactCase
              ? Collections.singletonList((int) text.charAt(i))
              : LetterCase.casesOf(text.charAt(i))) {
        // The next character must sort after this one in UTF-16 too, where the low byte may come
        // first.
        hasNext &= (c & 0xFF) != 0xFF && c < Character.MIN_SURROGATE;
        for (String start : starts) {
          longer.add(start + (char) c);
        }
      }
      if (!hasNext || longer.size() > MOST_RANGES) {
        break;
      }
      starts = longer;
    }
    return starts.contains("") ? Collections.<String>emptySet() : starts;
  }
}
