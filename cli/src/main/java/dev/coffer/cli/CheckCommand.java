package dev.coffer.cli;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.CorruptException;
import dev.coffer.StatementException;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.SetAsideNotice;
import dev.coffer.internal.migration.plan.NameClaims;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.migration.rows.SideColumns;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Stored;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code coffer check}: reports damage, orphans and other problems in a database file. */
@Command(
    name = "check",
    description =
        "Reports damage, orphans, foreign keys without an index, values in other spellings, and what migrations have kept or set aside. Exits with 1 for damage or orphans.",
    footerHeading = "%nExample:%n",
    footer = "  coffer check app.db")
final class CheckCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;

  @Mixin KeyOptions key = new KeyOptions();

  @Parameters(paramLabel = "DB", description = "The database. It is not changed.")
  File database = new File("");

  @Override
  public Integer call() {
    Terminal terminal = Terminal.of(spec);
    return Databases.read(
        key.driverFor(database),
        session -> {
          terminal.progress("Checking " + database);
          Schema schema = session.schema();
          if (isDamaged(session, terminal)) {
            return 1;
          }
          List<String> orphans = new ArrayList<>();
          List<String> unindexed = new ArrayList<>();
          for (TableDef table : schema.tables) {
            for (Constraint key : table.foreignKeys()) {
              String place = Names.place(table.name, key.columns()) + " -> " + key.parent().table;
              if (!schema.isIndexed(table, key.columns())) {
                unindexed.add(place);
              }
              long count =
                  schema.isUnique(key.parent().table, key.parent().columns)
                      ? RowRule.hasParent(table, key).count(session)
                      : -1;
              if (count != 0) {
                orphans.add(
                    place + ": " + (count < 0 ? "the parent has no such key" : rows(count)));
              }
            }
          }
          section(terminal, "Orphans", orphans);
          section(terminal, "Foreign keys without an index", unindexed);
          section(terminal, "Kept", kept(session, schema));
          List<String> spellings = OtherSpellings.find(session, schema);
          if (!spellings.isEmpty()) {
            section(
                terminal,
                "Spelled otherwise than Coffer binds them, so that queries can miss them",
                spellings);
          }
          return orphans.isEmpty() ? 0 : 1;
        });
  }

  private static boolean isDamaged(Session session, Terminal terminal) {
    List<String> damage = new ArrayList<>();
    try (Rows rows = session.query("PRAGMA integrity_check(20)")) {
      while (rows.next()) {
        damage.add(String.valueOf(rows.get(0)));
      }
    } catch (CorruptException e) {
      damage.add("SQLite could not read the file to its end.");
    } catch (StatementException e) {
      // The check needs something that this SQLite lacks, such as Android's collation LOCALIZED.
      terminal.progress("");
      terminal.out().println("Damage: not checked (" + e.reason() + ")");
      return false;
    }
    damage.remove("ok");
    terminal.progress("");
    section(terminal, "Damage", damage);
    return !damage.isEmpty();
  }

  private static List<String> kept(Session session, Schema schema) {
    List<FileRecord> records = RecordTables.readAll(session);
    List<String> lines = new ArrayList<>();
    for (TableDef table : schema.tables) {
      String from = " FROM " + quote(table.name);
      if (!reason(table.name).isEmpty() || isKept(records, table.name, "")) {
        lines.add(
            "table "
                + table.name
                + ": "
                + rows(session.number("SELECT count(*)" + from))
                + reason(table.name));
        continue;
      }
      for (ColumnDef column : table.columns) {
        if (!reason(column.name).isEmpty() || isKept(records, table.name, column.name)) {
          lines.add(
              "column "
                  + table.name
                  + "."
                  + column.name
                  + ": "
                  + rows(session.number("SELECT count(" + quote(column.name) + ")" + from))
                  + " with a value"
                  + reason(column.name));
        }
      }
    }
    return lines;
  }

  private static boolean isKept(List<FileRecord> records, String table, String column) {
    return records.stream().anyMatch(record -> record.kept.has(table, column))
        && records.stream().noneMatch(record -> record.declared.has(table, column));
  }

  /** Says why a table or column with this name was set aside, or returns "". */
  private static String reason(String name) {
    if (name.startsWith(UnfitRows.UNREAD) || name.startsWith(NameClaims.PARKED + "unread_")) {
      return " that a step has not read";
    }
    if (name.startsWith(SetAsideNotice.UNTIL_RETURN)) {
      return " that a newer build gets back";
    }
    if (name.startsWith(UnfitRows.SIDE_TABLE)) {
      return " that did not fit a new schema";
    }
    if (SideColumns.includes(name)) {
      return " that a field's type cannot hold";
    }
    return name.startsWith(UnfitRows.ORPHANS) ? " whose parent was deleted" : "";
  }

  static String rows(long count) {
    return count + (count == 1 ? " row" : " rows");
  }

  private static void section(Terminal terminal, String title, List<String> lines) {
    terminal.out().println(title + (lines.isEmpty() ? ": none" : ":"));
    lines.forEach(line -> terminal.out().println("  " + Stored.printable(line)));
  }
}
