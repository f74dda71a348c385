package dev.coffer.benchmarks.model;

import static java.util.Objects.requireNonNull;

import androidx.room.Embedded;
import androidx.room.Relation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A parent with its children, in the form that Room asks for. */
public class Family {
  @Embedded public Parent parent = new Parent();

  @Relation(parentColumn = "id", entityColumn = "owner")
  public List<Child> children = new ArrayList<>();

  /** Gives each parent its children, as code without relations does. */
  public static List<Family> group(List<Parent> parents, List<Child> children) {
    Map<Long, Family> families = new LinkedHashMap<>();
    parents.forEach(
        parent -> families.computeIfAbsent(parent.id, id -> new Family()).parent = parent);
    children.forEach(child -> requireNonNull(families.get(child.owner)).children.add(child));
    return new ArrayList<>(families.values());
  }
}
