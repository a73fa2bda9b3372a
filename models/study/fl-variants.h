/* The variants of a document: its first subject with every combination of the axes' values, the
 * first axis changing slowest, and then its pinned designs. Hidden subjects and models have none.
 */
#pragma once

#include "models/study/fl-results.h"
#include "models/study/fl-values.h"

#define FL_MAX_STUDY_POINTS 100000  /* variants × loads */
#define FL_MAX_STUDY_ROUTERS 262144 /* in all variants together */

/* Fails with FL_ERROR_LIMIT for a study past the limits. */
gboolean fl_variants_count (const FlDocument *document, guint *count, GError **error);

/* Fills in the label, subject and values of variant @index, and its design and network or its
 * error. A design to which no value applies is shared with @document. */
void fl_variants_build (const FlDocument *document, guint index, FlVariant *variant);
/* Its first two steps: the label, subject and values alone, and the design that they stand for. */
void fl_variants_name (const FlDocument *document, guint index, FlVariant *variant);
FlDesign *fl_variants_make_design (const FlDocument *document, const FlVariant *variant,
                                   GError **error);
/* Frees what fl_variants_build() filled in. */
void fl_variants_clear (FlVariant *variant);

/* Checks the values of every axis, gives each its one spelling and drops repeats. */
gboolean fl_variants_normalize_axes (FlDocument *document, GError **error);
