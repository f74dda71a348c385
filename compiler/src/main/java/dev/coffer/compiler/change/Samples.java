package dev.coffer.compiler.change;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import dev.coffer.internal.value.Affinity;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Makes up values that the columns of one table may hold in a file of the earlier version. */
final class Samples {
  private static final int MOST_ROWS = 2_000;
  private static final int LONGEST_TEXT = 1_000_000;
  private static final BigDecimal NUDGE = new BigDecimal("0.0009765625");

  /** The words of a condition that only compares values and their lengths. */
  private static final String[] COMPARING = {
    "=", "==", "<>", "!=", "<", "<=", ">", ">=", "(", ")", ",", "AND", "OR", "NOT", "BETWEEN", "IN",
    "IS", "NULL", "length", "CAST", "AS", "REAL"
  };

  private final Upgrade upgrade;
  private final TableDef table;

  /** {@code table} is one of {@link Upgrade#before}. */
  Samples(Upgrade upgrade, TableDef table) {
    this.upgrade = upgrade;
    this.table = table;
  }

  /** Returns one row that holds {@code value} in a column. */
  static Map<String, @Nullable Object> row(String column, @Nullable Object value) {
    return Collections.singletonMap(column, value);
  }

  /** Returns a column's ordinary value for the nth row. The times of the first rows share a day. */
  Object typical(String column, int n) {
    JavaType type = upgrade.typeBefore(table.name, column);
    if (type.isEnum() && !type.constants.isEmpty()) {
      return List.copyOf(type.constants.keySet()).get(n % type.constants.size());
    }
    Affinity affinity = requireNonNull(table.column(column)).affinity();
    String time = String.format(Locale.ROOT, "%02d:%02d:00", 8 + n / 60 % 12, n % 60);
    Builtin unrecorded = affinity == Affinity.TEXT ? Builtin.STRING : Builtin.LONG;
    return affinity.apply(
        switch (type.storage == null ? unrecorded : type.storage) {
          case STRING -> "a" + n;
          case BOOLEAN -> n % 2L;
          case BLOB -> new byte[] {(byte) n};
          case UUID -> new UUID(0, n).toString();
          case DATE -> 1_700_000_000_000L + n * 1_000L;
          case LOCAL_DATE -> (2000 + n) + "-01-01";
          case LOCAL_TIME -> time;
          case INSTANT, LOCAL_DATE_TIME, SQL_TIMESTAMP -> "2024-01-01 " + time;
          case OFFSET_DATE_TIME, ZONED_DATE_TIME -> "2024-01-01 " + time + ".000000000Z[Z]";
          default -> (long) n;
        });
  }

  /** Returns values of a column's type: odd ones, and those around each literal of {@code sql}. */
  List<Object> around(String column, String sql) {
    JavaType type = upgrade.typeBefore(table.name, column);
    if (type.isEnum()) {
      return List.copyOf(type.constants.keySet());
    }
    List<Object> values =
        new ArrayList<>(
            List.of(typical(column, 1), typical(column, 2), 0L, -1L, 9L, 0.5, 3_000_000_000L));
    Affinity affinity = requireNonNull(table.column(column)).affinity();
    if (affinity == Affinity.TEXT) {
      values.addAll(List.of("", "0001-01-01", "9999-12-31"));
    }
    List<Token> tokens = Tokenizer.tokens(sql);
    boolean measured = tokens.stream().anyMatch(token -> token.is("length"));
    for (Token token : tokens) {
      BigDecimal number = numberOf(token);
      if (token.kind == Token.Kind.STRING) {
        String text = token.name();
        values.addAll(List.of(text, text + " ", text.toUpperCase(Locale.ROOT), Names.fold(text)));
      } else if (number != null) {
        addAround(number, values);
        addAround(number.negate(), values);
        if (measured && affinity != Affinity.INTEGER && number.doubleValue() <= LONGEST_TEXT) {
          for (int length = Math.max(0, number.intValue() - 1);
              length <= number.intValue() + 1;
              length++) {
            values.add(affinity == Affinity.BLOB ? new byte[length] : "x".repeat(length));
          }
        }
      }
    }
    return values.stream().map(affinity::apply).filter(type::reads).distinct().toList();
  }

  private static @Nullable BigDecimal numberOf(Token token) {
    return token.text.matches("[0-9]{1,18}(\\.[0-9]+)?") ? new BigDecimal(token.text) : null;
  }

  private static void addAround(BigDecimal number, List<Object> values) {
    long whole = number.longValue();
    values.addAll(List.of(whole - 1, whole, whole + 1));
    values.addAll(
        List.of(
            number.subtract(NUDGE).doubleValue(),
            number.doubleValue(),
            number.add(NUDGE).doubleValue()));
  }

  /**
   * Returns rows with each combination of the values {@link #around} the literals of {@code sql},
   * or none if there would be too many.
   */
  List<Map<String, @Nullable Object>> combinations(List<String> columns, String sql) {
    List<Map<String, @Nullable Object>> rows = List.of(new HashMap<>());
    for (String column : columns) {
      List<@Nullable Object> values = new ArrayList<>(around(column, sql));
      if (!requireNonNull(table.column(column)).notNull) {
        values.add(null);
      }
      if (rows.size() * values.size() > MOST_ROWS) {
        return List.of();
      }
      List<Map<String, @Nullable Object>> longer = new ArrayList<>();
      for (Map<String, @Nullable Object> row : rows) {
        for (Object value : values) {
          Map<String, @Nullable Object> copy = new HashMap<>(row);
          copy.put(column, value);
          longer.add(copy);
        }
      }
      rows = longer;
    }
    return rows;
  }

  /**
   * Returns whether a condition only compares columns and literals. Its answer can then change only
   * at a literal, so {@link #combinations} has a row for each case.
   */
  static boolean covers(String condition, List<String> columns) {
    List<Token> tokens = Tokenizer.tokens(condition);
    boolean measured = tokens.stream().anyMatch(token -> token.is("length"));
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      Token before = Tokenizer.at(tokens, i - 1);
      BigDecimal number = numberOf(token);
      boolean sign =
          token.is("-")
              && before.isAny(COMPARING)
              && !before.is(")")
              && Tokenizer.at(tokens, i + 1).kind == Token.Kind.LITERAL;
      boolean covered =
          token.isAny(COMPARING)
              || sign
              || token.kind == Token.Kind.STRING
              || (number != null && !(measured && number.doubleValue() > LONGEST_TEXT))
              || (token.isName() && Names.contains(columns, token.name()));
      if (!covered) {
        return false;
      }
    }
    return true;
  }
}
