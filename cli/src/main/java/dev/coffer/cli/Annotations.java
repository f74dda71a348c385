package dev.coffer.cli;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Default;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Index;
import dev.coffer.annotation.OnDelete;
import dev.coffer.annotation.OnUpdate;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import dev.coffer.annotation.View;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Builds the annotations that declare an existing table or view, for {@code coffer generate}. What
 * annotations cannot express is left out, and a migration then keeps it as it is. The {@code says}
 * methods tell {@link Omissions} whether a part was expressed.
 */
final class Annotations {
  static final String COLLATIONS = "NOCASE|RTRIM";

  private final DatabaseSurvey survey;
  private final DatabaseSurvey.Entity entity;
  private final TableDef table;
  private final String packageName;

  Annotations(DatabaseSurvey survey, DatabaseSurvey.Entity entity, String packageName) {
    this.survey = survey;
    this.entity = entity;
    this.table = entity.table();
    this.packageName = packageName;
  }

  private static CodeBlock strings(List<String> texts) {
    return CodeBlock.of(
        texts.size() == 1 ? "$L" : "{$L}",
        texts.stream().map(text -> CodeBlock.of("$S", text)).collect(CodeBlock.joining(", ")));
  }

  List<AnnotationSpec> onClass() {
    if (!entity.select().isEmpty()) {
      return List.of(
          AnnotationSpec.builder(View.class)
              .addMember("name", "$S", table.name)
              .addMember("value", "$S", entity.select())
              .build());
    }
    AnnotationSpec.Builder main =
        AnnotationSpec.builder(Table.class).addMember("value", "$S", table.name);
    List<String> checks =
        table.constraints(Constraint.Kind.CHECK).stream()
            .map(check -> check.terms.get(0))
            .filter(this::canSay)
            .toList();
    if (!checks.isEmpty()) {
      main.addMember("checks", strings(checks));
    }
    if (table.withoutRowid) {
      main.addMember("withoutRowid", "true");
    }
    List<AnnotationSpec> all = new ArrayList<>(List.of(main.build()));
    for (Constraint unique : table.constraints(Constraint.Kind.UNIQUE)) {
      if (unique.terms.size() > 1) {
        index(new IndexDef("", table.name, true, unique.terms, "")).ifPresent(all::add);
      }
    }
    survey.schema.indexesOn(table.name).forEach(index -> index(index).ifPresent(all::add));
    table.foreignKeys().stream()
        .filter(key -> key.terms.size() > 1)
        .forEach(key -> reference(key).ifPresent(all::add));
    return all;
  }

  boolean saysDefault(ColumnDef column) {
    return column.hasDefault() && canSay(column.defaultSql);
  }

  boolean says(IndexDef index) {
    return index(index).isPresent();
  }

  boolean says(Constraint constraint) {
    boolean bare =
        constraint.terms.stream()
            .allMatch(
                term ->
                    Expressions.canonical(term)
                        .equals(Names.fold(Tokenizer.tokens(term).get(0).name())));
    return switch (constraint.kind) {
      case CHECK -> canSay(constraint.terms.get(0));
      case FOREIGN_KEY -> reference(constraint).isPresent();
      case PRIMARY_KEY -> bare;
      case UNIQUE ->
          (bare || constraint.terms.size() > 1)
              && says(new IndexDef("", table.name, true, constraint.terms, ""));
    };
  }

  /** Returns whether the annotations make these columns unique, as a foreign key to them needs. */
  private boolean saysUnique(List<String> columns) {
    List<Constraint> rules =
        table.constraints.stream()
            .filter(
                rule ->
                    rule.kind == Constraint.Kind.PRIMARY_KEY
                        || (rule.kind == Constraint.Kind.UNIQUE && says(rule)))
            .toList();
    List<IndexDef> indexes =
        survey.schema.indexesOn(table.name).stream().filter(this::says).toList();
    return new Schema(List.of(table.with(table.columns, rules)), indexes, List.of())
        .isUnique(table.name, columns);
  }

  private boolean isMapped(String column) {
    return entity.fields().stream().anyMatch(field -> Names.same(field.column().name, column));
  }

  /**
   * Returns whether an annotation can hold this SQL expression. It must not use the app's own
   * functions or an unmapped column. Nor may it put a string in double quotes, which SQLite
   * tolerates but the processor refuses.
   */
  private boolean canSay(String sql) {
    return (sql.isEmpty() || DatabaseSurvey.isPortable(table, sql))
        && Tokenizer.tokens(sql).stream()
            .allMatch(
                token ->
                    isMapped(token.name())
                        || (!token.text.startsWith("\"")
                            && (!token.isName() || table.column(token.name()) == null)));
  }

  private Optional<AnnotationSpec> index(IndexDef index) {
    List<String> terms = new ArrayList<>();
    for (String term : index.terms) {
      List<Token> tokens = Tokenizer.tokens(term);
      if (!isMapped(tokens.get(0).name())
          || tokens.size() > 2
          || (tokens.size() == 2 && !tokens.get(1).isAny("ASC", "DESC"))
          || !canSay(index.where)) {
        return Optional.empty();
      }
      terms.add(tokens.get(0).name() + (Tokenizer.at(tokens, 1).is("DESC") ? " DESC" : ""));
    }
    AnnotationSpec.Builder annotation =
        AnnotationSpec.builder(Index.class).addMember("value", strings(terms));
    String derived = IndexDef.nameFor(table.name, index.columns());
    String name =
        index.name.isEmpty() && Named.find(survey.schema.indexes, derived) != null
            ? derived + "_unique"
            : index.name;
    if (!name.isEmpty() && !name.equals(derived)) {
      annotation.addMember("name", "$S", name);
    }
    if (index.unique) {
      annotation.addMember("unique", "true");
    }
    if (!index.where.isEmpty()) {
      annotation.addMember("where", "$S", index.where);
    }
    return Optional.of(annotation.build());
  }

  private Optional<AnnotationSpec> reference(Constraint key) {
    Reference parent = key.parent();
    boolean setsNull =
        parent.onDelete.equals(Reference.SET_NULL) || parent.onUpdate.equals(Reference.SET_NULL);
    if (!key.columns().stream().allMatch(this::isMapped)
        || (setsNull
            && key.columns().stream()
                .anyMatch(
                    name ->
                        requireNonNull(table.column(name)).notNull
                            || Names.contains(table.key(), name)))) {
      return Optional.empty();
    }
    return survey
        .entityOf(parent.table)
        .filter(target -> new Annotations(survey, target, packageName).saysUnique(parent.columns))
        .map(
            target -> {
              AnnotationSpec.Builder annotation =
                  AnnotationSpec.builder(References.class)
                      .addMember(
                          "value", "$T.class", ClassName.get(packageName, target.className()));
              if (key.terms.size() > 1) {
                annotation.addMember("columns", strings(key.columns()));
              }
              if (!Names.same(
                  Names.quoteAll(parent.columns), Names.quoteAll(target.table().key()))) {
                annotation.addMember("to", strings(parent.columns));
              }
              if (!parent.onDelete.equals(Reference.NO_ACTION)) {
                annotation.addMember(
                    "onDelete", "$T.$L", OnDelete.class, parent.onDelete.replace(' ', '_'));
              }
              if (!parent.onUpdate.equals(Reference.NO_ACTION)) {
                annotation.addMember(
                    "onUpdate", "$T.$L", OnUpdate.class, parent.onUpdate.replace(' ', '_'));
              }
              if (parent.deferred) {
                annotation.addMember("deferred", "true");
              }
              // If the file has an index on this key, that gets an @Index of its own.
              return annotation.addMember("index", "false").build();
            });
  }

  List<AnnotationSpec> onField(DatabaseSurvey.Field field, boolean primitive) {
    ColumnDef column = field.column();
    List<AnnotationSpec> all = new ArrayList<>();
    if (Names.contains(table.key(), column.name)) {
      all.add(
          table.autoIncrement
              ? AnnotationSpec.builder(Id.class).addMember("autoIncrement", "true").build()
              : AnnotationSpec.builder(Id.class).build());
    }
    AnnotationSpec.Builder described = AnnotationSpec.builder(Column.class);
    if (!column.name.equals(Names.columnOf(field.name()))) {
      described.addMember("value", "$S", column.name);
    }
    if (field.type() == Builtin.ANY
        || (entity.select().isEmpty() && !Names.same(column.type, field.type().sqlType))) {
      described.addMember("type", "$S", column.type.isEmpty() ? "BLOB" : column.type);
    }
    if (column.notNull && !primitive) {
      described.addMember("notNull", "true");
    }
    if (Constraint.unique(List.of(column.name)).counterpart(table.constraints) != null) {
      described.addMember("unique", "true");
    }
    if (column.collation.matches("(?i)" + COLLATIONS)) {
      described.addMember("collate", "$S", column.collation);
    }
    if (!described.build().members().isEmpty()) {
      all.add(described.build());
    }
    if (survey.isSearched(table, column)) {
      all.add(AnnotationSpec.builder(FullText.class).build());
    }
    if (saysDefault(column)) {
      all.add(
          AnnotationSpec.builder(Default.class)
              .addMember("value", "$S", column.defaultSql.replaceFirst("(?s)^\\((.*)\\)$", "$1"))
              .build());
    }
    table.foreignKeys().stream()
        .filter(key -> key.terms.size() == 1 && Names.same(key.columns().get(0), column.name))
        .forEach(key -> reference(key).ifPresent(all::add));
    return all;
  }
}
