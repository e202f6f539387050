// Preloaded into a silo: fsync gives ENOSPC while the file that FAIL_FSYNC names starts with f (for files) or d (for folders).
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

int fsync(int descriptor) {
  FILE *order = fopen(getenv("FAIL_FSYNC"), "r");
  int kind = order ? fgetc(order) : EOF;
  struct stat status;
  if (order) fclose(order);
  if (fstat(descriptor, &status) == 0 && kind == (S_ISDIR(status.st_mode) ? 'd' : 'f')) {
    errno = ENOSPC;
    return -1;
  }
  int (*real)(int) = dlsym(RTLD_NEXT, "fsync");
  return real(descriptor);
}
