package dev.coffer.spi.support;

import dev.coffer.internal.migration.history.HistoryTable;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.session.Session;
import dev.coffer.spi.Driver;
import dev.coffer.spi.TableMapping;

/** Refuses a file that the classes cannot use as it is, and never changes its schema. */
final class CheckingOpening implements Opening {
  private final String remedy;

  CheckingOpening(String remedy) {
    this.remedy = remedy;
  }

  @Override
  public Driver.Access access() {
    return Driver.Access.WRITE;
  }

  @Override
  public Opening readOnly() {
    return this;
  }

  @Override
  public void prepare(Backend backend, Session session, boolean restored) {
    Blueprint<?> blueprint = backend.blueprint;
    if (RecordTables.state(session, backend.scope(), blueprint.version(), blueprint.fingerprint())
        == RecordTables.State.OUTDATED) {
      Declaration declared = backend.declaration();
      FileCheck check = new FileCheck(session, declared.tables, remedy);
      check.refuseMissingParts(backend.catalog.engine.settings.access);
      check.refuseRetyped(declared.hints(), HistoryTable.columnHints(session, backend.scope()));
      check.noteOtherSpellings(backend.catalog);
    }
  }

  @Override
  public void prepareTable(Backend backend, Session session, TableMapping<?, ?> table) {
    FileCheck check = FileCheck.of(session, table, "This store does not change its file's schema.");
    check.refuseMissingParts(backend.catalog.engine.settings.access);
    check.noteOtherSpellings(backend.catalog);
  }
}
