package dev.coffer.compiler.check;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.CofferException;
import dev.coffer.MappingException;
import dev.coffer.compiler.model.Entity;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Affinity;
import dev.coffer.internal.value.Spellings;
import dev.coffer.internal.value.Stored;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Creates an entity's table on a real SQLite, to check the SQL in its annotations. Each column is
 * first tried alone, so that an error can name its field.
 */
final class DdlCheck {
  private final Problems problems;
  private final Entity entity;

  DdlCheck(Problems problems, Entity entity) {
    this.problems = problems;
    this.entity = entity;
  }

  void run() {
    int errors = problems.count();
    try (ScratchDatabase scratch = new ScratchDatabase()) {
      for (Member member : entity.shape().cells()) {
        checkColumn(scratch, member);
      }
      if (errors == problems.count()) {
        for (String statement : Schema.parse(entity.draft().schema().script()).statements()) {
          scratch.execute(statement);
        }
      }
    } catch (ScratchDatabase.Refusal | CofferException e) {
      problems.error(
          entity.element(),
          Tag.BAD_SQL,
          "SQLite refuses the table or an index of %s: %s. Correct the annotations.",
          entity.element(),
          String.valueOf(e.getMessage()));
    }
  }

  private void checkColumn(ScratchDatabase scratch, Member member) {
    ColumnDraft column = member.cell().column();
    if (column.check.isEmpty()
        && column.collate.isEmpty()
        && column.defaultSql.isEmpty()
        && column.type.equals(member.cell().value().storage().sqlType)) {
      return;
    }
    try {
      ColumnDef own =
          new ColumnDef(column.name, column.type)
              .withDefault(column.defaultSql)
              .withCollation(column.collate);
      List<ColumnDef> columns =
          entity.draft().columns.stream()
              .map(each -> each.name.equals(column.name) ? own : new ColumnDef(each.name, ""))
              .toList();
      TableDef table = TableDef.of(entity.draft().name, columns, List.of());
      scratch.execute(
          Ddl.createTable(
              column.check.isEmpty()
                  ? table
                  : table.with(columns, List.of(Constraint.check("", column.check)))));
      scratch.execute("DROP TABLE " + quote(table.name));
      if (own.hasDefault()) {
        checkDefault(member, scratch.value("SELECT " + own.defaultSql), own.affinity());
      }
    } catch (ScratchDatabase.Refusal | CofferException e) {
      problems.error(
          member.field(),
          Tag.BAD_SQL,
          "SQLite refuses the column of %s: %s. Correct its annotations; text in SQL takes single quotes.",
          member.field(),
          String.valueOf(e.getMessage()));
    }
  }

  private void checkDefault(Member member, @Nullable Object value, Affinity affinity) {
    if (value == null) {
      return;
    }
    ValueType type = member.cell().value();
    try {
      Object read = type.storage().type().decodeExactly(affinity.apply(value));
      if (type.storage().type().isDecimal() && value instanceof Double) {
        checkDigits(member, new BigDecimal(String.valueOf(read)));
      }
      String storedSpelling = read == null ? "" : type.storage().literal(read);
      if (value instanceof String text
          && !type.storage().type().spelling().equals(Spellings.VALUE)
          && !storedSpelling.equals(text)
          && !storedSpelling.equals(Names.literal(text))
          && !type.storage().isNumber()) {
        problems.risk(
            member.field(),
            Tag.BAD_DEFAULT,
            "The default of %s is not spelled as Coffer stores such values, so queries would miss the rows that get it. Make it give the form %s.",
            member.field(),
            storedSpelling);
      }
      if (type instanceof ValueType.Enumerated enumerated
          && !enumerated.names().contains(String.valueOf(read))) {
        throw Stored.refusal(value, "one of " + enumerated.names());
      }
    } catch (MappingException e) {
      problems.error(
          member.field(),
          Tag.BAD_DEFAULT,
          "%s could not read its own default: %s. Correct the default.",
          member.field(),
          String.valueOf(e.getMessage()));
    }
  }

  /**
   * Reports a decimal default that would lose digits. SQLite reads an unquoted number as a double,
   * even for a text column.
   */
  private void checkDigits(Member member, BigDecimal stored) {
    String given = member.cell().column().defaultSql;
    if (given.matches("-?[0-9]+(\\.[0-9]+)?") && new BigDecimal(given).compareTo(stored) != 0) {
      problems.error(
          member.field(),
          Tag.BAD_DEFAULT,
          "SQLite would round the default of %s. Put it in single quotes.",
          member.field());
    }
  }
}
