package dev.coffer.cli;

import com.github.javaparser.Position;
import com.github.javaparser.ast.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Collects insertions into a source text and applies them together. They use the text's own line
 * endings and indentation, and nothing else in it changes.
 */
final class SourceInsertions {
  final String newline;
  private final String text;
  private final List<Integer> lineStarts = new ArrayList<>(List.of(0));
  private final SortedMap<Integer, String> insertions = new TreeMap<>(Comparator.reverseOrder());

  SourceInsertions(String text) {
    this.text = text;
    Pattern.compile("\r\n?|\n").matcher(text).results().forEach(end -> lineStarts.add(end.end()));
    this.newline = text.contains("\r\n") ? "\r\n" : text.contains("\r") ? "\r" : "\n";
  }

  private int offset(Position position) {
    return lineStarts.get(position.line - 1) + position.column - 1;
  }

  private int start(Node node) {
    return offset(node.getBegin().orElseThrow());
  }

  /**
   * Returns the offset at which to insert after a character: the end of its line if only blanks or
   * a line comment follow it, and otherwise directly after it.
   */
  int afterLineOf(Position last) {
    Matcher rest =
        Pattern.compile("[ \t]*(//.*)?(?=[\r\n]|$)")
            .matcher(text)
            .region(offset(last) + 1, text.length());
    return rest.lookingAt() ? rest.end() : offset(last) + 1;
  }

  /** Returns the blanks before a node, or null if it does not start its line. */
  @Nullable String indentOf(Node node) {
    String before =
        text.substring(lineStarts.get(node.getBegin().orElseThrow().line - 1), start(node));
    return before.isBlank() ? before : null;
  }

  void insert(int at, String addition) {
    insertions.merge(at, addition, String::concat);
  }

  void prepend(String addition) {
    insertions.merge(0, addition, (later, first) -> first + later);
  }

  /** Puts text before a node: on a line of its own, if the node has one. */
  void insertBefore(Node node, String addition) {
    String indent = indentOf(node);
    insert(start(node), addition + (indent == null ? " " : newline + indent));
  }

  String result() {
    StringBuilder result = new StringBuilder(text);
    insertions.forEach(result::insert);
    return result.toString();
  }
}
