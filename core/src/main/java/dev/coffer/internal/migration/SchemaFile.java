package dev.coffer.internal.migration;

import dev.coffer.CofferException;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A version's schema as plain SQL, with its hints for migration in comments. */
public final class SchemaFile {
  /** Starts a file that the processor wrote. */
  public static final String EXPORTED = "-- Exported by Coffer. Do not edit.";

  private static final String HINT = "-- coffer: ";

  private static final String STEP = HINT + "STEP ";

  private SchemaFile() {}

  public static String write(Goal goal) {
    StringBuilder text =
        new StringBuilder(
            (goal.version == 0 ? "" : "PRAGMA user_version = " + goal.version + ";\n")
                + goal.schema.script());
    for (Hint hint : goal.hints) {
      text.append(HINT)
          .append(hint.kind.name())
          .append(' ')
          .append(
              Names.quoteAll(Arrays.asList(hint.table, hint.column, hint.value))
                  .replace("\\", "\\\\")
                  .replace("\n", "\\n"))
          .append('\n');
    }
    for (Step step : goal.steps) {
      text.append(STEP).append(step.to).append(' ').append(step.name).append('\n');
    }
    return text.toString();
  }

  /**
   * Reads what {@link #write} wrote, or any script of CREATE statements. Nothing in it is run. Its
   * version is 0 if it names none.
   */
  public static Goal read(String text) {
    refuseOddSpaces(text);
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
    List<Hint> hints = new ArrayList<>();
    List<Step> steps = new ArrayList<>();
    for (String line : text.split("\r\n?|\n", -1)) {
      if (line.matches(STEP + "[0-9]{1,9} \\S+\\s*")) {
        String[] words = line.substring(STEP.length()).split("\\s+", -1);
        steps.add(Step.absent(Integer.parseInt(words[0]), words[1]));
      } else if (line.startsWith(HINT)) {
        hints.add(hint(line));
      }
    }
    Goal goal = new Goal(version, Schema.parse(creates).withoutReserved(), hints);
    goal.steps.addAll(steps);
    goal.handWritten = !text.startsWith(EXPORTED);
    return goal;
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

  private static Hint hint(String line) {
    List<Token> tokens =
        Tokenizer.tokens(
            line.substring(HINT.length())
                .replace("\\\\", "\0")
                .replace("\\n", "\n")
                .replace("\0", "\\"));
    for (Hint.Kind kind : Hint.Kind.values()) {
      if (tokens.size() == 6 && tokens.get(0).is(kind.name())) {
        return new Hint(kind, tokens.get(1).name(), tokens.get(3).name(), tokens.get(5).name());
      }
    }
    throw new CofferException("Cannot read this hint. Restore or remove the line: " + line);
  }
}
