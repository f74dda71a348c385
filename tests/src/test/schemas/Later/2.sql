PRAGMA user_version = 2;
CREATE TABLE "account" ("id" INTEGER NOT NULL PRIMARY KEY, "balance" INTEGER NOT NULL);
CREATE TABLE "transfer" ("id" INTEGER NOT NULL PRIMARY KEY, "payer" INTEGER NOT NULL, "cents" INTEGER NOT NULL, "memo" TEXT, "at" INTEGER);
-- coffer: COLUMN_WAS "transfer", "cents", "amount"
-- coffer+: JAVA_TYPE "transfer", "at", "Date"
