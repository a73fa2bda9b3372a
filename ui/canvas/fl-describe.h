/* Elements in words. All texts are translated and plain; free them with g_free(). */
#pragma once

#include "ui/canvas/fl-insight.h"

/* Several lines on the element @id of the design on show: what is set on it, and its measures at
 * the load on show. NULL if there is no such element, or, unless @is_wanted, nothing to say besides
 * what it is. */
char *fl_describe_element (FlInsight *insight, FlId id, gboolean is_wanted);

/* For a screen reader. */
char *fl_describe_selection (const FlDesign *design, const GArray *selection);
