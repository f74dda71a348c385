package dev.coffer.compiler.write;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.WildcardTypeName;
import dev.coffer.Property;
import dev.coffer.Relation;
import dev.coffer.annotation.CreatedAt;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.Hook;
import dev.coffer.annotation.UpdatedAt;
import dev.coffer.compiler.model.Entity;
import dev.coffer.compiler.model.EntityOutline;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.RelationModel;
import dev.coffer.compiler.model.Shape;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.spi.TableMapping;
import dev.coffer.spi.TimeTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;

/**
 * Writes the parts of a mapping that go beyond columns: relations, hooks, and the fields that
 * Coffer fills.
 */
final class BehaviourCode {
  private final Entity entity;
  private final Shape shape;
  private final EntityOutline outline;
  private final List<RelationModel> relations;
  private final TypeName type;
  private final TypeName anyProperty;
  private final TypeName anyRelation;

  BehaviourCode(Entity entity, List<RelationModel> relations, EntityOutline outline) {
    this.outline = outline;
    this.entity = entity;
    this.shape = entity.shape();
    this.relations = relations;
    this.type = TypeName.get(shape.type());
    this.anyProperty = Code.generic(Property.class, type, WildcardTypeName.subtypeOf(Object.class));
    this.anyRelation = Code.generic(Relation.class, type, WildcardTypeName.subtypeOf(Object.class));
  }

  List<MethodSpec> methods() {
    List<MethodSpec> methods = new ArrayList<>();
    addHooks(methods);
    if (entity.isView()) {
      return methods;
    }
    List<Member> stamps = addStamps(methods);

    if (!shape.marked(FullText.class).isEmpty()) {
      methods.add(
          Code.override("hasFullText", TypeName.BOOLEAN).addStatement("return true").build());
    }
    List<Member> related = relations.stream().map(RelationModel::member).toList();
    if (!related.isEmpty()) {
      methods.addAll(new RelationCode(type, relations).list());
      methods.add(
          choice(
              Code.override("related", ClassName.OBJECT)
                  .addParameter(type, "entity")
                  .addParameter(anyRelation, "relation"),
              "relation",
              related,
              member -> Code.get("entity", member)));
    }
    List<Member> filled =
        shape.members().stream()
            .filter(
                member ->
                    stamps.contains(member) || related.contains(member) || isFilledKey(member))
            .toList();
    if (!filled.isEmpty()) {
      methods.add(with(filled));
    }
    if (entity.active()) {
      methods.add(copy());
    }
    return methods;
  }

  private List<Member> addStamps(List<MethodSpec> methods) {
    List<Member> stamps =
        Stream.concat(
                shape.marked(CreatedAt.class).stream(), shape.marked(UpdatedAt.class).stream())
            .distinct()
            .toList();
    shape
        .marked(CreatedAt.class)
        .forEach(
            member ->
                methods.add(
                    Code.override("createdAt", anyProperty)
                        .addStatement("return $L", member.constant())
                        .build()));
    shape
        .marked(UpdatedAt.class)
        .forEach(
            member ->
                methods.add(
                    Code.override("updatedAt", anyProperty)
                        .addStatement("return $L", member.constant())
                        .build()));
    if (!stamps.isEmpty()) {
      methods.add(
          choice(
              Code.override("timeAt", ClassName.OBJECT)
                  .addParameter(anyProperty, "column")
                  .addParameter(long.class, "epochMillis"),
              "column",
              stamps,
              BehaviourCode::time));
    }
    return stamps;
  }

  /** Returns whether Coffer may set this field itself, as a key that it finds or a foreign key. */
  private boolean isFilledKey(Member member) {
    return member.content() instanceof Member.Cell cell
        && (((entity.keyKind() == TableMapping.KeyKind.GENERATED || hasUniqueColumn())
                && entity.key().contains(member))
            || entity.outline().table().foreignKeys().stream()
                .anyMatch(key -> key.columns().contains(cell.column().name)));
  }

  /**
   * Returns whether the table has a unique constraint or index. {@code saveBy} may then find an
   * entity's row by that, and must be able to set the entity's key to the row's.
   */
  private boolean hasUniqueColumn() {
    Schema schema = outline.schema();
    return schema.indexes.stream().anyMatch(index -> index.unique)
        || schema.tables.stream()
            .flatMap(table -> table.constraints.stream())
            .anyMatch(rule -> rule.kind == Constraint.Kind.UNIQUE);
  }

  /**
   * Finishes a method that compares {@code parameter} with each member's constant, and returns the
   * {@code value} of the one that matches. The last member needs no comparison.
   */
  private static MethodSpec choice(
      MethodSpec.Builder method,
      String parameter,
      List<Member> members,
      Function<Member, CodeBlock> value) {
    for (Member member : members.subList(0, members.size() - 1)) {
      method
          .beginControlFlow("if ($L == $L)", parameter, member.constant())
          .addStatement("return $L", value.apply(member))
          .endControlFlow();
    }
    return method.addStatement("return $L", value.apply(members.get(members.size() - 1))).build();
  }

  private static CodeBlock time(Member stamp) {
    TypeName time = TypeName.get(stamp.cell().value().type());
    return switch (requireNonNull(Builtin.named(time.toString()))) {
      case INSTANT -> CodeBlock.of("$T.ofEpochMilli(epochMillis)", time);
      case LOCAL_DATE_TIME -> CodeBlock.of("$T.inUtc(epochMillis)", TimeTypes.class);
      case DATE -> CodeBlock.of("new $T(epochMillis)", time);
      default -> CodeBlock.of("epochMillis");
    };
  }

  private MethodSpec with(List<Member> filled) {
    MethodSpec.Builder method =
        Code.override("with", type)
            .addParameter(type, "entity")
            .addParameter(Object.class, "field")
            .addParameter(Object.class, "value");
    if (filled.stream()
        .anyMatch(member -> TypeName.get(member.type()) instanceof ParameterizedTypeName)) {
      method.addAnnotation(Code.suppress("unchecked"));
    }
    for (Member member : filled) {
      TypeKind kind = member.type().getKind();
      CodeBlock value =
          CodeBlock.of(
              kind == TypeKind.BOOLEAN
                  ? "value != null && ($T) value"
                  : kind.isPrimitive() ? "value == null ? 0 : ($T) value" : "($T) value",
              TypeName.get(member.type()).box());
      method.beginControlFlow("if (field == $L)", member.constant());
      if (member.setter() == null) {
        method.addCode(
            ShapeCode.build(
                shape, each -> each.equals(member) ? value : Code.get("entity", each), false));
      } else {
        method.addStatement(Code.set("entity", member, value)).addStatement("return entity");
      }
      method.endControlFlow();
    }
    return method.addStatement("return super.with(entity, field, value)").build();
  }

  private MethodSpec copy() {
    MethodSpec.Builder method =
        Code.override("copy", type).addParameter(type, "fresh").addParameter(type, "stale");
    shape
        .members()
        .forEach(
            member -> method.addStatement(Code.set("stale", member, Code.get("fresh", member))));
    return method
        .addStatement("runHooks($T.AFTER_LOAD, stale)", Hook.When.class)
        .addStatement("return stale")
        .build();
  }

  private void addHooks(List<MethodSpec> methods) {
    if (entity.hooks().isEmpty()) {
      return;
    }
    MethodSpec.Builder run =
        Code.override("runHooks", TypeName.VOID)
            .addParameter(Hook.When.class, "when")
            .addParameter(type, "entity");
    for (ExecutableElement hook : entity.hooks()) {
      run.beginControlFlow(
              "if (when == $T.$L)", Hook.When.class, hook.getAnnotation(Hook.class).value())
          .addStatement("entity.$L()", hook.getSimpleName())
          .endControlFlow();
    }
    CodeBlock any =
        entity.hooks().stream()
            .map(hook -> hook.getAnnotation(Hook.class).value())
            .distinct()
            .map(when -> CodeBlock.of("when == $T.$L", Hook.When.class, when))
            .collect(CodeBlock.joining(" ||$W"));
    methods.add(
        Code.override("hasHook", TypeName.BOOLEAN)
            .addParameter(Hook.When.class, "when")
            .addStatement("return $L", any)
            .build());
    methods.add(run.build());
  }
}
