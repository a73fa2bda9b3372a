/* The bound that no router can beat: every packet is as fast as a lone one, until a link is full.
 */
#include "models/analytic/fl-model-kind.h"
#include "models/analytic/network/fl-report.h"

#include <glib/gi18n-lib.h>

static void
judge (const FlNetwork *network, FlVerdict *verdict)
{
  verdict->exactness = FL_BOUND;
  if (network->routing.is_adaptive)
    fl_verdict_doubt (verdict, _ ("It spreads adaptive routes evenly; real ones may do better."));
  if (fl_traffic_can_be_lost (network))
    fl_verdict_doubt (verdict, _ ("It assumes that no packet is dropped."));
}

static gpointer
create (const FlNetwork *network, FlModelSummary *summary, GCancellable *cancellable,
        GError **error)
{
  FlTrafficMap *map = fl_traffic_map_new (network, cancellable, error);

  if (map != NULL)
    fl_report_summarize (map, summary);
  return map;
}

static FlOutcome *
evaluate (gconstpointer state, double load, FlDetail detail,
          G_GNUC_UNUSED GCancellable *cancellable, G_GNUC_UNUSED GError **error)
{
  const FlTrafficMap *map = state;
  FlOutcome *outcome = fl_report_new (map, load, detail);

  if (load > map->load_bound * (1 + 1e-9))
    fl_report_throttle_evenly (map, outcome, map->load_bound);
  return outcome;
}

const FlModelKind fl_channel_load_model = {
  "channel-load", N_ ("Channel-load bound"),
  judge,          create,
  evaluate,       (GDestroyNotify) fl_traffic_map_free,
};
