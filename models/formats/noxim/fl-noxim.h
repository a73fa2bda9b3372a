/* Noxim's configurations, and the tables that they name. */
#pragma once

#include "models/design/fl-document.h"
#include "models/formats/fl-source.h"

gboolean fl_noxim_recognize (const FlSource *source);
gboolean fl_noxim_read (const FlSource *source, FlDocument *document, GError **error);

/* Packets per cycle of a source that sends with the chance @pir, but @por right after a packet. */
static inline double
fl_noxim_mean_rate (double pir, double por)
{
  return pir > 0 ? pir / (1 + pir - por) : 0;
}

/* Makes a traffic table the design's flows. A row without a usable rate gets @usual_pir. */
gboolean fl_noxim_add_traffic (const FlSource *source, double usual_pir, double mean_length,
                               FlDocument *document, GError **error);
/* The same without a configuration. An empty design becomes the smallest mesh that it fits. */
gboolean fl_noxim_read_traffic (const FlSource *source, FlDocument *document, GError **error);

gboolean fl_noxim_recognize_routes (const FlSource *source);
/* Makes a routing table the design's routing. */
gboolean fl_noxim_read_routes (const FlSource *source, FlDocument *document, GError **error);
