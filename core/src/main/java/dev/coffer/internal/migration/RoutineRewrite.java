package dev.coffer.internal.migration;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.schema.Routine;
import dev.coffer.internal.schema.Schema;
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

/** Carries renames into a view or trigger, which SQLite does only from 3.25 on. */
final class RoutineRewrite {
  private final Routine routine;
  private final Schema schema;
  private final Renaming renaming;
  private final List<Token> tokens;
  private final Block[] blocks;
  private final boolean[] isTable;

  /** By folded alias or name, the table. */
  private final Map<String, String> qualifiers = new HashMap<>();

  /** A statement or a part in parentheses, with the tables whose columns it can name bare. */
  private static final class Block {
    final @Nullable Block outer;
    final List<TableDef> tables = new ArrayList<>();
    boolean inFrom;

    Block(@Nullable Block outer) {
      this.outer = outer;
    }
  }

  RoutineRewrite(Routine routine, Schema schema, Renaming renaming) {
    this.routine = routine;
    this.schema = schema;
    this.renaming = renaming;
    this.tokens = Tokenizer.tokens(routine.body);
    this.blocks = new Block[tokens.size()];
    this.isTable = new boolean[tokens.size()];
    findBlocks();
    findTables();
  }

  private Token at(int index) {
    return Tokenizer.at(tokens, index);
  }

  private void findBlocks() {
    Block block = new Block(null);
    for (int i = 0; i < blocks.length; i++) {
      if (at(i).is("(")) {
        block = new Block(block);
      } else if (at(i).is(")") && block.outer != null) {
        block = block.outer;
      } else if (at(i).isAny(";", "BEGIN", "UNION", "EXCEPT", "INTERSECT")) {
        block = new Block(block.outer);
      }
      blocks[i] = block;
    }
  }

  private void findTables() {
    boolean inHeader = routine.kind == Routine.Kind.TRIGGER;
    for (int i = 0; i < blocks.length; i++) {
      Token before = at(at(i - 1).is(".") ? i - 3 : i - 1);
      boolean subject = inHeader && before.is("ON");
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
      if (table == null) {
        continue;
      }
      isTable[i] = true;
      qualifiers.put(Names.fold(table.name), table.name);
      if (subject) {
        qualifiers.put("new", table.name);
        qualifiers.put("old", table.name);
      } else {
        qualifiers.put(Names.fold(at(at(i + 1).is("AS") ? i + 2 : i + 1).name()), table.name);
      }
      // The table of an INSERT is in reach of its column list alone.
      if (!before.is("INTO") || at(i + 1).is("(")) {
        blocks[before.is("INTO") ? i + 1 : i].tables.add(table);
      }
    }
  }

  Routine result() {
    Map<Token, String> replacements = new LinkedHashMap<>();
    for (int i = 0; i < blocks.length; i++) {
      String name = at(i).name();
      String renamed = name;
      if (isTable[i] || (at(i + 1).is(".") && schema.table(name) != null)) {
        renamed = renaming.table(name);
      } else if (at(i).isName() && at(i - 1).is(".")) {
        String table = qualifiers.get(Names.fold(at(i - 2).name()));
        renamed = table == null ? name : renaming.column(table, name);
      } else if (Expressions.mayBeColumn(tokens, i)) {
        renamed = bareColumn(blocks[i], name);
      }
      if (!renamed.equals(name)) {
        replacements.put(at(i), quote(renamed));
      }
    }
    return new Routine(routine.kind, routine.name, Expressions.replace(routine.body, replacements));
  }

  private String bareColumn(Block innermost, String name) {
    for (Block block = innermost; block != null; block = block.outer) {
      for (TableDef table : block.tables) {
        if (table.column(name) != null) {
          return renaming.column(table.name, name);
        }
      }
    }
    return name;
  }
}
