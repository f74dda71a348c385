package dev.coffer.room.compiler.model;

import com.palantir.javapoet.CodeBlock;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * How a method returns its result. {@code payload} is the type within any {@code wrapper}. {@code
 * rows} is null if no rows are read.
 */
public record ReturnForm(
    Wrapper wrapper, TypeMirror payload, Container container, @Nullable RowForm rows) {

  /** What the payload is. */
  public enum Container {
    NOTHING,
    COUNT,
    KEY,
    KEYS,
    KEY_ARRAY,
    CURSOR,
    PAGES,
    FIRST,
    OPTIONAL,
    GUAVA_OPTIONAL,
    LIST,
    GUAVA_LIST,
    ARRAY,
    MAP,
    GUAVA_MAP,
    GUAVA_MULTIMAP,
    /** An ArrayMap or a sparse array, which is filled entry by entry. */
    ANDROID_MAP
  }

  /**
   * The code around an operation that makes the method's result of it. {@code observes} is set if
   * it runs again after each change.
   */
  public record Wrapper(CodeBlock before, CodeBlock after, boolean observes) {
    public static final Wrapper NONE =
        new Wrapper(CodeBlock.of(""), CodeBlock.of("\n.execute()"), false);
  }
}
