/* BookSim's listing of an arbitrary network: "router 0 node 0 router 1 15". */
#pragma once

#include "models/design/fl-document.h"
#include "models/formats/fl-source.h"

gboolean fl_anynet_recognize (const FlSource *source);
/* A listing alone, with our defaults. */
gboolean fl_anynet_read (const FlSource *source, FlDocument *document, GError **error);
/* Adds the listed network to an empty @design. */
gboolean fl_anynet_build (const FlSource *source, FlDesign *design, GError **error);
