/* BookSim 2's configurations. */
#pragma once

#include "models/design/fl-document.h"
#include "models/formats/fl-omissions.h"
#include "models/formats/fl-source.h"

/* An exported design whose routing or crossbar is a pipeline of several cycles has this comment. */
#define FL_BOOKSIM_PIPELINE_MARK "// flitscope batched_stages=no"

gboolean fl_booksim_recognize (const FlSource *source);
gboolean fl_booksim_read (const FlSource *source, FlDocument *document, GError **error);

/* The configuration for the document's design. If BookSim has no name for its topology, *@listing
 * gets the anynet listing, which the configuration calls @listing_name. */
GBytes *fl_booksim_write (const FlDocument *document, const FlOmissions *omissions,
                          const char *listing_name, GBytes **listing, GError **error);
