#include "models/study/cluster/fl-cluster-settings.h"

#include "models/design/fl-error.h"

#include <glib/gi18n-lib.h>

#define TEXT .type = FL_PARAM_TEXT, .fallback = ""

/* clang-format off */
static const FlParam params[] = {
  { "on", FL_PARAM_CHOICE, .words = (const char *const[]){ "local", "slurm", NULL },
    .fallback = "local", .label = N_("Simulate on"),
    .help = N_("This computer, or a Slurm cluster that it can submit to") },
  { "partition", TEXT, .label = N_("Partition"),
    .help = N_("Empty for the cluster's default") },
  { "account", TEXT, .label = N_("Account"),
    .help = N_("Empty for the cluster's default") },
  { "time_limit", TEXT, .label = N_("Time limit"),
    .help = N_("For each task, in minutes or as in 1:30:00; empty for the partition's default") },
  { "task_seconds", FL_PARAM_REAL, .min = 0, .max = 1e6, .fallback = "60", .unit = N_("seconds"),
    .advanced = TRUE, .label = N_("Task length"),
    .help = N_("Points are batched into tasks of about this length") },
  { "cluster_folder", TEXT, .advanced = TRUE, .label = N_("Shared folder"),
    .help = N_("One that the nodes can write to; empty for one in your home folder") },
};

/* Not the parameters' own checks, with which a value would lose its letter case. */
static const struct
{
  const char *key, *pattern, *advice;
} forms[] = {
  { "partition", "^[\\w.,@+-]+$", N_("Use the name that Slurm knows, without blanks.") },
  { "account", "^[\\w.,@+-]+$", N_("Use the name that Slurm knows, without blanks.") },
  { "time_limit", "^(\\d{1,4}-)?\\d{1,7}(:\\d{1,2}){0,2}$",
    N_("Use minutes as in 90, or a time as in 1:30:00 or 2-12:00:00.") },
  { "cluster_folder", "^/[^[:cntrl:]]*$", N_("Use a path that begins with /.") },
};
/* clang-format on */

const FlParam *
fl_cluster_params (gsize *n_params)
{
  *n_params = G_N_ELEMENTS (params);
  return params;
}

static char *
normalize (const FlParam *param, const char *value, GError **error)
{
  g_autofree char *normal = fl_param_normalize (param, value, error);

  for (gsize i = 0; normal != NULL && *normal != '\0' && i < G_N_ELEMENTS (forms); i++)
    if (g_str_equal (forms[i].key, param->key)
        && !g_regex_match_simple (forms[i].pattern, normal, 0, 0))
      {
        g_set_error (error, FL_ERROR, FL_ERROR_VALUE, "%s=%s: %s", param->key, normal,
                     _ (forms[i].advice));
        return NULL;
      }
  return g_steal_pointer (&normal);
}

gboolean
fl_cluster_settings_set (FlSettings *self, const char *key, const char *value, GError **error)
{
  const FlParam *param = fl_param_find (params, G_N_ELEMENTS (params), key, error);
  g_autofree char *normal = NULL;

  if (param == NULL)
    return FALSE;
  if (value != NULL && *value != '\0')
    {
      normal = normalize (param, value, error);
      if (normal == NULL)
        return FALSE;
    }
  fl_settings_set (self, key, g_strcmp0 (normal, param->fallback) != 0 ? normal : NULL);
  return TRUE;
}

const char *
fl_cluster_settings_get (const FlSettings *self, const char *key)
{
  const FlParam *param = fl_param_find (params, G_N_ELEMENTS (params), key, NULL);
  const char *value = fl_settings_get (self, key);
  g_autofree char *normal = value != NULL ? normalize (param, value, NULL) : NULL;

  return normal != NULL && g_str_equal (normal, value) ? value : param->fallback;
}

gboolean
fl_cluster_is_chosen (const FlSettings *self)
{
  return g_str_equal (fl_cluster_settings_get (self, "on"), "slurm");
}
