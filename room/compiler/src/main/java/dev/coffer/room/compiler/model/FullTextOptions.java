package dev.coffer.room.compiler.model;

import static dev.coffer.room.compiler.model.RoomEntity.quote;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;

/** What {@code @Fts3} or {@code @Fts4} says. Absent names are empty. */
public record FullTextOptions(
    String module,
    String tokenizer,
    List<String> tokenizerArguments,
    String contentTable,
    String languageColumn,
    String matchInfo,
    List<String> notIndexed,
    List<String> prefixSizes,
    String order) {

  /** Returns what follows the columns in the CREATE statement. */
  List<String> arguments(boolean withTokenizer) {
    List<String> arguments = new ArrayList<>();
    if (withTokenizer && !(tokenizer.equals("simple") && tokenizerArguments.isEmpty())) {
      arguments.add(
          "tokenize="
              + tokenizer
              + tokenizerArguments.stream().map(each -> " " + quote(each)).collect(joining()));
    }
    if (!contentTable.isEmpty()) {
      arguments.add("content=" + quote(contentTable));
    }
    if (!languageColumn.isEmpty()) {
      arguments.add("languageid=" + quote(languageColumn));
    }
    if (matchInfo.equals("FTS3")) {
      arguments.add("matchinfo=fts3");
    }
    notIndexed.forEach(column -> arguments.add("notindexed=" + quote(column)));
    if (!prefixSizes.isEmpty()) {
      arguments.add("prefix=" + quote(String.join(",", prefixSizes)));
    }
    if (order.equals("DESC")) {
      arguments.add("order=DESC");
    }
    return arguments;
  }

  List<String> triggers(String table, List<String> columns) {
    String remove = "DELETE FROM " + quote(table) + " WHERE `docid`=OLD.`rowid`";
    String add =
        "INSERT INTO "
            + quote(table)
            + "(`docid`, "
            + RoomEntity.quoteAll(columns)
            + ") VALUES (NEW.`rowid`"
            + columns.stream().map(column -> ", NEW." + quote(column)).collect(joining())
            + ")";
    return contentTable.isEmpty()
        ? List.of()
        : List.of(
            trigger(table, "BEFORE UPDATE", remove),
            trigger(table, "BEFORE DELETE", remove),
            trigger(table, "AFTER UPDATE", add),
            trigger(table, "AFTER INSERT", add));
  }

  private String trigger(String table, String event, String body) {
    return "CREATE TRIGGER IF NOT EXISTS room_fts_content_sync_"
        + table
        + "_"
        + event.replace(' ', '_')
        + " "
        + event
        + " ON "
        + quote(contentTable)
        + " BEGIN "
        + body
        + "; END";
  }

  String identity() {
    IdentityHash hash = new IdentityHash();
    List.of(
            tokenizer,
            String.join(", ", tokenizerArguments),
            contentTable,
            languageColumn,
            matchInfo,
            String.join(", ", notIndexed),
            String.join(", ", prefixSizes),
            order)
        .forEach(hash::add);
    return hash.hex();
  }
}
