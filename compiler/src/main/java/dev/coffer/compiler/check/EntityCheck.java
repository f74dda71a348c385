package dev.coffer.compiler.check;

import com.palantir.javapoet.TypeName;
import dev.coffer.annotation.CreatedAt;
import dev.coffer.annotation.Default;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.UpdatedAt;
import dev.coffer.compiler.model.Entity;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.internal.mapping.TableDraft;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.spi.TableMapping;
import java.lang.annotation.Annotation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The rules for one entity that need no SQLite. */
public final class EntityCheck {
  private final Problems problems;
  private final Entity entity;
  private final TableDraft draft;

  public EntityCheck(Problems problems, Entity entity) {
    this.problems = problems;
    this.entity = entity;
    this.draft = entity.draft();
  }

  /**
   * With {@code complete} unset, some fields could not be read, and their absence is no further
   * error.
   */
  public void run(boolean complete) {
    int errors = problems.count();
    if (Names.isReserved(draft.name)) {
      problems.error(
          entity.element(),
          Tag.BAD_NAME,
          "The name %s is reserved: SQLite keeps sqlite_*, and Coffer keeps coffer_*. Give another in the annotation.",
          draft.name);
    }
    if (draft.columns.isEmpty() && complete) {
      problems.error(
          entity.element(),
          Tag.BAD_CLASS,
          "%s has no field to store. Add one that is not static, transient or ignored.",
          entity.element());
    }
    if (draft.columns.size() > SqlText.BIND_LIMIT) {
      problems.error(
          entity.element(),
          Tag.BAD_CLASS,
          "%s has %s columns, and older Android levels bind at most %s values. Split the table.",
          entity.element(),
          draft.columns.size(),
          SqlText.BIND_LIMIT);
    }
    Map<String, Member> byName = new HashMap<>();
    for (Member member : entity.shape().cells()) {
      Member twin = byName.putIfAbsent(Names.fold(member.cell().column().name), member);
      if (twin != null) {
        problems.error(
            member.field(),
            Tag.BAD_NAME,
            "%s and %s both map to the column %s. Name one with @Column, or mark it @Ignore.",
            twin.field(),
            member.field(),
            member.cell().column().name);
      }
      checkColumn(member);
    }
    for (Member member : entity.active() ? entity.shape().members() : List.<Member>of()) {
      if (member.setter() == null) {
        problems.error(
            member.field(),
            Tag.NO_ACCESSOR,
            "%s cannot be set, which an ActiveRecord needs to save and refresh itself. Make it settable.",
            member.field());
      }
    }
    if (entity.active() && complete && entity.key().isEmpty()) {
      problems.error(
          entity.element(),
          Tag.BAD_KEY,
          "%s is an ActiveRecord without a key field, and so could not find its row. Add an @Id.",
          entity.element());
    }
    checkStamp(CreatedAt.class);
    checkStamp(UpdatedAt.class);
    if (!entity.isView()) {
      checkKey(complete);
      checkHistory();
      if (complete && errors == problems.count()) {
        new DdlCheck(problems, entity).run();
      }
    }
  }

  private void checkColumn(Member member) {
    ColumnDraft column = member.cell().column();
    if (Names.isReserved(column.name) && !Names.fold(column.name).startsWith("sqlite_")) {
      problems.error(
          member.field(),
          Tag.BAD_NAME,
          "The name %s is reserved: Coffer keeps coffer_*. Give another with @Column.",
          column.name);
    }
    if (member.cell().value() instanceof ValueType.Enumerated enumerated) {
      checkConstants(member, enumerated);
    }
    Builtin storage = member.cell().value().storage();
    if (column.length < 0
        || (column.length > 0 && !storage.sqlType.equals("TEXT") && storage != Builtin.BLOB)) {
      problems.error(
          member.field(),
          Tag.BAD_COLUMN,
          "The length of %s must be positive, and limits only text and blobs. For a number, use check.",
          member.field());
    }
    if (column.fullText
        && (!storage.sqlType.equals("TEXT")
            || draft.withoutRowid
            || entity.isView()
            || Names.same(column.name, "docid"))) {
      problems.error(
          member.field(),
          Tag.BAD_COLUMN,
          "@FullText cannot index %s. It takes text, not named docid, in a table with rowids.",
          member.field());
    }
    if (member.marks().has(Default.class) && column.defaultSql.isEmpty()) {
      problems.error(
          member.field(),
          Tag.BAD_DEFAULT,
          "%s has a bare @Default, but no constant initial value in this build's source. Give it one, or write the default as SQL.",
          member.field());
    }
    if (!entity.shape().members().contains(member)
        && Stream.of(Id.class, CreatedAt.class, UpdatedAt.class).anyMatch(member.marks()::has)) {
      problems.error(
          member.field(),
          Tag.BAD_COLUMN,
          "%s is embedded in %s, and so cannot be a key or a time stamp. Move it there.",
          member.field(),
          entity.element());
    }
  }

  private void checkConstants(Member member, ValueType.Enumerated type) {
    List<String> former =
        type.constants().values().stream()
            .filter(Objects::nonNull)
            .flatMap(constant -> Stream.of(constant.was()).distinct())
            .toList();
    if (type.fallbacks().size() > 1 || former.size() > Set.copyOf(former).size()) {
      problems.error(
          member.field(),
          Tag.BAD_COLUMN,
          "Two constants of %s are the fallback, or have the same former name. Keep that on one of them.",
          type.type());
    }
  }

  private void checkStamp(Class<? extends Annotation> annotation) {
    List<Member> stamps = entity.shape().marked(annotation);
    for (Member member : stamps) {
      ValueType value = member.cell().value();
      Builtin type = Builtin.named(TypeName.get(value.type()).withoutAnnotations().toString());
      if (type == null || !type.isTimeStamp()) {
        problems.error(
            member.field(),
            Tag.BAD_COLUMN,
            "@%s cannot fill %s, a %s. Make it an Instant, a LocalDateTime, a Date or a long.",
            annotation.getSimpleName(),
            member.field(),
            member.type());
      } else if (!member.equals(stamps.get(0)) || entity.key().contains(member)) {
        problems.error(
            member.field(),
            Tag.BAD_COLUMN,
            "@%s can mark one field of %s, and not its key. Take it off %s.",
            annotation.getSimpleName(),
            entity.element(),
            member.field());
      }
    }
  }

  private void checkKey(boolean complete) {
    for (Member member : entity.key()) {
      if (member.cell().column().autoIncrement
          && entity.keyKind() != TableMapping.KeyKind.GENERATED) {
        problems.error(
            member.field(),
            Tag.BAD_KEY,
            "%s cannot be autoIncrement. That takes a lone integer key that is not assigned, in a table with rowids.",
            member.field());
      }
    }
    boolean taken = draft.columns.stream().anyMatch(column -> Names.same(column.name, "_rowid_"));
    if (complete && entity.key().isEmpty() && (draft.withoutRowid || taken)) {
      problems.error(
          entity.element(),
          Tag.BAD_KEY,
          "%s has no key, and cannot get a hidden one, because %s. Mark a field @Id.",
          entity.element(),
          taken ? "a column is named _rowid_" : "it is withoutRowid");
    }
  }

  private void checkHistory() {
    Map<String, Member> claims = new HashMap<>();
    for (Member member : entity.shape().cells()) {
      ColumnDraft column = member.cell().column();
      if (Names.contains(draft.dropped, column.name)) {
        problems.error(
            member.field(),
            Tag.BAD_NAME,
            "%s maps the column %s, which @Table names as dropped. Remove one of the two.",
            member.field(),
            column.name);
      }
      for (String former : column.was) {
        Member rival = claims.putIfAbsent(Names.fold(former), member);
        if (Names.contains(draft.dropped, former)) {
          problems.error(
              member.field(),
              Tag.BAD_NAME,
              "%s was %s, which @Table names as dropped. Remove one of the two.",
              member.field(),
              former);
        } else if (rival != null && !rival.equals(member)) {
          problems.error(
              member.field(),
              Tag.BAD_NAME,
              "%s and %s both say that they were %s. Keep that on the one that gets its values.",
              rival.field(),
              member.field(),
              former);
        }
      }
    }
  }
}
