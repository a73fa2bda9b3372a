/* What the user must know about a study besides its numbers. */
#pragma once

#include "models/study/fl-results.h"

/* The gravest first. */
typedef enum
{
  FL_NOTICE_ERROR,
  FL_NOTICE_WARNING,
  FL_NOTICE_INFO,
} FlNoticeLevel;

typedef struct
{
  FlNoticeLevel level;
  char *text; /* translated, and plain text */

  /* Settings that would mend a variant, which has these values on the axes; or NULL. */
  FlSettings *remedy, *values;
  guint subject;
} FlNotice;

/* An empty array that owns its FlNotice. */
GPtrArray *fl_notices_new (void);

/* Keeps the array in order of gravity. */
FlNotice *fl_notices_add (GPtrArray *notices, FlNoticeLevel level, const char *text);

/* Adds what cannot run, can deadlock or did, and where a model or a simulation is in doubt. */
void fl_notices_add_results (GPtrArray *notices, const FlResults *results);

/* "Set routing=up-down". Free it with g_free(). */
char *fl_notice_describe_remedy (const FlNotice *self);

/* A parameter that is being compared has the faulty value replaced, and keeps its others. */
gboolean fl_notice_apply_remedy (const FlNotice *self, FlDocument *document, GError **error);
