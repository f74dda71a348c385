package dev.coffer.internal.query;

import dev.coffer.spi.ColumnType;
import dev.coffer.spi.TableMapping;
import java.util.List;
import java.util.Map;

/** What a database consists of, as its generated class tells it. */
public interface Bindings {
  /** Returns the tables and views, each with its name in this database. */
  Map<TableMapping<?, ?>, String> tables();

  /** Returns the types that the database's converters add. */
  List<ColumnType<?>> converters();
}
