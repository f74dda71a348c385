package dev.coffer.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A primary key, UNIQUE, CHECK or foreign key. Absent parts are empty. */
public final class Constraint extends Named {
  /** The kinds, each with its keyword. */
  public enum Kind {
    PRIMARY_KEY,
    UNIQUE,
    CHECK,
    FOREIGN_KEY;

    public String keyword() {
      return name().replace('_', ' ');
    }
  }

  public final Kind kind;

  /** As SQL: the columns with any COLLATE or DESC, or a check's one expression. */
  public final List<String> terms;

  /** The ON CONFLICT clause of a primary key or UNIQUE. */
  public final String onConflict;

  public final @Nullable Reference reference;

  public Constraint(
      String name,
      Kind kind,
      List<String> terms,
      String onConflict,
      @Nullable Reference reference) {
    super(name);
    this.kind = kind;
    this.terms = terms;
    this.onConflict = onConflict;
    this.reference = reference;
  }

  public static Constraint primaryKey(List<String> columns) {
    return new Constraint("", Kind.PRIMARY_KEY, Names.quoteEach(columns), "", null);
  }

  public static Constraint unique(List<String> columns) {
    return new Constraint("", Kind.UNIQUE, Names.quoteEach(columns), "", null);
  }

  public static Constraint check(String name, String expression) {
    return new Constraint(name, Kind.CHECK, Collections.singletonList(expression), "", null);
  }

  public static Constraint foreignKey(List<String> columns, Reference parent) {
    return new Constraint("", Kind.FOREIGN_KEY, Names.quoteEach(columns), "", parent);
  }

  public Constraint withReference(Reference reference) {
    return new Constraint(name, kind, terms, onConflict, reference);
  }

  /** Returns this foreign key with other actions. */
  public Constraint withActions(String onDelete, String onUpdate) {
    return withReference(parent().withActions(onDelete, onUpdate));
  }

  /** Returns the parent of a foreign key. */
  public Reference parent() {
    return requireNonNull(reference);
  }

  /** Returns the columns of any kind but a check. */
  public List<String> columns() {
    return IndexDef.columnsOf(terms);
  }

  public boolean mentions(Collection<String> columns) {
    return Expressions.mentions(Names.join(", ", terms), columns);
  }

  /** Returns whether both are the same rule, perhaps with different actions. */
  private boolean isSameRule(Constraint other) {
    return kind == other.kind
        && Expressions.canonical(terms).equals(Expressions.canonical(other.terms));
  }

  public boolean meansSame(Constraint other) {
    return isSameRule(other)
        && Names.same(onConflict, other.onConflict)
        && (reference == null || reference.meansSame(other.parent()));
  }

  /** Returns whether one of {@code constraints} means the same. */
  public boolean isAmong(List<Constraint> constraints) {
    Constraint closest = counterpart(constraints);
    return closest != null && meansSame(closest);
  }

  /**
   * Returns the one of {@code constraints} that is this rule, perhaps with other actions, or null.
   */
  public @Nullable Constraint counterpart(List<Constraint> constraints) {
    Constraint found = null;
    for (Constraint other : constraints) {
      if (isSameRule(other) && (found == null || meansSame(other))) {
        found = other;
      }
    }
    return found;
  }
}
