/* Reads the values that plots show out of a study's results. */

#include "ui/plot/fl-view.h"
#include "ui/plot/study/fl-study-plots.h"

#include <glib/gi18n-lib.h>
#include <math.h>

gboolean
fl_study_has_room_for (const FlStudyPlots *self, guint v)
{
  return v < FL_MAX_CURVES || self->variants[v]->subject > 0;
}

gboolean
fl_study_shows_variant (const FlStudyPlots *self, const FlVariant *variant)
{
  return !fl_view_lists (self->view, "hidden", fl_variant_get_name (variant));
}

double
fl_study_get_saturation (const FlVariant *variant)
{
  const FlCurve *sim = fl_variant_get_curve (variant, FL_ENGINE_SIM);
  const FlCurve *model = fl_variant_get_curve (variant, FL_ENGINE_MODEL);

  if (sim != NULL && isfinite (sim->saturation_load))
    return sim->saturation_load;
  return model != NULL ? model->saturation_load : NAN;
}

char *
fl_study_label_axis (const FlStudyPlots *self, const FlQuantity *quantity, const char *title)
{
  return fl_unit_label (quantity->unit, self->view, title != NULL ? title : _ (quantity->title));
}

double
fl_study_get_factor (const FlStudyPlots *self, FlUnit unit, const FlVariant *variant)
{
  return fl_unit_get_factor (unit, self->view, variant->design);
}

/* The flow that the view asks for, or FL_NO_INDEX. */
static guint
find_flow (const FlStudyPlots *self, const FlVariant *variant)
{
  const FlDesign *design = variant->design;

  for (guint i = 0;
       design != NULL && self->only_destination != FL_NO_INDEX && i < design->flows->len; i++)
    {
      const FlFlow *flow = g_ptr_array_index (design->flows, i);

      if (fl_design_get_node (design, flow->source)->number == self->only_source
          && fl_design_get_node (design, flow->destination)->number == self->only_destination)
        return i;
    }
  return FL_NO_INDEX;
}

const FlReservation *
fl_study_find_reservation (const FlStudyPlots *self, const FlVariant *variant)
{
  guint flow = find_flow (self, variant);

  for (guint i = 0; variant->network != NULL && i < variant->network->n_reservations; i++)
    if (variant->network->reservations[i].flow == flow)
      return &variant->network->reservations[i];
  return NULL;
}

const FlMeasures *
fl_study_select (const FlStudyPlots *self, const FlVariant *variant, const FlOutcome *outcome)
{
  guint flow = find_flow (self, variant);

  if (self->only_source == FL_NO_INDEX)
    return &outcome->total;
  if (self->only_destination == FL_NO_INDEX)
    return self->only_source < outcome->n_sources ? &outcome->sources[self->only_source] : NULL;
  return flow < outcome->n_flows ? &outcome->flows[flow] : NULL;
}

char *
fl_study_describe_selection (const FlStudyPlots *self)
{
  if (self->only_source == FL_NO_INDEX)
    return NULL;
  if (self->only_destination == FL_NO_INDEX)
    return g_strdup_printf (_ ("From terminal %u"), self->only_source);
  return g_strdup_printf (_ ("From terminal %u to %u"), self->only_source, self->only_destination);
}

FlPlotPoint
fl_study_read (const FlStudyPlots *self, const FlQuantity *quantity, const FlVariant *variant,
               const FlOutcome *outcome)
{
  const FlMeasures *measures = fl_study_select (self, variant, outcome);
  double factor = fl_study_get_factor (self, quantity->unit, variant);
  FlPlotPoint point = { outcome->load, NAN, NAN };

  if (measures != NULL)
    point.y = factor * fl_quantity_read (quantity, measures, &point.ci);
  point.ci *= factor;
  return point;
}
