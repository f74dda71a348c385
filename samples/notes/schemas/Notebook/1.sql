-- Exported by Coffer. Do not edit.
PRAGMA user_version = 1;
CREATE TABLE "note" ("id" INTEGER NOT NULL PRIMARY KEY, "caption" TEXT);
-- coffer+: JAVA_TYPE "note", "id", "Long"
-- coffer+: JAVA_TYPE "note", "caption", "String"
