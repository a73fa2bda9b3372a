/* Who sends at what rate. The classes divide the load by their shares; those whose traffic is the
 * design's flows pool theirs, so that all flows keep their proportions. */
#include "models/design/compile/fl-compiler.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The flits that enter the network for each flit of @stream, replies included. */
static double
flits_caused (const FlNetwork *network, const FlStream *stream)
{
  const FlClass *class = &network->classes[stream->class_index];

  if (class->reply_class == FL_NO_INDEX)
    return 1;
  return 1 + network->classes[class->reply_class].mean_length / class->mean_length;
}

/* Scales the streams from @first on, so that they cause @total flits. Returns what they caused. */
static double
scale_streams (const FlNetwork *network, GArray *streams, guint first, double total)
{
  double caused = 0;

  for (guint i = first; i < streams->len; i++)
    caused += g_array_index (streams, FlStream, i).rate
              * flits_caused (network, &g_array_index (streams, FlStream, i));
  for (guint i = first; i < streams->len; i++)
    g_array_index (streams, FlStream, i).rate *= total / caused;
  return caused;
}

static void
add_pattern_streams (const FlCompiler *self, guint class_index, GArray *streams)
{
  const FlNetwork *network = self->network;

  for (guint t = 0; t < network->n_terminals; t++)
    {
      const FlSettings *settings = fl_design_terminal (self->design, t)->settings;
      FlStream stream = { t, class_index, FL_NO_INDEX, FL_NO_INDEX,
                          settings != NULL ? fl_compiler_real (self, settings, "source_weight")
                                           : 1 };

      if (stream.rate > 0 && network->terminals[t].injection != FL_NO_INDEX
          && fl_pattern_sends (network->classes[class_index].pattern, t))
        g_array_append_val (streams, stream);
    }
}

static gboolean
fail_flow_end (FlCompiler *self, const FlFlow *flow, FlId terminal)
{
  g_autofree char *flow_name = fl_design_describe (self->design, flow->id);
  g_autofree char *terminal_name = fl_design_describe (self->design, terminal);

  fl_compiler_fail (self, flow->id,
                    _ ("There is no way for %s, as %s has no working link in its direction. Repair "
                       "the link or its router, or remove the flow."),
                    flow_name, terminal_name);
  fl_compiler_blame (self, terminal);
  return FALSE;
}

/* Adds a stream for the flow @index, or a reservation that has no path yet, or nothing. */
static gboolean
add_flow (FlCompiler *self, guint index, GArray *streams)
{
  FlNetwork *network = self->network;
  const FlFlow *flow = g_ptr_array_index (self->design->flows, index);
  gboolean is_guaranteed = fl_compiler_integer (self, flow->settings, "guaranteed") != 0;
  FlStream stream = { fl_design_get_node (self->design, flow->source)->number,
                      fl_compiler_integer (self, flow->settings, "class"),
                      fl_design_get_node (self->design, flow->destination)->number, index,
                      fl_compiler_real (self, flow->settings, "rate") };

  if (stream.class_index >= fl_compiler_count_design_classes (self))
    {
      g_autofree char *name = fl_design_describe (self->design, flow->id);

      return fl_compiler_fail (self, flow->id,
                               _ ("There is no class %u for %s. Add the class, or choose another."),
                               stream.class_index, name);
    }
  if (stream.rate == 0 || (!is_guaranteed && network->classes[stream.class_index].pattern != NULL))
    return TRUE;
  if (network->terminals[stream.terminal].injection == FL_NO_INDEX)
    return fail_flow_end (self, flow, flow->source);
  if (network->terminals[stream.destination].ejection == FL_NO_INDEX)
    return fail_flow_end (self, flow, flow->destination);

  if (is_guaranteed)
    network->reservations[network->n_reservations++] =
        (FlReservation){ .flow = index,
                         .source = stream.terminal,
                         .destination = stream.destination,
                         .length = network->classes[stream.class_index].lengths[0],
                         .rate = stream.rate };
  else
    g_array_append_val (streams, stream);
  return TRUE;
}

static int
compare_streams (gconstpointer a, gconstpointer b)
{
  return (int) ((const FlStream *) a)->terminal - (int) ((const FlStream *) b)->terminal;
}

static gboolean
fail_silent (FlCompiler *self)
{
  if (self->network->classes[0].pattern == NULL)
    return fl_compiler_fail (
        self, FL_NO_ID,
        _ ("traffic=flows needs a flow with a rate above 0. Add one, or choose "
           "a pattern such as uniform."));
  return fl_compiler_fail (self, FL_NO_ID,
                           _ ("No terminal has anything to send under this traffic. Add terminals, "
                              "choose another pattern, or raise a source_weight or share."));
}

gboolean
fl_compile_streams (FlCompiler *self)
{
  FlNetwork *network = self->network;
  g_autoptr (GArray) streams = g_array_new (FALSE, FALSE, sizeof (FlStream));
  double flows_share = 0;
  double given, all_shares;
  guint first_flow;

  for (guint c = 0; c < fl_compiler_count_design_classes (self); c++)
    {
      double share = fl_compiler_real (self, fl_compiler_class_settings (self, c), "share");
      guint first = streams->len;

      if (network->classes[c].pattern == NULL)
        flows_share += share;
      else if (share > 0)
        add_pattern_streams (self, c, streams);
      scale_streams (network, streams, first, share);
    }

  first_flow = streams->len;
  network->reservations = g_new0 (FlReservation, network->n_flows);
  for (guint f = 0; f < network->n_flows; f++)
    if (!add_flow (self, f, streams))
      return FALSE;
  if (flows_share == 0)
    g_array_set_size (streams, first_flow);
  given = scale_streams (network, streams, first_flow, flows_share);
  if (streams->len == 0 && network->n_reservations == 0)
    return fail_silent (self);

  g_array_sort (streams, compare_streams);
  for (guint i = 0; i < streams->len; i++)
    network->n_senders += i == 0
                          || g_array_index (streams, FlStream, i).terminal
                                 != g_array_index (streams, FlStream, i - 1).terminal;
  all_shares = scale_streams (network, streams, 0, network->n_senders);
  network->drawn_load = given > 0 ? given / (network->n_senders * flows_share / all_shares) : NAN;
  network->n_streams = streams->len;
  network->streams = g_array_steal (streams, NULL);
  return TRUE;
}
