/* Settings that contradict each other, and the size of what the simulator would have to hold. */
#include "models/design/compile/fl-compiler.h"

#include <glib/gi18n-lib.h>

static gboolean
has_trains (const FlNetwork *network)
{
  for (guint c = 0; c < network->n_classes; c++)
    if (network->classes[c].train_length > 1)
      return TRUE;
  return FALSE;
}

/* @cause, a setting, needs a whole packet to fit into @key, which is only @room. */
static gboolean
fail_no_room (FlCompiler *self, FlId culprit, const char *cause, const char *key, guint room)
{
  guint longest = fl_network_longest_packet (self->network);

  if (has_trains (self->network))
    return fl_compiler_fail (
        self, culprit,
        _ ("%s needs room for a whole train, which may have %u flits, but %s is "
           "%u. Raise %s, or set train_length=1."),
        cause, longest, key, room, key);
  return fl_compiler_fail (
      self, culprit,
      _ ("%s needs room for a whole packet of %u flits, but %s is %u. Raise %s "
         "to at least %u, or shorten the packet."),
      cause, longest, key, room, key, longest);
}

/* The setting, if any, by which a packet only moves into a buffer that can hold it all. */
static const char *
find_need_for_room (const FlNetwork *network)
{
  if (network->switching == FL_SWITCHING_CUT_THROUGH)
    return "switching=cut-through";
  if (network->switching == FL_SWITCHING_STORE_AND_FORWARD)
    return "switching=store-and-forward";
  return network->backpressure == FL_BACKPRESSURE_DROP ? "backpressure=drop" : NULL;
}

/* Nothing is marked for a fault that the design's own value of @key has too. */
static FlId
blame_if_overridden (const FlCompiler *self, FlId id, const char *key, guint value)
{
  return value == fl_compiler_integer (self, NULL, key) ? FL_NO_ID : id;
}

static guint
on_off_minimum (const FlNetwork *network, const FlArc *arc, guint longest)
{
  return fl_network_credit_loop (network, arc)
         + (network->switching != FL_SWITCHING_WORMHOLE ? longest - 1 : 0);
}

/* Names the arc that needs the most, so that following the advice mends all. */
static gboolean
check_on_off (FlCompiler *self, guint longest)
{
  const FlNetwork *network = self->network;
  const FlArc *worst = NULL;
  guint needed = 0;

  for (guint a = 0; a < network->n_arcs; a++)
    {
      guint minimum = on_off_minimum (network, &network->arcs[a], longest);

      if (network->arcs[a].buffer < minimum && minimum > needed)
        {
          worst = &network->arcs[a];
          needed = minimum;
        }
    }
  if (worst == NULL)
    return TRUE;
  return fl_compiler_fail (
      self, blame_if_overridden (self, worst->link, "buffer", worst->buffer),
      _ ("backpressure=on-off needs room for the %u flits that may still arrive "
         "after a stop, but buffer is %u. Raise buffer to at least %u, or use "
         "backpressure=credit."),
      needed, worst->buffer, needed);
}

static gboolean
check_arcs (FlCompiler *self, guint longest)
{
  const FlNetwork *network = self->network;
  const char *cause = find_need_for_room (network);

  if (network->backpressure == FL_BACKPRESSURE_ON_OFF && !check_on_off (self, longest))
    return FALSE;
  for (guint a = 0; cause != NULL && a < network->n_arcs; a++)
    {
      const FlArc *arc = &network->arcs[a];

      if (arc->buffer < longest)
        return fail_no_room (self, blame_if_overridden (self, arc->link, "buffer", arc->buffer),
                             cause, "buffer", arc->buffer);
    }
  return TRUE;
}

static gboolean
fail_needs_credits (FlCompiler *self, FlId culprit, const char *key, const char *value,
                    const char *other_value)
{
  return fl_compiler_fail (self, culprit,
                           _ ("%s=%s works only with credits. Set backpressure=credit, or %s=%s."),
                           key, value, key, other_value);
}

static gboolean
check_shared_buffers (FlCompiler *self, const FlRouter *router, FlId culprit, guint longest)
{
  const FlNetwork *network = self->network;

  if (network->backpressure != FL_BACKPRESSURE_CREDIT)
    return fail_needs_credits (self, culprit, "buffer_sharing", "shared", "private");
  for (guint a = router->first_input; a < router->first_input + router->n_inputs; a++)
    if (router->reserved_buffer > network->arcs[a].buffer)
      return fl_compiler_fail (self, culprit,
                               _ ("reserved_buffer is %u, but each virtual channel brings only "
                                  "buffer=%u to the pool. Lower reserved_buffer, or raise buffer."),
                               router->reserved_buffer, network->arcs[a].buffer);

  /* Otherwise one channel could keep another from ever taking a packet, and so deadlock. */
  if (network->switching != FL_SWITCHING_WORMHOLE && network->vcs > 1
      && router->reserved_buffer < longest)
    return fail_no_room (self, culprit, find_need_for_room (network), "reserved_buffer",
                         router->reserved_buffer);
  return TRUE;
}

static gboolean
check_router (FlCompiler *self, guint number, guint longest)
{
  const FlRouter *router = &self->network->routers[number];
  FlId culprit = fl_design_router (self->design, number)->settings != NULL ? router->id : FL_NO_ID;

  if (router->n_inputs == 0)
    return TRUE;
  if (router->queueing == FL_QUEUEING_OUTPUT && router->buffer < longest)
    return fail_no_room (self, culprit, "queueing=output", "buffer", router->buffer);
  if (router->queueing == FL_QUEUEING_CIOQ && router->buffer < longest)
    return fail_no_room (self, culprit, "queueing=cioq", "buffer", router->buffer);
  if (router->batches_traversal && self->network->backpressure != FL_BACKPRESSURE_CREDIT)
    return fail_needs_credits (self, culprit, "batched_stages", "yes", "no");
  if ((router->batches_routing || router->batches_traversal)
      && (router->queueing != FL_QUEUEING_INPUT || router->bypass_depth > 1))
    return fl_compiler_fail (self, culprit,
                             _ ("batched_stages=yes works only with plain input queues. Set "
                                "queueing=input and bypass_depth=1, or batched_stages=no."));
  return !router->shares_buffers || check_shared_buffers (self, router, culprit, longest);
}

static gboolean
check_windows (FlCompiler *self, guint longest)
{
  for (guint t = 0; t < self->network->n_terminals; t++)
    {
      const FlTerminal *terminal = &self->network->terminals[t];

      if (terminal->injection != FL_NO_INDEX && terminal->window < longest)
        return fail_no_room (self,
                             blame_if_overridden (self, terminal->id, "window", terminal->window),
                             _ ("End-to-end flow control"), "window", terminal->window);
    }
  return TRUE;
}

static gboolean
check_size (FlCompiler *self)
{
  const FlNetwork *network = self->network;
  guint64 n_queues = network->n_arcs;

  for (guint r = 0; r < network->n_routers; r++)
    if (network->routers[r].queueing == FL_QUEUEING_VOQ)
      n_queues += (guint64) network->routers[r].n_inputs * network->routers[r].n_outputs;
  n_queues *= (guint64) network->vcs * network->subnets;
  if (n_queues <= FL_MAX_QUEUES)
    return TRUE;

  g_set_error (self->error, FL_ERROR, FL_ERROR_LIMIT,
               _ ("The network has %.0f queues, and the limit is %d. Use fewer virtual channels or "
                  "subnetworks, or a smaller network."),
               (double) n_queues, FL_MAX_QUEUES);
  return FALSE;
}

gboolean
fl_compile_check_settings (FlCompiler *self)
{
  const FlNetwork *network = self->network;
  guint longest = fl_network_longest_packet (network);

  if (network->waits_for_tail_credit && network->backpressure != FL_BACKPRESSURE_CREDIT)
    return fail_needs_credits (self, FL_NO_ID, "wait_for_tail_credit", "yes", "no");
  if (!check_size (self) || !check_arcs (self, longest))
    return FALSE;
  for (guint r = 0; r < network->n_routers; r++)
    if (!check_router (self, r, longest))
      return FALSE;
  return check_windows (self, longest);
}
