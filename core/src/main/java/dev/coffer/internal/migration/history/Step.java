package dev.coffer.internal.migration.history;

import dev.coffer.MigrationException;
import dev.coffer.Receiver;
import dev.coffer.Transform;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A program's own work on the way to a version: a {@code @Migration} method. */
public final class Step {
  /** Among the words of a step, this stands for any table or column. */
  public static final String ANYTHING = "*";

  public final int to;
  public final String name;

  /**
   * A digest of the method's body, by which the step is recognized after the method is renamed.
   * Empty if unknown.
   */
  public String digest = "";

  /** Whether it only tidies values, so that an older build can read what it leaves. */
  public boolean again;

  /** Whether older builds must refuse a file that has had it. */
  public boolean oneWay;

  /** The statements that undo it. */
  public final List<String> down = new ArrayList<>();

  /** The words of its SQL, among which are the tables and columns that it reads or writes. */
  public List<String> words = Collections.singletonList(ANYTHING);

  /** The method. A step from a schema file has none, and to go past it would skip it for good. */
  public Receiver<Gate> code =
      gate -> {
        throw new MigrationException(
            "it is Java code, which only the app can run. Open the file with the app");
      };

  /**
   * Whether it is a method of the running build. A shrinker sees that this never holds in a program
   * without steps.
   */
  public boolean isOwn;

  /** What each statement of a step passes through on its way to SQLite. */
  public interface Gate {
    /**
     * Has {@code statement} run {@code sql}, or a text that stands for it. Returns its result, or
     * {@code ifSkipped} if there is nothing to run.
     */
    <R> R run(String sql, R ifSkipped, Transform<String, R> statement);
  }

  public Step(int to, String name) {
    this.to = to;
    this.name = name;
  }

  public void attach(Receiver<Gate> method) {
    code = method;
    isOwn = true;
  }

  /** Returns the name under which the {@link #down} statements run, and fail. */
  public String undoName() {
    return "the way down of " + name;
  }

  /**
   * Returns whether another version of this step has the same body, or but for names the same way
   * down.
   */
  public boolean undoesAlike(Step other) {
    return digest.equals(other.digest) || downWithoutNames().equals(other.downWithoutNames());
  }

  private List<String> downWithoutNames() {
    List<String> rest = new ArrayList<>();
    for (Token token : Tokenizer.tokens(Names.join("\n", down))) {
      if (!token.isName()) {
        rest.add(token.text);
      }
    }
    return rest;
  }

  public boolean mayUse(String tableOrColumn) {
    return words.contains(ANYTHING) || Names.contains(words, tableOrColumn);
  }

  public static boolean anyMayUse(List<Step> steps, String tableOrColumn) {
    for (Step step : steps) {
      if (step.mayUse(tableOrColumn)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Finds, for each of {@code steps}, the one of {@code earlier} that it used to be: one for the
   * same version with the same body, or else with the same name.
   *
   * <p>The steps that are left for one version are paired in order, since a step may have been both
   * renamed and edited. The exception is {@code openVersion}, which is still being worked on and
   * may have got a new step from another branch. There, two steps whose SQL has different words are
   * not paired, unless the body of one is unknown.
   */
  public static Map<Step, Step> match(List<Step> steps, List<Step> earlier, int openVersion) {
    Map<Step, Step> matches = new LinkedHashMap<>();
    List<Step> free = new ArrayList<>(earlier);
    for (int looseness = 0; looseness < 4; looseness++) {
      for (Step step : steps) {
        for (int i = 0; i < free.size() && !matches.containsKey(step); i++) {
          if (step.resembles(free.get(i), looseness, openVersion)) {
            matches.put(step, free.remove(i));
          }
        }
      }
    }
    return matches;
  }

  /** Returns the words as one text, which is how the file records them. */
  String wordsAsText() {
    return Names.quoteAll(words);
  }

  private boolean resembles(Step other, int looseness, int openVersion) {
    boolean sameName = name.equals(other.name);
    boolean sameBody = !digest.isEmpty() && digest.equals(other.digest);
    boolean mayBeSame =
        to != openVersion
            || wordsAsText().equals(other.wordsAsText())
            || digest.isEmpty()
            || other.digest.isEmpty();
    return to == other.to
        && new boolean[] {sameName && sameBody, sameBody, sameName, mayBeSame}[looseness];
  }
}
