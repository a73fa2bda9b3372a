/* Sharing a budget of buffer space among the input ports of a design. */
#pragma once

#include "models/study/search/fl-trial.h"

typedef struct
{
  FlDesign *design;    /* with a `buffer` on each port */
  double flits;        /* that all its buffers hold */
  guint least, most;   /* flits in one virtual channel */
  gboolean is_uniform; /* no uneven share did better */
  double load;         /* at which they were compared */
  /* From runs of their own, with another seed than the choice was made with. NaN if saturated. */
  FlGoalReading uniform_latency, latency;
  FlGoalReading uniform_saturation, saturation;
} FlBufferSizing;

/* Shares the document's buffer_budget among the ports of its design, for the least latency at its
 * sizing_load: see fl-search-settings.h. Fails if it is cancelled. */
FlBufferSizing *fl_buffer_sizing_run (const FlDocument *document, const FlSearchControl *control,
                                      GError **error);
void fl_buffer_sizing_free (FlBufferSizing *self);

/* Translated sentences on what was gained. Free them with g_free(). */
char *fl_buffer_sizing_describe (const FlBufferSizing *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlBufferSizing, fl_buffer_sizing_free)
