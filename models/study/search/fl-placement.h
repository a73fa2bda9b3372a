/* The quadratic assignment problem: give each task a place of its own, so that the sum of weight ×
 * distance over the edges between tasks is least. */
#pragma once

#include <gio/gio.h>

typedef struct
{
  guint from, to; /* tasks */
  double weight;
} FlPlacementEdge;

typedef struct
{
  guint n_tasks, n_places;
  const GArray *edges;       /* FlPlacementEdge */
  const gboolean *is_pinned; /* by task: it stays where it is */
  /* Several places may share a site. Distances are between sites, and need not be symmetric. */
  guint n_sites;
  const guint *sites;       /* by place */
  const guint16 *distances; /* [to][from] */
} FlPlacementProblem;

double fl_placement_get_cost (const FlPlacementProblem *problem, const guint *places);

/* Improves @places, by task, and never worsens them. Returns whether they are proved optimal. */
gboolean fl_placement_solve (const FlPlacementProblem *problem, guint64 seed,
                             GCancellable *cancellable, guint *places);
