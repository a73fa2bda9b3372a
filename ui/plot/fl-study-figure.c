#include "ui/plot/fl-study-figure.h"

#include "models/design/fl-design-settings.h"
#include "models/study/fl-comparison.h"
#include "ui/plot/fl-view.h"
#include "ui/plot/study/fl-study-plots.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* More would not be legible in one figure. */
#define MAX_PLOTS 24

const char *
fl_variant_get_name (const FlVariant *variant)
{
  return *variant->label != '\0' ? variant->label : _ ("Design");
}

gboolean
fl_variant_is_blank (const FlVariant *variant)
{
  return variant->design != NULL
         && variant->design->routers->len + variant->design->terminals->len == 0;
}

FlLook
fl_variant_get_look (const FlVariant *variant, guint index)
{
  FlLook look = { variant->curves->len > 0 ? FL_DRAW_LINE : 0, index, 0 };

  if (fl_variant_get_curve (variant, FL_ENGINE_SIM) != NULL)
    look.as |= FL_DRAW_POINTS;
  return look;
}

guint
fl_study_pick_variant (const FlSettings *view, const FlResults *results)
{
  guint first_running = G_MAXUINT;

  for (guint v = 0; results != NULL && v < results->variants->len; v++)
    {
      const FlVariant *variant = g_ptr_array_index (results->variants, v);

      if (fl_view_is (view, "variant", fl_variant_get_name (variant)))
        return v;
      if (variant->network != NULL)
        first_running = MIN (first_running, v);
    }
  return first_running != G_MAXUINT ? first_running : 0;
}

const FlOutcome *
fl_curve_find_nearest (const FlCurve *curve, double load)
{
  const FlOutcome *nearest = NULL;

  for (guint i = 0; curve != NULL && i < curve->points->len; i++)
    {
      const FlOutcome *point = g_ptr_array_index (curve->points, i);

      if (nearest == NULL || fabs (point->load - load) < fabs (nearest->load - load))
        nearest = point;
    }
  return nearest;
}

const char *
fl_exactness_to_text (FlExactness exactness)
{
  if (exactness == FL_EXACT)
    return _ ("exact");
  return exactness == FL_BOUND ? _ ("bound") : _ ("approximation");
}

/* The parameter that the view key @axis names, if the results vary it. */
static const char *
find_axis (const FlStudyPlots *self, const char *axis)
{
  const char *key = fl_view_get (self->view, axis);

  return self->n_variants > 0 && fl_settings_get (self->variants[0]->values, key) != NULL ? key
                                                                                          : NULL;
}

static void
read_selection (FlStudyPlots *self)
{
  const char *numbers = strchr (fl_view_get (self->view, "only"), '.');
  char *end = NULL;

  self->only_source = self->only_destination = FL_NO_INDEX;
  if (numbers != NULL)
    self->only_source = (guint) g_ascii_strtoull (numbers + 1, &end, 10);
  if (end != NULL && *end == '-')
    self->only_destination = (guint) g_ascii_strtoull (end + 1, NULL, 10);
}

static const char *
explain_emptiness (const FlStudyPlots *self)
{
  gboolean can_run = FALSE, is_shown = FALSE;

  for (guint v = 0; v < self->n_variants; v++)
    {
      can_run |= self->variants[v]->network != NULL;
      is_shown |= fl_study_shows_variant (self, self->variants[v]);
    }
  if (self->n_variants > 0 && !can_run)
    return fl_variant_is_blank (self->variants[0]) ? _ ("Curves appear here as you draw.")
                                                   : _ ("The design cannot run.");
  if (self->n_variants > 0 && !is_shown)
    return _ ("Every series is switched off.");
  if (self->results == NULL || !self->results->is_finished)
    return _ ("No results yet.");
  if (!(self->document->engines & FL_ENGINE_SIM))
    return _ ("The model gives no values for this plot.");
  return _ ("There are no values for this plot.");
}

static void
add_plot (const FlStudyPlots *self, const FlQuantity *quantity)
{
  FlPlot *plot;

  if (fl_quantity_is_detail (quantity))
    plot = fl_study_plot_detail (self, quantity);
  else if (self->x_key != NULL)
    plot = fl_study_plot_against_parameter (self, quantity);
  else if (quantity->kind == FL_QUANTITY_SUMMARY)
    plot = fl_study_plot_by_variant (self, quantity);
  else
    plot = fl_study_plot_against_load (self, quantity);

  plot->name = g_strdup (quantity->name);
  plot->note = g_strdup (g_steal_pointer (self->note));
  if (plot->empty_text == NULL)
    plot->empty_text = g_strdup (explain_emptiness (self));
  fl_figure_add_plot (self->figure, plot);
}

GStrv
fl_study_list_plots (const FlDocument *document)
{
  g_auto (GStrv) asked = fl_view_get_list (document->view, "plots");
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  gboolean has_any = FALSE;

  for (guint i = 0; asked[i] != NULL; i++)
    if (fl_quantity_find (asked[i], NULL) != NULL)
      {
        g_strv_builder_add (names, asked[i]);
        has_any = TRUE;
      }
  if (!has_any && fl_document_get_axis (document, fl_view_get (document->view, "x")) != NULL)
    g_strv_builder_add_many (names, "saturation_load", "latency", NULL);
  else if (!has_any)
    g_strv_builder_add_many (names, "latency", "throughput", NULL);
  return g_strv_builder_end (names);
}

/* Under a traffic pattern, only guaranteed flows send. */
static gboolean
uses_flows (const FlDesign *design)
{
  for (guint i = 0; i < design->flows->len; i++)
    {
      const FlFlow *flow = g_ptr_array_index (design->flows, i);

      if (design->classes->len > 0 || fl_pattern_is_flows (fl_design_get (design, "traffic"))
          || fl_param_to_number (fl_design_lookup (design, flow->settings, NULL, "guaranteed")) > 0)
        return TRUE;
    }
  return FALSE;
}

const char *
fl_study_choose_details (const FlDocument *document)
{
  if (!fl_view_is (document->view, "only", "all"))
    return "latency,histogram,path_waits";
  if (uses_flows (fl_document_get_design (document)))
    return "flow_latency,flow_throughput,histogram,waits";
  return "source_latency,source_throughput,histogram,waits";
}

gboolean
fl_study_plot_runs_along_load (const FlDocument *document, const FlPlot *plot)
{
  const FlQuantity *quantity = fl_quantity_find (plot->name, NULL);

  return quantity != NULL && quantity->kind == FL_QUANTITY_MEASURE
         && fl_document_get_axis (document, fl_view_get (document->view, "x")) == NULL;
}

char *
fl_study_explain_crowding (const FlDocument *document, const FlResults *results)
{
  const char *x = fl_view_get (document->view, "x");
  gboolean has_x = fl_document_get_axis (document, x) != NULL;
  guint n_curves = 1;

  if (results == NULL
      || (has_x && fl_document_get_axis (document, fl_view_get (document->view, "y")) != NULL))
    return NULL;
  for (guint i = 0; i < document->axes->len; i++)
    {
      const FlAxis *axis = g_ptr_array_index (document->axes, i);

      n_curves *= g_str_equal (axis->key, x) ? 1 : g_strv_length (axis->values);
    }
  if (n_curves <= FL_MAX_CURVES)
    return NULL;
  return g_strdup_printf (_ ("Only the first %d of %u curves are drawn. A plot against a "
                             "parameter, or a heat map, holds more."),
                          FL_MAX_CURVES, n_curves);
}

FlFigure *
fl_study_figure_new (const FlDocument *document, const FlResults *results)
{
  g_autoptr (FlSettings) view = fl_unit_settle (document->view, results);
  g_autofree char *crowding = fl_study_explain_crowding (document, results);
  const char *note = NULL;
  FlStudyPlots self = { .note = &note,
                        .document = document,
                        .view = view,
                        .results = results,
                        .figure = fl_figure_new () };
  g_auto (GStrv) names = fl_study_list_plots (document);

  if (results != NULL)
    {
      self.variants = (FlVariant *const *) results->variants->pdata;
      self.n_variants = results->variants->len;
      self.load = fl_comparison_pick_load (document, results);
    }
  self.x_key = find_axis (&self, "x");
  self.y_key = find_axis (&self, "y");
  if (self.x_key == NULL || g_strcmp0 (self.x_key, self.y_key) == 0)
    self.y_key = NULL;
  read_selection (&self);

  for (guint i = 0; names[i] != NULL && self.figure->plots->len < MAX_PLOTS; i++)
    add_plot (&self, fl_quantity_find (names[i], NULL));

  fl_study_add_notes (&self);
  if (crowding != NULL)
    fl_figure_add_note (self.figure, crowding);
  if (fl_unit_lacks_clock (document->view, results))
    fl_figure_add_note (self.figure, fl_unit_explain_missing_clock ());
  fl_view_apply (self.view, self.figure);
  return self.figure;
}
