/* The constants of the network model that no derivation gives. They were fitted to simulations of
 * the designs of seed 1 in tests/bench/bench-model.c; docs/network-model.md explains each. */
#pragma once

#define FL_FITTED_WASTED_GRANTS 0.46
#define FL_FITTED_COMMON_SOURCE 0.37
#define FL_FITTED_WAIT_SPREAD 1.2
#define FL_FITTED_LONG_HOLDS 2.0
#define FL_FITTED_SHARING_OVERLAP 0.38
#define FL_FITTED_PORT_OVERLAP 0.46
#define FL_FITTED_LOOP_OVERLAP 0.21
#define FL_FITTED_BACKLOG_REACH 1.7
