package dev.coffer.room.compiler.model;

import com.palantir.javapoet.CodeBlock;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * How a DAO method returns its result. {@code payload} is the type within any {@code wrapper}.
 * {@code rows} is null if no rows are read.
 *
 * <p>For example, {@code LiveData<List<Note>>} has the wrapper for LiveData, the payload {@code
 * List<Note>}, the container {@code LIST}, and rows that each become a Note.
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
   * The code to write before and after a {@code RoomOperation} to turn it into the method's return
   * type, such as {@code RoomLiveData.of(} and {@code )}. {@code observes} is set if the query runs
   * again after each change.
   */
  public record Wrapper(CodeBlock before, CodeBlock after, boolean observes) {
    public static final Wrapper NONE =
        new Wrapper(CodeBlock.of(""), CodeBlock.of("\n.execute()"), false);
  }
}
