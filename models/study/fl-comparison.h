/* The figures by which variants are compared, and how each differs from a baseline. */
#pragma once

#include "models/study/fl-results.h"

/* Unknown figures are NaN. */
typedef struct
{
  double value, ci;  /* the interval is NaN for a model */
  double change;     /* value / the baseline's - 1; NaN in the baseline's own row */
  gboolean is_noise; /* the difference lies within its own 95% interval */
} FlCompared;

typedef struct
{
  const FlVariant *variant;
  const FlCurve *curve; /* NULL if the variant has none of this engine */
  gboolean is_baseline;
  FlCompared zero_load_latency, saturation_load, overload_throughput;
  FlCompared latency;       /* at the chosen load; NaN if the variant is saturated there */
  gboolean is_interpolated; /* the curve has no point at that load */
  gboolean is_saturated;    /* at that load */
  FlCompared buffer_space;  /* flits in all routers; INFINITY if a buffer is unbounded */
} FlComparisonRow;

/* The index of the variant whose label is the key `baseline` of @view; otherwise of the first
 * pinned one that can run, of the first that can, or 0. */
guint fl_comparison_pick_baseline (const FlSettings *view, const FlResults *results);

/* The view key `at_load`, at which the runner also puts a point, or the document's only load; NaN
 * if there is neither. */
double fl_comparison_get_chosen_load (const FlDocument *document);

/* The same, or else a round load that every variant carries with ease. */
double fl_comparison_pick_load (const FlDocument *document, const FlResults *results);

/* An FlComparisonRow for each variant, from the first curve of @engine. The rows point into
 * @results. @load may be NaN. */
GArray *fl_comparison_new (const FlResults *results, FlEngines engine, double load, guint baseline);

/* The flits that all routers of @network can hold; INFINITY if a buffer is unbounded. */
double fl_comparison_count_buffer_space (const FlNetwork *network);
