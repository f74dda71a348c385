package dev.coffer.internal.mapping;

import dev.coffer.annotation.Column;
import dev.coffer.annotation.CreatedAt;
import dev.coffer.annotation.Default;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Index;
import dev.coffer.annotation.References;
import dev.coffer.annotation.UpdatedAt;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Affinity;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a field and its annotations say about a column. Absent parts are empty. */
public final class ColumnDraft {
  /** The annotations that describe a column. */
  public static final List<Class<? extends Annotation>> ANNOTATIONS =
      Collections.unmodifiableList(
          Arrays.<Class<? extends Annotation>>asList(
              Column.class,
              Id.class,
              Default.class,
              Index.class,
              References.class,
              FullText.class,
              CreatedAt.class,
              UpdatedAt.class));

  /** The field's name; within an embedded object, its path with dots. */
  public final String field;

  public final String name;
  public String type;

  /**
   * Whether the field is a long, int, short or byte without a converter, and so can take a
   * generated key.
   */
  public boolean integer;

  /** How messages name the field: {@code Note.title}. */
  public String label = "";

  /** The qualified name of the field's type, boxed. */
  public String fieldType = "";

  /** Those of {@link #ANNOTATIONS} that the field has. */
  public final List<Class<?>> annotations = new ArrayList<>();

  public boolean id;

  /**
   * Whether the field is {@code m_id}, and can be reached only as {@code getId()}. Any other {@code
   * m_id} is a plain column, as stored files have it.
   */
  public boolean offeredAsId;

  public boolean autoIncrement;
  public boolean assigned;
  public boolean notNull;
  public boolean unique;
  public boolean fullText;
  public int length;
  public String check = "";
  public String collate = "";
  public String defaultSql = "";

  /** As SQL: the field's constant initial value, or else a primitive's zero. */
  public String initialSql = "";

  public List<String> was = Collections.emptyList();

  /** Why the field's initial value cannot be known, if it has one that cannot. */
  public String unknownInitial = "";

  /** The text of the field's {@link JavaType}. */
  public String javaType = "";

  private String prefix = "";

  /** The path of the innermost embedded object around the field that may be null. */
  private String embeddedIn = "";

  /**
   * Whether the field refuses null although its column takes NULL, for an absent embedded object.
   */
  private boolean requiredWithin;

  public ColumnDraft(String field, String name, String type) {
    this.field = field;
    this.name = name;
    this.type = type;
  }

  /**
   * Returns the name of a field's column, within embedded objects whose prefixes add up to {@code
   * prefix}.
   */
  public static String nameOf(String prefix, String field, String given) {
    return prefix + (given.isEmpty() ? Names.columnOf(field) : given);
  }

  /** Returns what {@code @Embedded(prefix = pattern)} puts before the columns of a field. */
  public static String prefixOf(String field, String pattern) {
    return pattern.replace("*", Names.columnOf(field));
  }

  /** Returns whether an annotation of this simple name makes a column NOT NULL. */
  public static boolean meansNotNull(String annotation) {
    return annotation.equals("NonNull")
        || annotation.equals("NotNull")
        || annotation.equals("Nonnull");
  }

  /** Takes over what an annotation says, but for the name. */
  public void describe(Column column, String prefix) {
    this.prefix = prefix;
    type = column.type().isEmpty() ? type : column.type();
    length = column.length();
    notNull |= column.notNull();
    unique = column.unique();
    check = column.check();
    collate = column.collate();
    was = new ArrayList<>();
    for (String former : column.was()) {
      was.add(prefix + former);
    }
  }

  public void describe(Id key) {
    id = true;
    autoIncrement = key.autoIncrement();
    assigned = key.assigned();
  }

  /**
   * Puts the column in an embedded object that may be null, and is then NULL in all its columns.
   */
  public void embedIn(String path) {
    embeddedIn = path;
    requiredWithin = notNull && !path.isEmpty();
    notNull &= path.isEmpty();
  }

  /** Sets what old rows get. {@code constant} is the field's initial value as SQL, or empty. */
  public void start(@Nullable Default given, String constant, boolean primitive) {
    if (given != null) {
      defaultSql =
          given.value().isEmpty()
              ? constant
              : DefaultSpelling.of(given.value(), new JavaType(javaType).storage);
    }
    initialSql = primitive && (constant.isEmpty() || constant.equals("0.0")) ? "0" : constant;
  }

  /** Adds what a migration must know of this column. A table's lone key has no initial value. */
  void addHints(Hints hints, String table, boolean loneKey) {
    for (String former : was) {
      hints.add(Hint.Kind.COLUMN_WAS, table, name, former);
    }
    if (defaultSql.isEmpty() && !loneKey) {
      hints.addIfGiven(
          embeddedIn.isEmpty() ? Hint.Kind.INITIAL : Hint.Kind.EMBEDDED_INITIAL,
          table,
          name,
          initialSql);
      hints.addIfGiven(Hint.Kind.UNKNOWN_INITIAL, table, name, unknownInitial);
    }
    hints.addIfGiven(Hint.Kind.JAVA_TYPE, table, name, javaType);
    hints.addIfGiven(
        Hint.Kind.JAVA_NAME, table, name, Names.columnOfPath(field).equals(name) ? "" : field);
    hints.addIfGiven(Hint.Kind.PREFIX, table, name, was.isEmpty() ? "" : prefix);
    hints.addIfGiven(Hint.Kind.EMBEDDED_IN, table, name, embeddedIn);
    if (requiredWithin) {
      hints.add(Hint.Kind.EMBEDDED_REQUIRED, table, name, "");
    }
  }

  /** Returns whether the declared type could make SQLite change a value of {@code storage}. */
  public boolean mayAlter(Builtin storage) {
    Affinity affinity = Affinity.of(type);
    return affinity != Affinity.BLOB && !affinity.storesLike(Affinity.of(storage.sqlType));
  }
}
