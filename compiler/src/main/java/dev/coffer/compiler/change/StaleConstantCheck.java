package dev.coffer.compiler.change;

import dev.coffer.compiler.check.SchemaSql;
import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.DaoModel;
import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.model.StepModel;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Element;

/**
 * Reports SQL that names an enum's constant as no row holds it at that time. Views, rules and
 * queries see today's names, and steps those of the version before.
 */
final class StaleConstantCheck {
  private final Problems problems;
  private final DatabaseModel database;

  /** The enums of every exported version and of this one, oldest first. */
  private final List<JavaType> enums;

  StaleConstantCheck(Problems problems, DatabaseModel database) {
    this.problems = problems;
    this.database = database;
    this.enums =
        Stream.concat(
                database.exports().before(database.release().version).stream(),
                Stream.of(database.release()))
            .flatMap(release -> release.hints.of(Hint.Kind.JAVA_TYPE).stream())
            .map(hint -> hint.value)
            .distinct()
            .map(JavaType::new)
            .filter(JavaType::isEnum)
            .toList();
  }

  void run() {
    SchemaSql.of(database).forEach(sql -> check(sql.element(), sql.text(), sql.tables()));
    for (DaoModel dao : database.daos()) {
      for (DaoMethod method : dao.methods()) {
        if (method.body() instanceof DaoMethod.Statement statement) {
          check(
              method.element(),
              statement.sql(),
              SchemaSql.tablesIn(statement.sql(), database.tables()));
        }
      }
    }
  }

  private void check(Element at, String sql, List<ListedTable> tables) {
    List<ComparedText> uses = ComparedText.in(sql);
    for (ComparedText use : uses) {
      List<ListedTable> owners = ownersOf(use.column(), tables);
      if (!owners.isEmpty()
          && owners.stream().allMatch(owner -> isFormer(use.text(), owner.typeOf(use.column())))) {
        reportFormer(at, owners.get(0).name(), owners.get(0).typeOf(use.column()), use, uses);
      }
    }
  }

  /** A view does not record its types, so its column is taken for that of any table. */
  private List<ListedTable> ownersOf(String column, List<ListedTable> tables) {
    boolean readsView =
        tables.stream()
            .anyMatch(table -> table.outline().isView() && table.outline().column(column) != null);
    return (readsView ? database.tables() : tables)
        .stream().filter(table -> !table.typeOf(column).text.isEmpty()).toList();
  }

  private void reportFormer(
      Element at, String table, JavaType type, ComparedText use, List<ComparedText> all) {
    String today = successor(use.text(), type);
    if (!compares(all, use.column(), today)) {
      problems.risk(
          at,
          Tag.STALE_CONSTANT,
          "%s uses '%s' for %s.%s, which no row holds any more. Write %s.",
          at,
          use.text(),
          table,
          use.column(),
          type.constants.containsKey(today)
              ? Names.literal(today)
              : "one of " + type.constants.keySet());
    }
  }

  private static boolean compares(List<ComparedText> uses, String column, String text) {
    return uses.stream()
        .anyMatch(
            use -> Names.same(use.column(), column) && use.text().equals(text) && !use.assigned());
  }

  /** With a fallback, rows keep a name that was removed and not renamed. */
  private boolean isFormer(String name, JavaType type) {
    if (!type.isEnum() || type.constants.containsKey(name)) {
      return false;
    }
    return !successor(name, type).isEmpty()
        || (type.fallback().isEmpty()
            && versionsOf(type).stream().anyMatch(old -> old.constants.containsKey(name)));
  }

  /** Returns the last name that a constant was given, or "" if it was never renamed. */
  private String successor(String name, JavaType type) {
    String last = name;
    for (JavaType version : versionsOf(type)) {
      for (String constant : version.constants.keySet()) {
        if (version.formerNames(constant).contains(last)) {
          last = constant;
          break;
        }
      }
    }
    return last.equals(name) ? "" : last;
  }

  private List<JavaType> versionsOf(JavaType type) {
    String head = type.text.substring(0, type.text.indexOf('(') + 1);
    return enums.stream().filter(each -> each.text.startsWith(head)).toList();
  }

  void checkSteps(Upgrade upgrade) {
    for (StepModel step : upgrade.steps.all()) {
      for (Statement statement : step.statementsUpAndDown()) {
        List<ComparedText> uses = ComparedText.in(statement.sql);
        for (ComparedText use : uses) {
          List<TableDef> owners =
              upgrade.before.tables.stream()
                  .filter(
                      table -> statement.mentions(table.name) && table.column(use.column()) != null)
                  .toList();
          if (owners.size() == 1) {
            checkInStep(upgrade, step, owners.get(0).name, use, uses);
          }
        }
      }
    }
  }

  private void checkInStep(
      Upgrade upgrade, StepModel step, String table, ComparedText use, List<ComparedText> all) {
    TypeChange type = upgrade.typeChange(table, use.column());
    if (!type.from().isEnum() || type.from().constants.containsKey(use.text())) {
      return;
    }
    List<String> stored =
        type.from().constants.keySet().stream()
            .filter(name -> type.convert(name).equals(use.text()))
            .toList();
    if (stored.isEmpty()) {
      if (!type.to().constants.containsKey(use.text()) && isFormer(use.text(), type.from())) {
        reportFormer(step.method(), table, type.from(), use, all);
      }
    } else if (!use.assigned()
        && !compares(all, use.column(), stored.get(0))
        && !isWritten(upgrade, use.text())) {
      problems.risk(
          step.method(),
          Tag.STALE_CONSTANT,
          "%s looks for '%s' in %s.%s, but sees the values as version %s stores them. Write '%s'.",
          step.method(),
          use.text(),
          table,
          use.column(),
          upgrade.fromVersion,
          stored.get(0));
    }
  }

  /** Returns whether a step has a text anywhere but in a comparison, and so may have stored it. */
  private static boolean isWritten(Upgrade upgrade, String text) {
    for (StepModel step : upgrade.steps.all()) {
      for (Statement write : step.writes()) {
        long compared =
            ComparedText.in(write.sql).stream()
                .filter(use -> use.text().equals(text) && !use.assigned())
                .count();
        if (write.tokens.stream().filter(token -> token.text.equals(Names.literal(text))).count()
            > compared) {
          return true;
        }
      }
    }
    return false;
  }
}
