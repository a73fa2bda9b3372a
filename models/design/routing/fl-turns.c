#include "models/design/routing/fl-turns.h"

#include "models/design/routing/fl-grid.h"

#include <string.h>

static guint
find_direction (const FlNode *from, const FlNode *to)
{
  guint direction = FL_NO_INDEX;

  for (guint d = 0; from->n_coordinates == to->n_coordinates && d < from->n_coordinates; d++)
    {
      gint64 difference = (gint64) to->coordinates[d] - from->coordinates[d];

      if (difference == 0)
        continue;
      if (ABS (difference) > 1 || direction != FL_NO_INDEX)
        return FL_NO_INDEX;
      direction = FL_DIRECTION (d, difference < 0);
    }
  return direction;
}

/* Of two arcs in one direction, the second counts as a shortcut. */
static void
find_directions (FlTurns *self, guint router)
{
  const FlDesign *design = self->builder->compiler->design;
  guint taken = 0;

  FL_FOR_STEPS (step, &self->builder->out, router)
    {
      guint direction = find_direction (fl_design_router (design, router),
                                        fl_design_router (design, step->neighbour));

      if (direction != FL_NO_INDEX && (taken >> direction & 1) != 0)
        direction = FL_NO_INDEX;
      if (direction != FL_NO_INDEX)
        taken |= 1u << direction;
      self->directions[step->arc] = direction;
      self->first[step->arc] = self->n_turns;
      self->n_turns += self->builder->network->routers[step->neighbour].n_outputs;
    }
}

void
fl_turns_init (FlTurns *self, const FlRouteBuilder *builder, gboolean highest_first)
{
  guint n_arcs = builder->network->n_arcs;

  *self = (FlTurns){ .builder = builder,
                     .highest_first = highest_first,
                     .directions = g_new0 (guint, n_arcs),
                     .first = g_new0 (guint, n_arcs),
                     .came_from = g_new (guint, n_arcs),
                     .queue = g_new (guint, n_arcs) };
  for (guint r = 0; r < builder->n_routers; r++)
    find_directions (self, r);
  self->statuses = g_new0 (guint8, self->n_turns + 1);
  for (guint r = 0; r < builder->n_routers; r++)
    FL_FOR_STEPS (in, &builder->in, r)
      FL_FOR_STEPS (out, &builder->out, r)
        if (fl_turns_is_in_order (self, in->arc, out->arc))
          self->statuses[self->first[in->arc] + out->port] = FL_TURN_ALLOWED;
        else if (in->neighbour == out->neighbour)
          self->statuses[self->first[in->arc] + out->port] = FL_TURN_BANNED;
}

void
fl_turns_clear (FlTurns *self)
{
  g_free (self->directions);
  g_free (self->first);
  g_free (self->statuses);
  g_free (self->came_from);
  g_free (self->queue);
}

/* Whether turns of at least the status @least lead from one arc to another. If so, came_from has
 * the shortest way. */
static gboolean
leads_to (FlTurns *self, guint from, guint to, FlTurnStatus least)
{
  const FlNetwork *network = self->builder->network;
  guint end = 0;

  memset (self->came_from, 0xff, network->n_arcs * sizeof (guint));
  self->queue[end++] = self->came_from[from] = from;
  for (guint next = 0; next < end && self->came_from[to] == FL_NO_INDEX; next++)
    {
      guint arc = self->queue[next];

      FL_FOR_STEPS (step, &self->builder->out, network->arcs[arc].to)
        if (self->statuses[self->first[arc] + step->port] >= least
            && self->came_from[step->arc] == FL_NO_INDEX)
          {
            self->came_from[step->arc] = arc;
            self->queue[end++] = step->arc;
          }
    }
  return self->came_from[to] != FL_NO_INDEX;
}

void
fl_turns_allow (FlTurns *self, guint in, guint out)
{
  guint8 *status = &self->statuses[fl_turns_index (self, in, out)];

  if (*status == FL_TURN_OPEN && !leads_to (self, out, in, FL_TURN_ALLOWED))
    *status = FL_TURN_ALLOWED;
}

/* Forbids the turn that is missed least on the way that was just found: one that dimension order
 * lacks, or else one of its corners rather than a straight run. */
static void
cut_way (FlTurns *self, guint from, guint to)
{
  guint cheapest = 0;
  guint lowest_loss = G_MAXUINT;

  for (guint out = to; out != from; out = self->came_from[out])
    {
      guint in = self->came_from[out];
      guint turn = fl_turns_index (self, in, out);
      guint loss = !fl_turns_is_in_order (self, in, out)           ? 0
                   : self->directions[in] != self->directions[out] ? 1
                                                                   : 2;

      if (self->statuses[turn] == FL_TURN_ALLOWED && loss < lowest_loss)
        {
          cheapest = turn;
          lowest_loss = loss;
        }
    }
  self->statuses[cheapest] = FL_TURN_OPEN;
}

gboolean
fl_turns_pin (FlTurns *self, guint in, guint out)
{
  guint8 *status = &self->statuses[fl_turns_index (self, in, out)];

  if (*status == FL_TURN_OPEN && leads_to (self, out, in, FL_TURN_PINNED))
    {
      *status = FL_TURN_BANNED;
      return FALSE;
    }
  while (*status == FL_TURN_OPEN && leads_to (self, out, in, FL_TURN_ALLOWED))
    cut_way (self, out, in);
  *status = FL_TURN_PINNED;
  return TRUE;
}
