package dev.coffer.compiler.model;

import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a version's source says beyond its schema, for later builds to compare with: the bodies of
 * its steps and converters, and the enum constants behind those. These are comments at the end of
 * an export. No device needs them, so the generated code leaves them out.
 *
 * <p>Each fact is a list of words, which is empty where nothing was recorded, as by Coffer 0.2.0.
 */
public final class SourceFacts {
  private static final String START = "-- coffer+: ";
  private static final String BODY = "BODY";
  private static final String CONVERTER = "CONVERTER";
  private static final Pattern UNSAFE = Pattern.compile("[^!-~]|%");
  private static final Pattern ESCAPE = Pattern.compile("%([0-9a-f]+);");

  /** What a converter stores of an enum's constant. */
  public enum Stored {
    ORDINALS,
    NAMES
  }

  private record Key(String kind, String subject) {}

  private final Map<Key, List<String>> facts = new LinkedHashMap<>();

  /** Reads the facts of an export. */
  public static SourceFacts parse(String export) {
    SourceFacts found = new SourceFacts();
    for (String line : export.lines().toList()) {
      if (line.matches(Pattern.quote(START) + "(BODY|CONVERTER|ORDINALS|NAMES) .*")) {
        List<Token> tokens = Tokenizer.tokens(line.substring(START.length()));
        found.facts.put(
            new Key(tokens.get(0).text, unescape(Tokenizer.at(tokens, 1).name())),
            Stream.of(Tokenizer.at(tokens, 3).name().split(" ", -1))
                .map(SourceFacts::unescape)
                .toList());
      }
    }
    return found;
  }

  /** Returns the lines to add to an export. */
  public String text() {
    StringBuilder text = new StringBuilder();
    facts.forEach(
        (key, words) -> {
          String value = words.stream().map(SourceFacts::escape).collect(Collectors.joining(" "));
          text.append(
              START + key.kind + " " + Names.quoteAll(List.of(escape(key.subject), value)) + "\n");
        });
    return text.toString();
  }

  private static String escape(String word) {
    return UNSAFE
        .matcher(word)
        .replaceAll(odd -> String.format(Locale.ROOT, "%%%x;", odd.group().codePointAt(0)));
  }

  private static String unescape(String word) {
    return ESCAPE
        .matcher(word)
        .replaceAll(code -> Character.toString(Integer.parseInt(code.group(1), 16)));
  }

  /** {@code step} is the step's position among those of its release. */
  public List<String> body(int step) {
    return facts.getOrDefault(new Key(BODY, String.valueOf(step)), List.of());
  }

  public void addBody(int step, List<String> words) {
    add(new Key(BODY, String.valueOf(step)), words);
  }

  /** Returns the body of the converter that makes a column's values. */
  public List<String> converter(String table, String column) {
    return facts.getOrDefault(keyOf(CONVERTER, table, column), List.of());
  }

  public void addConverter(String table, String column, List<String> words) {
    add(keyOf(CONVERTER, table, column), words);
  }

  /** Returns the constants in their order, if a column's converter stores them in this way. */
  public List<String> constants(Stored stored, String table, String column) {
    return facts.getOrDefault(keyOf(stored.name(), table, column), List.of());
  }

  public void addConstants(Stored stored, String table, String column, List<String> constants) {
    add(keyOf(stored.name(), table, column), constants);
  }

  private static Key keyOf(String kind, String table, String column) {
    return new Key(kind, Names.fold(table + "." + column));
  }

  private void add(Key key, List<String> words) {
    if (!words.isEmpty()) {
      facts.put(key, words);
    }
  }
}
