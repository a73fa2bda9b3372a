/* The digest of a network. Routes and patterns are large, so it takes what they are made from. */
#include "models/design/compile/fl-compiler.h"

#include <string.h>

#define ADD(digest, ...)                                                                           \
  add_numbers (digest, (const double[]){ __VA_ARGS__ },                                            \
               sizeof ((const double[]){ __VA_ARGS__ }) / sizeof (double))

/* The small whole numbers that most are take one byte each. The bytes are the same on every
 * machine. */
static void
add_numbers (GString *digest, const double *numbers, gsize n)
{
  for (gsize i = 0; i < n; i++)
    {
      guint64 bits;

      if (numbers[i] >= 0 && numbers[i] < 255 && numbers[i] == (guint8) numbers[i])
        {
          g_string_append_c (digest, (char) (guint8) numbers[i]);
          continue;
        }
      memcpy (&bits, &numbers[i], sizeof bits);
      bits = GUINT64_TO_LE (bits);
      g_string_append_c (digest, (char) 255);
      g_string_append_len (digest, (const char *) &bits, sizeof bits);
    }
}

static void
add_text (GString *digest, const char *text)
{
  g_string_append_len (digest, text, (gssize) strlen (text) + 1);
}

static void
add_router (GString *digest, const FlRouter *router, const FlNode *node)
{
  ADD (digest, router->routing_delay, router->vc_alloc_delay, router->sw_alloc_delay,
       router->traversal_delay, router->batches_routing, router->batches_traversal,
       router->speculative, router->queueing, router->buffer, router->bypass_depth, router->speedup,
       router->input_speedup, router->shares_buffers, router->reserved_buffer,
       router->drops_on_contention, router->arbiter, router->vc_allocator, router->sw_allocator,
       router->alloc_iterations, router->service, router->visit_order != NULL, node->level + 1.0,
       node->n_coordinates);
  if (router->visit_order != NULL)
    add_numbers (digest, router->visit_order, router->n_inputs * router->n_inputs);
  for (guint d = 0; d < node->n_coordinates; d++)
    ADD (digest, node->coordinates[d]);
}

static void
add_graph (GString *digest, const FlCompiler *self)
{
  const FlNetwork *network = self->network;

  for (guint r = 0; r < network->n_routers; r++)
    add_router (digest, &network->routers[r], fl_design_router (self->design, r));
  for (guint t = 0; t < network->n_terminals; t++)
    ADD (digest, network->terminals[t].window);
  for (const FlArc *arc = network->arcs; arc < network->arcs + network->n_arcs; arc++)
    ADD (digest, arc->from, arc->to, arc->from_port, arc->from_terminal, arc->to_terminal,
         arc->flit_time, arc->forward_delay, arc->credit_delay, arc->buffer, arc->service_limit,
         arc->stay, arc->port_weight, arc->service_rate);
}

static void
add_class (GString *digest, const FlCompiler *self, guint index)
{
  static const char *const pattern_keys[] = { "traffic", "destinations", "self_traffic" };
  const FlClass *class = &self->network->classes[index];

  ADD (digest, class->n_lengths, class->train_length, class->arrivals, class->burst_on,
       class->burst_off, class->priority, (guint32) class->lanes[0],
       (guint32) (class->lanes[0] >> 32), class->subnet, class->reply_class, class->is_reply);
  for (guint i = 0; i < class->n_lengths; i++)
    ADD (digest, class->lengths[i], class->length_shares[i]);
  for (gsize k = 0; !class->is_reply && k < G_N_ELEMENTS (pattern_keys); k++)
    add_text (digest, fl_design_lookup (self->design, fl_compiler_class_settings (self, index),
                                        NULL, pattern_keys[k]));
}

static void
add_traffic (GString *digest, const FlCompiler *self)
{
  const FlNetwork *network = self->network;

  for (guint c = 0; c < network->n_classes; c++)
    add_class (digest, self, c);
  for (guint i = 0; i < network->n_streams; i++)
    {
      const FlStream *stream = &network->streams[i];

      ADD (digest, stream->terminal, stream->class_index, stream->destination, stream->flow,
           stream->rate);
    }
  for (guint i = 0; i < network->n_reservations; i++)
    {
      const FlReservation *reservation = &network->reservations[i];

      ADD (digest, reservation->flow, reservation->source, reservation->destination,
           reservation->length, reservation->rate);
    }
}

static void
add_routing_table (GString *digest, const FlDesign *design)
{
  for (guint i = 0; i < design->table->len; i++)
    {
      const FlTableRoute *row = &g_array_index (design->table, FlTableRoute, i);
      const FlId ids[] = { row->router, row->previous, row->destination, row->next };

      for (gsize k = 0; k < G_N_ELEMENTS (ids); k++)
        {
          const FlNode *node = fl_design_get_node (design, ids[k]);

          ADD (digest, node != NULL ? 2.0 * node->number + node->kind + 1 : 0);
        }
    }
}

char *
fl_compile_fingerprint (const FlCompiler *self)
{
  const FlNetwork *network = self->network;
  g_autoptr (GString) digest = g_string_new (NULL);

  ADD (digest, network->n_routers, network->n_terminals, network->n_arcs, network->n_classes,
       network->n_streams, network->n_reservations, network->n_flows, network->vcs,
       network->subnets, network->slot_table, network->switching, network->backpressure,
       network->waits_for_tail_credit, network->window_delay, network->window_per_connection,
       network->reply_queue, network->drawn_load > 0 ? network->drawn_load : 0);
  add_graph (digest, self);
  add_traffic (digest, self);
  add_text (digest, network->routing.name);
  if (g_str_equal (network->routing.name, "table"))
    add_routing_table (digest, self->design);
  return g_compute_checksum_for_data (G_CHECKSUM_SHA256, (const guchar *) digest->str, digest->len);
}
