package dev.coffer.internal.sql;

/** One token of SQL text. */
public final class Token {
  /** What a token is, as far as the tokenizer can tell. */
  public enum Kind {
    /** A keyword or a bare name. */
    WORD,
    QUOTED_NAME,
    STRING,
    /** A number or a blob. */
    LITERAL,
    PARAMETER,
    SYMBOL,
    END
  }

  public final Kind kind;
  public final String text;
  public final int start;

  Token(Kind kind, String text, int start) {
    this.kind = kind;
    this.text = text;
    this.start = start;
  }

  public int end() {
    return start + text.length();
  }

  /** Returns whether this is the given keyword or symbol. */
  public boolean is(String word) {
    return (kind == Kind.WORD || kind == Kind.SYMBOL) && Names.same(text, word);
  }

  public boolean isAny(String... words) {
    for (String word : words) {
      if (is(word)) {
        return true;
      }
    }
    return false;
  }

  /** Returns by how much this token changes the depth of parentheses. */
  public int nesting() {
    return is("(") ? 1 : is(")") ? -1 : 0;
  }

  public boolean isName() {
    return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
  }

  /** Returns the text without its quotes. */
  public String name() {
    if (kind != Kind.QUOTED_NAME && kind != Kind.STRING) {
      return text;
    }
    String mark = text.substring(0, 1);
    String inner = text.substring(1, text.length() - 1);
    return mark.equals("[") ? inner : inner.replace(mark + mark, mark);
  }
}
