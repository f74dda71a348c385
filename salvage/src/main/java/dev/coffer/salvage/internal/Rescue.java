package dev.coffer.salvage.internal;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.MigrationException;
import dev.coffer.MissingKeyException;
import dev.coffer.StorageException;
import dev.coffer.internal.disk.FileContent;
import dev.coffer.internal.disk.Scratch;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.engine.Settings;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.files.Disk;
import dev.coffer.internal.migration.check.ReadCheck;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlErrors;
import java.io.File;

/** Reads a damaged file into a draft, and brings that to where its rows are wanted. */
public final class Rescue {
  private Rescue() {}

  /**
   * A store that the app has not written to takes the draft whole, with its rollbacks and with its
   * own version of what {@code onCreate} wrote. Any other gets the draft's rows beside its own.
   */
  public static void into(Catalog store, File damaged, Tally tally) {
    Engine engine = store.engine;
    engine.checkOutsideTransaction("Salvage");
    Layout expected = engine.snapshot(Layout::of);
    try (Scratch draft = Scratch.of(engine.file())) {
      fill(engine, draft.file, damaged, expected, tally);
      engine.onOtherFile(draft.file, from -> refuseUnknownWayDown(from, expected.version));
      store.contents.migrateOther(draft.file);
      engine.write(
          to -> {
            if (!store.contents.isUntouched(to)) {
              return engine.onOtherFile(draft.file, from -> takeIn(engine, from, to, tally));
            }
            finish(engine, draft.file, tally);
            store.contents.store().restoreFrom(draft.file);
            return true;
          });
    }
  }

  private static boolean refuseUnknownWayDown(Session draft, int version) {
    int found = RecordTables.userVersion(draft);
    if (found > version && version > 0 && !RecordTables.exists(draft)) {
      throw new MigrationException(
          "The damaged file has the newer version "
              + found
              + ", and has lost its record of the way down.",
          "Keep it, and salvage it with a newer build.",
          MigrationException.Kind.DOWNGRADE);
    }
    return true;
  }

  private static boolean takeIn(Engine engine, Session from, Session to, Tally tally) {
    Upkeep.withoutForeignKeys(from, Rescue::setAsideUnreadable);
    return Upkeep.withoutForeignKeys(
        to,
        inner -> {
          new Intake(from, to, tally).run();
          engine.schemaChanged();
          return true;
        });
  }

  /** Writes the rows to a new file, at the version that they have. */
  public static void toFile(Driver source, Layout expected, File file, Tally tally) {
    File damaged = requireNonNull(source.file());
    Driver target = source.forFile(file);
    SqlErrors.checkFile(file, Driver.Access.CREATE);
    Engine engine = new Engine(target, Settings.withoutStore(Driver.Access.WRITE, null));
    try (Scratch draft = Scratch.of(file)) {
      fill(engine, draft.file, damaged, expected, tally);
      finish(engine, draft.file, tally);
      Disk.copyPermissions(damaged, draft.file);
      Disk.publish(target, draft.file, file);
    }
  }

  private static void finish(Engine engine, File draft, Tally tally) {
    engine.onOtherFile(
        draft, session -> Upkeep.withoutForeignKeys(session, same -> finish(session, tally)));
  }

  private static boolean finish(Session session, Tally tally) {
    setAsideUnreadable(session);
    Schema own = session.schema().withoutReserved();
    Intake.setAsideOrphans(session, own, new UnfitRows(session, true));
    for (SchemaObject index : own.objects(SchemaObject.Kind.VIRTUAL_TABLE)) {
      String content = index.contentTable();
      if (content != null && own.has(content, "") && !index.name.startsWith(FullTextIndex.PREFIX)) {
        for (String statement : FullTextIndex.refill(index, content)) {
          session.execute(statement);
        }
      }
    }
    for (TableDef table : session.schema().tables) {
      long count = session.number("SELECT count(*) FROM " + quote(table.name));
      String stem = UnfitRows.tableOf(table.name, Named.names(own.tables));
      if (stem != null) {
        tally.noteSetAside(stem, count, table.name);
      } else if (own.has(table.name, "")) {
        tally.of(table.name).recovered = count;
      }
    }

    return true;
  }

  private static FileContent check(File damaged, boolean hasKey) {
    SqlErrors.checkFile(damaged, Driver.Access.READ);
    FileContent content = FileContent.of(damaged);
    if (content == FileContent.UNKNOWN) {
      throw new StorageException(
          "Cannot salvage "
              + damaged
              + " while it is open. Close its store, or call Salvage.moveAside.");
    }
    if (content == FileContent.RANDOM && !hasKey) {
      throw new MissingKeyException(
          "Cannot salvage " + damaged + ": it looks encrypted. Give its key.", null);
    }
    return content;
  }

  private static void fill(Engine engine, File draft, File damaged, Layout expected, Tally tally) {
    boolean hasKey = engine.driver.isEncrypted();
    FileContent content = check(damaged, hasKey);
    engine.onOtherFile(
        draft,
        session ->
            Upkeep.withoutForeignKeys(
                session,
                same -> {
                  if (hasKey && content != FileContent.PLAIN) {
                    SqlReader.read(engine, damaged, new Draft(session), tally.listener);
                  } else {
                    PageReader.read(damaged, expected, new Draft(session), tally.listener);
                  }
                  return true;
                }));
  }

  /**
   * A changed bit may leave a value that its field cannot read, and every query would fail on it.
   */
  private static boolean setAsideUnreadable(Session draft) {
    Schema actual = draft.schema();
    for (FileRecord record : RecordTables.readAll(draft)) {
      Schema present = Schema.empty();
      Hints marks = new Hints();
      for (TableDef table : record.declared.tables) {
        if (actual.hasColumns(table.name, Named.names(table.columns))) {
          present.tables.add(table);
          for (ColumnDef column : table.columns) {
            marks.add(Hint.Kind.UNCHECKED, table.name, column.name, "");
          }
        }
      }
      Release release = new Release(record.version, present, record.columns);
      new ReadCheck(draft, new UnfitRows(draft, true), release, ReadCheck.byRecordedTypes())
          .run(actual, marks);
    }
    return true;
  }
}
