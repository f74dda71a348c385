package dev.coffer.internal.migration.plan;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the SQL of a view, trigger or virtual table for renamed tables and columns, which SQLite
 * itself does only from 3.25 on.
 */
final class ObjectRewrite {
  /** The words after a table's name that are no alias. */
  private static final String[] AFTER_TABLE =
      "WHERE JOIN LEFT INNER CROSS NATURAL RIGHT FULL ON USING GROUP ORDER LIMIT UNION EXCEPT INTERSECT WINDOW INDEXED NOT SET"
          .split(" ", -1);

  private final SchemaObject object;
  private final Schema schema;
  private final Renaming renaming;
  private final List<Token> tokens;
  private final Block[] blocks;
  private final boolean[] isTable;

  /** The tables by their folded names, and that of a trigger by "old" and "new". */
  private final Map<String, String> qualifiers = new HashMap<>();

  /** A statement or a part in parentheses, with the tables whose columns it can name bare. */
  private static final class Block {
    final @Nullable Block outer;

    /** By the name that qualifies its columns, or "" where they cannot be qualified. */
    final Map<String, TableDef> tables = new LinkedHashMap<>();

    /** By folded alias, the table. */
    final Map<String, String> aliases = new HashMap<>();

    boolean inFrom;

    Block(@Nullable Block outer) {
      this.outer = outer;
    }
  }

  ObjectRewrite(SchemaObject object, Schema schema, Renaming renaming) {
    this.object = object;
    this.schema = schema;
    this.renaming = renaming;
    this.tokens = Tokenizer.tokens(object.body);
    this.blocks = new Block[tokens.size()];
    this.isTable = new boolean[tokens.size()];
    findBlocks();
    findTables();
  }

  private Token at(int index) {
    return Tokenizer.at(tokens, index);
  }

  private boolean isOption(int index) {
    return object.kind == SchemaObject.Kind.VIRTUAL_TABLE && at(index + 1).is("=");
  }

  private boolean startsUpsert(int index) {
    return at(index).is("CONFLICT") && at(index - 1).is("ON");
  }

  private void findBlocks() {
    Block block = new Block(null);
    for (int i = 0; i < blocks.length; i++) {
      if (at(i).is("(")) {
        block = new Block(block);
      } else if (at(i).is(")") && block.outer != null) {
        block = block.outer;
      } else if (at(i).isAny(";", "BEGIN", "UNION", "EXCEPT", "INTERSECT") || startsUpsert(i)) {
        block = new Block(block.outer);
      }
      blocks[i] = block;
    }
  }

  private void findTables() {
    boolean inHeader = object.kind == SchemaObject.Kind.TRIGGER;
    TableDef inserted = null;
    for (int i = 0; i < blocks.length; i++) {
      if (inserted != null && startsUpsert(i)) {
        blocks[i].tables.put("", inserted);
        blocks[i].aliases.put("excluded", inserted.name);
      }
      Token before = at(at(i - 1).is(".") ? i - 3 : i - 1);
      boolean subject = inHeader && before.is("ON");
      isTable[i] =
          object.kind == SchemaObject.Kind.VIRTUAL_TABLE
              && at(i - 2).is("content")
              && at(i - 1).is("=");
      // A full-text index finds its content by the names of its own columns.
      TableDef content = isTable[i] ? schema.table(at(i).name()) : null;
      if (content != null) {
        blocks[i].tables.put("", content);
      }
      boolean place =
          subject
              || (!inHeader
                  && (before.isAny("FROM", "JOIN", "INTO", "UPDATE")
                      || (at(i - 3).is("UPDATE") && at(i - 2).is("OR"))
                      || (before.is(",") && blocks[i].inFrom)));
      TableDef table =
          place && at(i).isName() && !at(i + 1).is(".") ? schema.table(at(i).name()) : null;
      inHeader &= !subject || at(i + 1).is(".");
      blocks[i].inFrom =
          at(i).is("FROM")
              || (blocks[i].inFrom && !at(i).isAny("WHERE", "GROUP", "ORDER", "LIMIT", "WINDOW"));
      inserted = before.is("INTO") ? table : inserted;
      if (table == null) {
        continue;
      }
      isTable[i] = true;
      qualifiers.put(Names.fold(table.name), table.name);
      if (subject) {
        qualifiers.put("new", table.name);
        qualifiers.put("old", table.name);
      } else {
        blocks[i].aliases.put(
            Names.fold(at(at(i + 1).is("AS") ? i + 2 : i + 1).name()), table.name);
      }
      // The table of an INSERT is in reach of its column list alone.
      if (!before.is("INTO") || at(i + 1).is("(")) {
        Token alias = at(at(i + 1).is("AS") ? i + 2 : i + 1);
        boolean aliased = alias.isName() && !alias.isAny(AFTER_TABLE);
        blocks[before.is("INTO") ? i + 1 : i].tables.put(
            subject || before.is("INTO")
                ? ""
                : aliased ? alias.text : quote(renaming.table(table.name)),
            table);
      }
    }
  }

  SchemaObject result() {
    Map<Token, String> replacements = new LinkedHashMap<>();
    for (int i = 0; i < blocks.length; i++) {
      String name = at(i).name();
      String renamed = name;
      if (isTable[i] || (at(i + 1).is(".") && schema.table(name) != null)) {
        renamed = renaming.table(name);
      } else if (at(i).isName() && at(i - 1).is(".")) {
        String table = qualified(blocks[i], Names.fold(at(i - 2).name()));
        renamed = table == null ? name : renaming.column(table, name);
      } else if (Expressions.mayBeColumn(tokens, i) && !isOption(i)) {
        String replacement = bareColumn(blocks[i], name);
        if (replacement != null) {
          replacements.put(at(i), replacement);
        }
      }
      if (!renamed.equals(name)) {
        replacements.put(at(i), quote(renamed));
      }
    }
    return new SchemaObject(
        object.kind, object.name, Expressions.replace(object.body, replacements));
  }

  /** Returns the table that a folded qualifier stands for in a block. */
  private @Nullable String qualified(Block innermost, String qualifier) {
    for (Block block = innermost; block != null; block = block.outer) {
      if (block.aliases.containsKey(qualifier)) {
        return block.aliases.get(qualifier);
      }
    }
    return qualifiers.get(qualifier);
  }

  /**
   * Returns what a bare name becomes, or null if it stays. It is qualified if a table on the way
   * has its new name too.
   */
  private @Nullable String bareColumn(Block innermost, String name) {
    List<TableDef> passed = new ArrayList<>();
    for (Block block = innermost; block != null; block = block.outer) {
      passed.addAll(block.tables.values());
      for (Map.Entry<String, TableDef> table : block.tables.entrySet()) {
        if (table.getValue().column(name) == null) {
          continue;
        }
        String renamed = renaming.column(table.getValue().name, name);
        boolean clashes = false;
        for (TableDef other : passed) {
          clashes |= !other.equals(table.getValue()) && other.column(renamed) != null;
        }
        return renamed.equals(name)
            ? null
            : (clashes && !table.getKey().isEmpty() ? table.getKey() + "." : "") + quote(renamed);
      }
    }
    return null;
  }
}
