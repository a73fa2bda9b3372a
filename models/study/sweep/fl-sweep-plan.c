/* From a document to the points of its sweep. */
#include "models/design/fl-error.h"
#include "models/design/fl-number.h"
#include "models/study/fl-values.h"
#include "models/study/sweep/fl-sweep-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* About so many points make a smooth line. */
#define LINE_POINTS 48
/* A sweep of more points than this gets no fillers. */
#define MAX_FILLED_POINTS 400

typedef enum
{
  VALUE_GIVEN,
  VALUE_HALFWAY,
  VALUE_MINOR,
} ValueKind;

/* The values of one axis for one model. */
typedef struct
{
  const FlParam *param;
  GPtrArray *values; /* normalised */
  GArray *kinds;     /* ValueKind for each */
} Dimension;

static void
dimension_clear (gpointer data)
{
  Dimension *self = data;

  g_ptr_array_unref (self->values);
  g_array_unref (self->kinds);
}

static void
add_value (Dimension *self, char *value, ValueKind kind)
{
  g_ptr_array_add (self->values, value);
  g_array_append_val (self->kinds, kind);
}

/* Divides the way from the last value to @next into up to @n_steps. */
static void
add_fillers (Dimension *self, const char *next, guint n_steps)
{
  double from = fl_param_to_number (self->values->pdata[self->values->len - 1]);
  double to = fl_param_to_number (next), last = from;

  for (guint step = 1; isfinite (to - from) && step < n_steps; step++)
    {
      double value = fl_values_round (from + (to - from) * step / n_steps, 9);

      if (self->param->type == FL_PARAM_INTEGER)
        value = round (value);
      if (value != last && value != to)
        add_value (self, fl_number_to_text (value),
                   step == n_steps / 2 ? VALUE_HALFWAY : VALUE_MINOR);
      last = value;
    }
}

static gboolean
add_dimension (GArray *dimensions, const FlPaper *paper, const FlAxis *axis, gboolean is_filled,
               GError **error)
{
  const FlParam *param = fl_param_find (paper->params, paper->n_params, axis->key, error);
  guint n_values = g_strv_length (axis->values);
  Dimension *self;

  if (param == NULL)
    return FALSE;
  g_array_set_size (dimensions, dimensions->len + 1);
  self = &g_array_index (dimensions, Dimension, dimensions->len - 1);
  *self = (Dimension){ param, g_ptr_array_new_with_free_func (g_free),
                       g_array_new (FALSE, FALSE, sizeof (ValueKind)) };
  is_filled &= param->type != FL_PARAM_LIST || param->max == 1;

  for (guint i = 0; i < n_values; i++)
    {
      char *value = fl_param_normalize (param, axis->values[i], error);

      if (value == NULL)
        return FALSE;
      if (is_filled && i > 0)
        add_fillers (self, value, (LINE_POINTS + n_values - 2) / (n_values - 1));
      add_value (self, value, VALUE_GIVEN);
    }
  return TRUE;
}

static void
add_combinations (GArray *points, guint subject, const FlPaper *paper, const GArray *dimensions)
{
  guint count = 1;

  for (guint d = 0; d < dimensions->len; d++)
    count *= g_array_index (dimensions, Dimension, d).values->len;
  for (guint number = 0; number < count; number++)
    {
      FlSweepPoint point = { .subject = subject, .paper = paper, .values = fl_settings_new () };

      for (guint d = dimensions->len, rest = number; d-- > 0;)
        {
          const Dimension *dimension = &g_array_index (dimensions, Dimension, d);
          guint place = rest % dimension->values->len;

          fl_settings_set (point.values, dimension->param->key, dimension->values->pdata[place]);
          point.is_filler |= g_array_index (dimension->kinds, ValueKind, place) != VALUE_GIVEN;
          point.is_minor |= g_array_index (dimension->kinds, ValueKind, place) == VALUE_MINOR;
          rest /= dimension->values->len;
        }
      g_array_append_val (points, point);
    }
}

static gboolean
add_subject (GArray *points, const FlDocument *document, guint subject, gboolean fills_lines,
             GError **error)
{
  const FlSubject *given = document->subjects->pdata[subject];
  const FlPaper *paper = fl_paper_find (given->model, error);
  const FlAxis *x = fl_sweep_get_x_axis (document);
  g_autoptr (GArray) dimensions = g_array_new (FALSE, FALSE, sizeof (Dimension));

  g_array_set_clear_func (dimensions, dimension_clear);
  if (paper == NULL)
    return FALSE;
  for (guint a = 0; a < document->axes->len; a++)
    {
      const FlAxis *axis = document->axes->pdata[a];
      gboolean applies =
          subject == 0
          || (axis == x && fl_param_find (paper->params, paper->n_params, axis->key, NULL) != NULL);

      if (applies && !add_dimension (dimensions, paper, axis, fills_lines && axis == x, error))
        return FALSE;
    }
  add_combinations (points, subject, paper, dimensions);
  return TRUE;
}

static double
count_points (const FlDocument *document)
{
  const FlAxis *x = fl_sweep_get_x_axis (document);
  double count = 1;

  for (guint a = 0; a < document->axes->len; a++)
    count *= g_strv_length (((const FlAxis *) document->axes->pdata[a])->values);
  return count + (document->subjects->len - 1.0) * (x != NULL ? g_strv_length (x->values) : 1);
}

FlSettings *
fl_sweep_point_resolve (const FlSweepPoint *self, const FlDocument *document, GError **error)
{
  const FlSubject *subject = document->subjects->pdata[self->subject];
  g_autoptr (FlSettings) settings =
      subject->settings != NULL ? fl_settings_copy (subject->settings) : fl_settings_new ();

  for (guint i = 0; i < fl_settings_count (self->values); i++)
    fl_settings_set (settings, fl_settings_key_at (self->values, i),
                     fl_settings_value_at (self->values, i));
  return fl_paper_resolve (self->paper, settings, error);
}

/* Whether any of the points from @first on can be resolved. If none can, the first says why. */
static gboolean
check_sense (const GArray *points, guint first, const FlDocument *document, GError **error)
{
  g_autoptr (GError) cause = NULL;

  for (guint i = first; i < points->len; i++)
    {
      g_autoptr (FlSettings) settings = fl_sweep_point_resolve (
          &g_array_index (points, FlSweepPoint, i), document, i == first ? &cause : NULL);

      if (settings != NULL)
        return TRUE;
    }
  if (cause == NULL)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&cause));
  return FALSE;
}

GArray *
fl_sweep_plan (const FlDocument *document, gboolean fills_lines, GError **error)
{
  g_autoptr (GArray) points = fl_sweep_points_new ();
  double count = count_points (document);

  if (count > FL_MAX_SWEEP_POINTS)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                   _ ("The sweep has %.0f points, and the limit is %u. Vary fewer values."), count,
                   FL_MAX_SWEEP_POINTS);
      return NULL;
    }
  for (guint s = 0; s < document->subjects->len; s++)
    {
      const FlSubject *subject = document->subjects->pdata[s];
      guint first = points->len;

      if (subject->model == NULL || (s > 0 && subject->is_hidden))
        continue;
      if (!add_subject (points, document, s, fills_lines && count <= MAX_FILLED_POINTS, error)
          || !check_sense (points, first, document, error))
        {
          if (s > 0)
            g_prefix_error (error, "%s: ", subject->name != NULL ? subject->name : subject->model);
          return NULL;
        }
    }
  return g_steal_pointer (&points);
}

const FlAxis *
fl_sweep_get_x_axis (const FlDocument *document)
{
  const char *key = fl_settings_get (document->view, "x");
  const FlAxis *longest = NULL;

  if (g_strcmp0 (key, FL_SWEEP_INDEX) == 0)
    return NULL;
  for (guint a = 0; a < document->axes->len; a++)
    {
      const FlAxis *axis = document->axes->pdata[a];

      if (g_strcmp0 (axis->key, key) == 0)
        return axis;
      if (longest == NULL || g_strv_length (axis->values) > g_strv_length (longest->values))
        longest = axis;
    }
  return longest;
}

GStrv
fl_sweep_list_plotted (const FlDocument *document)
{
  const char *list = fl_settings_get (document->view, "plots");
  const FlPaper *paper = fl_paper_find (fl_document_get_subject (document)->model, NULL);
  GStrv names = g_strsplit (list != NULL ? list : paper != NULL ? paper->example_y : "", ",", -1);

  for (guint i = 0; names[i] != NULL; i++)
    g_strstrip (names[i]);
  return names;
}

char *
fl_sweep_name_subject (const FlDocument *document, guint subject)
{
  const FlSubject *first = fl_document_get_subject (document);
  const FlSubject *own = document->subjects->pdata[subject];
  const FlAxis *x = fl_sweep_get_x_axis (document);
  GString *name = g_string_new (own->name != NULL ? own->name : own->model);

  for (guint i = 0; own->name == NULL && i < fl_settings_count (own->settings); i++)
    {
      const char *key = fl_settings_key_at (own->settings, i);
      const char *value = fl_settings_value_at (own->settings, i);
      gboolean is_varied = fl_document_get_axis (document, key) != NULL;

      if (subject > 0 && (x == NULL || !g_str_equal (key, x->key))
          && (is_varied || g_strcmp0 (value, fl_settings_get (first->settings, key)) != 0))
        g_string_append_printf (name, " %s=%s", key, value);
    }
  return g_string_free (name, FALSE);
}

FlDocument *
fl_sweep_new_example (const FlPaper *paper)
{
  FlDocument *document = fl_document_new_for_model (paper->name, fl_paper_new_example (paper));
  g_auto (GStrv) values = g_strsplit (paper->example_x_values, ",", -1);

  fl_document_set_axis (document, paper->example_x, (const char *const *) values);
  fl_settings_set (document->view, "x", paper->example_x);
  return document;
}
