#include "models/design/routing/fl-ways.h"

#include <string.h>

void
fl_ways_init (FlWays *self, const FlTurns *turns)
{
  const FlNetwork *network = turns->builder->network;

  *self = (FlWays){ .turns = turns,
                    .start = g_new (guint, network->n_routers),
                    .next = g_new (guint, network->n_arcs),
                    .weights = g_new (guint, network->n_arcs),
                    .arcs = g_new (guint, network->n_arcs),
                    .is_queued = g_new0 (guint8, network->n_arcs) };
}

void
fl_ways_clear (FlWays *self)
{
  g_free (self->start);
  g_free (self->next);
  g_free (self->weights);
  g_free (self->arcs);
  g_free (self->is_queued);
}

/* What @rule adds to a way's weight for a turn; FL_NO_WAY if it is ruled out. */
static inline guint
weigh_turn (const FlTurns *turns, FlWaysRule rule, guint in, guint out, guint port)
{
  FlTurnStatus status = turns->statuses[turns->first[in] + port];

  if (status >= FL_TURN_ALLOWED)
    return rule != FL_WAYS_IN_ORDER || fl_turns_is_in_order (turns, in, out) ? 0 : FL_NO_WAY;
  if (status == FL_TURN_BANNED || rule < FL_WAYS_WISHED)
    return FL_NO_WAY;
  if (rule == FL_WAYS_NEEDED)
    return 1024 * FL_WEIGHT_PER_CYCLE;
  return fl_turns_is_shortcut (turns, in) || fl_turns_is_shortcut (turns, out) ? 0 : 4;
}

/* A breadth-first search backwards, which visits an arc again when a lighter way turns up.
 * Dimension order has one way from each arc, so that there the queue ends up holding each of them
 * once. */
void
fl_ways_find (FlWays *self, guint target, FlWaysRule rule, const guint *weights)
{
  const FlTurns *turns = self->turns;
  const FlRouteBuilder *builder = turns->builder;
  const FlNetwork *network = builder->network;
  guint end = 0;

  memset (self->start, 0xff, network->n_routers * sizeof (guint));
  for (guint a = 0; a < network->n_arcs; a++)
    self->weights[a] = FL_NO_WAY;
  FL_FOR_STEPS (step, &builder->in, target)
    if (rule != FL_WAYS_IN_ORDER || !fl_turns_is_shortcut (turns, step->arc))
      {
        self->weights[step->arc] = weights[step->arc];
        self->next[step->arc] = FL_NO_INDEX;
        self->is_queued[step->arc] = TRUE;
        self->arcs[end++] = step->arc;
      }

  for (guint next = 0; next != end; next = next + 1 < network->n_arcs ? next + 1 : 0)
    {
      guint out = self->arcs[next];
      guint router = network->arcs[out].from;
      guint port = network->arcs[out].from_port;

      self->is_queued[out] = FALSE;
      if (self->start[router] == FL_NO_INDEX
          || self->weights[out] < self->weights[self->start[router]])
        self->start[router] = out;
      FL_FOR_STEPS (in, &builder->in, router)
        {
          guint turn = weigh_turn (turns, rule, in->arc, out, port);
          guint weight = self->weights[out] + turn + weights[in->arc];

          if (turn == FL_NO_WAY || weight >= self->weights[in->arc] || in->neighbour == target)
            continue;
          self->weights[in->arc] = weight;
          self->next[in->arc] = out;
          if (self->is_queued[in->arc])
            continue;
          self->is_queued[in->arc] = TRUE;
          self->arcs[end] = in->arc;
          end = end + 1 < network->n_arcs ? end + 1 : 0;
        }
    }
  self->n_arcs = end;
}

/* What a packet does from some arc on: twice the arc, plus 1 if it then follows the free ways. */
typedef struct
{
  const FlWays *ways[2];
  guint *states;   /* by such a course: the state that stands for it, from 1 */
  guint *n_states; /* by router: those given out */
  GArray *courses; /* that have a state */
} Courses;

/* A free way that is in order from here on is the same course as that. */
static guint
name_course (const Courses *self, guint arc, guint is_free)
{
  const FlWays *ordered = self->ways[0];

  for (guint along = arc; is_free != 0 && along != FL_NO_INDEX; along = ordered->next[along])
    if (ordered->weights[along] == FL_NO_WAY || ordered->next[along] != self->ways[1]->next[along])
      return 2 * arc + 1;
  return 2 * arc;
}

static guint
get_state (Courses *self, guint router, guint course)
{
  if (self->states[course] == 0)
    {
      self->states[course] = ++self->n_states[router];
      g_array_append_val (self->courses, course);
    }
  return self->states[course] - 1;
}

void
fl_ways_write_routes (const FlWays *ordered, const FlWays *free, const guint8 *is_free,
                      guint target, FlRouteBuilder *builder)
{
  const FlArc *arcs = builder->network->arcs;
  g_autofree guint *states = g_new0 (guint, 2 * builder->network->n_arcs);
  g_autofree guint *n_states = g_new0 (guint, builder->n_routers);
  g_autoptr (GArray) courses = g_array_sized_new (FALSE, FALSE, sizeof (guint), builder->n_routers);
  Courses self = { { ordered, free }, states, n_states, courses };

  for (guint r = 0; r < builder->n_routers; r++)
    if (self.ways[is_free[r]]->start[r] != FL_NO_INDEX)
      get_state (&self, r, name_course (&self, self.ways[is_free[r]]->start[r], is_free[r]));
  for (guint i = 0; i < courses->len; i++)
    {
      guint course = g_array_index (courses, guint, i);
      const FlArc *arc = &arcs[course / 2];
      guint next = self.ways[course % 2]->next[course / 2];
      FlHop hop = { .port = (guint8) arc->from_port };

      if (next != FL_NO_INDEX)
        hop.next_state =
            (guint16) get_state (&self, arc->to, name_course (&self, next, course % 2));
      fl_route_builder_widen (builder, states[course]);
      fl_route_builder_set (builder, arc->from, states[course] - 1, target, &hop, 1, FALSE);
    }
}
