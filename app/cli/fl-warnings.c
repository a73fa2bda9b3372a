#include "app/cli/fl-warnings.h"

#include "app/cli/fl-cli.h"
#include "models/design/fl-deadlock.h"
#include "ui/plot/fl-study-figure.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  char *text;
  const FlVariant *first, *last;
  guint n_others;
} Warning;

typedef struct
{
  GPtrArray *list; /* Warning, in the order in which they came */
  GHashTable *by_text;
} Warnings;

char *
fl_spell_settings (const FlSettings *settings)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < fl_settings_count (settings); i++)
    g_string_append_printf (text, "%s--set %s=%s", i > 0 ? " " : "",
                            fl_settings_key_at (settings, i), fl_settings_value_at (settings, i));
  return g_string_free (text, FALSE);
}

/* Takes over @text. */
static void
add (Warnings *self, const FlVariant *variant, char *text)
{
  Warning *warning = g_hash_table_lookup (self->by_text, text);

  if (warning == NULL)
    {
      warning = g_memdup2 (&(Warning){ text, variant, variant, 0 }, sizeof (Warning));
      g_ptr_array_add (self->list, warning);
      g_hash_table_insert (self->by_text, text, warning);
      return;
    }
  warning->n_others += warning->last != variant ? 1 : 0;
  warning->last = variant;
  g_free (text);
}

static gboolean
ignores_flows (const FlNetwork *network)
{
  for (guint i = 0; i < network->n_streams; i++)
    if (network->streams[i].flow != FL_NO_INDEX)
      return FALSE;
  return network->n_flows > network->n_reservations;
}

static void
add_of_design (Warnings *self, const FlVariant *variant)
{
  g_autofree char *cycle = NULL;
  g_autofree char *remedy = fl_spell_settings (variant->deadlock_remedy);

  if (variant->error != NULL)
    add (self, variant, g_strdup (variant->error->message));
  else if (ignores_flows (variant->network))
    add (self, variant, g_strdup (_ ("The flows send nothing unless traffic=flows is set.")));
  if (variant->model_warning != NULL)
    add (self, variant, g_strdup (variant->model_warning));
  if (variant->deadlock_cycle == NULL)
    return;
  cycle = fl_deadlock_describe_cycle (variant->network, variant->deadlock_cycle);
  add (self, variant,
       *remedy != '\0'
           ? g_strdup_printf (_ ("The design can deadlock: %s. It is safe with %s."), cycle, remedy)
           : g_strdup_printf (_ ("The design can deadlock: %s."), cycle));
}

static void
add_of_curve (Warnings *self, const FlVariant *variant, const FlCurve *curve)
{
  const char *last = NULL;

  if (curve->fit != NULL && curve->fit->unmet[0] != NULL)
    {
      g_autofree char *unmet = g_strjoinv (" ", curve->fit->unmet);

      add (self, variant,
           g_strdup_printf (_ ("The design does not meet all that the model “%s” assumes. %s"),
                            curve->fit->name, unmet));
    }
  for (guint i = 0; i < curve->points->len; i++)
    {
      const FlOutcome *point = curve->points->pdata[i];

      if (point->warning != NULL && g_strcmp0 (point->warning, last) != 0)
        add (self, variant, g_strdup_printf (_ ("At load %g: %s"), point->load, point->warning));
      last = point->warning;
    }
}

static void
warn_of (const FlVariant *const *variants, guint n_variants)
{
  g_autoptr (GPtrArray) list = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) by_text = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Warnings warnings = { list, by_text };

  for (guint v = 0; v < n_variants; v++)
    {
      add_of_design (&warnings, variants[v]);
      for (guint c = 0; variants[v]->curves != NULL && c < variants[v]->curves->len; c++)
        add_of_curve (&warnings, variants[v], variants[v]->curves->pdata[c]);
    }

  for (guint i = 0; i < list->len; i++)
    {
      const Warning *warning = list->pdata[i];

      if (warning->n_others + 1 == n_variants && (n_variants > 1 || *warning->first->label == '\0'))
        fl_cli_warn ("%s", warning->text);
      else if (warning->n_others > 0)
        fl_cli_warn (_ ("%s and %u more: %s"), warning->first->label, warning->n_others,
                     warning->text);
      else
        fl_cli_warn ("%s: %s", warning->first->label, warning->text);
    }
}

static void
warn_of_label (const FlResults *results, const char *view_key)
{
  const char *label = fl_settings_get (results->document->view, view_key);

  if (label == NULL || *label == '\0')
    return;
  for (guint i = 0; i < results->variants->len; i++)
    if (g_str_equal (fl_variant_get_name (results->variants->pdata[i]), label))
      return;
  fl_cli_warn (_ ("The view's %s is ignored: no variant has the label “%s”."), view_key, label);
}

void
fl_warn_of_results (const FlResults *results)
{
  warn_of_label (results, "baseline");
  warn_of_label (results, "variant");
  warn_of ((const FlVariant *const *) results->variants->pdata, results->variants->len);
}

void
fl_warn_of_variant (const FlVariant *variant)
{
  warn_of (&variant, 1);
}
