#include "ui/plot/fl-unit.h"

#include "models/design/fl-design-settings.h"
#include "ui/plot/fl-view.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static gboolean
is_physical (FlUnit unit, const FlSettings *view)
{
  if (unit == FL_UNIT_TIME)
    return fl_view_is (view, "time_unit", "ns");
  return (unit == FL_UNIT_LOAD || unit == FL_UNIT_RATE) && fl_view_is (view, "rate_unit", "MB/s");
}

gboolean
fl_unit_lacks_clock (const FlSettings *view, const FlResults *results)
{
  if (results == NULL || (!is_physical (FL_UNIT_TIME, view) && !is_physical (FL_UNIT_RATE, view)))
    return FALSE;
  for (guint v = 0; v < results->variants->len; v++)
    {
      const FlVariant *variant = g_ptr_array_index (results->variants, v);

      if (variant->design != NULL && isnan (fl_design_get_link_bandwidth (variant->design)))
        return TRUE;
    }
  return FALSE;
}

const char *
fl_unit_explain_missing_clock (void)
{
  return _ ("Results are in cycles and flits. For ns and MB/s, give every design a clock.");
}

FlSettings *
fl_unit_settle (const FlSettings *view, const FlResults *results)
{
  FlSettings *settled = fl_settings_copy (view);

  if (fl_unit_lacks_clock (view, results))
    {
      fl_settings_set (settled, "time_unit", NULL);
      fl_settings_set (settled, "rate_unit", NULL);
    }
  return settled;
}

const char *
fl_unit_get_name (FlUnit unit, const FlSettings *view)
{
  static const char *const names[][2] = {
    [FL_UNIT_TIME] = { N_ ("cycles"), N_ ("ns") },
    [FL_UNIT_LOAD] = { N_ ("flits/cycle/terminal"), N_ ("MB/s per terminal") },
    [FL_UNIT_RATE] = { N_ ("flits/cycle"), N_ ("MB/s") },
    [FL_UNIT_FLITS] = { N_ ("flits") },
    [FL_UNIT_SHARE_OF_PACKETS] = { N_ ("share of packets") },
    [FL_UNIT_SHARE_OF_TIME] = { N_ ("share of time") },
  };

  return _ (names[unit][is_physical (unit, view)]);
}

char *
fl_unit_label (FlUnit unit, const FlSettings *view, const char *title)
{
  return g_strdup_printf ("%s (%s)", title, fl_unit_get_name (unit, view));
}

double
fl_unit_get_factor (FlUnit unit, const FlSettings *view, const FlDesign *design)
{
  if (design == NULL || !is_physical (unit, view))
    return 1;
  if (unit == FL_UNIT_TIME)
    return 1000 / fl_param_to_number (fl_design_get (design, "clock"));
  return fl_design_get_link_bandwidth (design) / 1e6;
}
