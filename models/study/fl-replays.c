#include "models/study/fl-replays.h"

#include "models/design/fl-design-settings.h"
#include "models/sim/fl-replay.h"
#include "models/study/fl-variants.h"

#define BRIEF_DIGITS 4

typedef struct
{
  FlReplays *replays;
  FlDetail detail;
  GCancellable *cancellable;
} Work;

typedef struct
{
  FlTraceReader *reader;
  FlTraceScale scale;
} Feed;

static gboolean
read_packet (gpointer data, FlTracePacket *packet, GError **error)
{
  const Feed *feed = data;
  FlTraceRecord record;

  if (!fl_trace_reader_next (feed->reader, &record, error))
    return FALSE;
  *packet = (FlTracePacket){ record.cycle, record.source, record.destination,
                             fl_trace_count_flits (feed->scale, record.size) };
  return TRUE;
}

/* Lets every terminal send to every other, in one class without replies. A routing table may cover
 * only the design's own traffic, which is then kept. */
static void
make_room_for_trace (FlDesign *design, guint longest_packet)
{
  static const char *const keys[] = { "packet_mix", "train_length", "reply_packet",
                                      "self_traffic" };
  g_autofree char *packet = g_strdup_printf ("%u", longest_packet);

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    fl_settings_set (design->settings, keys[i], NULL);
  fl_settings_set (design->settings, "packet", packet);
  if (g_str_equal (fl_design_get (design, "routing"), "table"))
    return;

  fl_settings_set (design->settings, "traffic", NULL);
  g_ptr_array_set_size (design->classes, 0);
  for (guint i = 0; i < design->flows->len; i++)
    fl_design_store (&((FlFlow *) design->flows->pdata[i])->settings, FL_SCOPE_FLOW, "class", NULL,
                     NULL);
  for (guint i = 0; i < design->terminals->len; i++)
    fl_design_store (&fl_design_terminal (design, i)->settings, FL_SCOPE_TERMINAL, "source_weight",
                     NULL, NULL);
}

static FlOutcome *
replay (const Work *work, FlVariant *variant, GError **error)
{
  const FlTrace *trace = work->replays->trace;
  g_autoptr (FlTraceReader) reader = NULL;
  Feed feed = { .scale = fl_trace_get_scale (trace, variant->design) };

  if (!fl_trace_check_fit (trace, variant->design, error))
    return NULL;
  make_room_for_trace (variant->design, fl_trace_count_flits (feed.scale, trace->max_size));
  variant->network = fl_network_compile (variant->design, NULL, error);
  if (variant->network == NULL)
    return NULL;
  feed.reader = reader = fl_trace_reader_new (trace, error);
  return reader == NULL
             ? NULL
             : fl_sim_replay (variant->network, work->replays->results.document->seed, work->detail,
                              read_packet, &feed, work->cancellable, error);
}

/* @data is the variant's index plus one. */
static void
run_variant (gpointer data, gpointer shared)
{
  const Work *work = shared;
  const FlResults *results = &work->replays->results;
  guint index = GPOINTER_TO_UINT (data) - 1;
  FlVariant *variant = results->variants->pdata[index];
  FlOutcome *outcome = NULL;
  FlCurve *curve;

  if (g_cancellable_is_cancelled (work->cancellable))
    return;
  fl_variants_name (results->document, index, variant);
  variant->design = fl_variants_make_design (results->document, variant, &variant->error);
  variant->curves = g_ptr_array_new_with_free_func (g_free);
  if (variant->design != NULL)
    outcome = replay (work, variant, &variant->error);
  if (outcome == NULL)
    return;
  curve = g_new0 (FlCurve, 1);
  curve->engine = FL_ENGINE_SIM;
  curve->points = g_ptr_array_new_with_free_func ((GDestroyNotify) fl_outcome_unref);
  g_ptr_array_add (curve->points, outcome);
  g_ptr_array_add (variant->curves, curve);
}

static void
variant_free (gpointer data)
{
  FlVariant *variant = data;

  for (guint i = 0; variant->curves != NULL && i < variant->curves->len; i++)
    g_ptr_array_unref (((FlCurve *) variant->curves->pdata[i])->points);
  g_clear_pointer (&variant->curves, g_ptr_array_unref);
  fl_variants_clear (variant);
  g_free (variant);
}

FlReplays *
fl_replays_run (const FlDocument *document, FlDetail detail, guint n_jobs,
                GCancellable *cancellable, GError **error)
{
  g_autoptr (FlReplays) self = g_new0 (FlReplays, 1);
  FlResults *results = &self->results;
  Work work = { self, detail, cancellable };
  GThreadPool *pool;

  results->document = document;
  results->variants = g_ptr_array_new_with_free_func (variant_free);
  if (!fl_variants_count (document, &results->n_variants, error)
      || (self->trace = fl_trace_open (document, cancellable, error)) == NULL)
    return NULL;

  for (guint i = 0; i < results->n_variants; i++)
    g_ptr_array_add (results->variants, g_new0 (FlVariant, 1));
  pool = g_thread_pool_new (run_variant, &work,
                            (int) (n_jobs > 0 ? n_jobs : g_get_num_processors ()), FALSE, NULL);
  for (guint i = 0; i < results->n_variants; i++)
    g_thread_pool_push (pool, GUINT_TO_POINTER (i + 1), NULL);
  g_thread_pool_free (pool, FALSE, TRUE);
  results->is_finished = TRUE;
  return g_cancellable_set_error_if_cancelled (cancellable, error) ? NULL : g_steal_pointer (&self);
}

void
fl_replays_free (FlReplays *self)
{
  g_clear_pointer (&self->trace, fl_trace_free);
  g_ptr_array_unref (self->results.variants);
  g_free (self);
}

const FlOutcome *
fl_replays_get_outcome (const FlVariant *variant)
{
  const FlCurve *curve = fl_variant_get_curve (variant, FL_ENGINE_SIM);

  return curve != NULL ? curve->points->pdata[0] : NULL;
}

FlTable *
fl_replays_table_new (const FlReplays *self, FlBreakdown by, gboolean is_brief)
{
  static const char *const brief[] = { "variant",     "status",      "packets",
                                       "latency",     "latency_p99", "latency_max",
                                       "finish_time", "loss",        NULL };
  FlTable *table;

  if (by != FL_BY_NETWORK)
    return fl_results_table_new (&self->results, by, is_brief);

  table = fl_table_new (is_brief ? BRIEF_DIGITS : FL_RESULT_DIGITS);
  for (guint i = 0; i < self->results.variants->len; i++)
    {
      const FlVariant *variant = self->results.variants->pdata[i];
      const FlOutcome *outcome = fl_replays_get_outcome (variant);

      if (outcome == NULL)
        continue;
      fl_results_table_add_point (table, self->results.document, variant, variant->curves->pdata[0],
                                  outcome);
      fl_table_set_count (table, "packets", self->trace->n_packets);
      fl_table_add_column (table, "finish_time");
      if (outcome->total.status == FL_STATUS_OK)
        fl_table_set_count (table, "finish_time", outcome->cycles);
    }
  if (is_brief && fl_table_select (table, brief, NULL))
    fl_table_drop_empty_columns (table);
  return table;
}
