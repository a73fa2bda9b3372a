/* A set of allowed turns, each from an arc into a router to an arc out of it, in which no cycle can
 * close. Routes that keep to it are free of deadlock with one virtual channel. It begins as the
 * turns of dimension order, among the arcs that join neighbouring places of a grid. */
#pragma once

#include "models/design/routing/fl-route-builder.h"

typedef enum
{
  FL_TURN_OPEN,    /* not allowed, so far */
  FL_TURN_BANNED,  /* nor ever: it closes a cycle of pinned turns */
  FL_TURN_ALLOWED, /* until a pinned turn needs it gone */
  FL_TURN_PINNED,
} FlTurnStatus;

typedef struct
{
  const FlRouteBuilder *builder;
  gboolean highest_first;
  guint *directions; /* by arc: as FL_DIRECTION, or FL_NO_INDEX for a shortcut */
  guint *first;      /* by arc between routers: its turns, by output port */
  guint n_turns;
  guint8 *statuses;

  /*< private >*/
  guint *came_from, *queue;
} FlTurns;

void fl_turns_init (FlTurns *self, const FlRouteBuilder *builder, gboolean highest_first);
void fl_turns_clear (FlTurns *self);

/* Allows the turn from the arc @in to the arc @out, unless that would close a cycle. */
void fl_turns_allow (FlTurns *self, guint in, guint out);
/* Allows it for good, and forbids others to break the cycles. Bans it if that cannot be done. */
gboolean fl_turns_pin (FlTurns *self, guint in, guint out);

static inline guint
fl_turns_index (const FlTurns *self, guint in, guint out)
{
  return self->first[in] + self->builder->network->arcs[out].from_port;
}

static inline gboolean
fl_turns_is_shortcut (const FlTurns *self, guint arc)
{
  return self->directions[arc] == FL_NO_INDEX;
}

/* Whether dimension order has the turn. */
static inline gboolean
fl_turns_is_in_order (const FlTurns *self, guint in, guint out)
{
  guint from = self->directions[in];
  guint to = self->directions[out];

  return from != FL_NO_INDEX && to != FL_NO_INDEX
         && (from == to || (self->highest_first ? to / 2 < from / 2 : to / 2 > from / 2));
}
