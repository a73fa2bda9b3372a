#include "ui/plot/fl-sweep-figure.h"

#include "models/design/fl-error.h"
#include "ui/plot/fl-study-figure.h"
#include "ui/plot/fl-sweep-axis.h"
#include "ui/plot/fl-view.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* More would not be legible. */
#define MAX_CURVES 16
#define MAX_NOTES 3

/* One plot in the making. */
typedef struct
{
  const FlMeasure *measure; /* the first; it decides the unit */
  GPtrArray *names;         /* of the measures or values that it shows */
  gboolean has_several;     /* measures */
  FlPlot *plot;
} Panel;

/* What one entry of the legend draws in one plot. */
typedef struct
{
  FlSeries *model, *stand_in, *sim;
} Curve;

typedef struct
{
  const FlDocument *document;
  const FlSweepResults *results;
  FlSweepAxis x;
  gboolean has_subjects;
  FlFigure *figure;
  GPtrArray *labels; /* by style */
  gboolean has_left_out;
} Builder;

static void
panel_free (gpointer data)
{
  Panel *self = data;

  g_ptr_array_unref (self->names);
  g_free (self);
}

static const FlMeasure *
find_in_subjects (const FlDocument *document, const char *name)
{
  for (guint s = 0; s < document->subjects->len; s++)
    {
      const char *model = ((const FlSubject *) document->subjects->pdata[s])->model;
      const FlPaper *paper = model != NULL ? fl_paper_find (model, NULL) : NULL;
      const FlMeasure *measure = paper != NULL ? fl_paper_find_measure (paper, name) : NULL;

      if (measure != NULL)
        return measure;
    }
  return NULL;
}

/* A letter in @name stands for any index. */
static gboolean
names_reading (const char *name, const FlReading *reading)
{
  const char *key = reading->measure->key;
  gsize length = strcspn (key, ".");
  const char *rest = name + MIN (length, strlen (name));

  if (strncmp (name, key, length) != 0)
    return FALSE;
  for (guint i = 0; i < fl_measure_count_indices (reading->measure); i++)
    {
      if (*rest++ != '.'
          || (g_ascii_isdigit (*rest) && g_ascii_strtoull (rest, NULL, 10) != reading->index[i]))
        return FALSE;
      rest += strcspn (rest, ".");
    }
  return *rest == '\0';
}

static gboolean
shows (const Panel *self, const FlReading *reading)
{
  for (guint i = 0; i < self->names->len; i++)
    if (names_reading (self->names->pdata[i], reading))
      return TRUE;
  return FALSE;
}

static gboolean
runs_along_index (const Builder *self, const FlMeasure *measure)
{
  return measure->is_distribution || (self->x.axis == NULL && measure->index_labels[0] != NULL);
}

static gboolean
can_share (const Builder *self, const FlMeasure *a, const FlMeasure *b)
{
  if (a == b || a->is_distribution || b->is_distribution)
    return a == b;
  if (runs_along_index (self, a) || runs_along_index (self, b))
    if (memcmp (a->index_labels, b->index_labels, sizeof a->index_labels) != 0)
      return FALSE;
  return a->unit != NULL && g_strcmp0 (a->unit, b->unit) == 0;
}

static void
add_to_panel (const Builder *self, GPtrArray *panels, const FlMeasure *measure, const char *name)
{
  Panel *panel = NULL;

  for (guint i = 0; i < panels->len && panel == NULL; i++)
    if (can_share (self, ((Panel *) panels->pdata[i])->measure, measure))
      panel = panels->pdata[i];
  if (panel == NULL)
    {
      panel = g_new0 (Panel, 1);
      panel->measure = measure;
      panel->names = g_ptr_array_new_with_free_func (g_free);
      g_ptr_array_add (panels, panel);
    }
  panel->has_several |= !g_str_equal (panel->measure->label, measure->label);
  g_ptr_array_add (panel->names, g_strdup (name));
}

/* Parameters that were left out take their measures with them. */
static const FlMeasure *
find_substitute (const Builder *self, const char *const *names)
{
  const FlSweepPoint *first = self->results != NULL && self->results->points->len > 0
                                  ? fl_sweep_results_point (self->results, 0)
                                  : NULL;
  const GArray *values = first != NULL && first->model != NULL ? first->model->values : NULL;

  if (values == NULL || values->len == 0 || fl_settings_get (self->document->view, "plots") != NULL)
    return NULL;
  for (guint i = 0; i < values->len; i++)
    if (names_reading (names[0], &g_array_index (values, FlReading, i)))
      return NULL;
  return g_array_index (values, FlReading, 0).measure;
}

static GPtrArray *
list_panels (const Builder *self)
{
  g_auto (GStrv) names = fl_sweep_list_plotted (self->document);
  const FlMeasure *substitute = find_substitute (self, (const char *const *) names);
  GPtrArray *panels = g_ptr_array_new_with_free_func (panel_free);

  if (substitute != NULL)
    add_to_panel (self, panels, substitute, substitute->key);
  for (guint i = 0; substitute == NULL && names[i] != NULL; i++)
    {
      const FlMeasure *measure = find_in_subjects (self->document, names[i]);

      if (measure != NULL)
        add_to_panel (self, panels, measure, names[i]);
    }
  return panels;
}

static char *
label_with_unit (const char *label, const char *unit)
{
  return unit != NULL ? g_strdup_printf ("%s (%s)", _ (label), _ (unit)) : g_strdup (_ (label));
}

static const FlParam *
find_x_param (const Builder *self)
{
  const FlPaper *paper = fl_paper_find (fl_document_get_subject (self->document)->model, NULL);

  return paper != NULL && self->x.axis != NULL
             ? fl_param_find (paper->params, paper->n_params, self->x.axis->key, NULL)
             : NULL;
}

static void
add_plot (Builder *self, Panel *panel)
{
  const FlMeasure *measure = panel->measure;
  const FlParam *param = find_x_param (self);
  g_autofree char *label = panel->has_several ? g_strdup (_ (measure->unit))
                                              : label_with_unit (measure->label, measure->unit);
  FlPlot *plot = fl_plot_new (NULL, measure->is_distribution ? _ ("Probability") : label);

  g_clear_pointer (&plot->x.label, g_free);
  plot->name = g_strdup (measure->key);
  if (measure->is_distribution)
    plot->title = g_steal_pointer (&label);
  if (runs_along_index (self, measure))
    {
      plot->x.label = g_strdup (_ (measure->index_labels[fl_measure_count_indices (measure) - 1]));
      plot->x.is_integer = TRUE;
    }
  else if (param != NULL)
    {
      g_autofree char *x_label = label_with_unit (param->label, param->unit);

      fl_sweep_axis_set_up (&self->x, param, x_label, &plot->x);
    }
  else
    {
      plot->x.label = g_strdup ("");
      plot->x.categories = g_strdupv ((char *[]){ "", NULL });
    }
  if (self->results != NULL && self->results->is_finished)
    plot->empty_text = g_strdup (_ ("These parameters give no finite value of this measure"));
  panel->plot = plot;
  fl_figure_add_plot (self->figure, plot);
}

static void
append_part (GString *label, const char *part)
{
  g_string_append_printf (label, "%s%s", label->len > 0 ? ", " : "", part);
}

/* All that tells a curve from the others, but for what runs along x. */
static char *
label_curve (const Builder *self, const Panel *panel, const FlSweepPoint *point,
             const FlReading *reading)
{
  gboolean by_index = runs_along_index (self, panel->measure);
  GString *label = g_string_new (NULL);

  if (self->has_subjects)
    {
      g_autofree char *name = fl_sweep_name_subject (self->document, point->subject);

      append_part (label, name);
    }
  for (guint a = 0; a < self->document->axes->len; a++)
    {
      const FlAxis *axis = self->document->axes->pdata[a];
      const char *value = fl_settings_get (point->values, axis->key);

      if (value != NULL && (by_index || axis != self->x.axis))
        g_string_append_printf (label, "%s%s=%s", label->len > 0 ? " " : "", axis->key, value);
    }
  if (panel->has_several)
    append_part (label, _ (reading->measure->label));
  for (guint i = 0; i + (by_index ? 1 : 0) < fl_measure_count_indices (reading->measure); i++)
    {
      append_part (label, _ (reading->measure->index_labels[i]));
      g_string_append_printf (label, " %u", reading->index[i]);
    }
  if (label->len == 0)
    g_string_append (label, _ (point->paper->title));
  return g_string_free (label, FALSE);
}

/* NULL if the figure has no room for another. */
static Curve *
find_curve (Builder *self, const Panel *panel, GHashTable *curves, const char *label)
{
  Curve *curve = g_hash_table_lookup (curves, label);
  /* A line needs two points. */
  gboolean is_bar =
      panel->plot->x.categories != NULL && g_strv_length (panel->plot->x.categories) < 2;
  guint style;

  if (curve != NULL)
    return curve;
  if (!g_ptr_array_find_with_equal_func (self->labels, label, g_str_equal, &style))
    {
      self->has_left_out |= self->labels->len == MAX_CURVES;
      if (self->labels->len == MAX_CURVES)
        return NULL;
      style = self->labels->len;
      g_ptr_array_add (self->labels, g_strdup (label));
    }
  curve = g_new (Curve, 1);
  curve->model = fl_plot_add_series (
      panel->plot, (FlLook){ is_bar ? FL_DRAW_BARS : FL_DRAW_LINE, style, 0 }, label);
  curve->stand_in = fl_plot_add_series (panel->plot, (FlLook){ FL_DRAW_LINE, style, 1 }, label);
  curve->sim = fl_plot_add_series (panel->plot, (FlLook){ FL_DRAW_POINTS, style, 0 }, label);
  g_hash_table_insert (curves, g_strdup (label), curve);
  return curve;
}

/* A subject without the parameter of x has one value all along it. */
static void
add_reading (const Builder *self, const Panel *panel, const FlSweepPoint *point,
             const FlReading *reading, FlSeries *series)
{
  const char *own =
      self->x.axis != NULL ? fl_settings_get (point->values, self->x.axis->key) : NULL;

  if (runs_along_index (self, panel->measure))
    fl_series_add_point (series, reading->index[fl_measure_count_indices (reading->measure) - 1],
                         reading->value, reading->ci);
  else if (self->x.axis == NULL)
    fl_series_add_point (series, 0, reading->value, reading->ci);
  else
    for (guint i = 0; own != NULL ? i == 0 : self->x.axis->values[i] != NULL; i++)
      {
        double x = fl_sweep_axis_place (&self->x, &panel->plot->x,
                                        own != NULL ? own : self->x.axis->values[i]);

        if (!isnan (x))
          fl_series_add_point (series, x, reading->value, reading->ci);
      }
  /* A line may rise without bound between two values of x, and must not flatten the rest. */
  if (!point->is_filler && isfinite (reading->value))
    panel->plot->y.limit = fmax (panel->plot->y.limit, 1.25 * reading->value);
}

static void
add_point (Builder *self, const Panel *panel, GHashTable *curves, const FlSweepPoint *point)
{
  const FlReadings *parts[] = { point->model, point->stand_in, point->sim };

  if (point->is_filler
      && (runs_along_index (self, panel->measure) || panel->plot->x.categories != NULL))
    return;
  for (guint p = 0; p < G_N_ELEMENTS (parts); p++)
    for (guint i = 0; parts[p] != NULL && i < parts[p]->values->len; i++)
      {
        const FlReading *reading = &g_array_index (parts[p]->values, FlReading, i);
        g_autofree char *label =
            shows (panel, reading) ? label_curve (self, panel, point, reading) : NULL;
        Curve *curve = label != NULL ? find_curve (self, panel, curves, label) : NULL;

        if (curve != NULL)
          add_reading (self, panel, point, reading,
                       p == 0   ? curve->model
                       : p == 1 ? curve->stand_in
                                : curve->sim);
      }
}

static int
compare_x (gconstpointer a, gconstpointer b)
{
  double first = ((const FlPlotPoint *) a)->x, second = ((const FlPlotPoint *) b)->x;

  return (first > second) - (first < second);
}

static gboolean
awaits_model (const FlSweepResults *results)
{
  for (guint i = 0; i < results->points->len; i++)
    {
      const FlSweepPoint *point = fl_sweep_results_point (results, i);

      if (point->stand_in != NULL && point->model == NULL && point->error == NULL
          && !point->is_filler)
        return TRUE;
    }
  return FALSE;
}

/* Adds to @drawn, by style, how its curves are drawn. Returns whether stand-ins are among them. */
static gboolean
fill_plot (Builder *self, const Panel *panel, FlDrawAs *drawn)
{
  g_autoptr (GHashTable) curves = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  gboolean needs_stand_in = awaits_model (self->results), has_stand_in = FALSE;

  for (guint i = 0; i < self->results->points->len; i++)
    add_point (self, panel, curves, fl_sweep_results_point (self->results, i));
  for (guint i = panel->plot->series->len; i-- > 0;)
    {
      FlSeries *series = panel->plot->series->pdata[i];

      if (series->points->len == 0 || (series->look.overlay > 0 && !needs_stand_in))
        {
          g_ptr_array_remove_index (panel->plot->series, i);
          continue;
        }
      g_array_sort (series->points, compare_x);
      drawn[series->look.style] |= series->look.as;
      has_stand_in |= series->look.overlay > 0;
    }
  return has_stand_in;
}

static void
explain (const Builder *self, const FlDrawAs *drawn, gboolean has_stand_in)
{
  const FlPaper *paper = fl_sweep_results_point (self->results, 0)->paper;
  g_auto (GStrv) warnings = fl_sweep_results_list_warnings (self->results);
  g_autofree char *model =
      self->has_subjects
          ? g_strdup (_ ("Models"))
          : g_strdup_printf ("%s (%s)", _ ("Model"), fl_exactness_to_text (paper->exactness));
  FlDrawAs all = 0;

  for (guint style = 0; style < self->labels->len; style++)
    {
      fl_figure_add_legend (self->figure, (FlLook){ drawn[style], style, 0 },
                            self->labels->pdata[style], NULL);
      all |= drawn[style];
    }
  if (all & (FL_DRAW_LINE | FL_DRAW_BARS))
    fl_figure_add_key (self->figure, all & FL_DRAW_LINE ? FL_DRAW_LINE : FL_DRAW_BARS, model);
  if (all & FL_DRAW_POINTS)
    /* xgettext:no-c-format */
    fl_figure_add_key (self->figure, FL_DRAW_POINTS, _ ("Simulation, 95% interval"));
  if (has_stand_in)
    fl_figure_add_note (self->figure,
                        _ ("The thin lines are the batch form, which stands in for the chain."));
  if (self->has_left_out)
    fl_figure_add_note (self->figure, _ ("Only the first curves are drawn. The table has all."));
  for (guint i = 0; warnings[i] != NULL && i < MAX_NOTES; i++)
    fl_figure_add_note (self->figure, warnings[i]);
  if (self->results->was_stopped)
    fl_figure_add_note (self->figure, _ ("The study has not run to its end."));
}

FlFigure *
fl_sweep_figure_new (const FlDocument *document, const FlSweepResults *results)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new_with_free_func (g_free);
  gboolean has_points = results != NULL && results->points->len > 0, has_stand_in = FALSE;
  Builder builder = {
    .document = document,
    .results = results,
    .x = fl_sweep_axis_make (fl_sweep_get_x_axis (document)),
    .has_subjects =
        has_points && fl_sweep_results_point (results, results->points->len - 1)->subject > 0,
    .figure = fl_figure_new (),
    .labels = labels,
  };
  g_autoptr (GPtrArray) panels = list_panels (&builder);
  FlDrawAs drawn[MAX_CURVES] = { 0 };

  for (guint i = 0; i < panels->len; i++)
    {
      add_plot (&builder, panels->pdata[i]);
      if (has_points)
        has_stand_in |= fill_plot (&builder, panels->pdata[i], drawn);
    }
  if (has_points)
    explain (&builder, drawn, has_stand_in);
  fl_view_apply (document->view, builder.figure);
  return builder.figure;
}

gboolean
fl_sweep_figure_check (const FlDocument *document, GError **error)
{
  const FlPaper *paper = fl_paper_find (fl_document_get_subject (document)->model, error);
  const char *x = fl_settings_get (document->view, "x");
  g_auto (GStrv) names = fl_sweep_list_plotted (document);
  g_autoptr (GString) known = g_string_new (NULL);

  if (paper == NULL)
    return FALSE;
  if (x != NULL && !g_str_equal (x, FL_SWEEP_INDEX) && fl_document_get_axis (document, x) == NULL)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                   _ ("“%s” cannot run along %s, as it is not varied. Give it several values."), x,
                   "x");
      return FALSE;
    }
  for (gsize m = 0; m < paper->n_measures; m++)
    append_part (known, paper->measures[m].key);
  for (guint i = 0; names[i] != NULL; i++)
    if (find_in_subjects (document, names[i]) == NULL)
      {
        g_set_error (error, FL_ERROR, FL_ERROR_UNKNOWN_KEY,
                     _ ("The model %s has no measure “%s”. Use one of: %s."), paper->name, names[i],
                     known->str);
        return FALSE;
      }
  return TRUE;
}
