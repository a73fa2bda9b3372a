#include "models/analytic/applied/fl-lone-switch.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static gboolean
is_near (double a, double b)
{
  return fabs (a - b) <= 1e-9 * b;
}

/* The flits per cycle at load 1, as [source][destination] over all terminals. */
static double *
tabulate_traffic (const FlNetwork *network)
{
  gsize n = network->n_terminals;
  double *traffic = g_new0 (double, n *n);

  for (guint s = 0; s < network->n_streams; s++)
    {
      const FlStream *stream = &network->streams[s];
      double *row = traffic + stream->terminal * n;

      if (stream->destination != FL_NO_INDEX)
        row[stream->destination] += stream->rate;
      else
        for (guint t = 0; t < n; t++)
          row[t] += stream->rate
                    * fl_pattern_probability (network->classes[0].pattern, stream->terminal, t);
    }
  return traffic;
}

static FlLoneSwitch *
read_switch (const FlNetwork *network)
{
  FlLoneSwitch *self = g_new0 (FlLoneSwitch, 1);
  gsize n = network->n_terminals;
  g_autofree double *traffic = tabulate_traffic (network);
  g_autofree guint *outputs = g_new0 (guint, n);

  self->router = &network->routers[0];
  self->packet = fl_applied_get_packet (network);
  self->terminals = g_new0 (guint, n);
  self->rates = g_new0 (double, n);
  self->destinations = g_new0 (double, n *n);
  for (guint t = 0; t < n; t++)
    {
      double sent = 0, received = 0;

      for (guint other = 0; other < n; other++)
        {
          sent += traffic[t * n + other];
          received += traffic[other * n + t];
        }
      if (received > 0)
        outputs[self->n_outputs++] = t;
      self->terminals[self->n_inputs] = t;
      self->rates[self->n_inputs] = sent;
      self->n_inputs += sent > 0;
    }

  self->is_uniform = TRUE;
  for (guint i = 0; i < self->n_inputs; i++)
    for (guint j = 0; j < self->n_outputs; j++)
      {
        double rate = traffic[self->terminals[i] * n + outputs[j]];

        self->destinations[i * self->n_outputs + j] = rate / self->rates[i];
        self->is_uniform &= is_near (rate, self->rates[0] / self->n_outputs);
      }
  return self;
}

FlLoneSwitch *
fl_lone_switch_judge (const FlNetwork *network, FlVerdict *verdict)
{
  if (network->n_routers != 1)
    fl_verdict_refuse (verdict, _ ("It describes a single switch."));
  if (!fl_applied_judge_traffic (network, verdict))
    return NULL;
  fl_applied_judge_links (network, verdict);
  fl_applied_judge_windows (network, verdict);
  return read_switch (network);
}

FlLoneSwitch *
fl_lone_switch_new (const FlNetwork *network, FlModelSummary *summary, GCancellable *cancellable,
                    GError **error)
{
  g_autoptr (FlLoneSwitch) self = read_switch (network);

  self->map = fl_traffic_map_new (network, cancellable, error);
  if (self->map == NULL)
    return NULL;
  fl_report_summarize (self->map, summary);
  return g_steal_pointer (&self);
}

void
fl_lone_switch_free (gpointer data)
{
  FlLoneSwitch *self = data;

  g_free (self->terminals);
  g_free (self->rates);
  g_free (self->destinations);
  g_clear_pointer (&self->map, fl_traffic_map_free);
  g_free (self);
}

double
fl_lone_switch_get_rate (const FlLoneSwitch *self, double load, guint input, guint output)
{
  return fmin (1, load * self->rates[input]) * self->destinations[input * self->n_outputs + output];
}
