package dev.coffer.internal.migration.plan;

import static java.util.Objects.requireNonNull;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of a file's tables, or of one table's columns, a migration must rename. A name is
 * <em>present</em> if the file has it, and <em>wanted</em> if the release to migrate to declares
 * it. For example, if the wanted column title was called name, it <em>claims</em> the present
 * column name, which is then renamed. A wanted name claims what is present by the {@link
 * Succession} of two releases. Only where that does not speak, as in a file or a build without ids,
 * it goes by an alias or a {@code was}.
 *
 * <p>What holds a claimed name and is wanted by nothing is <em>parked</em>: it gets a name that
 * starts with {@link #PARKED}.
 */
public final class NameClaims {
  public static final String PARKED = Names.RESERVED_PREFIX + "kept_";

  /** By folded present name, the new name. */
  final Map<String, String> moves = new LinkedHashMap<>();

  /**
   * The renames that were declared too late, when the file already had both names. Each maps the
   * old name to the wanted name that must take over its values.
   */
  final Map<String, String> lateRenames = new LinkedHashMap<>();

  private final String table;
  private final List<String> present;
  private final List<String> declaredBefore = new ArrayList<>();
  private final List<String> kept = new ArrayList<>();

  /** The present names that an alias or a {@code was} may claim. */
  private final List<String> available;

  private final List<String> declaredByLater = new ArrayList<>();

  /** Each wanted name with its former names, oldest first. */
  private final Map<String, List<String>> wanted;

  private final List<Alias> aliases;
  private final int version;

  /** By wanted name, the present name that it claims. */
  private final Map<String, String> claims = new LinkedHashMap<>();

  /**
   * The wanted names whose claims stand even if the file has something else under that name. That
   * other table or column is then parked.
   */
  private final List<String> forced = new ArrayList<>();

  /**
   * For the columns of a table, {@code oldTable} and {@code table} are its names before and
   * afterwards. For the tables, both are empty. {@code pairs} are those of the succession, if one
   * is known.
   */
  NameClaims(
      String oldTable,
      String table,
      List<String> present,
      Map<String, List<String>> wanted,
      FileRecord record,
      int version,
      @Nullable Map<String, String> pairs) {
    this.table = table;
    this.present = present;
    this.available = new ArrayList<>(present);
    this.wanted = wanted;
    this.aliases =
        present.isEmpty() && !table.isEmpty() ? new ArrayList<Alias>() : record.aliasesIn(oldTable);
    this.version = version;
    for (String name : present) {
      lookUp(record, table.isEmpty() ? name : oldTable, table.isEmpty() ? "" : name);
    }
    boolean down = version < record.version;
    if (pairs == null) {
      claimByHints(true);
    } else {
      for (Map.Entry<String, String> pair : pairs.entrySet()) {
        claimFirmly(pair.getKey(), pair.getValue());
      }
      // What the last release declared is paired by now, or has gone. A downgrade may still find a
      // late rename among it.
      if (down) {
        claimByHints(false);
      }
      if (table.isEmpty() || record.declared.has(oldTable, "")) {
        available.removeAll(declaredBefore);
      }
      claimByHints(!down);
    }
    // What a later release has declared under a name is not what an older one means by it.
    if (down) {
      available.removeAll(declaredByLater);
    }
    for (String name : wanted.keySet()) {
      claimBack(name, formerNames(name));
    }
    for (String name : wanted.keySet()) {
      claimBack(name, Collections.singletonList(name));
    }
    withdrawBlocked();
    if (!down) {
      findLateRenames();
    }
    decideMoves();
  }

  /** Notes what the record says of a present table or column. */
  private void lookUp(FileRecord record, String inTable, String column) {
    String name = column.isEmpty() ? inTable : column;
    // The columns of a table that the last build did not declare are as they were last declared.
    if (record.declared.has(inTable, column)
        || (!column.isEmpty() && !record.declared.has(inTable, ""))) {
      declaredBefore.add(name);
    } else if (record.kept.has(inTable, column)) {
      kept.add(name);
    }
    if (record.declaredByLater(inTable, column) > 0) {
      declaredByLater.add(name);
    }
  }

  /**
   * Makes the claims that follow from the file's aliases, and with {@code followsWas} also those
   * that follow from a {@code was}.
   */
  private void claimByHints(boolean followsWas) {
    for (String name : wanted.keySet()) {
      if (!claims.containsKey(name) && !claimUndone(name) && followsWas) {
        claimFormer(name);
      }
    }
  }

  /**
   * Turns the claims into renames, and parks what is in their way and the old side of each late
   * rename. Throws if two wanted names claim the same present one.
   */
  private void decideMoves() {
    for (Map.Entry<String, String> claim : claims.entrySet()) {
      String rival = moves.put(Names.fold(claim.getValue()), claim.getKey());
      if (rival != null) {
        throw new MigrationException(
            String.format(
                "Both %s and %s would take the place of %s%s.",
                rival, claim.getKey(), table.isEmpty() ? "" : table + ".", claim.getValue()),
            "Keep that former name on one of them.",
            MigrationException.Kind.OTHER);
      }
    }
    for (String name : claims.keySet()) {
      if (isTaken(name)) {
        moves.put(Names.fold(name), parkingName(name, present));
      }
    }
    for (String name : lateRenames.keySet()) {
      moves.put(Names.fold(name), parkingName(name, present));
    }
  }

  /** Finds each former name that was kept, because {@code was} came only in a later release. */
  private void findLateRenames() {
    for (String name : wanted.keySet()) {
      boolean exists = Names.contains(present, name) || claims.containsKey(name);
      for (String former : formerNames(name)) {
        if (exists
            && Names.contains(kept, former)
            && !Names.contains(declaredByLater, former)
            && !Names.contains(wanted.keySet(), former)
            && !Names.contains(claims.values(), former)
            && !wasMovedOn(former, name)) {
          lateRenames.put(asPresent(former), name);
        }
      }
    }
  }

  public static String parkingName(String name, List<String> taken) {
    String parked = PARKED + name;
    for (int i = 2; Names.contains(taken, parked); i++) {
      parked = PARKED + name + "_" + i;
    }
    return parked;
  }

  /** Returns a present name in the letter case that the file has. */
  private String asPresent(String name) {
    for (String each : present) {
      if (Names.same(each, name)) {
        return each;
      }
    }
    return name;
  }

  private List<String> formerNames(String name) {
    return requireNonNull(wanted.get(name));
  }

  /**
   * Makes a claim on certain evidence. No other name can claim the same source, and whatever has
   * the wanted name now is parked.
   */
  private void claimFirmly(String name, String source) {
    for (String each : present) {
      if (Names.same(each, source)
          && wanted.containsKey(name)
          && !claims.containsKey(name)
          && available.remove(each)) {
        claims.put(name, each);
        forced.add(name);
      }
    }
  }

  /**
   * After a downgrade, claims the table or column that a newer build has renamed from this name. If
   * several were, the earliest rename is the one that took this build's data.
   */
  private boolean claimUndone(String name) {
    Alias undo = null;
    for (Alias alias : aliases) {
      if (Names.same(alias.name, name)
          && alias.until > version
          && !isKnownHere(alias)
          && (undo == null || alias.until < undo.until)) {
        undo = alias;
      }
    }
    if (undo != null) {
      claimFirmly(name, undo.current);
    }
    return claims.containsKey(name);
  }

  /**
   * Claims the newest former name of a wanted name that is still available and still means the same
   * thing. If the file has both names because a later release declared the new one without {@code
   * was}, it notes a late rename instead.
   */
  private void claimFormer(String name) {
    List<String> former = formerNames(name);
    for (int i = former.size() - 1; i >= 0; i--) {
      String source = former.get(i);
      if (Names.contains(available, source)
          && !Names.same(source, name)
          && !wasMovedOn(source, name)) {
        boolean nameIsLeftover =
            Names.contains(declaredBefore, source)
                && !Names.contains(declaredBefore, name)
                && !Names.contains(wanted.keySet(), source);
        // A release without the hint has had the file, and then an older one.
        if (nameIsLeftover
            && Names.contains(declaredByLater, name)
            && !Names.contains(declaredByLater, source)) {
          lateRenames.put(asPresent(source), name);
          return;
        }
        claims.put(name, source);
        if (nameIsLeftover) {
          forced.add(name);
        }
        return;
      }
    }
  }

  /**
   * After a downgrade has moved a table or column away from one of {@code names}, claims it back
   * for {@code name}.
   */
  private void claimBack(String name, List<String> names) {
    for (Alias alias : aliases) {
      boolean movedAway =
          Names.contains(names, alias.name)
              && (alias.until == Alias.LATER
                  || (alias.until == version && Names.same(alias.name, name)));
      boolean free =
          Names.contains(available, alias.current)
              && !Names.contains(wanted.keySet(), alias.current)
              && !Names.contains(claims.values(), alias.current);
      if (movedAway
          && free
          && !claims.containsKey(name)
          && (Names.same(alias.name, name) || !alias.current.startsWith(PARKED))) {
        claims.put(name, alias.current);
      }
    }
  }

  /**
   * Returns whether this build has seen the rename itself, and so uses the old name for something
   * new.
   */
  private boolean isKnownHere(Alias alias) {
    for (String name : wanted.keySet()) {
      if (Names.contains(formerNames(name), alias.name) && leadsTo(alias, name)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns whether what {@code name} means has left the name {@code source} already, so that its
   * present holder is something else.
   */
  private boolean wasMovedOn(String source, String name) {
    for (Alias alias : aliases) {
      if (alias.until != Alias.LATER && Names.same(alias.name, source) && leadsTo(alias, name)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns whether an alias belongs to what {@code name} means, going by the other names of both.
   */
  private boolean leadsTo(Alias alias, String name) {
    List<String> others = new ArrayList<>(formerNames(name));
    others.remove(alias.name);
    others.add(name);
    boolean same = Names.contains(others, alias.current);
    for (Alias each : aliases) {
      same |= Names.same(each.current, alias.current) && Names.contains(others, each.name);
    }
    return same;
  }

  /** Returns whether the file has this name on something that no claim moves away. */
  private boolean isTaken(String name) {
    return Names.contains(present, name) && !Names.contains(claims.values(), name);
  }

  /**
   * Removes each claim that is not forced and whose wanted name is held by something that stays,
   * and repeats until none is left. All claims are made before any is removed, so that two columns
   * can swap names.
   */
  private void withdrawBlocked() {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (String name : new ArrayList<>(claims.keySet())) {
        if (isTaken(name) && !forced.contains(name)) {
          claims.remove(name);
          changed = true;
        }
      }
    }
  }

  /** Returns the name under which the values of a present name will be. */
  String after(String name) {
    for (Map.Entry<String, String> late : lateRenames.entrySet()) {
      if (Names.same(late.getKey(), name)) {
        return late.getValue();
      }
    }
    String moved = moves.get(Names.fold(name));
    return moved == null ? name : moved;
  }

  /** Returns the aliases to record once the moves are made. */
  List<Alias> aliasesAfter() {
    List<Alias> after = new ArrayList<>();
    for (Alias alias : aliases) {
      add(after, alias.name, after(alias.current), alias.until);
    }
    for (Map.Entry<String, List<String>> each : wanted.entrySet()) {
      String name = each.getKey();
      boolean arrived = claims.containsKey(name) || !isTaken(name);
      for (String former : each.getValue()) {
        if (arrived || lateRenames.containsKey(former) || !Names.contains(present, former)) {
          add(after, former, name, version);
        }
      }
    }
    for (String name : present) {
      if (!name.startsWith(PARKED)) {
        add(after, name, after(name), Alias.LATER);
      }
    }
    return after;
  }

  /**
   * Adds an alias, unless its two names are the same. If the list has that pair of names already, a
   * real version wins over {@link Alias#LATER}, and a lower version over a higher one.
   */
  private void add(List<Alias> list, String name, String current, int until) {
    for (int i = 0; i < list.size(); i++) {
      Alias alias = list.get(i);
      if (Names.same(alias.name, name) && Names.same(alias.current, current)) {
        if (until != Alias.LATER && (alias.until == Alias.LATER || until < alias.until)) {
          list.set(i, new Alias(table, name, current, until));
        }
        return;
      }
    }
    if (!Names.same(name, current)) {
      list.add(new Alias(table, name, current, until));
    }
  }
}
