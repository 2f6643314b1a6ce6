// Preloaded into the programs, to stand in for a slow disk and for an MPI without threads.

#include <dlfcn.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

/// Says what it is asked to sync, and blocks for as long as the file SHIM_HOLD exists.
extern "C" int fsync(int fd) {
  struct stat status {};
  fstat(fd, &status);
  std::fputs(S_ISDIR(status.st_mode) ? "sync folder\n" : "sync file\n", stderr);
  const char* hold = std::getenv("SHIM_HOLD");
  while (hold != nullptr && access(hold, F_OK) == 0) usleep(10000);
  return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming): MPI's name.
extern "C" int MPI_Init_thread(int* argc, char*** argv, int required, int* provided) {
  using Init = int (*)(int*, char***, int, int*);
  const int result =
      reinterpret_cast<Init>(dlsym(RTLD_NEXT, "MPI_Init_thread"))(argc, argv, required, provided);
  *provided = 0;  // MPI_THREAD_SINGLE
  return result;
}
