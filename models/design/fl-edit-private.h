/* What the editing operations and the layout share. */
#pragma once

#include "models/design/fl-edit.h"

/* The links at each node, as the design was when this was made. */
typedef struct
{
  const FlDesign *design;
  GHashTable *links; /* FlId → GPtrArray of FlLink */
} FlIncidence;

FlIncidence *fl_incidence_new (const FlDesign *design);
void fl_incidence_free (FlIncidence *self);
guint fl_incidence_degree (const FlIncidence *self, const FlNode *node);
FlLink *fl_incidence_link (const FlIncidence *self, const FlNode *node, guint index);
FlNode *fl_incidence_neighbor (const FlIncidence *self, const FlNode *node, guint index);
gboolean fl_incidence_joins (const FlIncidence *self, const FlNode *a, const FlNode *b);

typedef gboolean (*FlCrossesFunc) (const FlNode *from, const FlNode *to);

/* The routers that can be reached from @router, nearest first, over links that @crosses accepts;
 * over all with NULL. */
GPtrArray *fl_incidence_reach (const FlIncidence *self, FlNode *router, FlCrossesFunc crosses);
/* The same for every part of the design: an array of such arrays. */
GPtrArray *fl_incidence_list_parts (const FlIncidence *self, FlCrossesFunc crosses);

/* Where one more terminal fits around a router whose links go towards @taken, an array of FlVec.
 * All are relative to the router. */
FlVec fl_edit_find_gap (const GArray *taken);

/* Sorts a GPtrArray of nodes from left to right. */
int fl_edit_compare_across (gconstpointer a, gconstpointer b);

/* Whether a node of @kind at @at would cover one of the design's. */
gboolean fl_edit_is_taken (const FlDesign *design, FlNodeKind kind, FlVec at);
/* A new node at @at with the settings, level and grid place of @original. */
FlNode *fl_edit_clone_node (FlDesign *design, const FlNode *original, FlVec at, GError **error);
FlLink *fl_edit_clone_link (FlDesign *design, const FlLink *original, FlId from, FlId to,
                            GError **error);

/* The terminals' ids in their present order, for fl_edit_retarget(). */
GArray *fl_edit_list_terminals (const FlDesign *design);
/* Makes traffic that names terminals by number name the same ones as when they were @before.
 * Where one of them is gone, the default takes its place. */
void fl_edit_retarget (FlDesign *design, const GArray *before);
/* Renumbers the routers or the terminals by @keys, a double for each; ties keep their order. */
void fl_edit_renumber (FlDesign *design, FlNodeKind kind, const double *keys);

/* Whether two routers are one step apart in their grid. */
gboolean fl_edit_are_grid_neighbors (const FlNode *a, const FlNode *b);
/* The first @n_routers routers that have a grid place, as a set in which a node finds the one at
 * its own place. */
GHashTable *fl_edit_index_places (const FlDesign *design, guint n_routers);
/* Shifts the grid so that it starts at 0 in each dimension. */
void fl_edit_tidy_grid (FlDesign *design);
/* Moves the grid places of the routers from number @first on next to those of the earlier ones. */
void fl_edit_merge_grids (FlDesign *design, guint first);
/* Gives grid places to routers that lack one, after a link between @a and @b was added. */
void fl_edit_extend_grid (FlDesign *design, FlNode *a, FlNode *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlIncidence, fl_incidence_free)
