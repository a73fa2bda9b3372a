/* BookSim 2's configurations. */
#pragma once

#include "models/design/fl-document.h"
#include "models/formats/fl-source.h"

gboolean fl_booksim_recognize (const FlSource *source);
FlDocument *fl_booksim_read (const FlSource *source, GError **error);
