/* An input-queued switch with random arbitration whose inputs differ in rate and destinations
 * (the thesis, chapter 3). Input i is offered min (1, total load × weight i) flits per slot. */
#pragma once

#include <gio/gio.h>

#define FL_NON_UNIFORM_MAX_INPUTS 10

typedef struct
{
  guint n_inputs, n_outputs;
  const double *destinations; /* [input][output], each row summing to 1 */
  const double *weights;      /* positive, summing to 1 */
  double train_length;        /* the mean of a geometric number of flits in a packet; at least 1 */
} FlNonUniformSwitch;

/* All that does not depend on the load. Immutable, and counted atomically. */
typedef struct _FlNonUniform FlNonUniform;

typedef struct
{
  double saturated_throughput; /* when no input ever empties; exact */
  double saturation_load;      /* the total load from which this input is unstable */
  double throughput;
  double service_time; /* slots at the head; NaN with trains */
  double waiting_time; /* the latency less one slot; INFINITY if unstable, NaN with trains */
} FlNonUniformInput;

/* The work is exponential in the inputs. This fails with FL_ERROR_LIMIT past about 6 × 6. */
gboolean fl_non_uniform_check_size (guint n_inputs, guint n_outputs, double train_length,
                                    GError **error);
/* Whether fl_non_uniform_new() can take over 0.1 s. */
gboolean fl_non_uniform_is_slow (guint n_inputs, guint n_outputs, double train_length);

FlNonUniform *fl_non_uniform_new (const FlNonUniformSwitch *system, GCancellable *cancellable,
                                  GError **error);
FlNonUniform *fl_non_uniform_ref (const FlNonUniform *self);
void fl_non_uniform_unref (FlNonUniform *self);

/* @input counts from 0. Arrivals are Bernoulli, or with @is_bursty as by arrivals=bursty. */
FlNonUniformInput fl_non_uniform_evaluate (const FlNonUniform *self, guint input, double total_load,
                                           gboolean is_bursty);

/* Why the delays at @total_load are in doubt, translated; NULL if they are not. */
const char *fl_non_uniform_explain_doubt (const FlNonUniform *self, double total_load);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlNonUniform, fl_non_uniform_unref)

/*< private >*/

/* Sets @rates[i], for each input i in the bits of @set, to its throughput when those inputs never
 * empty and the others are absent (3.2.1). */
gboolean fl_non_uniform_solve_saturated (const FlNonUniformSwitch *system, guint set, double *rates,
                                         GCancellable *cancellable, GError **error);
