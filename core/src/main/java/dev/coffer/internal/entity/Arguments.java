package dev.coffer.internal.entity;

import dev.coffer.MappingException;
import dev.coffer.Property;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.expression.Fragment;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.session.Secrets;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.TableMapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds out how to store an argument of raw SQL, whose type is known only at run time. */
public final class Arguments {
  private final StoreContents contents;
  private final Map<Class<?>, List<ColumnType<?>>> types = new ConcurrentHashMap<>();

  /** Whether any {@link #fragment} has named a full-text index. Until then no selection does. */
  private volatile boolean anyNamedIndex;

  Arguments(StoreContents contents) {
    this.contents = contents;
  }

  public @Nullable Object[] encode(Statement statement, @Nullable Object @Nullable [] args) {
    // A lone null reaches a varargs method as no array at all.
    @Nullable Object[] stored =
        args == null ? new Object[1] : Arrays.copyOf(args, args.length, Object[].class);
    int expected = statement.parameterCount();
    if (stored.length != expected) {
      throw new IllegalArgumentException(
          String.format(
              "Got %s arguments for %s parameters, in: %s",
              stored.length, expected, Secrets.shown(statement.sql)));
    }
    for (int i = 0; i < stored.length; i++) {
      try {
        stored[i] = encode(stored[i]);
      } catch (MappingException e) {
        throw new MappingException(
            "Cannot bind argument " + (i + 1) + ": " + e.getMessage() + ".", e.getCause());
      }
    }
    return stored;
  }

  /**
   * Returns a piece of SQL with its arguments, having made sure that it cannot reach out of its
   * parentheses.
   */
  public Fragment fragment(String sql, @Nullable Object @Nullable [] args) {
    Statement statement = Statement.of(sql);
    @Nullable Object[] stored = encode(statement, args);
    if (sql.contains(FullTextIndex.PREFIX)) {
      anyNamedIndex = true;
    }
    SqlText text = withTraitsOf(statement.tokens);
    int depth = 0;
    int next = 0;
    for (Token token : statement.tokens) {
      depth += token.nesting();
      if (depth < 0 || (token.kind == Token.Kind.PARAMETER && !token.text.equals("?"))) {
        break;
      }
      if (token.kind == Token.Kind.PARAMETER) {
        text.value(stored[next++]).append(" ");
      } else {
        text.append(token.text + " ");
      }
    }
    if (depth != 0 || next != stored.length) {
      throw new IllegalArgumentException(
          "A condition needs balanced parentheses, and a plain ? for each argument, in: " + sql);
    }
    return (out, scope) -> out.append(text);
  }

  /** Returns an empty text with the traits of the program's own SQL. */
  private static SqlText withTraitsOf(List<Token> tokens) {
    SqlText text = new SqlText();
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      boolean beforeParenthesis = Tokenizer.at(tokens, i + 1).is("(");
      if (token.is("SELECT") || (token.is("IN") && !beforeParenthesis)) {
        text.note(SqlText.Trait.SUBQUERY);
      } else if (beforeParenthesis && token.isName() && !token.isAny("IN", "AND", "OR", "NOT")) {
        text.note(SqlText.Trait.UNKNOWN_FUNCTION);
      }
    }
    return text;
  }

  boolean anyFragmentNamedIndex() {
    return anyNamedIndex;
  }

  @SuppressWarnings("unchecked") // The types were chosen by the value's class.
  private @Nullable Object encode(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    List<ColumnType<?>> candidates = types.get(value.getClass());
    if (candidates == null) {
      candidates = typesOf(value);
      if (candidates.isEmpty() && value instanceof Enum) {
        return ((Enum<?>) value).name();
      }
      if (candidates.isEmpty()) {
        String name = value.getClass().getName();
        throw new MappingException(
            "Coffer cannot store a " + name + " without a pair of @Converter methods");
      }
      types.put(value.getClass(), candidates);
    }
    // Erasure hides whether a list holds strings or numbers. The right converter is the one that
    // gives the value back.
    for (int i = 0; candidates.size() > 1 && i < candidates.size(); i++) {
      ColumnType<Object> type = (ColumnType<Object>) candidates.get(i);
      if (givesBack(type, value)) {
        return type.encode(value);
      }
    }
    return firstThatTakes(candidates, value);
  }

  private static boolean givesBack(ColumnType<Object> type, Object value) {
    try {
      Object stored = type.encode(value);
      return stored != null && value.equals(type.decode(stored));
    } catch (MappingException ofAnotherType) {
      return false;
    }
  }

  /**
   * Encodes by the first type whose converter accepts the value. This serves where there is only
   * one candidate, or where none gives back an equal value, as with a class that has no {@code
   * equals}.
   */
  @SuppressWarnings("unchecked") // As above.
  private static @Nullable Object firstThatTakes(List<ColumnType<?>> candidates, Object value) {
    for (int i = 0; ; i++) {
      try {
        return ((ColumnType<Object>) candidates.get(i)).encode(value);
      } catch (MappingException e) {
        if (!(e.getCause() instanceof ClassCastException) || i == candidates.size() - 1) {
          throw e;
        }
      }
    }
  }

  private List<ColumnType<?>> typesOf(Object value) {
    Builtin builtin =
        Builtin.named(value instanceof byte[] ? Builtin.BLOB.javaName : value.getClass().getName());
    if (builtin != null && builtin.isBasic()) {
      return new ArrayList<>(Collections.singleton(builtin.type()));
    }
    List<ColumnType<?>> candidates = new ArrayList<>(contents.converters());
    for (TableMapping<?, ?> mapping : contents.tables().keySet()) {
      for (Property<?, ?> property : mapping.properties()) {
        ColumnType<?> type = Column.of(property).type;
        if (type.isConverted() || value instanceof Enum) {
          candidates.add(type);
        }
      }
    }
    List<ColumnType<?>> fitting = new ArrayList<>();
    for (ColumnType<?> candidate : candidates) {
      if (candidate.javaType().isInstance(value)) {
        fitting.add(candidate);
      }
    }
    if (fitting.isEmpty() && builtin != null) {
      fitting.add(builtin.type());
    }
    return fitting;
  }
}
