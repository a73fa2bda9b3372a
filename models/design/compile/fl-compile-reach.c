/* Checks that every packet that the traffic can make has a route to its destination. */
#include "models/design/compile/fl-compiler.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef enum
{
  UNSEEN,
  ON_PATH,
  ARRIVES
} Verdict;

typedef struct
{
  guint place; /* state × n_routers + router */
  guint next_hop;
} Frame;

typedef struct
{
  FlCompiler *compiler;
  const FlNetwork *network;
  /* Only a user's table can begin a way that it does not finish. These follow its ways. */
  gboolean follows_routes;
  guint target;
  guint8 *verdicts; /* by place */
  Frame *stack;
  guint stuck_at; /* the router at which the last way that failed did so */
  gboolean has_looped;
} Reach;

static void
reach_clear (Reach *self)
{
  g_free (self->verdicts);
  g_free (self->stack);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reach, reach_clear)

/* A depth-first search: every choice must arrive, and none may come back. */
static gboolean
follow_routes (Reach *self, guint start)
{
  const FlNetwork *network = self->network;
  guint n = network->n_routers;
  guint depth = 0;

  self->stack[depth++] = (Frame){ start, 0 };
  while (depth > 0)
    {
      Frame *frame = &self->stack[depth - 1];
      guint router = frame->place % n;
      const FlRoute *route =
          fl_routing_lookup (&network->routing, router, frame->place / n, self->target);
      const FlHop *hop;
      guint next;

      self->verdicts[frame->place] = ON_PATH;
      self->stuck_at = router;
      self->has_looped = route->n_hops > 0;
      if (router != self->target && route->n_hops == 0)
        return FALSE;
      if (frame->next_hop == route->n_hops)
        {
          self->verdicts[self->stack[--depth].place] = ARRIVES;
          continue;
        }
      hop = &network->routing.hops[route->first_hop + frame->next_hop++];
      next = hop->next_state * n + network->arcs[fl_network_output (network, router, hop->port)].to;
      if (self->verdicts[next] == ON_PATH)
        return FALSE;
      if (self->verdicts[next] == UNSEEN)
        self->stack[depth++] = (Frame){ next, 0 };
    }
  return TRUE;
}

static gboolean
arrives (Reach *self, guint router, guint target)
{
  const FlRouting *routing = &self->network->routing;

  if (!self->follows_routes)
    return router == target || *fl_routing_entry (routing, router, 0, target) != 0;
  if (target != self->target)
    memset (self->verdicts, UNSEEN, (gsize) routing->n_states * routing->n_routers);
  self->target = target;
  return self->verdicts[router] == ARRIVES || follow_routes (self, router);
}

static gboolean
fail_no_way (Reach *self, guint source, guint destination)
{
  const FlNetwork *network = self->network;
  FlCompiler *compiler = self->compiler;
  g_autofree char *from = fl_design_describe (compiler->design, network->terminals[source].id);
  g_autofree char *to = fl_design_describe (compiler->design, network->terminals[destination].id);
  g_autofree char *at = NULL;

  fl_compiler_blame (compiler, network->terminals[source].id);
  fl_compiler_blame (compiler, network->terminals[destination].id);
  if (!self->follows_routes || self->stuck_at == FL_NO_INDEX)
    return fl_compiler_fail (
        compiler, FL_NO_ID,
        _ ("There is no route from %s to %s: they are cut off from each other. "
           "Add or repair a link between their parts of the network."),
        from, to);
  at = fl_design_describe (compiler->design, network->routers[self->stuck_at].id);
  if (self->has_looped)
    return fl_compiler_fail (
        compiler, network->routers[self->stuck_at].id,
        _ ("The routing table sends packets from %s to %s round a loop through "
           "%s. Correct its rows, or use routing=auto."),
        from, to, at);
  return fl_compiler_fail (
      compiler, network->routers[self->stuck_at].id,
      _ ("The routing table has no working output for packets from %s to %s at "
         "%s. Add a row, or use routing=auto."),
      from, to, at);
}

static gboolean
check_pair (Reach *self, guint source, guint destination)
{
  const FlNetwork *network = self->network;
  guint injection = network->terminals[source].injection;
  guint ejection = network->terminals[destination].ejection;

  self->stuck_at = FL_NO_INDEX;
  return (injection != FL_NO_INDEX && ejection != FL_NO_INDEX
          && arrives (self, network->arcs[injection].to, network->arcs[ejection].from))
         || fail_no_way (self, source, destination);
}

/* Whether some terminal might have no route to @terminal. Nearly always none does, and then the
 * traffic need not be looked at. */
static gboolean
is_in_doubt (const Reach *self, const guint *entry_routers, guint n_entries, guint terminal)
{
  const FlNetwork *network = self->network;
  guint ejection = network->terminals[terminal].ejection;
  const guint16 *entries;

  if (self->follows_routes || ejection == FL_NO_INDEX)
    return TRUE;
  entries = fl_routing_entry (&network->routing, 0, 0, network->arcs[ejection].from);
  for (guint i = 0; i < n_entries; i++)
    if (entries[entry_routers[i]] == 0 && entry_routers[i] != network->arcs[ejection].from)
      return TRUE;
  return FALSE;
}

/* The packets that @terminal gets, if @is_doubted, and the replies to all that is sent to it, if it
 * cannot send them. */
static gboolean
check_terminal (Reach *self, guint terminal, gboolean is_doubted)
{
  const FlNetwork *network = self->network;

  for (const FlStream *stream = network->streams; stream < network->streams + network->n_streams;
       stream++)
    {
      gboolean has_replies = network->classes[stream->class_index].reply_class != FL_NO_INDEX;

      if (fl_stream_chance (network, stream, terminal) > 0
          && ((is_doubted && !check_pair (self, stream->terminal, terminal))
              || (has_replies && network->terminals[terminal].injection == FL_NO_INDEX
                  && !check_pair (self, terminal, stream->terminal))))
        return FALSE;
      for (guint t = 0;
           is_doubted && has_replies && stream->terminal == terminal && t < network->n_terminals;
           t++)
        if (fl_stream_chance (network, stream, t) > 0 && !check_pair (self, t, terminal))
          return FALSE;
    }
  return TRUE;
}

/* Any exit router may be drawn for the detour, so each needs a way from all and to all. */
static gboolean
check_detours (Reach *self, const gboolean *is_entry, const gboolean *is_exit)
{
  for (guint target = 0; target < self->network->n_routers; target++)
    for (guint r = 0; is_exit[target] && r < self->network->n_routers; r++)
      if ((is_entry[r] || is_exit[r]) && !arrives (self, r, target))
        return fl_compiler_fail (self->compiler, self->network->routers[r].id,
                                 _ ("routing=valiant needs routes between all routers that have "
                                    "terminals, and there is none from router %u to router %u. Use "
                                    "routing=auto."),
                                 r, target);
  return TRUE;
}

gboolean
fl_compile_check_reach (FlCompiler *compiler)
{
  const FlNetwork *network = compiler->network;
  guint n_places = network->routing.n_states * network->n_routers;
  g_auto (Reach) self = { .compiler = compiler,
                          .network = network,
                          .follows_routes = g_str_equal (network->routing.name, "table"),
                          .target = FL_NO_INDEX,
                          .verdicts = g_new0 (guint8, n_places),
                          .stack = g_new (Frame, n_places) };
  g_autofree gboolean *is_entry = g_new0 (gboolean, network->n_routers);
  g_autofree gboolean *is_exit = g_new0 (gboolean, network->n_routers);
  g_autofree guint *entry_routers = g_new (guint, network->n_routers);
  guint n_entries = 0;

  for (const FlArc *arc = network->arcs; arc < network->arcs + network->n_arcs; arc++)
    if (arc->to_terminal)
      is_exit[arc->from] = TRUE;
    else if (arc->from_terminal && !is_entry[arc->to])
      {
        is_entry[arc->to] = TRUE;
        entry_routers[n_entries++] = arc->to;
      }

  for (guint t = 0; t < network->n_terminals; t++)
    {
      gboolean is_doubted = is_in_doubt (&self, entry_routers, n_entries, t);

      if ((is_doubted || network->terminals[t].injection == FL_NO_INDEX)
          && !check_terminal (&self, t, is_doubted))
        return FALSE;
    }
  for (guint i = 0; i < network->n_reservations; i++)
    if (!check_pair (&self, network->reservations[i].source, network->reservations[i].destination))
      return FALSE;
  return network->routing.state_after_detour == 0 || check_detours (&self, is_entry, is_exit);
}
