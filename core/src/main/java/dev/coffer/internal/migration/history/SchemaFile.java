package dev.coffer.internal.migration.history;

import dev.coffer.CofferException;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** A version's schema as plain SQL, with its hints for migration in comments. */
public final class SchemaFile {
  /** Starts a file that the processor wrote. */
  public static final String EXPORTED = "-- Exported by Coffer. Do not edit.";

  private static final String HINT = "-- coffer: ";

  private static final String STEP = HINT + "STEP ";

  /**
   * Starts the comments that a reader may pass over if it does not know their kind, since a later
   * release may have written them.
   */
  private static final String EXTRA = "-- coffer+: ";

  private static final String DIGEST = "STEP_DIGEST";
  private static final String WORDS = "STEP_WORDS";
  private static final String AGAIN = "STEP_AGAIN";
  private static final String ONE_WAY = "STEP_ONE_WAY";
  private static final String DOWN = "STEP_DOWN";

  private SchemaFile() {}

  public static String write(Release release) {
    StringBuilder text =
        new StringBuilder(
            release.version == 0 ? "" : "PRAGMA user_version = " + release.version + ";\n");
    text.append(release.schema.script());
    for (Hint hint : release.hints) {
      text.append(
          line(
              (hint.kind.isOriginal() ? HINT : EXTRA) + hint.kind.name(),
              Arrays.asList(hint.table, hint.column, hint.value)));
    }
    for (Step step : release.steps) {
      text.append(STEP).append(step.to).append(' ').append(step.name).append('\n');
      text.append(step.digest.isEmpty() ? "" : line(EXTRA + DIGEST, Arrays.asList(step.digest)));
      text.append(line(EXTRA + WORDS, step.words));
      text.append(step.again ? EXTRA + AGAIN + "\n" : "");
      text.append(step.oneWay ? EXTRA + ONE_WAY + "\n" : "");
      text.append(step.down.isEmpty() ? "" : line(EXTRA + DOWN, step.down));
    }
    return text.toString();
  }

  private static String line(String start, List<String> fields) {
    String escaped =
        Names.quoteAll(fields).replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
    return (start + " " + escaped).trim() + "\n";
  }

  /**
   * Reads a text that {@link #write} made for generated code or for a file's record. It lacks the
   * {@link #EXPORTED} line, but does not count as hand-written.
   */
  public static Release readOwn(String text) {
    Release release = parse(text);
    release.handWritten = false;
    return release;
  }

  /**
   * Reads what {@link #write} wrote, or any script of CREATE statements. Nothing in it is run. Its
   * version is 0 if it names none.
   */
  public static Release read(String text) {
    refuseOddSpaces(text);
    return parse(text);
  }

  private static Release parse(String text) {
    int version = 0;
    List<String> creates = new ArrayList<>();
    for (Statement statement : Statement.split(text)) {
      for (Token token : statement.tokens.subList(1, statement.tokens.size())) {
        if (token.is("CREATE")) {
          throw new CofferException(
              "A semicolon is missing before the CREATE in line "
                  + lineOf(text, token.start)
                  + ".");
        }
      }
      if (statement.verb().is("CREATE")) {
        creates.add(statement.sql);
      } else if (statement.verb().is("PRAGMA")) {
        if (Names.fold(statement.sql).contains("user_version")) {
          version = version(statement);
        }
      } else if (statement.kind != Statement.Kind.TRANSACTION_CONTROL
          && !(statement.verb().is("DROP") && Names.fold(statement.sql).contains("if exists"))) {
        throw new CofferException(
            "A schema holds CREATE statements and PRAGMA user_version, but this one has "
                + statement.verb().text
                + ". Remove that statement, or save the schema with coffer schema.");
      }
    }
    return withComments(text, version, Schema.parse(creates).withoutReserved());
  }

  /** Reads only the hints of a text that {@link #write} made, which takes no DDL parser. */
  public static Hints hintsOf(String text) {
    return withComments(text, 0, Schema.empty()).hints;
  }

  private static Release withComments(String text, int version, Schema schema) {
    Release release = new Release(version, schema, new Hints());
    for (String line : text.split("\r\n?|\n", -1)) {
      if (line.startsWith(STEP) && line.matches(STEP + "[0-9]{1,9} \\S+\\s*")) {
        String[] words = line.substring(STEP.length()).split("\\s+", -1);
        release.steps.add(new Step(Integer.parseInt(words[0]), words[1]));
      } else if (line.startsWith(HINT) || line.startsWith(EXTRA)) {
        readComment(line, release);
      }
    }
    release.handWritten = !text.startsWith(EXPORTED);
    return release;
  }

  /** Text from a web page may have these, and SQLite would take them for part of a name. */
  private static void refuseOddSpaces(String text) {
    for (Token token : Tokenizer.tokens(text)) {
      for (int at = token.start; token.kind == Token.Kind.WORD && at < token.end(); at++) {
        if (Character.isSpaceChar(text.charAt(at))) {
          throw new CofferException(
              "Line "
                  + lineOf(text, at)
                  + " has a no-break or other special space in "
                  + token.text
                  + ". Replace it with a plain one, or quote the name.");
        }
      }
    }
  }

  private static int lineOf(String text, int position) {
    return text.substring(0, position).split("\n", -1).length;
  }

  private static int version(Statement pragma) {
    List<Token> tokens = pragma.tokens;
    int at = tokens.size() - (tokens.get(tokens.size() - 1).is(")") ? 2 : 1);
    if (!tokens.get(at).name().matches("[0-9]{1,9}")
        || !Tokenizer.at(tokens, at - 1).isAny("=", "(")) {
      throw new CofferException(
          "The version must be a whole number that is not negative, in: " + pragma.sql);
    }
    return Integer.parseInt(tokens.get(at).name());
  }

  private static void readComment(String line, Release release) {
    String[] parts = line.substring(line.indexOf(':') + 1).trim().split("\\s+", 2);
    String word = parts[0].toUpperCase(Locale.ROOT);
    List<String> fields =
        fields(
            parts.length == 1
                ? ""
                : parts[1]
                    .replace("\\\\", "\0")
                    .replace("\\n", "\n")
                    .replace("\\r", "\r")
                    .replace("\0", "\\"));
    boolean mustBeRead = line.startsWith(HINT);
    for (Hint.Kind kind : Hint.Kind.values()) {
      if (word.equals(kind.name()) && fields.size() == 3) {
        release.hints.add(kind, fields.get(0), fields.get(1), fields.get(2));
        return;
      }
      mustBeRead |= word.equals(kind.name());
    }
    if (mustBeRead || (word.startsWith("STEP_") && release.steps.isEmpty())) {
      throw new CofferException("Cannot read this hint. Restore or remove the line: " + line);
    }
    if (word.startsWith("STEP_")) {
      Step step = release.steps.get(release.steps.size() - 1);
      step.digest = word.equals(DIGEST) ? Names.join("", fields) : step.digest;
      step.words = word.equals(WORDS) ? fields : step.words;
      step.again |= word.equals(AGAIN);
      step.oneWay |= word.equals(ONE_WAY);
      step.down.addAll(word.equals(DOWN) ? fields : Collections.<String>emptyList());
    }
  }

  /** Reads a list of quoted texts. */
  public static List<String> fields(String list) {
    List<String> fields = new ArrayList<>();
    for (Token token : Tokenizer.tokens(list)) {
      if (!token.is(",")) {
        fields.add(token.name());
      }
    }
    return fields;
  }
}
