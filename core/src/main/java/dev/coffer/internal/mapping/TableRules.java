package dev.coffer.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.coffer.annotation.CreatedAt;
import dev.coffer.annotation.Default;
import dev.coffer.annotation.UpdatedAt;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.spi.TableMapping;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rules for an entity that need neither its source nor SQLite. The processor and reflection
 * both apply them.
 */
public final class TableRules {
  /** The kinds of fault, each named like the processor's tag. */
  public enum Kind {
    BAD_CLASS,
    BAD_NAME,
    BAD_COLUMN,
    BAD_KEY,
    BAD_DEFAULT
  }

  /** Hears of each broken rule. */
  public interface Report {
    /** {@code at} is null for a fault of the class. */
    void fault(Kind kind, @Nullable ColumnDraft at, String message);
  }

  private final TableDraft draft;
  private final boolean view;
  private final Report report;

  public TableRules(TableDraft draft, boolean view, Report report) {
    this.draft = draft;
    this.view = view;
    this.report = report;
  }

  /**
   * With {@code complete} unset, some fields could not be read, and their absence is no further
   * fault.
   */
  public void check(boolean activeRecord, boolean complete) {
    if (Names.isReserved(draft.name)) {
      fault(
          Kind.BAD_NAME,
          null,
          "The name %s is reserved: SQLite keeps sqlite_*, and Coffer keeps coffer_*. Give another in the annotation.",
          draft.name);
    }
    if (draft.columns.isEmpty() && complete) {
      fault(
          Kind.BAD_CLASS,
          null,
          "%s has no field to store. Add one that is not static, transient or ignored.",
          draft.className);
    }
    if (draft.columns.size() > SqlText.BIND_LIMIT) {
      fault(
          Kind.BAD_CLASS,
          null,
          "%s has %s columns, and older Android levels bind at most %s values. Split the table.",
          draft.className,
          draft.columns.size(),
          SqlText.BIND_LIMIT);
    }
    Map<String, ColumnDraft> byName = new HashMap<>();
    for (ColumnDraft column : draft.columns) {
      ColumnDraft twin = byName.put(Names.fold(column.name), column);
      if (twin != null) {
        fault(
            Kind.BAD_NAME,
            column,
            "%s and %s both map to the column %s. Name one with @Column, or mark it @Ignore.",
            twin.label,
            column.label,
            column.name);
      }
      checkColumn(column);
    }
    if (activeRecord && complete && (view || draft.key().isEmpty())) {
      fault(
          Kind.BAD_KEY,
          null,
          "%s is an ActiveRecord without a key field, and so could not find its row. Add an @Id.",
          draft.className);
    }
    checkStamp(CreatedAt.class);
    checkStamp(UpdatedAt.class);
    if (!view) {
      checkKey(complete);
      checkHistory();
    }
  }

  private void fault(Kind kind, @Nullable ColumnDraft at, String template, Object... args) {
    report.fault(kind, at, String.format(Locale.ROOT, template, args));
  }

  private void checkColumn(ColumnDraft column) {
    if (Names.fold(column.name).startsWith(Names.RESERVED_PREFIX)) {
      fault(
          Kind.BAD_NAME,
          column,
          "The name %s is reserved: Coffer keeps coffer_*. Give another with @Column.",
          column.name);
    }
    JavaType type = new JavaType(column.javaType);
    if (type.hasRivalConstants()) {
      fault(
          Kind.BAD_COLUMN,
          column,
          "Two constants of %s are the fallback, or have the same former name. Keep that on one of them.",
          column.fieldType);
    }
    boolean text = requireNonNull(type.storage).sqlType.equals("TEXT");
    if (column.length < 0 || (column.length > 0 && !text && type.storage != Builtin.BLOB)) {
      fault(
          Kind.BAD_COLUMN,
          column,
          "The length of %s must be positive, and limits only text and blobs. For a number, use check.",
          column.label);
    }
    if (column.fullText
        && (!text || draft.withoutRowid || view || Names.same(column.name, "docid"))) {
      fault(
          Kind.BAD_COLUMN,
          column,
          "@FullText cannot index %s. It takes text, not named docid, in a table with rowids.",
          column.label);
    }
    if (column.annotations.contains(Default.class) && column.defaultSql.isEmpty()) {
      fault(
          Kind.BAD_DEFAULT,
          column,
          "%s has a bare @Default, but no constant initial value in this build's source. Give it one, or write the default as SQL.",
          column.label);
    }
    if (column.field.contains(".")
        && (column.id
            || column.annotations.contains(CreatedAt.class)
            || column.annotations.contains(UpdatedAt.class))) {
      fault(
          Kind.BAD_COLUMN,
          column,
          "%s is embedded in %s, and so cannot be a key or a time stamp. Move it there.",
          column.label,
          draft.className);
    }
  }

  private void checkStamp(Class<?> annotation) {
    boolean first = true;
    for (ColumnDraft column : draft.columns) {
      if (!column.annotations.contains(annotation)) {
        continue;
      }
      Builtin type = Builtin.named(column.fieldType);
      if (type == null || !type.isTimeStamp()) {
        fault(
            Kind.BAD_COLUMN,
            column,
            "@%s cannot fill %s, a %s. Make it an Instant, a LocalDateTime, a Date or a long.",
            annotation.getSimpleName(),
            column.label,
            column.fieldType);
      } else if (!first || (!view && draft.key().contains(column))) {
        fault(
            Kind.BAD_COLUMN,
            column,
            "@%s can mark one field of %s, and not its key. Take it off %s.",
            annotation.getSimpleName(),
            draft.className,
            column.label);
      }
      first = false;
    }
  }

  private void checkKey(boolean complete) {
    for (ColumnDraft column : draft.key()) {
      if (column.autoIncrement && draft.keyKind() != TableMapping.KeyKind.GENERATED) {
        fault(
            Kind.BAD_KEY,
            column,
            "%s cannot be autoIncrement. That takes a lone integer key that is not assigned, in a table with rowids.",
            column.label);
      }
    }
    boolean taken = false;
    for (ColumnDraft column : draft.columns) {
      taken |= Names.same(column.name, "_rowid_");
    }
    if (complete && draft.key().isEmpty() && (draft.withoutRowid || taken)) {
      fault(
          Kind.BAD_KEY,
          null,
          "%s has no key, and cannot get a hidden one, because %s. Mark a field @Id.",
          draft.className,
          taken ? "a column is named _rowid_" : "it is withoutRowid");
    }
  }

  private void checkHistory() {
    Map<String, ColumnDraft> claims = new HashMap<>();
    for (ColumnDraft column : draft.columns) {
      if (Names.contains(draft.dropped, column.name)) {
        fault(
            Kind.BAD_NAME,
            column,
            "%s maps the column %s, which @Table names as dropped. Remove one of the two.",
            column.label,
            column.name);
      }
      for (String former : column.was) {
        ColumnDraft rival = claims.put(Names.fold(former), column);
        if (Names.contains(draft.dropped, former)) {
          fault(
              Kind.BAD_NAME,
              column,
              "%s was %s, which @Table names as dropped. Remove one of the two.",
              column.label,
              former);
        } else if (rival != null && !rival.equals(column)) {
          fault(
              Kind.BAD_NAME,
              column,
              "%s and %s both say that they were %s. Keep that on the one that gets its values.",
              rival.label,
              column.label,
              former);
        }
      }
    }
  }
}
