/* Paths and time slots for guaranteed flows, by contention-free routing (the thesis, 1.1.1): a flit
 * that has slot s on one arc has slot s + d on the next, where d is the time between the two. */
#include "models/design/compile/fl-compiler.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct
{
  FlCompiler *compiler;
  FlNetwork *network;
  guint period;
  guint8 **is_taken; /* [arc][slot]; NULL for an arc that no flow uses */
  guint *n_wanted;   /* by arc: the slots that the flows over it need */
} Tables;

static void
tables_clear (Tables *self)
{
  for (guint a = 0; a < self->network->n_arcs; a++)
    g_free (self->is_taken[a]);
  g_free (self->is_taken);
  g_free (self->n_wanted);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Tables, tables_clear)

static guint
count_slots (const Tables *self, const FlReservation *flow)
{
  return (guint) CLAMP (ceil (flow->rate * self->period - 1e-9), 1, 1e6);
}

/* Where the routing leaves a choice, the flow takes the arc with the fewest slots spoken for. */
static void
find_path (Tables *self, FlReservation *flow)
{
  const FlNetwork *network = self->network;
  guint ejection = network->terminals[flow->destination].ejection;
  guint target = network->arcs[ejection].from;
  guint arc = network->terminals[flow->source].injection;
  guint state = 0;
  GArray *arcs = g_array_new (FALSE, FALSE, sizeof (guint));

  g_array_append_val (arcs, arc);
  while (network->arcs[arc].to != target)
    {
      guint router = network->arcs[arc].to;
      const FlRoute *route = fl_routing_lookup (&network->routing, router, state, target);

      for (guint h = 0; h < route->n_hops; h++)
        {
          const FlHop *hop = &network->routing.hops[route->first_hop + h];
          guint output = fl_network_output (network, router, hop->port);

          if (h == 0 || self->n_wanted[output] < self->n_wanted[arc])
            {
              arc = output;
              state = hop->next_state;
            }
        }
      g_array_append_val (arcs, arc);
    }
  g_array_append_val (arcs, ejection);

  flow->n_arcs = arcs->len;
  flow->arcs = (guint *) (gpointer) g_array_free (arcs, FALSE);
  flow->offsets = g_new (guint, flow->n_arcs);
  for (guint i = 0; i < flow->n_arcs; i++)
    {
      const FlArc *along = &network->arcs[flow->arcs[i]];

      flow->offsets[i] = flow->transit_time;
      flow->transit_time += along->forward_delay;
      self->n_wanted[flow->arcs[i]] += count_slots (self, flow) * along->flit_time;
      if (self->is_taken[flow->arcs[i]] == NULL)
        self->is_taken[flow->arcs[i]] = g_new0 (guint8, self->period);
    }
}

static void
blame_flows_over (Tables *self, guint arc)
{
  for (guint f = 0; f < self->network->n_reservations; f++)
    {
      const FlReservation *flow = &self->network->reservations[f];
      const FlFlow *given = g_ptr_array_index (self->compiler->design->flows, flow->flow);

      for (guint i = 0; i < flow->n_arcs; i++)
        if (flow->arcs[i] == arc)
          fl_compiler_blame (self->compiler, given->id);
    }
}

static gboolean
fail_overbooked (Tables *self, guint arc)
{
  FlId link = self->network->arcs[arc].link;
  g_autofree char *name = fl_design_describe (self->compiler->design, link);

  if (self->n_wanted[arc] > self->period)
    fl_compiler_fail (
        self->compiler, link,
        _ ("Guaranteed flows have overbooked %s: they need %u slots, and its table has "
           "%u. Lower their rates, or raise slot_table so that less is lost to "
           "rounding."),
        name, self->n_wanted[arc], self->period);
  else
    fl_compiler_fail (
        self->compiler, link,
        _ ("Guaranteed flows have overbooked %s: they need %u of its %u slots, and the "
           "free ones do not line up with those of other links. Lower their rates, or "
           "change slot_table."),
        name, self->n_wanted[arc], self->period);
  blame_flows_over (self, arc);
  return FALSE;
}

/* Whether a flit that leaves in @slot has its whole path; with @takes, it then gets it. A narrow
 * link is held for several slots. */
static gboolean
try_slot (Tables *self, const FlReservation *flow, guint slot, gboolean takes)
{
  for (guint i = 0; i < flow->n_arcs; i++)
    for (guint k = 0; k < self->network->arcs[flow->arcs[i]].flit_time; k++)
      {
        guint8 *is_taken =
            &self->is_taken[flow->arcs[i]][(slot + flow->offsets[i] + k) % self->period];

        if (takes)
          *is_taken = TRUE;
        else if (*is_taken)
          return FALSE;
      }
  return TRUE;
}

static int
compare_numbers (gconstpointer a, gconstpointer b)
{
  return (int) *(const guint *) a - (int) *(const guint *) b;
}

/* With @spreads the slots are as evenly spaced as can be, which keeps latency low. Otherwise they
 * are the first that are free, which leaves the most room. */
static gboolean
take_slots (Tables *self, FlReservation *flow, gboolean spreads)
{
  guint n = count_slots (self, flow);

  flow->slots = g_renew (guint, flow->slots, n);
  for (flow->n_slots = 0; flow->n_slots < n; flow->n_slots++)
    {
      guint first = 0;
      guint later = 0;

      if (flow->n_slots > 0)
        first = spreads ? flow->slots[0] + flow->n_slots * self->period / n
                        : flow->slots[flow->n_slots - 1];
      while (later < self->period && !try_slot (self, flow, first + later, FALSE))
        later++;
      if (later == self->period)
        return FALSE;
      flow->slots[flow->n_slots] = (first + later) % self->period;
      try_slot (self, flow, first + later, TRUE);
    }
  qsort (flow->slots, n, sizeof (guint), compare_numbers);
  return TRUE;
}

/* Returns the place in @order of the first flow that does not fit, or FL_NO_INDEX. */
static guint
allocate (Tables *self, const GPtrArray *order, gboolean spreads)
{
  for (guint a = 0; a < self->network->n_arcs; a++)
    if (self->is_taken[a] != NULL)
      memset (self->is_taken[a], 0, self->period);
  for (guint i = 0; i < order->len; i++)
    if (!take_slots (self, g_ptr_array_index (order, i), spreads))
      return i;
  return FL_NO_INDEX;
}

/* The most cycles from one in which a flit is ready until @n_flits flits have left. */
static guint
longest_service (const FlReservation *flow, guint period, guint n_flits)
{
  guint longest = 0;

  for (guint i = 0; i < flow->n_slots; i++)
    {
      guint last = i + n_flits; /* it has just missed slot i */

      longest = MAX (longest, last / flow->n_slots * period + flow->slots[last % flow->n_slots]
                                  - flow->slots[i] - 1);
    }
  return longest;
}

/* The worst packet is the m-th of a run in which the source is never idle. It comes at least
 * floor ((m - 1) × length / rate) cycles after the first. After n_slots packets the slots are where
 * they were and have kept up with the rate, so longer runs are no worse. */
static void
state_guarantees (FlReservation *flow, guint period)
{
  gint64 longest = 0;

  for (guint m = 1; m <= flow->n_slots; m++)
    {
      double since_first = MIN (floor ((m - 1.0) * flow->length / flow->rate), G_MAXINT);

      longest =
          MAX (longest, longest_service (flow, period, m * flow->length) - (gint64) since_first);
    }
  flow->throughput = (double) flow->n_slots / period;
  flow->worst_latency = (guint) longest + flow->transit_time;
}

static int
compare_by_need (gconstpointer a, gconstpointer b)
{
  const FlReservation *first = *(FlReservation *const *) a;
  const FlReservation *second = *(FlReservation *const *) b;
  double difference = second->rate * second->n_arcs - first->rate * first->n_arcs;

  return (difference > 0) - (difference < 0);
}

static guint
find_fullest (const Tables *self, const FlReservation *flow)
{
  guint fullest = flow->arcs[0];

  for (guint i = 1; i < flow->n_arcs; i++)
    if (self->n_wanted[flow->arcs[i]] > self->n_wanted[fullest])
      fullest = flow->arcs[i];
  return fullest;
}

/* The flows that need the most go first, and one that does not fit goes first the next time. */
gboolean
fl_compile_reservations (FlCompiler *compiler)
{
  const guint max_attempts = 64;
  FlNetwork *network = compiler->network;
  g_auto (Tables) self = { compiler, network, network->slot_table,
                           g_new0 (guint8 *, network->n_arcs), g_new0 (guint, network->n_arcs) };
  g_autoptr (GPtrArray) order = g_ptr_array_new ();
  guint misfit;

  for (guint f = 0; f < network->n_reservations; f++)
    {
      FlReservation *flow = &network->reservations[f];

      find_path (&self, flow);
      if (self.n_wanted[find_fullest (&self, flow)] > self.period)
        return fail_overbooked (&self, find_fullest (&self, flow));
      g_ptr_array_add (order, flow);
    }
  g_ptr_array_sort (order, compare_by_need);
  for (guint attempt = 0; (misfit = allocate (&self, order, attempt < 4)) != FL_NO_INDEX; attempt++)
    {
      if (attempt == max_attempts)
        return fail_overbooked (&self, find_fullest (&self, g_ptr_array_index (order, misfit)));
      g_ptr_array_insert (order, 0, g_ptr_array_steal_index (order, misfit));
    }
  for (guint f = 0; f < network->n_reservations; f++)
    state_guarantees (&network->reservations[f], self.period);
  return TRUE;
}
