/* One figure of each variant: against a varied parameter, over two of them, or side by side. */
#include "models/design/fl-design-settings.h"
#include "models/design/fl-number.h"
#include "ui/plot/fl-scale.h"
#include "ui/plot/fl-text.h"
#include "ui/plot/fl-view.h"
#include "ui/plot/study/fl-study-plots.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Keeps the first and last points off the frame, as a share of the axis. */
#define END_MARGIN 0.04

static const FlEngines engines[] = { FL_ENGINE_MODEL, FL_ENGINE_SIM };

/* Between two simulated loads there is no interval, and the figure says so. */
static FlPlotPoint
read_at_load (const FlStudyPlots *self, const FlQuantity *quantity, const FlVariant *variant,
              const FlCurve *curve)
{
  const FlOutcome *nearest = fl_curve_find_nearest (curve, self->load);
  const GPtrArray *outcomes = curve->line != NULL ? curve->line : curve->points;
  g_autoptr (FlPlot) scratch = fl_plot_new (NULL, NULL);
  FlSeries *line = fl_plot_add_series (scratch, (FlLook){ FL_DRAW_LINE, 0, 0 }, NULL);
  FlPlotPoint point;

  if (nearest != NULL && fabs (nearest->load - self->load) < 1e-9)
    return fl_study_read (self, quantity, variant, nearest);

  for (guint i = 0; i < outcomes->len; i++)
    {
      point = fl_study_read (self, quantity, variant, outcomes->pdata[i]);
      g_array_append_val (line->points, point);
    }
  if (!fl_series_read (line, self->load, 0, &point))
    return (FlPlotPoint){ NAN, NAN, NAN };
  if (curve->engine == FL_ENGINE_SIM)
    *self->note = _ ("Some simulated values are interpolated between two loads.");
  return point;
}

static FlPlotPoint
read_variant (const FlStudyPlots *self, const FlQuantity *quantity, const FlVariant *variant,
              FlEngines engine)
{
  const FlCurve *curve = fl_variant_get_curve (variant, engine);
  double factor = fl_study_get_factor (self, quantity->unit, variant);
  FlPlotPoint point = { NAN, NAN, NAN };

  if (curve == NULL)
    return point;
  if (quantity->kind == FL_QUANTITY_MEASURE)
    return read_at_load (self, quantity, variant, curve);
  point.y = factor * fl_quantity_read (quantity, curve, &point.ci);
  point.ci *= factor;
  return point;
}

static char *
label_quantity (const FlStudyPlots *self, const FlQuantity *quantity)
{
  g_autofree char *load = fl_number_format (self->load, 3);
  /* Translators: a measure, such as "Latency", and a number. */
  g_autofree char *title = g_strdup_printf (_ ("%s at load %s"), _ (quantity->title), load);

  return fl_study_label_axis (self, quantity, quantity->kind == FL_QUANTITY_MEASURE ? title : NULL);
}

static char *
label_parameter (const char *key)
{
  const FlParam *param = fl_design_param_of_path (key, NULL);
  const char *name = param != NULL && g_str_equal (param->key, key) ? _ (param->label) : key;

  if (g_str_equal (key, "topology"))
    return g_strdup (_ ("Topology"));
  if (param != NULL && param->unit != NULL)
    return g_strdup_printf ("%s (%s)", name, _ (param->unit));
  return g_strdup (name);
}

/* The position of @name in @names, to which a copy is added if it is new. */
static guint
intern (GPtrArray *names, const char *name)
{
  guint index = names->len;

  if (!g_ptr_array_find_with_equal_func (names, name, g_str_equal, &index))
    g_ptr_array_add (names, g_strdup (name));
  return index;
}

/* The values of @key among the variants, in the order given. */
static GPtrArray *
list_values (const FlStudyPlots *self, const char *key)
{
  GPtrArray *values = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (guint v = 0; v < self->n_variants; v++)
    if (fl_settings_get (self->variants[v]->values, key) != NULL)
      intern (values, fl_settings_get (self->variants[v]->values, key));
  return values;
}

/* The variant's label without the parameters that run along the axes. */
static char *
label_family (const FlStudyPlots *self, const FlVariant *variant)
{
  const char *const keys[] = { self->x_key, self->y_key };
  g_autoptr (GString) label = g_string_new (NULL);

  g_string_printf (label, " %s ", variant->label);
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    if (keys[i] != NULL && fl_settings_get (variant->values, keys[i]) != NULL)
      {
        g_autofree char *word =
            g_strdup_printf (" %s=%s ", keys[i], fl_settings_get (variant->values, keys[i]));

        g_string_replace (label, word, " ", 1);
      }
  return g_strdup (g_strstrip (label->str));
}

/* Numbers lie on a scale, unless they grow by factors, as in 2, 4, 8, 16: then, like words, each
 * gets the same room. */
static gboolean
are_on_a_scale (const GPtrArray *values)
{
  double last = NAN, least_gap = INFINITY, greatest_gap = 0;

  for (guint i = 0; i < values->len; i++)
    {
      double number;

      if (!fl_number_parse (values->pdata[i], &number) || number <= last)
        return FALSE;
      least_gap = fmin (least_gap, number - last);
      greatest_gap = fmax (greatest_gap, number - last);
      last = number;
    }
  return values->len > 1 && greatest_gap <= 8 * least_gap;
}

static double
place_value (const FlPlot *plot, const GPtrArray *values, guint index)
{
  return plot->x.categories != NULL ? index : fl_param_to_number (values->pdata[index]);
}

/* @styles gives the family of each variant. */
static void
add_family (const FlStudyPlots *self, const FlQuantity *quantity, const char *family, guint style,
            const guint *styles, GPtrArray *values, FlPlot *plot)
{
  const char *name = *family != '\0' ? family : _ ("Design");
  FlLook entry = { 0, style, 0 };

  for (guint e = 0; e < G_N_ELEMENTS (engines); e++)
    {
      FlDrawAs sim_as = FL_DRAW_POINTS | (entry.as == 0 ? FL_DRAW_LINE : 0);
      FlLook look = { engines[e] == FL_ENGINE_SIM ? sim_as : FL_DRAW_LINE, style, 0 };
      FlSeries *series;

      if (!(self->document->engines & engines[e]))
        continue;
      series = fl_plot_add_series (plot, look, name);
      entry.as |= look.as;
      fl_study_explain_engine (self, engines[e], look.as);

      for (guint v = 0; v < self->n_variants; v++)
        {
          const char *value = fl_settings_get (self->variants[v]->values, self->x_key);
          FlPlotPoint point;

          if (styles[v] != style)
            continue;
          point = read_variant (self, quantity, self->variants[v], engines[e]);
          /* A pinned design has no such parameter, and is a level line to compare with. */
          for (guint i = 0; i < values->len; i++)
            if (value == NULL || g_str_equal (value, values->pdata[i]))
              fl_series_add_point (series, place_value (plot, values, i), point.y, point.ci);
        }
    }
  if (*family != '\0')
    fl_study_add_legend (self, entry, name, NULL);
}

/* Marks the first value of the parameter at which some variant is at least at @level. */
static void
mark_first_reaching (const FlStudyPlots *self, const FlQuantity *quantity, FlEngines engine,
                     double level, const GPtrArray *values, FlPlot *plot)
{
  for (guint i = 0; i < values->len; i++)
    for (guint v = 0; v < self->n_variants; v++)
      if (g_strcmp0 (fl_settings_get (self->variants[v]->values, self->x_key), values->pdata[i])
              == 0
          && read_variant (self, quantity, self->variants[v], engine).y >= level)
        {
          g_autofree char *label = fl_text_shorten_label (self->variants[v]->label);

          fl_plot_add_named_mark (plot, place_value (plot, values, i), label);
          return;
        }
}

/* A level line at the share of the highest value that the view asks for. */
static void
mark_near_best (const FlStudyPlots *self, const FlQuantity *quantity, const GPtrArray *values,
                FlPlot *plot)
{
  FlEngines engine = self->document->engines & FL_ENGINE_SIM ? FL_ENGINE_SIM : FL_ENGINE_MODEL;
  double share = fl_view_get_number (self->view, "near_best"), best = NAN;

  g_autofree char *percent = fl_number_format (100 * share, 4);
  g_autofree char *label = g_strdup_printf (_ ("%s%% of the best"), percent);
  FlLook look = { FL_DRAW_LINE, FL_STYLE_NEUTRAL, 1 };
  FlSeries *level;

  if (quantity->unit != FL_UNIT_LOAD || isnan (share))
    return;
  for (guint v = 0; v < self->n_variants; v++)
    best = fmax (best, read_variant (self, quantity, self->variants[v], engine).y);
  level = fl_plot_add_series (plot, look, label);
  fl_study_add_legend (self, look, label, NULL);
  for (guint i = 0; i < values->len; i++)
    fl_series_add_point (level, place_value (plot, values, i), share * best, NAN);
  mark_first_reaching (self, quantity, engine, share * best, values, plot);
}

static void
fill_lines (const FlStudyPlots *self, const FlQuantity *quantity, FlPlot *plot)
{
  g_autoptr (GPtrArray) values = list_values (self, self->x_key);
  g_autoptr (GPtrArray) families = g_ptr_array_new_with_free_func (g_free);
  g_autofree guint *styles = g_new (guint, self->n_variants);
  const FlParam *param = fl_design_param_of_path (self->x_key, NULL);
  guint n_varied = 0; /* the families that are not pinned designs, which come first */

  if (!are_on_a_scale (values))
    plot->x.categories = g_strdupv ((GStrv) values->pdata);
  else
    {
      double first = fl_param_to_number (values->pdata[0]);
      double last = fl_param_to_number (values->pdata[values->len - 1]);

      plot->x.min = first - END_MARGIN * (last - first);
      plot->x.max = last + END_MARGIN * (last - first);
    }
  plot->x.is_integer = param != NULL && param->type == FL_PARAM_INTEGER;
  for (guint v = 0; v < self->n_variants; v++)
    {
      g_autofree char *family = label_family (self, self->variants[v]);

      styles[v] = intern (families, family);
      n_varied = self->variants[v]->subject == 0 ? families->len : n_varied;
    }
  for (guint f = 0; f < families->len; f++)
    if (f < FL_MAX_CURVES || f >= n_varied)
      add_family (self, quantity, families->pdata[f], f, styles, values, plot);
  mark_near_best (self, quantity, values, plot);
}

/* Any further parameters keep the values of the chosen variant. */
static void
fill_heat_map (const FlStudyPlots *self, const FlQuantity *quantity, const char *label,
               FlPlot *plot)
{
  g_autoptr (GPtrArray) columns = list_values (self, self->x_key);
  g_autoptr (GPtrArray) rows = list_values (self, self->y_key);
  FlHeatMap *map = fl_plot_add_heat_map (plot, label, (const char *const *) columns->pdata,
                                         (const char *const *) rows->pdata);
  const FlVariant *chosen = self->variants[fl_study_pick_variant (self->view, self->results)];
  g_autofree char *family = label_family (self, chosen->subject == 0 ? chosen : self->variants[0]);
  gboolean is_simulated = (self->document->engines & FL_ENGINE_SIM) != 0;
  const char *engine = is_simulated ? _ ("Simulation") : _ ("Model");

  plot->title = *family != '\0' ? g_strdup_printf ("%s: %s", engine, family) : g_strdup (engine);
  for (guint v = 0; v < self->n_variants; v++)
    {
      const FlVariant *variant = self->variants[v];
      const char *x = fl_settings_get (variant->values, self->x_key);
      const char *y = fl_settings_get (variant->values, self->y_key);
      g_autofree char *own = label_family (self, variant);

      if (x != NULL && y != NULL && g_str_equal (own, family))
        map->values[intern (rows, y) * map->n_columns + intern (columns, x)] =
            read_variant (self, quantity, variant, is_simulated ? FL_ENGINE_SIM : FL_ENGINE_MODEL)
                .y;
    }
}

FlPlot *
fl_study_plot_against_parameter (const FlStudyPlots *self, const FlQuantity *quantity)
{
  g_autofree char *label = label_quantity (self, quantity);
  g_autofree char *x_label = label_parameter (self->x_key);
  g_autofree char *y_label = self->y_key != NULL ? label_parameter (self->y_key) : NULL;
  FlPlot *plot = fl_plot_new (x_label, y_label != NULL ? y_label : label);

  if (self->y_key != NULL)
    fill_heat_map (self, quantity, label, plot);
  else
    {
      if (quantity->kind == FL_QUANTITY_MEASURE)
        plot->title = fl_study_describe_selection (self);
      fill_lines (self, quantity, plot);
    }
  return plot;
}

FlPlot *
fl_study_plot_by_variant (const FlStudyPlots *self, const FlQuantity *quantity)
{
  g_autofree char *label = label_quantity (self, quantity);
  FlPlot *plot = fl_plot_new (NULL, label);
  guint n_shown = 0;

  fl_study_explain_variants (self);
  plot->x.categories = g_new0 (char *, self->n_variants + 1);
  for (guint v = 0; v < self->n_variants; v++)
    {
      const FlVariant *variant = self->variants[v];
      const char *name = fl_variant_get_name (variant);
      FlPlotPoint model, sim;

      if (!fl_study_has_room_for (self, v) || !fl_study_shows_variant (self, variant))
        continue;
      model = read_variant (self, quantity, variant, FL_ENGINE_MODEL);
      sim = read_variant (self, quantity, variant, FL_ENGINE_SIM);
      if (isfinite (model.y))
        {
          FlSeries *level = fl_plot_add_series (plot, (FlLook){ FL_DRAW_LINE, v, 0 }, name);

          fl_series_add_point (level, n_shown - 0.35, model.y, NAN);
          fl_series_add_point (level, n_shown + 0.35, model.y, NAN);
          fl_study_explain_engine (self, FL_ENGINE_MODEL, FL_DRAW_LINE);
        }
      if (isfinite (sim.y))
        {
          fl_series_add_point (fl_plot_add_series (plot, (FlLook){ FL_DRAW_POINTS, v, 0 }, name),
                               n_shown, sim.y, sim.ci);
          fl_study_explain_engine (self, FL_ENGINE_SIM, FL_DRAW_POINTS);
        }
      plot->x.categories[n_shown++] = g_strdup (name);
    }
  return plot;
}
