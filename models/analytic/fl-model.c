#include "models/analytic/fl-model.h"

#include "models/analytic/applied/fl-applied.h"
#include "models/design/fl-error.h"

#include <glib/gi18n-lib.h>

struct _FlModel
{
  const FlModelKind *kind;
  gpointer state;
  FlModelSummary summary;
};

/* Of two kinds that fit equally well, the earlier one is the more accurate. */
static const FlModelKind *const kinds[] = {
  &fl_output_queued_model, &fl_dropping_model,     &fl_voq_model,          &fl_closed_tree_model,
  &fl_polling_model,       &fl_tree_model,         &fl_input_queued_model, &fl_khm_model,
  &fl_non_uniform_model,   &fl_network_model,      &fl_tree_batch_model,   &fl_kkl_model,
  &fl_hol_model,           &fl_channel_load_model,
};

typedef enum
{
  RANK_EXACT,
  RANK_APPROXIMATION,
  RANK_STRAINED,
  RANK_BOUND,
  RANK_REFUSED,
  N_RANKS
} Rank;

void
fl_verdict_refuse (FlVerdict *self, const char *reason)
{
  if (self->why_not == NULL)
    self->why_not = g_strdup (reason);
}

void
fl_verdict_doubt (FlVerdict *self, const char *assumption)
{
  if (self->exactness == FL_EXACT)
    self->exactness = FL_APPROXIMATION;
  if (!g_ptr_array_find_with_equal_func (self->unmet, assumption, g_str_equal, NULL))
    g_ptr_array_add (self->unmet, g_strdup (assumption));
}

void
fl_verdict_strain (FlVerdict *self, const char *assumption)
{
  fl_verdict_doubt (self, assumption);
  self->is_strained = TRUE;
}

static void
fit_free (gpointer data)
{
  FlModelFit *fit = data;

  g_free (fit->why_not);
  g_strfreev (fit->unmet);
  g_free (fit);
}

static FlModelFit *
judge (const FlModelKind *kind, const FlNetwork *network, Rank *rank)
{
  FlModelFit *fit = g_new0 (FlModelFit, 1);
  FlVerdict verdict = { .exactness = FL_APPROXIMATION,
                        .unmet = g_ptr_array_new_with_free_func (g_free) };

  kind->judge (network, &verdict);
  if (verdict.why_not != NULL)
    {
      g_ptr_array_set_size (verdict.unmet, 0);
      *rank = RANK_REFUSED;
    }
  else if (verdict.exactness == FL_BOUND)
    *rank = RANK_BOUND;
  else if (verdict.is_strained)
    *rank = RANK_STRAINED;
  else
    *rank = verdict.exactness == FL_EXACT ? RANK_EXACT : RANK_APPROXIMATION;

  g_ptr_array_add (verdict.unmet, NULL);
  fit->name = kind->name;
  fit->title = _ (kind->title);
  fit->why_not = verdict.why_not;
  fit->exactness = verdict.exactness;
  fit->unmet = (GStrv) g_ptr_array_free (verdict.unmet, FALSE);
  fit->is_slow = verdict.is_slow && verdict.why_not == NULL;
  return fit;
}

GPtrArray *
fl_model_list_fits (const FlNetwork *network)
{
  FlModelFit *fits[G_N_ELEMENTS (kinds)];
  Rank ranks[G_N_ELEMENTS (kinds)];
  GPtrArray *list;

  g_return_val_if_fail (network != NULL, NULL);

  for (gsize k = 0; k < G_N_ELEMENTS (kinds); k++)
    fits[k] = judge (kinds[k], network, &ranks[k]);
  list = g_ptr_array_new_with_free_func (fit_free);
  for (Rank rank = 0; rank < N_RANKS; rank++)
    for (gsize k = 0; k < G_N_ELEMENTS (kinds); k++)
      if (ranks[k] == rank)
        g_ptr_array_add (list, fits[k]);
  return list;
}

static const FlModelKind *
find_kind (const char *name, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (gsize k = 0; k < G_N_ELEMENTS (kinds); k++)
    {
      if (g_str_equal (kinds[k]->name, name))
        return kinds[k];
      g_string_append_printf (names, k == 0 ? "%s" : ", %s", kinds[k]->name);
    }
  g_set_error (error, FL_ERROR, FL_ERROR_UNKNOWN_KEY,
               _ ("There is no model “%s” of a drawn network. Use one of: %s."), name, names->str);
  return NULL;
}

gboolean
fl_model_check_name (const char *name, GError **error)
{
  return find_kind (name, error) != NULL;
}

static gboolean
check_fit (const FlModelKind *kind, const FlNetwork *network, GError **error)
{
  Rank rank;
  FlModelFit *fit = judge (kind, network, &rank);

  if (rank == RANK_REFUSED)
    g_set_error (error, FL_ERROR, FL_ERROR_NO_ANSWER, _ ("The model “%s” does not apply. %s"),
                 kind->name, fit->why_not);
  fit_free (fit);
  return rank != RANK_REFUSED;
}

FlModel *
fl_model_new (const char *name, const FlNetwork *network, GCancellable *cancellable, GError **error)
{
  FlModel model = { 0 };

  g_return_val_if_fail (name != NULL && network != NULL, NULL);

  model.kind = find_kind (name, error);
  if (model.kind == NULL || !check_fit (model.kind, network, error))
    return NULL;
  model.state = model.kind->create (network, &model.summary, cancellable, error);
  return model.state == NULL ? NULL : g_memdup2 (&model, sizeof model);
}

void
fl_model_free (FlModel *self)
{
  if (self == NULL)
    return;
  self->kind->destroy (self->state);
  g_free (self);
}

FlOutcome *
fl_model_evaluate (const FlModel *self, double load, FlDetail detail, GCancellable *cancellable,
                   GError **error)
{
  g_return_val_if_fail (self != NULL && load >= 0, NULL);

  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  return self->kind->evaluate (self->state, load, detail, cancellable, error);
}

const FlModelSummary *
fl_model_get_summary (const FlModel *self)
{
  return &self->summary;
}
