#include "models/analytic/network/fl-walk.h"

/* Packets per cycle at load 1, from one terminal to the destination at hand. */
typedef struct
{
  guint terminal, flow;
  double packets;
} Demand;

/* The steps open to a packet at one router in one routing state. */
typedef struct
{
  guint leg; /* the entry is stale unless this is the current leg */
  guint first, count;
} Choice;

typedef struct
{
  const FlNetwork *network;
  guint class_index;
  FlLegFunc visit;
  gpointer data;
  GCancellable *cancellable;

  guint *first_stream; /* by terminal, and one past the last */
  guint *first_flow;   /* by destination: a stream with that destination, or FL_NO_INDEX */
  guint *next_flow;    /* by stream: another with the same destination */
  GArray *demands, *steps, *starts;
  Choice *choices; /* [state][router] */
  guint leg, target;
} Walk;

static guint
exit_router (const FlNetwork *network, guint terminal)
{
  guint arc = network->terminals[terminal].ejection;

  return arc == FL_NO_INDEX ? FL_NO_INDEX : network->arcs[arc].from;
}

static FlWalkStep *
step_at (const Walk *self, guint index)
{
  return &g_array_index (self->steps, FlWalkStep, index);
}

static void
index_streams (Walk *self)
{
  const FlNetwork *network = self->network;

  self->first_stream = g_new0 (guint, network->n_terminals + 1);
  self->first_flow = g_new (guint, network->n_terminals);
  self->next_flow = g_new (guint, network->n_streams);
  for (guint t = 0; t < network->n_terminals; t++)
    self->first_flow[t] = FL_NO_INDEX;
  for (guint s = 0; s < network->n_streams; s++)
    {
      const FlStream *stream = &network->streams[s];

      self->first_stream[stream->terminal + 1]++;
      if (stream->destination != FL_NO_INDEX)
        {
          self->next_flow[s] = self->first_flow[stream->destination];
          self->first_flow[stream->destination] = s;
        }
    }
  for (guint t = 0; t < network->n_terminals; t++)
    self->first_stream[t + 1] += self->first_stream[t];
}

static void
add_demand (GArray *demands, guint terminal, guint flow, double packets)
{
  Demand demand = { terminal, flow, packets };

  if (packets > 0)
    g_array_append_val (demands, demand);
}

static void
find_requests (Walk *self, guint destination)
{
  const FlNetwork *network = self->network;
  const FlClass *class = &network->classes[self->class_index];

  for (guint s = self->first_flow[destination]; s != FL_NO_INDEX; s = self->next_flow[s])
    if (network->streams[s].class_index == self->class_index)
      add_demand (self->demands, network->streams[s].terminal, network->streams[s].flow,
                  network->streams[s].rate / class->mean_length);

  for (guint s = 0; class->pattern != NULL && s < network->n_streams; s++)
    {
      const FlStream *stream = &network->streams[s];

      if (stream->class_index == self->class_index && stream->destination == FL_NO_INDEX)
        add_demand (self->demands, stream->terminal, FL_NO_INDEX,
                    fl_pattern_probability (class->pattern, stream->terminal, destination)
                        * stream->rate / class->mean_length);
    }
}

static void
find_replies (Walk *self, guint asker)
{
  const FlNetwork *network = self->network;

  for (guint s = self->first_stream[asker]; s < self->first_stream[asker + 1]; s++)
    {
      const FlStream *stream = &network->streams[s];
      const FlClass *request = &network->classes[stream->class_index];
      double packets = stream->rate / request->mean_length;

      if (request->reply_class != self->class_index)
        continue;
      if (stream->destination != FL_NO_INDEX)
        add_demand (self->demands, stream->destination, FL_NO_INDEX, packets);
      else
        for (guint t = 0; t < network->n_terminals; t++)
          add_demand (self->demands, t, FL_NO_INDEX,
                      packets * fl_pattern_probability (request->pattern, asker, t));
    }
}

/* Fills self->demands, and returns whether there are any. */
static gboolean
find_demands (Walk *self, guint destination)
{
  g_array_set_size (self->demands, 0);
  if (self->network->classes[self->class_index].is_reply)
    find_replies (self, destination);
  else
    find_requests (self, destination);
  return self->demands->len > 0;
}

static Choice *
choice_at (const Walk *self, guint router, guint state)
{
  return &self->choices[(gsize) state * self->network->n_routers + router];
}

/* Adds the steps from @router on to the leg, downstream ones first. */
static Choice
explore (Walk *self, guint router, guint state)
{
  const FlNetwork *network = self->network;
  Choice *choice = choice_at (self, router, router == self->target ? 0 : state);
  const FlRoute *route;
  const FlHop *hops;
  guint n_usual = 0;

  if (choice->leg == self->leg)
    return *choice;
  *choice = (Choice){ .leg = self->leg };
  route = fl_routing_lookup (&network->routing, router, state, self->target);
  hops = &network->routing.hops[route->first_hop];
  for (guint h = 0; h < route->n_hops; h++)
    n_usual += !hops[h].is_escape;

  /* All that follows comes first, so that the steps of this choice stay together. */
  for (guint h = 0; h < route->n_hops; h++)
    if (n_usual == 0 || !hops[h].is_escape)
      explore (self, network->arcs[fl_network_output (network, router, hops[h].port)].to,
               hops[h].next_state);

  choice->first = self->steps->len;
  choice->count = n_usual > 0 ? n_usual : route->n_hops;
  for (guint h = 0; h < route->n_hops; h++)
    if (n_usual == 0 || !hops[h].is_escape)
      {
        guint arc = fl_network_output (network, router, hops[h].port);
        Choice next = explore (self, network->arcs[arc].to, hops[h].next_state);
        FlWalkStep step = { arc, hops[h].lane, next.first, next.count,
                            .share = 1.0 / choice->count };

        g_array_append_val (self->steps, step);
      }
  return *choice;
}

/* Begins a leg to the router @target, where packets go on by the @n_last steps @last. */
static void
begin_leg (Walk *self, guint target, const FlWalkStep *last, guint n_last)
{
  self->leg++;
  self->target = target;
  g_array_set_size (self->starts, 0);
  g_array_set_size (self->steps, 0);
  g_array_append_vals (self->steps, last, n_last);
  *choice_at (self, target, 0) = (Choice){ self->leg, 0, n_last };
}

static void
begin_leg_to_terminal (Walk *self, guint terminal)
{
  FlWalkStep ejection = { .arc = self->network->terminals[terminal].ejection, .share = 1 };

  begin_leg (self, exit_router (self->network, terminal), &ejection, 1);
}

static void
add_starts (Walk *self, const GArray *demands, double scale)
{
  for (guint d = 0; d < demands->len; d++)
    {
      const Demand *demand = &g_array_index (demands, Demand, d);
      guint arc = self->network->terminals[demand->terminal].injection;
      Choice next = explore (self, self->network->arcs[arc].to, 0);
      FlWalkStep step = { arc, 0, next.first, next.count, 1, .packets = demand->packets * scale };
      FlStart start = { self->steps->len, demand->terminal, demand->flow };

      g_array_append_val (self->steps, step);
      g_array_append_val (self->starts, start);
    }
}

static gboolean
finish_leg (Walk *self, guint n_given)
{
  FlLeg leg = { (FlWalkStep *) (gpointer) self->steps->data,
                (FlStart *) (gpointer) self->starts->data, self->steps->len, n_given,
                self->starts->len };

  for (guint s = leg.n_steps; s-- > 0;)
    for (guint n = 0; n < leg.steps[s].n_next; n++)
      {
        FlWalkStep *next = &leg.steps[leg.steps[s].first_next + n];

        next->packets += leg.steps[s].packets * next->share;
      }
  return self->visit (&leg, self->data) && !g_cancellable_is_cancelled (self->cancellable);
}

static gboolean
walk_directly (Walk *self)
{
  for (guint t = 0; t < self->network->n_terminals; t++)
    if (find_demands (self, t))
      {
        begin_leg_to_terminal (self, t);
        add_starts (self, self->demands, 1);
        if (!finish_leg (self, 0))
          return FALSE;
      }
  return TRUE;
}

/* What the second halves of Valiant's routes leave for the first halves. */
typedef struct
{
  double *odds;        /* by router: the chance that a detour ends there */
  GPtrArray *onward;   /* by router: FlWalkStep, with packets and packets × cost summed */
  double *by_terminal; /* packets that belong to no flow */
  GArray *demands;     /* of the flows */
} Detours;

static void
note_onward_step (GArray *onward, const FlWalkStep *step, double packets)
{
  FlWalkStep fresh = { .arc = step->arc, .lane = step->lane, .label = step->label };
  guint i = 0;

  while (i < onward->len
         && (g_array_index (onward, FlWalkStep, i).arc != step->arc
             || g_array_index (onward, FlWalkStep, i).lane != step->lane))
    i++;
  if (i == onward->len)
    g_array_append_val (onward, fresh);
  g_array_index (onward, FlWalkStep, i).packets += packets;
  g_array_index (onward, FlWalkStep, i).cost += packets * step->cost;
}

static gboolean
walk_from_detours (Walk *self, Detours *detours, guint destination)
{
  const FlNetwork *network = self->network;
  guint state = network->routing.state_after_detour;
  double packets = 0;

  for (guint d = 0; d < self->demands->len; d++)
    {
      const Demand *demand = &g_array_index (self->demands, Demand, d);

      packets += demand->packets;
      if (demand->flow == FL_NO_INDEX)
        detours->by_terminal[demand->terminal] += demand->packets;
      else
        g_array_append_vals (detours->demands, demand, 1);
    }

  begin_leg_to_terminal (self, destination);
  for (guint r = 0; r < network->n_routers; r++)
    if (detours->odds[r] > 0)
      {
        Choice choice = explore (self, r, state);

        for (guint s = choice.first; s < choice.first + choice.count; s++)
          step_at (self, s)->packets += packets * detours->odds[r] * step_at (self, s)->share;
      }
  if (!finish_leg (self, 0))
    return FALSE;

  for (guint r = 0; r < network->n_routers; r++)
    if (detours->odds[r] > 0)
      {
        Choice choice = explore (self, r, state);

        for (guint s = choice.first; s < choice.first + choice.count; s++)
          note_onward_step (detours->onward->pdata[r], step_at (self, s),
                            packets * step_at (self, s)->share);
      }
  return TRUE;
}

static gboolean
walk_to_detour (Walk *self, Detours *detours, guint router)
{
  GArray *onward = detours->onward->pdata[router];
  FlWalkStep *steps = (FlWalkStep *) (gpointer) onward->data;
  double packets = 0;

  for (guint i = 0; i < onward->len; i++)
    packets += steps[i].packets;
  for (guint i = 0; i < onward->len; i++)
    {
      steps[i].share = steps[i].packets / packets;
      steps[i].cost /= steps[i].packets;
      steps[i].packets = 0;
    }
  begin_leg (self, router, steps, onward->len);
  add_starts (self, detours->demands, detours->odds[router]);
  return finish_leg (self, onward->len);
}

/* Where a detour ends does not depend on the packet, so the two halves can be walked apart. */
static gboolean
walk_with_detours (Walk *self)
{
  const FlNetwork *network = self->network;
  g_autofree double *odds = g_new0 (double, network->n_routers);
  g_autofree double *by_terminal = g_new0 (double, network->n_terminals);
  g_autoptr (GPtrArray) onward = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GArray) demands = g_array_new (FALSE, FALSE, sizeof (Demand));
  Detours detours = { odds, onward, by_terminal, demands };
  guint n_exits = 0;

  for (guint t = 0; t < network->n_terminals; t++)
    n_exits += exit_router (network, t) != FL_NO_INDEX;
  for (guint t = 0; t < network->n_terminals; t++)
    if (exit_router (network, t) != FL_NO_INDEX)
      odds[exit_router (network, t)] += 1.0 / n_exits;
  for (guint r = 0; r < network->n_routers; r++)
    g_ptr_array_add (onward, g_array_new (FALSE, FALSE, sizeof (FlWalkStep)));

  for (guint t = 0; t < network->n_terminals; t++)
    if (find_demands (self, t) && !walk_from_detours (self, &detours, t))
      return FALSE;
  for (guint t = 0; t < network->n_terminals; t++)
    add_demand (demands, t, FL_NO_INDEX, by_terminal[t]);
  for (guint r = 0; r < network->n_routers && demands->len > 0; r++)
    if (odds[r] > 0 && !walk_to_detour (self, &detours, r))
      return FALSE;
  return TRUE;
}

gboolean
fl_walk (const FlNetwork *network, guint class_index, FlLegFunc visit, gpointer data,
         GCancellable *cancellable)
{
  Walk self = {
    .network = network,
    .class_index = class_index,
    .visit = visit,
    .data = data,
    .cancellable = cancellable,
    .demands = g_array_new (FALSE, FALSE, sizeof (Demand)),
    .steps = g_array_new (FALSE, FALSE, sizeof (FlWalkStep)),
    .starts = g_array_new (FALSE, FALSE, sizeof (FlStart)),
    .choices = g_new0 (Choice, (gsize) MAX (network->routing.n_states, 1) * network->n_routers),
  };
  gboolean is_complete;

  index_streams (&self);
  is_complete =
      network->routing.state_after_detour != 0 ? walk_with_detours (&self) : walk_directly (&self);

  g_free (self.first_stream);
  g_free (self.first_flow);
  g_free (self.next_flow);
  g_free (self.choices);
  g_array_unref (self.demands);
  g_array_unref (self.steps);
  g_array_unref (self.starts);
  return is_complete;
}
