#include "models/analytic/papers/fl-polling-rule.h"

#include "models/analytic/numeric/fl-dense.h"
#include "models/analytic/papers/fl-paper-settings.h"

#include <glib/gi18n-lib.h>
#include <string.h>

struct _FlPollingMoves
{
  const FlPollingRule *rule;
  double **tables; /* by set of occupied queues: [has served][from][to] */
};

/* Whether every queue can be reached from queue 0, or, @backwards, can reach it. */
static gboolean
reaches_all (const double *order, guint n, gboolean backwards)
{
  g_autofree gboolean *is_seen = g_new0 (gboolean, n);
  g_autofree guint *seen = g_new0 (guint, n);
  guint n_seen = 1;

  is_seen[0] = TRUE;
  for (guint next = 0; next < n_seen; next++)
    for (guint k = 0; k < n; k++)
      if (!is_seen[k] && order[backwards ? k * n + seen[next] : seen[next] * n + k] > 0)
        {
          is_seen[k] = TRUE;
          seen[n_seen++] = k;
        }
  return n_seen == n;
}

gboolean
fl_polling_order_is_irreducible (const double *order, guint n_queues)
{
  return reaches_all (order, n_queues, FALSE) && reaches_all (order, n_queues, TRUE);
}

static gboolean
read_visit_order (const FlSettings *settings, guint n, double *order, GError **error)
{
  g_autoptr (GArray) matrix = NULL;
  guint n_columns;

  if (fl_setting_is (settings, "visit_order", "uniform"))
    {
      for (guint k = 0; k < n * n; k++)
        order[k] = k % (n + 1) == 0 ? 0 : 1.0 / (n - 1);
      return TRUE;
    }

  matrix = fl_setting_stochastic_matrix (settings, "visit_order", &n_columns, error);
  if (matrix == NULL)
    return FALSE;
  if (n_columns != n || matrix->len != n * n)
    return fl_setting_refuse (error, "visit_order",
                              _ ("Give a %u × %u matrix, with a row for each queue."), n, n);
  memcpy (order, matrix->data, n * n * sizeof (double));
  for (guint k = 0; k < n; k++)
    if (order[k * n + k] > 0)
      return fl_setting_refuse (
          error, "visit_order",
          _ ("Queue %u leads to itself. Keep the diagonal 0, and use stay for that."), k + 1);
  if (!fl_polling_order_is_irreducible (order, n))
    return fl_setting_refuse (
        error, "visit_order",
        _ ("The server must be able to get from every queue to every other."));
  return TRUE;
}

FlPollingRule *
fl_polling_rule_read (const FlSettings *settings, guint n_queues, GError **error)
{
  gboolean is_cyclic = fl_setting_is (settings, "visit_order", "cyclic")
                       || (n_queues == 1 && fl_setting_is (settings, "visit_order", "uniform"));
  gsize n_numbers = n_queues + (is_cyclic ? 0 : n_queues * n_queues);
  g_autofree FlPollingRule *self = g_malloc0 (sizeof (FlPollingRule) + n_numbers * sizeof (double));
  g_autoptr (GArray) given = fl_setting_list (settings, "stay");
  double *stay = (double *) (self + 1), *order = stay + n_queues;

  if (given->len != 1 && given->len != n_queues)
    {
      fl_setting_refuse (error, "stay", _ ("Give one value for all queues, or one for each (%u)."),
                         n_queues);
      return NULL;
    }
  for (guint k = 0; k < n_queues; k++)
    stay[k] = fl_doubles (given)[k % given->len];
  if (!is_cyclic && !read_visit_order (settings, n_queues, order, error))
    return NULL;
  *self = (FlPollingRule){ n_queues, stay, is_cyclic ? NULL : order };
  return g_steal_pointer (&self);
}

double
fl_polling_rule_get_stay (const FlPollingRule *self, guint queue)
{
  return self->stay != NULL ? self->stay[queue] : 0;
}

static double
get_step (const FlPollingRule *self, guint from, guint to)
{
  if (self->visit_order == NULL)
    return to == (from + 1) % self->n_queues;
  return self->visit_order[from * self->n_queues + to];
}

gboolean
fl_polling_rule_is_round_robin (const FlPollingRule *self)
{
  for (guint k = 0; k < self->n_queues; k++)
    if (fl_polling_rule_get_stay (self, k) > 0 || get_step (self, k, (k + 1) % self->n_queues) < 1)
      return FALSE;
  return TRUE;
}

FlPollingMoves *
fl_polling_moves_new (const FlPollingRule *rule)
{
  FlPollingMoves *self;

  g_return_val_if_fail (rule->n_queues <= FL_POLLING_MAX_TABULATED, NULL);

  self = g_new (FlPollingMoves, 1);
  self->rule = rule;
  self->tables = g_new0 (double *, 1U << rule->n_queues);
  return self;
}

void
fl_polling_moves_free (FlPollingMoves *self)
{
  for (guint set = 0; set < 1U << self->rule->n_queues; set++)
    g_free (self->tables[set]);
  g_free (self->tables);
  g_free (self);
}

/* Sets @search[from][to] to where the search for an occupied queue ends, by taking the empty queues
 * out of the visit order one by one. */
static void
tabulate_search (const FlPollingRule *rule, guint occupied, double *search)
{
  guint n = rule->n_queues;

  for (guint from = 0; from < n; from++)
    for (guint to = 0; to < n; to++)
      search[from * n + to] =
          occupied == 0 || (occupied >> from & 1) ? from == to : get_step (rule, from, to);

  for (guint empty = 0; occupied != 0 && empty < n; empty++)
    {
      double *onwards = search + empty * n;

      if (occupied >> empty & 1)
        continue;
      onwards[empty] = 0;
      fl_dense_scale (onwards, 1 / fl_dense_sum (onwards, n), n);
      for (guint from = 0; from < n; from++)
        {
          double chance = search[from * n + empty];

          search[from * n + empty] = 0;
          fl_dense_add_scaled (search + from * n, chance, onwards, n);
        }
    }
}

static double *
tabulate (const FlPollingRule *rule, guint occupied)
{
  guint n = rule->n_queues;
  double *search = g_new0 (double, 2 * n * n), *after_service = search + n * n;

  tabulate_search (rule, occupied, search);
  for (guint from = 0; from < n; from++)
    for (guint to = 0; to < n; to++)
      {
        double stay = fl_polling_rule_get_stay (rule, from);

        fl_dense_add_scaled (after_service + from * n,
                             (from == to ? stay : 0) + (1 - stay) * get_step (rule, from, to),
                             search + to * n, n);
      }
  return search;
}

const double *
fl_polling_moves_get (FlPollingMoves *self, guint occupied, guint from, gboolean has_served)
{
  guint n = self->rule->n_queues;

  if (self->tables[occupied] == NULL)
    self->tables[occupied] = tabulate (self->rule, occupied);
  return self->tables[occupied] + ((has_served ? n : 0) + from) * n;
}
