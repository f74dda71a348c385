-- Exported by Coffer. Do not edit.
PRAGMA user_version = 2;
CREATE TABLE "note" ("id" INTEGER NOT NULL PRIMARY KEY, "title" TEXT, "starred" INTEGER NOT NULL);
CREATE VIRTUAL TABLE "coffer_fts_note" USING fts4("title", tokenize=unicode61);
CREATE TRIGGER "coffer_fts_note_insert" AFTER INSERT ON "note" BEGIN DELETE FROM "coffer_fts_note" WHERE docid = new._rowid_; INSERT INTO "coffer_fts_note" (docid, "title") VALUES (new._rowid_, new."title"); END;
CREATE TRIGGER "coffer_fts_note_update" AFTER UPDATE ON "note" WHEN old._rowid_ <> new._rowid_ OR old."title" IS NOT new."title" COLLATE BINARY BEGIN DELETE FROM "coffer_fts_note" WHERE docid = old._rowid_; DELETE FROM "coffer_fts_note" WHERE docid = new._rowid_; INSERT INTO "coffer_fts_note" (docid, "title") VALUES (new._rowid_, new."title"); END;
CREATE TRIGGER "coffer_fts_note_delete" AFTER DELETE ON "note" BEGIN DELETE FROM "coffer_fts_note" WHERE docid = old._rowid_; END;
-- coffer+: JAVA_TYPE "note", "id", "Long"
-- coffer: COLUMN_WAS "note", "title", "caption"
-- coffer+: JAVA_TYPE "note", "title", "String"
-- coffer: INITIAL "note", "starred", "0"
-- coffer+: JAVA_TYPE "note", "starred", "Boolean"
-- coffer+: ID "note", "title", "caption"
-- coffer+: ID "", "", "1"
-- coffer: STEP 2 starMarkedNotes
-- coffer+: STEP_DIGEST "cfc102a12584"
-- coffer+: STEP_WORDS "like", "note", "starred", "title"
-- coffer+: STEP_DOWN "UPDATE note SET title = '!' || title, starred = 0 WHERE starred"
-- coffer+: BODY "0", "#execute #0 update note set starred = 1 , title = substr ( title , 2 ) where title like '!%25;'"
