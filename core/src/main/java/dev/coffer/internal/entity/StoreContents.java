package dev.coffer.internal.entity;

import dev.coffer.Store;
import dev.coffer.internal.session.Session;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.TableMapping;
import java.io.File;
import java.util.List;
import java.util.Map;

/** What a store consists of, beyond its connections. */
public interface StoreContents {
  Store store();

  /** Returns the tables and views, each with its name in this database. */
  Map<TableMapping<?, ?>, String> tables();

  /** Returns the types that the database's converters add. */
  List<ColumnType<?>> converters();

  /**
   * Adds to the catalog the table of a class that {@link #tables} lacks, or throws if the store
   * cannot map that class.
   */
  void addUnlisted(Class<?> type);

  /**
   * Migrates another file to this store's classes, with no listener. It sets aside the rows that do
   * not fit.
   */
  void migrateOther(File file);

  /**
   * Returns whether the store creates its own file, and that has no row but those of {@code
   * onCreate}.
   */
  boolean isUntouched(Session writer);
}
