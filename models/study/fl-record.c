#include "models/study/fl-record.h"

#include "models/design/fl-deadlock.h"
#include "models/design/fl-number.h"

#include <math.h>

/* Status, the eleven figures and the histogram. */
#define MEASURES "(udddddddddddma(ttd))"
/* Detail, load, warm-up, cycles, routers crossed, waits, the total, then sources, flows, classes,
 * arcs and the channels of a deadlock. */
#define OUTCOME "(udttd(dddd)" MEASURES "a" MEASURES "a" MEASURES "a" MEASURES "a(dddddd)ma(uu))"
#define SATURATION "(ddddb)"
#define RECORD "(sm" OUTCOME "m" SATURATION ")"

/* Coarser than this, the loads at the knee could land past saturation. */
#define COARSEST_SEARCH 0.05

void
fl_record_clear (FlRecord *self)
{
  g_clear_pointer (&self->outcome, fl_outcome_unref);
}

char *
fl_record_point_key (const FlDocument *document, const FlNetwork *network, double load,
                     double precision)
{
  g_autofree char *load_text = fl_number_to_text (load);
  g_autofree char *precision_text = fl_number_to_text (document->cycles > 0 ? 0 : precision);

  return g_strdup_printf ("sim-%d %s seed=%" G_GUINT64_FORMAT " load=%s precision=%s"
                          " cycles=%" G_GUINT64_FORMAT " warmup=%" G_GINT64_FORMAT,
                          FL_SIM_VERSION, network->fingerprint, document->seed, load_text,
                          precision_text, document->cycles, document->warmup);
}

double
fl_record_search_precision (const FlDocument *document)
{
  return MIN (document->precision, COARSEST_SEARCH);
}

char *
fl_record_saturation_key (const FlDocument *document, const FlNetwork *network)
{
  g_autofree char *precision = fl_number_to_text (fl_record_search_precision (document));

  return g_strdup_printf ("sim-%d %s seed=%" G_GUINT64_FORMAT " saturation precision=%s",
                          FL_SIM_VERSION, network->fingerprint, document->seed, precision);
}

char *
fl_record_model_key (const char *model, const FlNetwork *network, double load)
{
  g_autofree char *load_text = fl_number_to_text (load);

  return g_strdup_printf ("model %s %s load=%s", model, network->fingerprint, load_text);
}

gboolean
fl_record_outcome_fits (const FlOutcome *outcome, const FlNetwork *network, double load)
{
  if (outcome == NULL || outcome->load != load)
    return FALSE;
  for (guint i = 0; outcome->deadlock != NULL && i < outcome->deadlock->len; i++)
    if (g_array_index (outcome->deadlock, FlChannelRef, i).arc >= network->n_arcs)
      return FALSE;
  return (outcome->n_sources == 0 || outcome->n_sources == network->n_terminals)
         && (outcome->n_flows == 0 || outcome->n_flows == network->n_flows)
         && (outcome->n_classes == 0 || outcome->n_classes == network->n_classes)
         && (outcome->n_arcs == 0 || outcome->n_arcs == network->n_arcs);
}

/* The structs that are stored as arrays have the layout of their GVariant tuples. */
G_STATIC_ASSERT (sizeof (FlLatencyBin) == 24 && sizeof (FlArcMeasures) == 48);
G_STATIC_ASSERT (sizeof (FlChannelRef) == 8);

static GVariant *
pack_optional_array (const GArray *array, const char *type, gsize size)
{
  g_autoptr (GVariantType) array_type = g_variant_type_new_array (G_VARIANT_TYPE (type));

  if (array == NULL)
    return g_variant_new_maybe (array_type, NULL);
  return g_variant_new_maybe (
      NULL, g_variant_new_fixed_array (G_VARIANT_TYPE (type), array->data, array->len, size));
}

static GArray *
unpack_optional_array (GVariant *packed, gsize size)
{
  g_autoptr (GVariant) content = g_variant_get_maybe (packed);
  gconstpointer data;
  gsize count;

  if (content == NULL)
    return NULL;
  data = g_variant_get_fixed_array (content, &count, size);
  return g_array_append_vals (g_array_new (FALSE, FALSE, (guint) size), data, (guint) count);
}

static GVariant *
pack_measures (const FlMeasures *m)
{
  return g_variant_new ("(uddddddddddd@ma(ttd))", m->status, m->offered, m->throughput,
                        m->throughput_ci, m->latency, m->latency_ci, m->latency_p50, m->latency_p99,
                        m->latency_max, m->network_latency, m->loss, m->loss_ci,
                        pack_optional_array (m->histogram, "(ttd)", sizeof (FlLatencyBin)));
}

static void
unpack_measures (GVariant *packed, FlMeasures *m)
{
  g_autoptr (GVariant) histogram = NULL;
  guint status;

  g_variant_get (packed, "(uddddddddddd@ma(ttd))", &status, &m->offered, &m->throughput,
                 &m->throughput_ci, &m->latency, &m->latency_ci, &m->latency_p50, &m->latency_p99,
                 &m->latency_max, &m->network_latency, &m->loss, &m->loss_ci, &histogram);
  m->status = (FlStatus) MIN (status, FL_STATUS_IMPRECISE);
  m->histogram = unpack_optional_array (histogram, sizeof (FlLatencyBin));
}

static GVariant *
pack_measures_array (const FlMeasures *measures, guint count)
{
  GVariantBuilder builder;

  g_variant_builder_init (&builder, G_VARIANT_TYPE ("a" MEASURES));
  for (guint i = 0; i < count; i++)
    g_variant_builder_add_value (&builder, pack_measures (&measures[i]));
  return g_variant_builder_end (&builder);
}

static FlMeasures *
unpack_measures_array (GVariant *packed, guint *count)
{
  FlMeasures *measures;

  *count = (guint) g_variant_n_children (packed);
  measures = fl_measures_new_array (*count);
  for (guint i = 0; i < *count; i++)
    {
      g_autoptr (GVariant) child = g_variant_get_child_value (packed, i);

      unpack_measures (child, &measures[i]);
    }
  return measures;
}

static GVariant *
pack_outcome (const FlOutcome *o, FlDetail detail)
{
  return g_variant_new (
      "(udttd(dddd)******)", detail, o->load, o->warmup, o->cycles, o->routers_crossed,
      o->waits.source, o->waits.contention, o->waits.credit, o->waits.channel,
      pack_measures (&o->total),
      pack_measures_array (o->sources, detail & FL_DETAIL_SOURCES ? o->n_sources : 0),
      pack_measures_array (o->flows, detail & FL_DETAIL_FLOWS ? o->n_flows : 0),
      pack_measures_array (o->classes, detail & FL_DETAIL_CLASSES ? o->n_classes : 0),
      g_variant_new_fixed_array (G_VARIANT_TYPE ("(dddddd)"), o->arcs,
                                 detail & FL_DETAIL_ARCS ? o->n_arcs : 0, sizeof (FlArcMeasures)),
      pack_optional_array (o->deadlock, "(uu)", sizeof (FlChannelRef)));
}

static FlOutcome *
unpack_outcome (GVariant *packed, FlDetail *detail)
{
  FlOutcome *o = fl_outcome_new (NAN);
  g_autoptr (GVariant) total = NULL;
  g_autoptr (GVariant) sources = NULL;
  g_autoptr (GVariant) flows = NULL;
  g_autoptr (GVariant) classes = NULL;
  g_autoptr (GVariant) arcs = NULL;
  g_autoptr (GVariant) deadlock = NULL;
  gconstpointer arc_data;
  gsize n_arcs;
  guint bits;

  g_variant_get (packed, "(udttd(dddd)******)", &bits, &o->load, &o->warmup, &o->cycles,
                 &o->routers_crossed, &o->waits.source, &o->waits.contention, &o->waits.credit,
                 &o->waits.channel, &total, &sources, &flows, &classes, &arcs, &deadlock);
  *detail = (FlDetail) (bits & FL_DETAIL_ALL);
  unpack_measures (total, &o->total);
  o->sources = unpack_measures_array (sources, &o->n_sources);
  o->flows = unpack_measures_array (flows, &o->n_flows);
  o->classes = unpack_measures_array (classes, &o->n_classes);
  arc_data = g_variant_get_fixed_array (arcs, &n_arcs, sizeof (FlArcMeasures));
  o->arcs = g_memdup2 (arc_data, n_arcs * sizeof (FlArcMeasures));
  o->n_arcs = (guint) n_arcs;
  o->deadlock = unpack_optional_array (deadlock, sizeof (FlChannelRef));
  return o;
}

void
fl_record_write (const FlRecord *self, const char *key, FlDetail detail, GString *text)
{
  const FlSaturation *s = &self->saturation;
  g_autoptr (GVariant) packed = g_variant_ref_sink (g_variant_new (
      "(sm@" OUTCOME "m" SATURATION ")", key,
      self->outcome != NULL ? pack_outcome (self->outcome, detail & self->detail) : NULL,
      self->outcome == NULL, s->load, s->load_ci, s->overload_throughput, s->overload_throughput_ci,
      s->deadlocks));

  g_variant_print_string (packed, text, FALSE);
  g_string_append_c (text, '\n');
}

char *
fl_record_read (FlRecord *self, const char *start, const char *end)
{
  g_autoptr (GVariant) packed = g_variant_parse (G_VARIANT_TYPE (RECORD), start, end, NULL, NULL);
  g_autoptr (GVariant) outcome = NULL;
  FlSaturation *s = &self->saturation;
  char *key;

  *self = (FlRecord){ 0 };
  if (packed == NULL)
    return NULL;
  g_variant_get (packed, "(sm@" OUTCOME "m" SATURATION ")", &key, &outcome, NULL, &s->load,
                 &s->load_ci, &s->overload_throughput, &s->overload_throughput_ci, &s->deadlocks);
  if (outcome != NULL)
    self->outcome = unpack_outcome (outcome, &self->detail);
  return key;
}
