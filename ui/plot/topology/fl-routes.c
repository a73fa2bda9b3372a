#include "ui/plot/topology/fl-routes.h"

#define LEAST_SHOWN_SHARE 0.2
/* In flits per cycle: less is what rounding leaves of equal sums. */
#define LEAST_SHIFT 1e-9

typedef struct
{
  guint router, state;
} Place;

static gboolean
has_way (const FlNetwork *network, guint source, guint destination)
{
  return network->terminals[source].injection != FL_NO_INDEX
         && network->terminals[destination].ejection != FL_NO_INDEX;
}

static void
mark_ways (const FlNetwork *network, guint first, guint last, gboolean *is_used)
{
  const FlRouting *routing = &network->routing;
  g_autofree gboolean *is_seen = g_new0 (gboolean, (gsize) routing->n_states * network->n_routers);
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (Place));

  g_array_append_vals (places, &(Place){ first, 0 }, 1);
  for (guint i = 0; i < places->len; i++)
    {
      Place at = g_array_index (places, Place, i);
      const FlRoute *route;

      if (at.router == last)
        continue;
      route = fl_routing_lookup (routing, at.router, at.state, last);
      for (guint h = 0; h < route->n_hops; h++)
        {
          const FlHop *hop = &routing->hops[route->first_hop + h];
          guint arc = fl_network_output (network, at.router, hop->port);
          Place next = { network->arcs[arc].to, hop->next_state };
          gboolean *seen = &is_seen[(gsize) next.state * network->n_routers + next.router];

          is_used[arc] = TRUE;
          if (!*seen)
            g_array_append_val (places, next);
          *seen = TRUE;
        }
    }
}

GArray *
fl_routes_trace (const FlNetwork *network, guint source, guint destination)
{
  GArray *steps = g_array_new (FALSE, FALSE, sizeof (FlStep));
  guint in = network->terminals[source].injection, out = network->terminals[destination].ejection;
  g_autofree gboolean *is_used = g_new0 (gboolean, network->n_arcs);
  gboolean goes_anywhere = network->routing.state_after_detour != 0;

  if (!has_way (network, source, destination))
    return steps;
  is_used[in] = is_used[out] = TRUE;
  mark_ways (network, network->arcs[in].to, network->arcs[out].from, is_used);
  for (guint arc = 0; arc < network->n_arcs; arc++)
    if (is_used[arc] || (goes_anywhere && fl_arc_joins_routers (&network->arcs[arc])))
      {
        FlStep step = fl_step_of_arc (network, arc);

        g_array_append_val (steps, step);
      }
  return steps;
}

/* Rerouting */

typedef struct
{
  const FlNetwork *before, *after;
  guint *twins;    /* by arc of after: the same arc of before */
  GArray *ways[2]; /* arcs of before: the route being compared, before and after */
  double *shifts;  /* by arc of before: the flits per cycle that it gains at load 1 */
  double heaviest;
  FlReroute *result;
} Comparison;

/* The arcs between routers on the first way between two terminals. */
static void
walk (const FlNetwork *network, guint source, guint destination, const guint *names, GArray *way)
{
  const FlRouting *routing = &network->routing;
  Place at = { network->arcs[network->terminals[source].injection].to, 0 };
  guint last = network->arcs[network->terminals[destination].ejection].from;

  g_array_set_size (way, 0);
  while (at.router != last && way->len < network->n_arcs)
    {
      const FlRoute *route = fl_routing_lookup (routing, at.router, at.state, last);
      guint arc;

      if (route->n_hops == 0)
        return;
      arc = fl_network_output (network, at.router, routing->hops[route->first_hop].port);
      at = (Place){ network->arcs[arc].to, routing->hops[route->first_hop].next_state };
      g_array_append_vals (way, names != NULL ? &names[arc] : &arc, 1);
    }
}

static void
compare_pair (Comparison *self, guint source, guint destination, double rate)
{
  GArray *old = self->ways[0], *new = self->ways[1];

  if (rate == 0 || source == destination || !has_way (self->before, source, destination)
      || !has_way (self->after, source, destination))
    return;
  self->result->n_pairs++;
  walk (self->before, source, destination, NULL, old);
  walk (self->after, source, destination, self->twins, new);
  if (old->len == new->len
      && (old->len == 0 || memcmp (old->data, new->data, old->len * sizeof (guint)) == 0))
    return;

  self->result->n_changed++;
  self->result->extra_hops += (double) new->len - old->len;
  for (guint i = 0; i < old->len; i++)
    self->shifts[g_array_index (old, guint, i)] -= rate;
  for (guint i = 0; i < new->len; i++)
    self->shifts[g_array_index (new, guint, i)] += rate;
  if (rate > self->heaviest)
    {
      self->heaviest = rate;
      self->result->source = source;
      self->result->destination = destination;
    }
}

/* The streams of @source, if it has any, begin at @first. Returns where those of the next begin. */
static guint
compare_source (Comparison *self, guint source, guint first)
{
  const FlNetwork *network = self->after;
  g_autofree double *rates = g_new0 (double, network->n_terminals);
  guint s;

  for (s = first; s < network->n_streams && network->streams[s].terminal == source; s++)
    {
      const FlStream *stream = &network->streams[s];
      const FlPattern *pattern = network->classes[stream->class_index].pattern;

      if (stream->destination != FL_NO_INDEX)
        rates[stream->destination] += stream->rate;
      else
        for (guint t = 0; t < network->n_terminals; t++)
          rates[t] += stream->rate * fl_pattern_probability (pattern, source, t);
    }
  for (guint r = 0; r < network->n_reservations; r++)
    if (network->reservations[r].source == source)
      rates[network->reservations[r].destination] += network->reservations[r].rate;
  for (guint t = 0; t < network->n_terminals; t++)
    compare_pair (self, source, t, rates[t]);
  return s;
}

static guint *
match_arcs (const FlNetwork *before, const FlNetwork *after)
{
  guint *twins = g_new0 (guint, after->n_arcs);

  for (guint arc = 0; arc < after->n_arcs; arc++)
    {
      const FlArc *way = &after->arcs[arc];
      const FlRouter *router = fl_arc_joins_routers (way) ? &before->routers[way->to] : NULL;

      for (guint i = 0; router != NULL && i < router->n_inputs; i++)
        if (before->arcs[router->first_input + i].link == way->link)
          twins[arc] = router->first_input + i;
    }
  return twins;
}

/* The steps whose shift is large in the direction of @sign. */
static GArray *
list_shifted (const Comparison *self, double sign)
{
  GArray *steps = g_array_new (FALSE, FALSE, sizeof (FlStep));
  double largest = 0;

  for (guint arc = 0; arc < self->before->n_arcs; arc++)
    largest = MAX (largest, sign * self->shifts[arc]);
  for (guint arc = 0; arc < self->before->n_arcs; arc++)
    if (sign * self->shifts[arc] >= MAX (LEAST_SHOWN_SHARE * largest, LEAST_SHIFT))
      {
        FlStep step = fl_step_of_arc (self->before, arc);

        g_array_append_val (steps, step);
      }
  return steps;
}

FlReroute *
fl_reroute_new (const FlNetwork *before, const FlNetwork *after, GCancellable *cancellable)
{
  g_autoptr (GArray) old = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) new = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree guint *twins = match_arcs (before, after);
  g_autofree double *shifts = g_new0 (double, before->n_arcs);
  FlReroute result = { 0 };
  Comparison comparison = { before, after, twins, { old, new }, shifts, 0, &result };

  for (guint source = 0, stream = 0; source < after->n_terminals; source++)
    {
      if (g_cancellable_is_cancelled (cancellable))
        return NULL;
      stream = compare_source (&comparison, source, stream);
    }
  result.extra_hops /= (double) MAX (result.n_changed, 1);
  result.gaining = list_shifted (&comparison, 1);
  result.losing = list_shifted (&comparison, -1);
  return g_memdup2 (&result, sizeof result);
}

void
fl_reroute_free (FlReroute *self)
{
  g_array_unref (self->gaining);
  g_array_unref (self->losing);
  g_free (self);
}
