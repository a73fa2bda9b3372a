/* Times the two simulators that Flitscope is compared with, through their own programs. */
#pragma once

#include <glib.h>

/* Uniform traffic of 4-flit packets through 8-flit buffers. */
typedef struct
{
  const char *name;
  const char *topology; /* "mesh", "torus" or "fattree" */
  guint k, n, vcs;      /* as in BookSim */
  double load;
} FlWorkload;

typedef struct
{
  double seconds_per_cycle; /* of processor time; NaN if the peer cannot run the workload */
  double peak_megabytes;
} FlPeerResult;

FlPeerResult fl_peers_time_booksim (const char *program, const FlWorkload *workload, guint cycles);
FlPeerResult fl_peers_time_cnsim (const char *program, const FlWorkload *workload, guint cycles);

/* The most memory that the command @argv holds, in megabytes of 2^20 bytes. */
double fl_peers_measure_memory (const char *const *argv);
