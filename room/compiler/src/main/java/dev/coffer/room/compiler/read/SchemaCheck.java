package dev.coffer.room.compiler.read;

import static java.util.Objects.requireNonNull;

import dev.coffer.compiler.check.ScratchDatabase;
import dev.coffer.compiler.check.SqlFault;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.sql.Names;
import dev.coffer.room.compiler.model.RoomEntity;
import dev.coffer.room.compiler.model.RoomModel;
import dev.coffer.room.compiler.model.RoomTableOrView;
import java.util.Comparator;
import java.util.List;

/**
 * Creates the schema of a Room database in a scratch SQLite database, and reports what fails. It
 * also checks what SQLite notices only on use: that each view can be queried, and that each foreign
 * key refers to unique columns.
 */
final class SchemaCheck {
  private final Problems problems;
  private final ScratchDatabase scratch;
  private final List<RoomTableOrView> tables;
  private final Schema schema;

  SchemaCheck(Problems problems, ScratchDatabase scratch, List<RoomTableOrView> tables) {
    this.problems = problems;
    this.scratch = scratch;
    this.tables = tables;
    this.schema = RoomModel.schemaOf(tables);
  }

  boolean passes() {
    int errors = problems.count();
    scratch.addAndroidCollations();
    // A full-text table that declares no columns takes those of its content table, which must
    // therefore exist first.
    tables.stream().sorted(Comparator.comparing(SchemaCheck::isFullText)).forEach(this::create);
    if (errors == problems.count()) {
      tables.forEach(this::check);
    }
    return errors == problems.count();
  }

  private static boolean isFullText(RoomTableOrView table) {
    return table.entity() != null && table.entity().fullText() != null;
  }

  private void create(RoomTableOrView table) {
    try {
      for (String statement :
          isFullText(table)
              ? List.of(requireNonNull(table.entity()).createSql(table.name(), false))
              : table.statements()) {
        scratch.execute(statement);
      }
    } catch (ScratchDatabase.Refusal e) {
      SqlFault.report(problems, table.element(), e, schema);
    }
  }

  private void check(RoomTableOrView table) {
    try {
      scratch.columns("SELECT * FROM " + Names.quote(table.name()));
    } catch (ScratchDatabase.Refusal e) {
      SqlFault.report(problems, table.element(), e, schema);
    }
    for (RoomEntity.ParentKey key :
        table.entity() == null ? List.<RoomEntity.ParentKey>of() : table.entity().foreignKeys()) {
      if (!schema.isUnique(key.parent(), key.parentColumns())) {
        problems.error(
            table.element(),
            Tag.BAD_REFERENCE,
            "%s refers to %s of %s, which need not be unique. Give that a unique index, or refer to the key.",
            table.element(),
            key.parentColumns(),
            key.parent());
      }
    }
  }
}
