#include "models/study/search/fl-search-setup.h"

#include "models/design/fl-error.h"
#include "models/study/fl-variants.h"

#include <glib/gi18n-lib.h>
#include <math.h>

FlDocument *
fl_search_get_space (const FlDocument *document)
{
  const char *text = fl_settings_get (document->view, FL_VIEW_SEARCH_SPACE);
  FlDocument *space = fl_document_copy (document);
  g_auto (GStrv) axes = g_strsplit (text != NULL ? text : "", ";", -1);

  g_ptr_array_set_size (space->subjects, 1);
  fl_document_get_subject (space)->is_hidden = FALSE;
  if (text != NULL)
    g_ptr_array_set_size (space->axes, 0);
  for (guint i = 0; axes[i] != NULL; i++)
    {
      g_auto (GStrv) pair = g_strsplit (axes[i], "=", 2);
      g_auto (GStrv) values = g_strv_length (pair) == 2 ? g_strsplit (pair[1], ",", -1) : NULL;

      if (values != NULL && values[0] != NULL)
        fl_document_set_axis (space, pair[0], (const char *const *) values);
    }
  return space;
}

void
fl_search_set_space (FlDocument *document, const FlDocument *space)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < space->axes->len; i++)
    {
      const FlAxis *axis = space->axes->pdata[i];
      g_autofree char *values = g_strjoinv (",", axis->values);

      g_string_append_printf (text, "%s%s=%s", i > 0 ? ";" : "", axis->key, values);
    }
  fl_settings_set (document->view, FL_VIEW_SEARCH_SPACE, text->len > 0 ? text->str : ";");
}

GStrv
fl_search_get_requirements (const FlDocument *document)
{
  const char *text = fl_settings_get (document->view, FL_VIEW_SEARCH_REQUIRE);

  return g_strsplit (text != NULL ? text : "", ";", -1);
}

void
fl_search_set_requirements (FlDocument *document, const char *const *requirements)
{
  g_autofree char *text = g_strjoinv (";", (char **) requirements);

  fl_settings_set (document->view, FL_VIEW_SEARCH_REQUIRE, requirements[0] != NULL ? text : NULL);
}

static gboolean
read_space (FlSearchSetup *self, const FlDocument *document, GError **error)
{
  double n_designs = 1;

  self->space = fl_search_get_space (document);
  if (self->space->axes->len == 0)
    {
      g_set_error_literal (error, FL_ERROR, FL_ERROR_VALUE,
                           _ ("Say what may vary: give at least one parameter several values."));
      return FALSE;
    }
  if (!fl_variants_normalize_axes (self->space, error))
    return FALSE;
  for (guint i = 0; i < self->space->axes->len; i++)
    n_designs *= g_strv_length (((FlAxis *) self->space->axes->pdata[i])->values);
  if (n_designs > FL_MAX_SEARCH_DESIGNS)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                   _ ("The search has %.0f designs, past the limit of %d. Try fewer values."),
                   n_designs, FL_MAX_SEARCH_DESIGNS);
      return FALSE;
    }
  self->n_designs = (guint) n_designs;
  return TRUE;
}

/* Without an objective, performance is what the first requirement of the whole network is about. */
static gboolean
read_objective (FlSearchSetup *self, const FlDesign *design, GError **error)
{
  const char *text = fl_settings_get (self->space->view, FL_VIEW_SEARCH_OBJECTIVE);
  FlGoal *objective = &g_array_index (self->goals, FlGoal, 0);

  if (!fl_goal_parse (objective, text != NULL ? text : "saturation_load", FALSE, design, error))
    return FALSE;
  for (guint i = self->goals->len; text == NULL && i-- > 1;)
    if (fl_search_setup_get_goal (self, i)->kind->unit != FL_GOAL_AMOUNT)
      *objective = *fl_search_setup_get_goal (self, i);
  objective->limit = NAN;
  if (objective->kind->source != FL_GOAL_COST)
    return TRUE;
  g_set_error_literal (error, FL_ERROR, FL_ERROR_VALUE,
                       _ ("The objective is what cost is set against. Choose another measure."));
  return FALSE;
}

static gboolean
read_goals (FlSearchSetup *self, GError **error)
{
  const FlDesign *design = fl_document_get_design (self->space);
  g_auto (GStrv) requirements = fl_search_get_requirements (self->space);

  if (g_strv_length (requirements) > FL_MAX_REQUIREMENTS)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_LIMIT, _ ("A search takes at most %d requirements."),
                   FL_MAX_REQUIREMENTS);
      return FALSE;
    }
  g_array_set_size (self->goals, 1 + g_strv_length (requirements));
  for (guint i = 0; requirements[i] != NULL; i++)
    if (!fl_goal_parse (&g_array_index (self->goals, FlGoal, i + 1), requirements[i], TRUE, design,
                        error))
      return FALSE;
  return read_objective (self, design, error);
}

FlSearchSetup *
fl_search_setup_new (const FlDocument *document, GError **error)
{
  g_autoptr (FlSearchSetup) self = g_atomic_rc_box_new0 (FlSearchSetup);
  double limit = fl_search_settings_get (document->view, "max_simulations");

  self->goals = g_array_new (FALSE, TRUE, sizeof (FlGoal));
  if (!read_space (self, document, error) || !read_goals (self, error))
    return NULL;
  self->max_simulations = isnan (limit) ? 0 : (guint) limit;
  return g_steal_pointer (&self);
}

FlSearchSetup *
fl_search_setup_ref (const FlSearchSetup *self)
{
  return g_atomic_rc_box_acquire ((FlSearchSetup *) self);
}

static void
setup_clear (gpointer data)
{
  FlSearchSetup *self = data;

  g_clear_pointer (&self->space, fl_document_free);
  g_array_unref (self->goals);
}

void
fl_search_setup_unref (FlSearchSetup *self)
{
  g_atomic_rc_box_release_full (self, setup_clear);
}
