package dev.coffer.internal.schema;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Reads the part of a CREATE TABLE statement after the name. */
final class TableParser {
  private static final String[] TABLE_CONSTRAINTS = {
    "CONSTRAINT", "PRIMARY", "UNIQUE", "CHECK", "FOREIGN"
  };
  private static final String[] COLUMN_CLAUSES =
      "CONSTRAINT PRIMARY UNIQUE CHECK NOT NULL DEFAULT COLLATE REFERENCES GENERATED AS DEFERRABLE , )"
          .split(" ", -1);

  private final TokenStream in;
  private final List<ColumnDef> columns = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private boolean autoIncrement;
  private String constraintName = "";

  TableParser(TokenStream in) {
    this.in = in;
  }

  TableDef parse(String name) {
    in.expect("(");
    do {
      columns.add(column());
    } while (in.take(",") && !in.peek().isAny(TABLE_CONSTRAINTS));
    while (!in.take(")")) {
      tableConstraint();
      in.take(",");
    }
    boolean withoutRowid = false;
    boolean strict = false;
    while (!in.atEnd()) {
      if (in.take("WITHOUT", "ROWID")) {
        withoutRowid = true;
      } else if (in.take("STRICT")) {
        strict = true;
      } else {
        in.expect(",");
      }
    }
    return new TableDef(name, columns, constraints, autoIncrement, withoutRowid, strict);
  }

  private ColumnDef column() {
    String name = in.name();
    String type = type();
    List<String> self = Collections.singletonList(quote(name));
    boolean notNull = false;
    String onNull = "";
    String defaultSql = "";
    String collation = "";
    String generated = "";
    while (!in.peek().isAny(",", ")")) {
      if (in.take("CONSTRAINT")) {
        constraintName = in.name();
        continue;
      }
      if (in.take("PRIMARY", "KEY")) {
        // A quirk of SQLite: with DESC in this place, the column is not the rowid.
        if (in.take("DESC") && Names.same(type, "INTEGER")) {
          type = "INT";
        }
        in.take("ASC");
        add(Constraint.Kind.PRIMARY_KEY, self);
        autoIncrement = in.take("AUTOINCREMENT");
      } else if (in.take("NOT", "NULL")) {
        notNull = true;
        onNull = onConflict();
      } else if (in.take("NULL")) {
        onConflict();
      } else if (in.take("UNIQUE")) {
        add(Constraint.Kind.UNIQUE, self);
      } else if (in.take("CHECK")) {
        add(Constraint.Kind.CHECK, in.group());
      } else if (in.take("DEFAULT")) {
        defaultSql = defaultValue();
      } else if (in.take("COLLATE")) {
        collation = in.name();
      } else if (in.take("REFERENCES")) {
        foreignKey(self);
      } else if (in.take("GENERATED", "ALWAYS", "AS") || in.take("AS")) {
        generated = generated();
      } else if (in.peek().isAny("NOT", "DEFERRABLE")) {
        deferral();
      } else {
        throw in.unexpected("a comma or a constraint");
      }
      constraintName = "";
    }
    constraintName = "";
    return new ColumnDef(name, type, notNull, defaultSql, collation, generated, onNull);
  }

  private String type() {
    int from = in.position();
    Token first = in.peek();
    in.skipUntil(COLUMN_CLAUSES);
    boolean quotedWord = in.position() == from + 1 && Names.same(first.name(), "INTEGER");
    return quotedWord ? first.name() : in.since(from);
  }

  private String defaultValue() {
    int from = in.position();
    if (in.peek().is("(")) {
      in.skipTokenOrGroup();
      return in.since(from);
    }
    Token first = in.next();
    if (first.isAny("+", "-")) {
      in.next();
    }
    // Before SQLite 3.23 these two are text; the numbers are what their author meant.
    if (first.isAny("TRUE", "FALSE")) {
      return Expressions.withBooleanAsNumber(first.text);
    }
    boolean nameAsText = first.isName() && !first.is("NULL") && !ColumnDef.isClock(first);
    return nameAsText ? Names.literal(first.name()) : in.since(from);
  }

  private String generated() {
    int from = in.position();
    in.skipTokenOrGroup();
    if (in.take("STORED")) {
      return in.since(from);
    }
    String expression = in.since(from);
    in.take("VIRTUAL");
    return expression;
  }

  private void tableConstraint() {
    if (in.take("CONSTRAINT")) {
      constraintName = in.name();
      return;
    }
    if (in.take("PRIMARY", "KEY")) {
      List<String> terms = in.group();
      String first = terms.get(0);
      List<Token> tokens = Tokenizer.tokens(first);
      Token last = tokens.get(tokens.size() - 1);
      autoIncrement = last.is("AUTOINCREMENT");
      if (autoIncrement) {
        terms.set(0, first.substring(0, last.start).trim());
      }
      add(Constraint.Kind.PRIMARY_KEY, DdlParser.withQuotedNames(terms));
    } else if (in.take("UNIQUE")) {
      add(Constraint.Kind.UNIQUE, DdlParser.withQuotedNames(in.group()));
    } else if (in.take("CHECK")) {
      add(Constraint.Kind.CHECK, in.group());
    } else {
      in.expect("FOREIGN", "KEY");
      List<String> terms = DdlParser.withQuotedNames(in.group());
      in.expect("REFERENCES");
      foreignKey(terms);
    }
    constraintName = "";
  }

  private void add(Constraint.Kind kind, List<String> terms) {
    constraints.add(new Constraint(constraintName, kind, terms, onConflict(), null));
  }

  private String onConflict() {
    return in.take("ON", "CONFLICT") ? in.keyword() : "";
  }

  private void foreignKey(List<String> terms) {
    String parent = in.name();
    List<String> to =
        in.peek().is("(") ? IndexDef.columnsOf(in.group()) : Collections.<String>emptyList();
    String onDelete = Reference.NO_ACTION;
    String onUpdate = Reference.NO_ACTION;
    while (true) {
      if (in.take("ON", "DELETE")) {
        onDelete = action();
      } else if (in.take("ON", "UPDATE")) {
        onUpdate = action();
      } else if (in.take("ON", "INSERT")) {
        action();
      } else if (in.take("MATCH")) {
        in.name();
      } else {
        break;
      }
    }
    constraints.add(
        new Constraint(
            constraintName,
            Constraint.Kind.FOREIGN_KEY,
            terms,
            "",
            new Reference(parent, to, onDelete, onUpdate, false)));
    if (in.peek().is("DEFERRABLE") || in.isNext("NOT", "DEFERRABLE")) {
      deferral();
    }
  }

  private String action() {
    return in.peek().isAny("SET", "NO") ? in.keyword() + " " + in.keyword() : in.keyword();
  }

  /** Reads a DEFERRABLE clause, which applies to the latest foreign key wherever it stands. */
  private void deferral() {
    boolean deferrable = !in.take("NOT");
    if (!in.take("DEFERRABLE")) {
      throw in.unexpected("NULL or DEFERRABLE");
    }
    boolean deferred = in.take("INITIALLY") && in.next().is("DEFERRED") && deferrable;
    for (int i = constraints.size() - 1; i >= 0; i--) {
      Reference parent = constraints.get(i).reference;
      if (parent != null) {
        Reference changed =
            new Reference(parent.table, parent.columns, parent.onDelete, parent.onUpdate, deferred);
        constraints.set(i, constraints.get(i).withReference(changed));
        return;
      }
    }
  }
}
