package dev.coffer.internal.migration.history;

import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The releases of a database that one build knows: its own, and those exported before it.
 *
 * <p>They travel as texts, newest first. The first is a schema file, and each other is a {@link
 * TextDelta} from the one before. An earlier release is parsed only if a file needs it.
 */
public final class History {
  public final Release current;
  final List<String> texts;

  /** Newest first, as far as they have been parsed. */
  private final List<Release> parsed = new ArrayList<>();

  private String lastParsed;

  private History(Release current, List<String> texts) {
    this.current = current;
    this.texts = texts;
    this.parsed.add(current);
    this.lastParsed = texts.get(0);
  }

  public static History parse(List<String> texts) {
    return new History(SchemaFile.readOwn(texts.get(0)), texts);
  }

  /** Returns the history of a build that knows no earlier release. */
  public static History of(Release current) {
    return new History(current, Collections.singletonList(SchemaFile.write(current)));
  }

  /** Takes the releases oldest first. */
  public static History of(List<Release> releases) {
    List<String> texts = new ArrayList<>();
    String later = null;
    for (int i = releases.size() - 1; i >= 0; i--) {
      String text = SchemaFile.write(releases.get(i));
      texts.add(later == null ? text : TextDelta.between(later, text));
      later = text;
    }
    return new History(releases.get(releases.size() - 1), texts);
  }

  public List<String> texts() {
    return Collections.unmodifiableList(texts);
  }

  /** Returns the releases from {@code version} on, oldest first. */
  public List<Release> from(int version) {
    while (parsed.size() < texts.size() && parsed.get(parsed.size() - 1).version > version) {
      lastParsed = TextDelta.apply(lastParsed, texts.get(parsed.size()));
      parsed.add(SchemaFile.readOwn(lastParsed));
    }
    List<Release> found = new ArrayList<>();
    for (Release release : parsed) {
      if (release.version >= version) {
        found.add(0, release);
      }
    }
    return found;
  }

  /** Returns all the releases, oldest first. */
  public List<Release> all() {
    return from(0);
  }

  /** Returns the history as the build of an earlier release knew it. */
  public History upTo(Release release) {
    List<Release> all = all();
    return of(all.subList(0, all.indexOf(release) + 1));
  }

  /** Returns each name that a table has or had, or that is named as dropped. */
  public List<String> tableNames() {
    List<String> names = new ArrayList<>();
    for (Release release : all()) {
      names.addAll(tableNames(release));
    }
    return names;
  }

  public static List<String> tableNames(Release release) {
    List<String> names = Named.names(release.schema.tables);
    for (Hint hint : release.hints.of(Hint.Kind.TABLE_WAS, Hint.Kind.DROP_TABLE)) {
      String name = hint.value.isEmpty() ? hint.table : hint.value;
      Collections.addAll(names, name, Names.snakeCase(name));
    }
    return names;
  }
}
