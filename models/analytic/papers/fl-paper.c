#include "models/analytic/papers/fl-paper-private.h"

#include <string.h>

static const FlPaper *const papers[] = {
  &fl_paper_output_queued, &fl_paper_dropping,    &fl_paper_input_queued, &fl_paper_hol,
  &fl_paper_voq,           &fl_paper_non_uniform, &fl_paper_polling,      &fl_paper_tree,
  &fl_paper_closed_tree,   &fl_paper_two_station,
};

const FlPaper *const *
fl_paper_list (gsize *n_papers)
{
  *n_papers = G_N_ELEMENTS (papers);
  return papers;
}

const FlPaper *
fl_paper_find (const char *name, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (papers); i++)
    {
      if (g_ascii_strcasecmp (papers[i]->name, name) == 0)
        return papers[i];
      g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", papers[i]->name);
    }
  g_set_error (error, FL_ERROR, FL_ERROR_UNKNOWN_KEY, _ ("There is no model “%s”. Use one of: %s."),
               name, names->str);
  return NULL;
}

const FlMeasure *
fl_paper_find_measure (const FlPaper *self, const char *name)
{
  gsize length = strcspn (name, ".");
  guint n_indices = 0;

  for (const char *c = name; *c != '\0'; c++)
    n_indices += *c == '.';
  for (const FlMeasure *measure = self->measures; measure < self->measures + self->n_measures;
       measure++)
    if (fl_measure_count_indices (measure) == n_indices && strcspn (measure->key, ".") == length
        && strncmp (measure->key, name, length) == 0)
      return measure;
  return NULL;
}

static gboolean
store (const FlPaper *self, FlSettings *settings, const char *key, const char *text, GError **error)
{
  const FlParam *param = fl_param_find (self->params, self->n_params, key, error);
  g_autofree char *value = param != NULL ? fl_param_normalize (param, text, error) : NULL;

  if (value == NULL)
    return FALSE;
  fl_settings_set (settings, param->key, value);
  return TRUE;
}

gboolean
fl_paper_assign (const FlPaper *self, FlSettings *settings, const char *assignment, GError **error)
{
  const char *equals = strchr (assignment, '=');
  g_autofree char *key = NULL;

  if (equals == NULL)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                   _ ("“%s” is not of the form KEY=VALUE, as in “%s”."), assignment, self->example);
      return FALSE;
    }
  key = g_strndup (assignment, (gsize) (equals - assignment));
  return store (self, settings, key, equals + 1, error);
}

FlSettings *
fl_paper_new_example (const FlPaper *self)
{
  g_auto (GStrv) assignments = g_strsplit (self->example, " ", -1);
  FlSettings *settings = fl_settings_new ();

  for (guint i = 0; assignments[i] != NULL; i++)
    if (!fl_paper_assign (self, settings, assignments[i], NULL))
      g_assert_not_reached ();
  return settings;
}

static gboolean
complete (const FlPaper *self, FlSettings *settings, GError **error)
{
  for (gsize i = 0; i < self->n_params; i++)
    {
      const FlParam *param = &self->params[i];

      if (fl_settings_get (settings, param->key) != NULL)
        continue;
      if (g_strv_contains (self->required, param->key))
        return fl_setting_refuse (error, param->key, _ ("The model %s needs a value, as in “%s”."),
                                  self->name, self->example);
      fl_settings_set (settings, param->key, param->fallback);
    }
  return TRUE;
}

FlSettings *
fl_paper_resolve (const FlPaper *self, const FlSettings *settings, GError **error)
{
  g_autoptr (FlSettings) resolved = fl_settings_new ();

  for (guint i = 0; i < fl_settings_count (settings); i++)
    if (!store (self, resolved, fl_settings_key_at (settings, i),
                fl_settings_value_at (settings, i), error))
      return NULL;
  if (!complete (self, resolved, error) || (self->check != NULL && !self->check (resolved, error)))
    return NULL;
  return g_steal_pointer (&resolved);
}

FlReadings *
fl_paper_evaluate (const FlPaper *self, const FlSettings *settings, GCancellable *cancellable,
                   GError **error)
{
  g_autoptr (FlSettings) resolved = fl_paper_resolve (self, settings, error);
  g_autoptr (FlReadings) readings = fl_readings_new (self->measures, self->n_measures);

  if (resolved == NULL || !self->evaluate (resolved, readings, cancellable, error))
    return NULL;
  fl_readings_finish (readings);
  return g_steal_pointer (&readings);
}

gboolean
fl_paper_is_slow (const FlPaper *self, const FlSettings *settings)
{
  return self->is_slow != NULL && self->is_slow (settings);
}

FlSettings *
fl_paper_new_stand_in (const FlPaper *self, const FlSettings *settings)
{
  FlSettings *quick;

  if (self->quick_method == NULL || !fl_paper_is_slow (self, settings))
    return NULL;
  quick = fl_settings_copy (settings);
  fl_settings_set (quick, "method", self->quick_method);
  return quick;
}
