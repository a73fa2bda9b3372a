/* Placing an application's tasks on terminals. A task is a terminal that has a `task` name or a
 * flow; moving it takes along the terminal's settings and the ends of its flows. */
#pragma once

#include "models/design/fl-network.h"

#include <gio/gio.h>

/* Whether the flows fit, at the rates that they were given. */
typedef struct
{
  double
      weighted_hops;  /* rate × links between routers, summed over the flows, in flits per cycle */
  double busiest_use; /* the share of its time that the busiest link is needed; may exceed 1 */
  char *busiest_link; /* translated */
  double headroom;    /* the factor by which the rates can grow until the model saturates */
} FlMappingFit;

/* The numbers of the terminals that hold a task, as an array of guint. */
GArray *fl_mapping_list_tasks (const FlDesign *design);
/* The task's name; for one that has none, that of its terminal. Free it with g_free(). */
char *fl_mapping_name_task (const FlDesign *design, guint terminal);

gboolean fl_mapping_is_pinned (const FlDesign *design, guint terminal);

/* Exchanges what is on two terminals. */
void fl_mapping_swap (FlDesign *design, guint first, guint second);

/* Moves the tasks so that the weighted hops are as few as it can find, and says in @is_optimal
 * whether that is proved. Pinned ones stay. If it is cancelled, it keeps the best so far. */
gboolean fl_mapping_optimize (FlDesign *design, guint64 seed, GCancellable *cancellable,
                              gboolean *is_optimal, GError **error);

FlMappingFit *fl_mapping_fit_new (const FlDesign *design, GCancellable *cancellable,
                                  GError **error);
void fl_mapping_fit_free (FlMappingFit *self);

static inline gboolean
fl_mapping_fits (const FlMappingFit *self)
{
  return self->busiest_use <= 1 && self->headroom >= 1;
}

/* Translated sentences. Free them with g_free(). */
char *fl_mapping_fit_describe (const FlMappingFit *self, const FlDesign *design);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlMappingFit, fl_mapping_fit_free)
