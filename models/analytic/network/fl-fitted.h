/* The constants of the network model that no derivation gives. docs/network-model.md says how they
 * were fitted. The benchmark scores the model on other designs. */
#pragma once

/* The share of its grants that an output loses to an input that is fully busy elsewhere. */
#define FL_FITTED_WASTED_GRANTS 0.46
/* How much less often two packets of one source meet than two strangers do. */
#define FL_FITTED_COMMON_SOURCE 0.37
/* The variance of a wait for rivals, over its mean times a rival's turn. */
#define FL_FITTED_WAIT_SPREAD 1.2
/* The weight of a hold's variance in the waits for it. Long holds come in runs. */
#define FL_FITTED_LONG_HOLDS 2.0
/* The part of a wait for a shared link that the flits ahead do not feel. */
#define FL_FITTED_SHARING_OVERLAP 0.38
/* Multiples of the variance at the front, for the mean of the larger of two limits: the outputs
 * or the way into the crossbar, and the outputs or the credit loop. */
#define FL_FITTED_PORT_OVERLAP 0.46
#define FL_FITTED_LOOP_OVERLAP 0.21
/* The mean backlog of a virtual channel that has one, over the wait at a port that is always busy.
 */
#define FL_FITTED_BACKLOG_REACH 1.7
