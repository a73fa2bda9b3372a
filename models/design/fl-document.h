/* All that a .flitscope file holds: subjects, the axes along which they are compared, and how to
 * run them. Plain data, which models/formats stores and models/study runs. */
#pragma once

#include "models/design/fl-design.h"

/* A design, or one of the papers' models. */
typedef struct
{
  char *name;           /* the user's own text, or NULL */
  FlDesign *design;     /* NULL for a model */
  char *model;          /* such as "input-queued"; NULL for a design */
  FlSettings *settings; /* the model's parameters; NULL for a design */
  gboolean is_hidden;
  /* What models/study has simulated of a pinned design, or NULL. Comparing documents ignores it. */
  char *results;
} FlSubject;

/* A parameter with several values. The key is a path as for fl_design_set(), "topology", or a
 * parameter of the model. */
typedef struct
{
  char *key;
  GStrv values;
} FlAxis;

typedef enum
{
  FL_ENGINE_MODEL = 1 << 0,
  FL_ENGINE_SIM = 1 << 1,
  FL_ENGINE_BOTH = FL_ENGINE_MODEL | FL_ENGINE_SIM,
} FlEngines;

typedef struct
{
  char *title, *description; /* may be NULL */
  GPtrArray *subjects;       /* FlSubject; never empty: the one being edited, then pinned ones */
  GPtrArray *axes;           /* FlAxis; they apply to the first subject, in every combination */
  GArray *loads;             /* double, rising; empty to have them chosen */
  FlEngines engines;
  double precision; /* the half-width that a latency's interval must reach, as a share of it */
  guint64 cycles;   /* if not 0, measure exactly this many instead */
  gint64 warmup;    /* cycles; -1 to have it detected */
  guint64 seed;
  /* A packet trace to replay on each variant: its absolute path, and the import options that it is
   * read with. Both are NULL without one. */
  char *trace;
  FlSettings *trace_options;
  /* How results are shown, as free keys that the plots define: which axis runs along x, which
   * measure and which models are drawn. Never NULL. */
  FlSettings *view;
} FlDocument;

/* Each takes over @design or @settings. The rest has its default: both engines, chosen loads, a
 * precision of 0.02 and seed 1. */
FlDocument *fl_document_new (FlDesign *design);
FlDocument *fl_document_new_for_model (const char *model, FlSettings *settings);
FlDocument *fl_document_copy (const FlDocument *self);
void fl_document_free (FlDocument *self);
gboolean fl_document_equal (const FlDocument *a, const FlDocument *b);

/* The subject being edited, and its design: NULL if it is a model. */
FlSubject *fl_document_get_subject (const FlDocument *self);
FlDesign *fl_document_get_design (const FlDocument *self);

/* Appends an empty subject, which the document owns, for the caller to fill in. */
FlSubject *fl_document_add_subject (FlDocument *self);

/* Adds or replaces the axis @key with a copy of @values, unchecked; NULL removes it. */
void fl_document_set_axis (FlDocument *self, const char *key, const char *const *values);
const FlAxis *fl_document_get_axis (const FlDocument *self, const char *key);

/* Copies both. A NULL @path removes the trace. */
void fl_document_set_trace (FlDocument *self, const char *path, const FlSettings *options);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlDocument, fl_document_free)
