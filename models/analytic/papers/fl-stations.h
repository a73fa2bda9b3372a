/* The parameters of the polling and tree models as the system that they describe. */
#pragma once

#include "models/analytic/papers/fl-tree.h"
#include "models/design/fl-settings.h"

/* A tree that owns its parts. */
typedef struct
{
  FlTree tree;
  FlPollingMethod method;
  guint truncation;

  /*< private >*/
  GArray *nodes, *sources;
  GPtrArray *rules;
} FlStations;

/* From the resolved settings of `tree`, or of `polling`, which is a tree of one node. */
FlStations *fl_stations_read (const FlSettings *settings, GError **error);
void fl_stations_free (FlStations *self);

/* Checks the notation of a tree, as FlParam.check does. */
gboolean fl_stations_check_notation (const char *text, GError **error);

/* FlPaper.check and FlPaper.is_slow of both models. */
gboolean fl_stations_check (const FlSettings *settings, GError **error);
gboolean fl_stations_are_slow (const FlSettings *settings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlStations, fl_stations_free)
