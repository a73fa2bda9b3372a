/* Reading a POSIX clock, such as CLOCK_THREAD_CPUTIME_ID. */
#pragma once

#include <time.h>

static inline double
fl_clock_read_seconds (clockid_t id)
{
  struct timespec now;

  clock_gettime (id, &now);
  return (double) now.tv_sec + (double) now.tv_nsec / 1e9;
}

static inline double
fl_clock_read_ms (clockid_t id)
{
  return 1e3 * fl_clock_read_seconds (id);
}
