package dev.coffer.internal.migration.history;

import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds a database's own record in a file that several may share.
 *
 * <p>The first {@code @Database} of a file has the scope {@code ""}, and {@code user_version} with
 * it. The next has {@code "#2"}, and so on; together they are a family. A class may be moved or
 * renamed, so a database is known by its tables, and its class's name only adds to the evidence.
 */
public final class Scopes {
  private static final String NUMBER = "#";

  private final Session session;
  private final String first;
  private final List<FileRecord> family = new ArrayList<>();

  public Scopes(Session session, String first) {
    this.session = session;
    this.first = first;
    for (FileRecord record : RecordTables.readAll(session)) {
      if (isOfFamily(record.scope, first)) {
        family.add(record);
      }
    }
  }

  /** Returns the scope of a table that no {@code @Database} lists. */
  public static String ofTable(String name) {
    return "table " + Names.fold(name);
  }

  static boolean isOfFamily(String scope, String first) {
    return scope.equals(first) || (scope.startsWith(first + NUMBER) && !first.startsWith("table "));
  }

  /**
   * Returns the record of the database that {@code build} declares, which is blank if it has none.
   */
  public FileRecord find(History build, String owner) {
    if (family.isEmpty()) {
      return firstRecord(build);
    }
    List<FileRecord> candidates = new ArrayList<>();
    for (FileRecord record : family) {
      if (!isAnother(record, build, owner)) {
        candidates.add(record);
      }
    }
    FileRecord best = null;
    int strongest = 0;
    for (FileRecord record : candidates) {
      int evidence =
          shared(Named.names(record.declared.tables), Named.names(build.current.schema.tables));
      // Of two records that share tables with the build, one may just have lost a table to it.
      evidence += evidence > 0 && simpleName(owner).equals(simpleName(record.owner)) ? 100 : 0;
      evidence += !owner.isEmpty() && owner.equals(record.owner) ? 1_000 : 0;
      if (evidence > strongest) {
        best = record;
        strongest = evidence;
      }
    }
    for (int i = 0; best == null && i < candidates.size(); i++) {
      best = owner.isEmpty() || isRelated(candidates.get(i), build) ? candidates.get(i) : null;
    }
    return best == null ? newRecord(build) : withoutOthersTables(best);
  }

  /** A table that no {@code @Database} lists goes on from the record of its former name. */
  private FileRecord firstRecord(History build) {
    FileRecord record = RecordTables.read(session, first);
    for (Hint was : build.current.hints.of(Hint.Kind.TABLE_WAS)) {
      for (String name : Arrays.asList(was.value, Names.snakeCase(was.value))) {
        if (first.equals(ofTable(was.table)) && session.hasTable(name)) {
          record = RecordTables.read(session, ofTable(name)).copy(first);
        }
      }
    }
    return record;
  }

  /**
   * Returns whether a record is that of a class of another name, which is no other version of this
   * build. That is so if the two had other tables at the last version that both know, or if the
   * build only has tables that the record's later version has left behind.
   */
  private static boolean isAnother(FileRecord record, History build, String owner) {
    if (owner.isEmpty()
        || record.owner.isEmpty()
        || record.history.isEmpty()
        || simpleName(owner).equals(simpleName(record.owner))) {
      return false;
    }
    History left = History.parse(record.history);
    List<String> tables = History.tableNames(build.current);
    boolean sharesToday = shared(namesInUse(record), tables) > 0;
    boolean differs = false;
    for (Release theirs : left.all()) {
      for (Release ours : build.all()) {
        if (ours.version == theirs.version) {
          int common = shared(Named.names(theirs.schema.tables), History.tableNames(ours));
          // A build may add tables under one version.
          differs =
              common < theirs.schema.tables.size()
                  || (!sharesToday && common < ours.schema.tables.size());
        }
      }
    }
    boolean leftBehind = !sharesToday && build.current.version < record.version;
    for (Step step : left.current.steps) {
      leftBehind &= step.to <= build.current.version || shared(step.words, tables) == 0;
    }
    return differs || leftBehind;
  }

  /** Returns the names of a record's tables, and those that its older builds use for them. */
  private static List<String> namesInUse(FileRecord record) {
    List<String> names = Named.names(record.declared.tables);
    for (Alias alias : record.aliasesIn("")) {
      names.add(alias.name);
    }
    return names;
  }

  /**
   * Returns whether a record belongs to this database although it has none of today's tables, as
   * after every table was renamed.
   */
  private static boolean isRelated(FileRecord record, History build) {
    for (Step step : build.current.steps) {
      for (String table : Named.names(record.declared.tables)) {
        if (step.to > record.version
            && Names.contains(step.words, table)
            && !isColumnOf(build, table)) {
          return true;
        }
      }
    }
    List<String> recorded = namesInUse(record);
    if (!record.history.isEmpty()) {
      recorded.addAll(History.parse(record.history).tableNames());
    }
    // Coffer 0.1.0 let two databases take turns, each keeping the other's tables.
    if (!record.owner.isEmpty()) {
      recorded.addAll(Named.names(record.kept.tables));
    }
    return record.declared.tables.isEmpty() || shared(recorded, build.tableNames()) > 0;
  }

  private static String simpleName(String className) {
    return className.substring(className.lastIndexOf('.') + 1);
  }

  /** Returns whether any release has a column of this name, or drops one. */
  private static boolean isColumnOf(History build, String word) {
    boolean found = false;
    for (Release release : build.all()) {
      for (TableDef table : release.schema.tables) {
        found |= table.column(word) != null;
      }
      for (Hint drop : release.hints.of(Hint.Kind.DROP_COLUMN)) {
        found |= Names.same(drop.column, word);
      }
    }
    return found;
  }

  private static int shared(List<String> some, List<String> others) {
    int count = 0;
    for (String name : some) {
      count += Names.contains(others, name) ? 1 : 0;
    }
    return count;
  }

  /** Starts a further database's record, with what the others have noted of its tables. */
  private FileRecord newRecord(History build) {
    FileRecord record = new FileRecord(first + NUMBER + (family.size() + 1), 0);
    for (String name : build.tableNames()) {
      for (FileRecord other : family) {
        boolean shares = other.declared.has(name, "") && build.current.schema.has(name, "");
        TableDef table = (shares ? other.declared : other.kept).table(name);
        if (table != null && !record.kept.has(table.name, "")) {
          record.kept.tables.add(table);
          record.aliases.addAll(other.aliasesIn(table.name));
          for (Hint type : other.columns.of(Hint.Kind.JAVA_TYPE)) {
            if (Names.same(type.table, table.name)) {
              record.columns.add(type);
            }
          }
          record.steps = other.steps.without(stepsOnOtherTables(other, build));
          record.version = Math.min(other.highest, build.current.version);
          record.highest = record.version;
        }
      }
    }
    return record;
  }

  private static List<Step> stepsOnOtherTables(FileRecord record, History build) {
    List<Step> steps = new ArrayList<>();
    for (Step step :
        record.history.isEmpty() ? steps : History.parse(record.history).current.steps) {
      if (!step.words.contains(Step.ANYTHING)
          && shared(step.words, History.tableNames(build.current)) == 0) {
        steps.add(step);
      }
    }
    return steps;
  }

  private FileRecord withoutOthersTables(FileRecord record) {
    for (String table : tablesOfOthers(record)) {
      for (Schema schema : Arrays.asList(record.declared, record.kept)) {
        Schema part = schema.partOf(table);
        schema.tables.removeAll(part.tables);
        schema.indexes.removeAll(part.indexes);
        schema.objects.removeAll(part.objects);
      }
    }
    return record;
  }

  /** Returns the tables that any database of the family declares. */
  public List<String> declaredTables() {
    return tablesOfOthers(new FileRecord(NUMBER, 0));
  }

  /** Returns the tables that the other databases of the family declare. */
  public List<String> tablesOfOthers(FileRecord own) {
    List<String> names = new ArrayList<>();
    for (FileRecord record : family) {
      if (!record.scope.equals(own.scope)) {
        names.addAll(Named.names(record.declared.tables));
      }
    }
    return names;
  }
}
