package dev.coffer.internal.migration.run;

import dev.coffer.MigrationException;
import dev.coffer.Receiver;
import dev.coffer.Transform;
import dev.coffer.internal.migration.rows.ValueConversion;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plan as text, one operation to a line. A line has the operation's kind, its description and its
 * fields, where a list is its length and then its items. A field that is no plain word is an SQL
 * string:
 *
 * <pre>
 * add 'Add column note.body' note body '"body" TEXT' '' 1
 * </pre>
 */
public final class PlanText {
  private static final List<String> KINDS =
      Arrays.asList("sql", "add", "index", "table", "steps", "copies", "merge", "clear", "unread");

  private static final List<Class<?>> CLASSES =
      Arrays.asList(
          Statements.class,
          AddColumn.class,
          CreateIndex.class,
          TableChange.class,
          StepRun.class,
          CopiedValues.class,
          LateMerge.class,
          ClearCopies.class,
          ReportUnread.class);

  private final StringBuilder text = new StringBuilder();
  private final Iterator<Token> tokens;

  private PlanText(String toRead) {
    this.tokens = Tokenizer.tokens(toRead).iterator();
  }

  public static String write(List<Operation> plan) {
    PlanText out = new PlanText("");
    for (Operation operation : plan) {
      out.text.append(KINDS.get(CLASSES.indexOf(operation.getClass())));
      operation.write(out.add(operation.description));
      out.text.append('\n');
    }
    return out.text.toString();
  }

  public static List<Operation> read(String text) {
    List<Operation> plan = new ArrayList<>();
    for (PlanText in = new PlanText(text); in.tokens.hasNext(); ) {
      plan.add(in.nextOperation(in.next(), in.next()));
    }
    return plan;
  }

  private Operation nextOperation(String kind, String description) {
    switch (kind) {
      case "sql":
        return new Statements(description, this);
      case "add":
        return new AddColumn(this);
      case "index":
        return new CreateIndex(nextIndex());
      case "table":
        return new TableChange(description, this);
      case "steps":
        return new StepRun(this);
      case "copies":
        return new CopiedValues(this);
      case "merge":
        return new LateMerge(description, this);
      case "clear":
        return new ClearCopies(nextList(), nextList());
      case "unread":
        return new ReportUnread(next(), next(), next());
      default:
        throw new MigrationException(
            "This release of Coffer does not know how to do this: " + description + ".",
            "Update Coffer.",
            MigrationException.Kind.OTHER);
    }
  }

  /** Adds texts, numbers and booleans. */
  PlanText add(Object... fields) {
    for (Object field : fields) {
      String word = field instanceof Boolean ? ((Boolean) field ? "1" : "0") : field.toString();
      text.append(' ').append(word.matches("[0-9]+|[A-Za-z_]\\w*") ? word : Names.literal(word));
    }
    return this;
  }

  String next() {
    return tokens.next().name();
  }

  int nextNumber() {
    return Integer.parseInt(next());
  }

  boolean nextFlag() {
    return nextNumber() != 0;
  }

  <T> PlanText addAll(List<T> items, Receiver<T> each) {
    add(items.size());
    for (T item : items) {
      each.accept(item);
    }
    return this;
  }

  <T> List<T> nextAll(Transform<PlanText, T> each) {
    List<T> items = new ArrayList<>();
    for (int count = nextNumber(); items.size() < count; ) {
      items.add(each.apply(this));
    }
    return items;
  }

  PlanText addList(List<String> texts) {
    return add(texts.size()).add(texts.toArray());
  }

  List<String> nextList() {
    return nextAll(PlanText::next);
  }

  PlanText add(@Nullable ValueConversion conversion) {
    return addList(conversion == null ? Collections.emptyList() : conversion.fields());
  }

  @Nullable ValueConversion nextConversion() {
    List<String> fields = nextList();
    return fields.isEmpty() ? null : ValueConversion.of(fields);
  }

  PlanText add(IndexDef index) {
    return add(index.name, index.table, index.unique).addList(index.terms).add(index.where);
  }

  IndexDef nextIndex() {
    return new IndexDef(next(), next(), nextFlag(), nextList(), next());
  }

  PlanText add(TableDef table) {
    add(table.name).addAll(table.columns, this::addColumn).addAll(table.constraints, this::addRule);
    return add(table.autoIncrement, table.withoutRowid, table.strict);
  }

  TableDef nextTable() {
    return new TableDef(
        next(),
        nextAll(any -> new ColumnDef(next(), next(), nextFlag(), next(), next(), next(), next())),
        nextAll(PlanText::nextRule),
        nextFlag(),
        nextFlag(),
        nextFlag());
  }

  private void addColumn(ColumnDef column) {
    add(column.name, column.type, column.notNull, column.defaultSql);
    add(column.collation, column.generated, column.onNull);
  }

  private void addRule(Constraint rule) {
    add(rule.name, rule.kind.name()).addList(rule.terms).add(rule.onConflict);
    Reference parent = rule.reference;
    add(parent != null);
    if (parent != null) {
      add(parent.table).addList(parent.columns);
      add(parent.onDelete, parent.onUpdate, parent.deferred);
    }
  }

  private Constraint nextRule() {
    return new Constraint(
        next(),
        Constraint.Kind.valueOf(next()),
        nextList(),
        next(),
        nextFlag() ? new Reference(next(), nextList(), next(), next(), nextFlag()) : null);
  }
}
