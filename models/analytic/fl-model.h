/* Analytic models of a drawn network, and the registry that picks among them. */
#pragma once

#include "models/design/fl-network.h"
#include "models/design/fl-outcome.h"

#include <gio/gio.h>

typedef enum
{
  FL_EXACT,
  FL_APPROXIMATION,
  FL_BOUND
} FlExactness;

/* A model set up for one network. Threads may evaluate it at the same time. */
typedef struct _FlModel FlModel;

/* How one kind of model stands to one network. The texts are translated. */
typedef struct
{
  const char *name; /* as in the `method` column */
  const char *title;
  char *why_not; /* NULL if it applies */
  FlExactness exactness;
  GStrv unmet;      /* what it assumes that the network does not meet; may be empty */
  gboolean is_slow; /* a curve can take over 0.1 s, so a quicker model should stand in meanwhile */
} FlModelFit;

/* An FlModelFit for every kind of model, the most exact one that applies first and those that do
 * not apply last. At least one applies that is not slow. */
GPtrArray *fl_model_list_fits (const FlNetwork *network);

/* Fails, and lists the names, unless some kind of model is called @name. */
gboolean fl_model_check_name (const char *name, GError **error);

/* Sets up the model @name, and keeps a reference to @network. Fails if it does not apply. */
FlModel *fl_model_new (const char *name, const FlNetwork *network, GCancellable *cancellable,
                       GError **error);
void fl_model_free (FlModel *self);

FlOutcome *fl_model_evaluate (const FlModel *self, double load, FlDetail detail,
                              GCancellable *cancellable, GError **error);

typedef struct
{
  double zero_load_latency;   /* cycles */
  double saturation_load;     /* at most 1 */
  double overload_throughput; /* accepted at load 1 */
  double load_bound;          /* the load that fills the busiest link */
  guint bottleneck;           /* that link's arc */
} FlModelSummary;

const FlModelSummary *fl_model_get_summary (const FlModel *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlModel, fl_model_free)
