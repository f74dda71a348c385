PRAGMA user_version = 2;
CREATE TABLE "person" ("id" INTEGER NOT NULL PRIMARY KEY, "name" TEXT, "whole" TEXT, "last" TEXT);
