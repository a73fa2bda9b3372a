#include "ui/plot/fl-quantity.h"

#include "models/design/fl-error.h"
#include "models/study/fl-results.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define ALONE(type, field) offsetof (type, field), FALSE
#define WITH_CI(type, field) offsetof (type, field), TRUE

#define ASSERT_CI_FOLLOWS(type, field)                                                             \
  G_STATIC_ASSERT (offsetof (type, field##_ci) == offsetof (type, field) + sizeof (double))

ASSERT_CI_FOLLOWS (FlMeasures, latency);
ASSERT_CI_FOLLOWS (FlMeasures, throughput);
ASSERT_CI_FOLLOWS (FlMeasures, loss);
ASSERT_CI_FOLLOWS (FlCurve, saturation_load);
ASSERT_CI_FOLLOWS (FlCurve, overload_throughput);

static const FlQuantity quantities[] = {
  { "latency", N_ ("Latency"), FL_UNIT_TIME, FL_QUANTITY_MEASURE, WITH_CI (FlMeasures, latency) },
  { "throughput", N_ ("Throughput"), FL_UNIT_LOAD, FL_QUANTITY_MEASURE,
    WITH_CI (FlMeasures, throughput) },
  { "latency_p50", N_ ("Median latency"), FL_UNIT_TIME, FL_QUANTITY_MEASURE,
    ALONE (FlMeasures, latency_p50) },
  { "latency_p99", N_ ("99th-percentile latency"), FL_UNIT_TIME, FL_QUANTITY_MEASURE,
    ALONE (FlMeasures, latency_p99) },
  { "latency_max", N_ ("Longest latency"), FL_UNIT_TIME, FL_QUANTITY_MEASURE,
    ALONE (FlMeasures, latency_max) },
  { "network_latency", N_ ("Network latency"), FL_UNIT_TIME, FL_QUANTITY_MEASURE,
    ALONE (FlMeasures, network_latency) },
  { "loss", N_ ("Loss"), FL_UNIT_SHARE_OF_PACKETS, FL_QUANTITY_MEASURE,
    WITH_CI (FlMeasures, loss) },

  { "saturation_load", N_ ("Saturation load"), FL_UNIT_LOAD, FL_QUANTITY_SUMMARY,
    WITH_CI (FlCurve, saturation_load) },
  { "zero_load_latency", N_ ("Zero-load latency"), FL_UNIT_TIME, FL_QUANTITY_SUMMARY,
    ALONE (FlCurve, zero_load_latency) },
  { "overload_throughput", N_ ("Overload throughput"), FL_UNIT_LOAD, FL_QUANTITY_SUMMARY,
    WITH_CI (FlCurve, overload_throughput) },

  { "histogram", N_ ("Latency histogram"), FL_UNIT_TIME, FL_QUANTITY_HISTOGRAM, 0, FALSE },
  { "waits", N_ ("Waiting by cause"), FL_UNIT_TIME, FL_QUANTITY_WAITS, 0, FALSE },
  { "source_latency", N_ ("Latency by source"), FL_UNIT_TIME, FL_QUANTITY_BY_SOURCE,
    WITH_CI (FlMeasures, latency) },
  { "source_throughput", N_ ("Throughput by source"), FL_UNIT_RATE, FL_QUANTITY_BY_SOURCE,
    WITH_CI (FlMeasures, throughput) },
  { "flow_latency", N_ ("Latency by flow"), FL_UNIT_TIME, FL_QUANTITY_BY_FLOW,
    WITH_CI (FlMeasures, latency) },
  { "flow_throughput", N_ ("Throughput by flow"), FL_UNIT_RATE, FL_QUANTITY_BY_FLOW,
    WITH_CI (FlMeasures, throughput) },
  { "path_waits", N_ ("Waiting along the path"), FL_UNIT_TIME, FL_QUANTITY_PATH_WAITS, 0, FALSE },
  { "link_utilization", N_ ("Link utilisation"), FL_UNIT_SHARE_OF_TIME, FL_QUANTITY_BY_LINK,
    ALONE (FlArcMeasures, utilization) },
  { "link_occupancy", N_ ("Buffer occupancy"), FL_UNIT_FLITS, FL_QUANTITY_BY_LINK,
    ALONE (FlArcMeasures, occupancy) },
};

const FlQuantity *
fl_quantity_list (gsize *n_quantities)
{
  *n_quantities = G_N_ELEMENTS (quantities);
  return quantities;
}

const FlQuantity *
fl_quantity_find (const char *name, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (quantities); i++)
    {
      if (g_str_equal (quantities[i].name, name))
        return &quantities[i];
      g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", quantities[i].name);
    }
  g_set_error (error, FL_ERROR, FL_ERROR_VALUE, _ ("There is no plot “%s”. The plots are: %s."),
               name, names->str);
  return NULL;
}

gboolean
fl_quantity_is_detail (const FlQuantity *self)
{
  return self->kind != FL_QUANTITY_MEASURE && self->kind != FL_QUANTITY_SUMMARY;
}

double
fl_quantity_read (const FlQuantity *self, gconstpointer record, double *ci)
{
  *ci = self->has_ci ? G_STRUCT_MEMBER (double, record, self->offset + sizeof (double)) : NAN;
  return G_STRUCT_MEMBER (double, record, self->offset);
}
