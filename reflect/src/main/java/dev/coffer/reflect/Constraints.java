package dev.coffer.reflect;

import dev.coffer.MappingException;
import dev.coffer.annotation.Index;
import dev.coffer.annotation.References;
import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.internal.mapping.TableDraft;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds a class's indexes and foreign keys to its draft. */
final class Constraints {
  final List<Class<?>> parents = new ArrayList<>();
  private final TableDraft draft;
  private final List<Class<?>> converters;

  Constraints(Class<?> type, ClassReader<?> read, List<Class<?>> converters) {
    this.draft = read.draft;
    this.converters = converters;
    for (int i = 0; i < read.slots.size(); i++) {
      add(read.slots.get(i).annotations, draft.columns.get(i).name);
    }
    add(Arrays.asList(type.getAnnotations()));
  }

  private void add(List<Annotation> annotations, String... own) {
    for (Index index : Members.all(annotations, Index.class)) {
      List<String> terms = Arrays.asList(index.value().length == 0 ? own : index.value());
      for (String term : terms) {
        known(draft, term, draft.columnOfTerm(term));
      }
      draft.index(index.name(), terms, index.unique(), index.where());
    }
    for (References key : Members.all(annotations, References.class)) {
      TableDraft parent = new ClassReader<>(key.value(), converters).draft;
      if (key.to().length == 0 && parent.key().size() > 1 && !Members.knowsFieldOrder()) {
        throw new MappingException(
            "On Android, reflection cannot tell the order of the key of "
                + parent.name
                + ". Name its columns in @References(to = ...).");
      }
      draft.foreignKey(
          names(draft, key.columns().length == 0 ? own : key.columns()),
          TableDraft.reference(
              key, parent.name, key.to().length == 0 ? parent.keyNames() : names(parent, key.to())),
          key.index());
      parents.add(key.value());
    }
  }

  private static List<String> names(TableDraft table, String[] columnsOrFields) {
    List<String> names = new ArrayList<>();
    for (String each : columnsOrFields) {
      names.add(known(table, each, table.column(each)).name);
    }
    return names;
  }

  private static ColumnDraft known(TableDraft table, String name, @Nullable ColumnDraft column) {
    if (column == null) {
      throw new MappingException(
          table.name + " has no column " + name + ". Correct the annotation that names it.");
    }
    return column;
  }
}
