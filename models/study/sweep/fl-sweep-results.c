/* A sweep's results, its warnings and its table. */
#include "models/study/sweep/fl-sweep-private.h"

#define DIGITS 12

static void
point_clear (gpointer data)
{
  FlSweepPoint *self = data;

  fl_settings_free (self->values);
  g_clear_pointer (&self->model, fl_readings_unref);
  g_clear_pointer (&self->stand_in, fl_readings_unref);
  g_clear_pointer (&self->sim, fl_readings_unref);
  g_clear_error (&self->error);
  g_clear_error (&self->sim_error);
}

GArray *
fl_sweep_points_new (void)
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (FlSweepPoint));

  g_array_set_clear_func (points, point_clear);
  return points;
}

static FlReadings *
share_readings (const FlReadings *readings)
{
  return readings != NULL ? fl_readings_ref (readings) : NULL;
}

static GError *
copy_error (const GError *error)
{
  return error != NULL ? g_error_copy (error) : NULL;
}

FlSweepResults *
fl_sweep_results_new (const GArray *points)
{
  FlSweepResults *self = g_atomic_rc_box_new0 (FlSweepResults);

  self->points = fl_sweep_points_new ();
  for (guint i = 0; i < points->len; i++)
    {
      FlSweepPoint point = g_array_index (points, FlSweepPoint, i);

      point.values = fl_settings_copy (point.values);
      point.model = share_readings (point.model);
      point.stand_in = share_readings (point.stand_in);
      point.sim = share_readings (point.sim);
      point.error = copy_error (point.error);
      point.sim_error = copy_error (point.sim_error);
      g_array_append_val (self->points, point);
    }
  return self;
}

static void
results_clear (gpointer data)
{
  g_array_unref (((FlSweepResults *) data)->points);
}

void
fl_sweep_results_unref (FlSweepResults *self)
{
  g_atomic_rc_box_release_full (self, results_clear);
}

char *
fl_sweep_join_settings (const FlSettings *settings)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < fl_settings_count (settings); i++)
    g_string_append_printf (text, "%s%s=%s", i > 0 ? " " : "", fl_settings_key_at (settings, i),
                            fl_settings_value_at (settings, i));
  return g_string_free (text, FALSE);
}

/* Sentences that differ only in their figures, and the points that they concern. */
typedef struct
{
  char *words;
  const char *last_text;
  const FlSweepPoint *first, *last;
  guint n_points;
  gboolean has_figures;
} Remark;

static void
remark_clear (gpointer data)
{
  g_free (((Remark *) data)->words);
}

static void
add_remark (GArray *remarks, const FlSweepPoint *point, const char *text)
{
  GString *words = g_string_new (NULL);
  Remark remark = { NULL, text, point, point, 1, FALSE };

  for (const char *c = text; *c != '\0'; c++)
    if (!g_ascii_isdigit (*c) && strchr (".,-", *c) == NULL)
      g_string_append_c (words, *c);
  remark.words = g_string_free (words, FALSE);

  for (guint i = 0; i < remarks->len; i++)
    {
      Remark *known = &g_array_index (remarks, Remark, i);

      if (g_str_equal (known->words, remark.words))
        {
          known->has_figures |= !g_str_equal (known->last_text, text);
          known->last_text = text;
          known->last = point;
          known->n_points++;
          remark_clear (&remark);
          return;
        }
    }
  g_array_append_val (remarks, remark);
}

static char *
write_remark (const Remark *self, guint n_points)
{
  g_autofree char *first = fl_sweep_join_settings (self->first->values);
  g_autofree char *last = fl_sweep_join_settings (self->last->values);

  if (*last == '\0' || (self->n_points == n_points && !self->has_figures))
    return g_strdup (self->last_text);
  if (self->n_points == 1 || self->has_figures)
    return g_strdup_printf ("%s: %s", last, self->last_text);
  return g_strdup_printf (self->n_points == 2 ? "%s, %s: %s" : "%s … %s: %s", first, last,
                          self->last_text);
}

GStrv
fl_sweep_results_list_warnings (const FlSweepResults *self)
{
  g_autoptr (GArray) remarks = g_array_new (FALSE, FALSE, sizeof (Remark));
  guint n_points = 0;
  GStrv warnings;

  g_array_set_clear_func (remarks, remark_clear);
  for (guint i = 0; i < self->points->len; i++)
    {
      const FlSweepPoint *point = fl_sweep_results_point (self, i);

      if (point->is_filler)
        continue;
      n_points++;
      if (point->error != NULL)
        add_remark (remarks, point, point->error->message);
      if (point->sim_error != NULL)
        add_remark (remarks, point, point->sim_error->message);
      for (guint w = 0; point->model != NULL && w < point->model->warnings->len; w++)
        add_remark (remarks, point, point->model->warnings->pdata[w]);
    }
  warnings = g_new0 (char *, remarks->len + 1);
  for (guint i = 0; i < remarks->len; i++)
    warnings[i] = write_remark (&g_array_index (remarks, Remark, i), n_points);
  return warnings;
}

/* A subject that an axis does not apply to shows its own value there. */
static void
add_rows (FlTable *table, const FlDocument *document, const FlSweepPoint *point, FlEngines engine)
{
  const FlReadings *readings = engine == FL_ENGINE_SIM ? point->sim : point->model;
  const FlSubject *subject = document->subjects->pdata[point->subject];
  g_autofree char *subject_name = fl_sweep_name_subject (document, point->subject);

  for (guint i = 0; readings != NULL && i < readings->values->len; i++)
    {
      const FlReading *reading = &g_array_index (readings->values, FlReading, i);
      g_autofree char *name = fl_reading_to_name (reading);

      fl_table_add_row (table);
      if (document->subjects->len > 1)
        fl_table_set_text (table, "model", subject_name);
      for (guint a = 0; a < document->axes->len; a++)
        {
          const char *key = ((const FlAxis *) document->axes->pdata[a])->key;
          const char *value = fl_settings_get (point->values, key);

          value = value != NULL ? value : fl_settings_get (subject->settings, key);
          if (value != NULL)
            fl_table_set_value (table, key, value);
        }
      fl_table_set_text (table, "measure", name);
      fl_table_set_number (table, "value", reading->value);
      if (document->engines == FL_ENGINE_MODEL)
        continue;
      fl_table_set_number (table, "value_ci", reading->ci);
      fl_table_set_text (table, "engine", engine == FL_ENGINE_SIM ? "sim" : "model");
    }
}

FlTable *
fl_sweep_results_tabulate (const FlSweepResults *self, const FlDocument *document)
{
  FlTable *table = fl_table_new (DIGITS);

  if (document->subjects->len > 1)
    fl_table_add_column (table, "model");
  for (guint a = 0; a < document->axes->len; a++)
    fl_table_add_column (table, ((const FlAxis *) document->axes->pdata[a])->key);
  fl_table_add_column (table, "measure");
  fl_table_add_column (table, "value");
  for (guint i = 0; i < self->points->len; i++)
    if (!fl_sweep_results_point (self, i)->is_filler)
      {
        add_rows (table, document, fl_sweep_results_point (self, i), FL_ENGINE_MODEL);
        add_rows (table, document, fl_sweep_results_point (self, i), FL_ENGINE_SIM);
      }
  return table;
}
