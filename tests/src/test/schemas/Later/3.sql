PRAGMA user_version = 3;
CREATE TABLE "account" ("id" INTEGER NOT NULL PRIMARY KEY, "balance" INTEGER NOT NULL);
CREATE TABLE "transfer" ("id" INTEGER NOT NULL PRIMARY KEY, "payer" INTEGER NOT NULL, "cents" INTEGER NOT NULL, "memo" TEXT, "at" TEXT, "sent" INTEGER NOT NULL);
-- coffer: INITIAL "transfer", "sent", "0"
-- coffer+: JAVA_TYPE "transfer", "at", "Instant"
