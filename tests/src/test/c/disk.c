// Stands between a test's child process and the files in the folder $COFFER_DISK.
//
// A test of access to "/coffer-disk/w17" makes the 18th write from then on fail, and likewise "r"
// a read and "s" a sync. A capital letter makes all later ones fail too. Each such test succeeds if
// a call has failed since the one before. With "k" the process ends at that write to "bank.db".
//
// With $COFFER_SYNCED set to a folder, each sync is noted in the file "log" there.
#define _GNU_SOURCE
#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static char armed;
static long countdown;
static int failed;

static int is_watched(int fd, char *path) {
  char link[40];
  snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
  ssize_t length = readlink(link, path, PATH_MAX - 1);
  path[length < 0 ? 0 : length] = 0;
  const char *folder = getenv("COFFER_DISK");
  return !strncmp(path, folder, strlen(folder));
}

static int fails(char kind, int fd) {
  char path[PATH_MAX];
  if (armed == 'k' && kind == 'w' && is_watched(fd, path) && !strcmp(strrchr(path, '/'), "/bank.db") &&
      countdown-- == 0) {
    _exit(9);
  }
  if (tolower(armed) != kind || !is_watched(fd, path) || countdown-- > 0) return 0;
  if (armed == kind) armed = 0;
  errno = kind == 'w' ? ENOSPC : EIO;
  return failed = 1;
}

int access(const char *path, int mode) {
  if (strncmp(path, "/coffer-disk/", 13)) return syscall(SYS_faccessat, AT_FDCWD, path, mode);
  int before = failed;
  failed = 0;
  armed = path[13];
  countdown = atol(path + 14);
  return before ? 0 : -1;
}

ssize_t pwrite64(int fd, const void *data, size_t size, off64_t at) {
  return fails('w', fd) ? -1 : syscall(SYS_pwrite64, fd, data, size, at);
}

ssize_t pwrite(int fd, const void *data, size_t size, off_t at) { return pwrite64(fd, data, size, at); }

ssize_t write(int fd, const void *data, size_t size) {
  return fails('w', fd) ? -1 : syscall(SYS_write, fd, data, size);
}

ssize_t pread64(int fd, void *data, size_t size, off64_t at) {
  return fails('r', fd) ? -1 : syscall(SYS_pread64, fd, data, size, at);
}

ssize_t pread(int fd, void *data, size_t size, off_t at) { return pread64(fd, data, size, at); }

ssize_t read(int fd, void *data, size_t size) {
  return fails('r', fd) ? -1 : syscall(SYS_read, fd, data, size);
}

// A line has "folder", or a file's inode and the name of a copy of it, and then each name in the
// folder with its inode. A second link keeps an inode's number from being used again.
static void note_sync(int fd, const char *synced) {
  static int copies;
  char path[PATH_MAX], other[PATH_MAX];
  snprintf(path, sizeof path, "%s/log", synced);
  FILE *log = fopen(path, "a");
  struct stat status;
  fstat(fd, &status);
  if (S_ISDIR(status.st_mode)) {
    fprintf(log, "folder -");
  } else {
    snprintf(path, sizeof path, "%s/copy%d", synced, ++copies);
    FILE *copy = fopen(path, "w");
    char block[4096];
    for (long at = 0, length; (length = syscall(SYS_pread64, fd, block, sizeof block, at)) > 0; at += length) {
      fwrite(block, 1, length, copy);
    }
    fclose(copy);
    fprintf(log, "%lu copy%d", status.st_ino, copies);
  }
  DIR *folder = opendir(getenv("COFFER_DISK"));
  for (struct dirent *entry; (entry = readdir(folder));) {
    snprintf(path, sizeof path, "%s/%s", getenv("COFFER_DISK"), entry->d_name);
    if (!stat(path, &status) && S_ISREG(status.st_mode)) {
      snprintf(other, sizeof other, "%s/inode%lu", synced, status.st_ino);
      if (link(path, other) && errno != EEXIST) abort();
      fprintf(log, " %s=%lu", entry->d_name, status.st_ino);
    }
  }
  closedir(folder);
  fprintf(log, "\n");
  fclose(log);
}

// Nothing here outlasts a real power loss, so the disk is spared the sync itself.
int fsync(int fd) {
  char path[PATH_MAX];
  if (fails('s', fd)) return -1;
  if (getenv("COFFER_SYNCED") && is_watched(fd, path) && (fcntl(fd, F_GETFL) & O_ACCMODE) != O_WRONLY) {
    note_sync(fd, getenv("COFFER_SYNCED"));
  }
  return 0;
}

int fdatasync(int fd) { return fsync(fd); }
