-- Exported by Coffer. Do not edit.
PRAGMA user_version = 1;
CREATE TABLE "note" ("id" INTEGER NOT NULL PRIMARY KEY, "caption" TEXT);
CREATE VIRTUAL TABLE "coffer_fts_note" USING fts4("caption", tokenize=unicode61);
CREATE TRIGGER "coffer_fts_note_insert" AFTER INSERT ON "note" BEGIN DELETE FROM "coffer_fts_note" WHERE docid = new._rowid_; INSERT INTO "coffer_fts_note" (docid, "caption") VALUES (new._rowid_, new."caption"); END;
CREATE TRIGGER "coffer_fts_note_update" AFTER UPDATE ON "note" WHEN old._rowid_ <> new._rowid_ OR old."caption" IS NOT new."caption" COLLATE BINARY BEGIN DELETE FROM "coffer_fts_note" WHERE docid = old._rowid_; DELETE FROM "coffer_fts_note" WHERE docid = new._rowid_; INSERT INTO "coffer_fts_note" (docid, "caption") VALUES (new._rowid_, new."caption"); END;
CREATE TRIGGER "coffer_fts_note_delete" AFTER DELETE ON "note" BEGIN DELETE FROM "coffer_fts_note" WHERE docid = old._rowid_; END;
-- coffer+: JAVA_TYPE "note", "id", "Long"
-- coffer+: JAVA_TYPE "note", "caption", "String"
