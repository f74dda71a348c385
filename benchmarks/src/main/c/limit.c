// limit FILE ROWS: prints the milliseconds that SQLite's C interface takes to insert the
// benchmark's items, to read them all, and to find a tenth of them by key. It makes no objects.
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static sqlite3 *db;

static void check(int holds) {
  if (!holds) {
    fprintf(stderr, "A call failed, or gave a wrong result: %s\n", sqlite3_errmsg(db));
    exit(1);
  }
}

static void execute(const char *sql) { check(sqlite3_exec(db, sql, 0, 0, 0) == SQLITE_OK); }

static sqlite3_stmt *prepare(const char *sql) {
  sqlite3_stmt *statement;
  check(sqlite3_prepare_v2(db, sql, -1, &statement, 0) == SQLITE_OK);
  return statement;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static void insert_all(long rows) {
  char name[32], city[32], payload[32] = {1};
  sqlite3_stmt *insert = prepare("INSERT INTO item VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)");
  execute("BEGIN");
  for (long i = 1; i <= rows; i++) {
    sqlite3_bind_text(insert, 1, name, snprintf(name, sizeof name, "name %ld", i), SQLITE_STATIC);
    sqlite3_bind_text(insert, 2, city, snprintf(city, sizeof city, "city %ld", i % 1000), SQLITE_STATIC);
    sqlite3_bind_blob(insert, 3, payload, sizeof payload, SQLITE_STATIC);
    sqlite3_bind_int64(insert, 4, 1700000000000 + i);
    sqlite3_bind_int64(insert, 5, i * 31 % 10000);
    sqlite3_bind_double(insert, 6, i / 7.0);
    sqlite3_bind_int(insert, 7, i % 2 == 0);
    check(sqlite3_step(insert) == SQLITE_DONE && sqlite3_last_insert_rowid(db) == i);
    sqlite3_reset(insert);
  }
  execute("COMMIT");
  sqlite3_finalize(insert);
}

// Looks at each column of the next row, and returns its key, or 0 at the end.
static long read_row(sqlite3_stmt *select) {
  if (sqlite3_step(select) != SQLITE_ROW) return 0;
  check(sqlite3_column_text(select, 1) && sqlite3_column_text(select, 2) && sqlite3_column_blob(select, 3));
  check(sqlite3_column_int64(select, 4) > 0 && sqlite3_column_int(select, 5) >= 0);
  check(sqlite3_column_double(select, 6) > 0 && sqlite3_column_int(select, 7) >= 0);
  return sqlite3_column_int64(select, 0);
}

static void read_all(long rows) {
  sqlite3_stmt *select = prepare("SELECT * FROM item");
  for (long i = 1; i <= rows; i++) check(read_row(select) == i);
  sqlite3_finalize(select);
}

static void find(long rows) {
  sqlite3_stmt *select = prepare("SELECT * FROM item WHERE id = ?");
  for (long i = 1; i <= rows / 10; i++) {
    long key = 1 + i * 7919 % rows;
    sqlite3_bind_int64(select, 1, key);
    check(read_row(select) == key);
    sqlite3_reset(select);
  }
  sqlite3_finalize(select);
}

int main(int count, char **arguments) {
  check(count == 3 && sqlite3_open(arguments[1], &db) == SQLITE_OK);
  execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;"
          "CREATE TABLE item (id INTEGER PRIMARY KEY, name TEXT, city TEXT, payload BLOB,"
          " stamp INTEGER NOT NULL, size INTEGER NOT NULL, score REAL NOT NULL, active INTEGER NOT NULL)");
  void (*works[])(long) = {insert_all, read_all, find};
  for (int i = 0; i < 3; i++) {
    double start = now();
    works[i](atol(arguments[2]));
    printf("%f\n", now() - start);
  }
  return sqlite3_close(db);
}
