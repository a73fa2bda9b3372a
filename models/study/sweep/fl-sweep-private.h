#pragma once

#include "models/study/fl-sweep.h"

/* An empty array of FlSweepPoint that owns their parts. */
GArray *fl_sweep_points_new (void);

/* The points of @document, without results. Fails as fl_sweep_start() does. */
GArray *fl_sweep_plan (const FlDocument *document, gboolean fills_lines, GError **error);

/* The settings of the point's subject with the point's values, resolved. */
FlSettings *fl_sweep_point_resolve (const FlSweepPoint *self, const FlDocument *document,
                                    GError **error);

/* Results with a copy of @points. */
FlSweepResults *fl_sweep_results_new (const GArray *points);

/* "load=0.5 ports=4" */
char *fl_sweep_join_settings (const FlSettings *settings);
