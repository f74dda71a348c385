/* What SQLCipher's Android library needs of Android's C library and log, beyond what glibc has. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { LOG_ERROR = 6, BIONIC_FILE_BYTES = 152 };

/* Android's three standard streams. The library only takes their addresses. */
char __sF[3][BIONIC_FILE_BYTES];

int *__errno(void) { return __errno_location(); }

char *__gnu_strerror_r(int code, char *buffer, size_t size) { return strerror_r(code, buffer, size); }

size_t __strlen_chk(const char *text, size_t size) { return strnlen(text, size); }

char *__strchr_chk(const char *text, int wanted, size_t size) {
  (void)size;
  return strchr(text, wanted);
}

void android_set_abort_message(const char *message) { dprintf(STDERR_FILENO, "%s\n", message); }

int __android_log_print(int priority, const char *tag, const char *format, ...) {
  /* SQLite's own log repeats each failure that Java also gets. */
  if (priority >= LOG_ERROR && strcmp(tag, "SQLiteLog") != 0) {
    va_list values;
    va_start(values, format);
    dprintf(STDERR_FILENO, "%s: ", tag);
    vdprintf(STDERR_FILENO, format, values);
    dprintf(STDERR_FILENO, "\n");
    va_end(values);
  }
  return 1;
}

int __android_log_write(int priority, const char *tag, const char *text) {
  return __android_log_print(priority, tag, "%s", text);
}

/* Stands for sysconf, whose names Android numbers in its own way. */
long bioconf(int name) {
  switch (name) {
    case 0x27:
    case 0x28:
      return sysconf(_SC_PAGESIZE);
    case 0x60:
    case 0x61:
      return sysconf(_SC_NPROCESSORS_ONLN);
    default:
      return -1;
  }
}
