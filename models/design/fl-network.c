#include "models/design/fl-network.h"

#include "models/design/compile/fl-compiler.h"

static void
read_design_settings (const FlCompiler *compiler)
{
  FlNetwork *self = compiler->network;

  self->n_flows = compiler->design->flows->len;
  self->vcs = fl_compiler_integer (compiler, NULL, "vcs");
  self->subnets = fl_compiler_integer (compiler, NULL, "subnets");
  self->slot_table = fl_compiler_integer (compiler, NULL, "slot_table");
  self->switching = fl_compiler_choice (compiler, NULL, "switching");
  self->backpressure = fl_compiler_choice (compiler, NULL, "backpressure");
  self->waits_for_tail_credit = fl_compiler_integer (compiler, NULL, "wait_for_tail_credit") != 0;
  self->window_delay = fl_compiler_integer (compiler, NULL, "window_delay");
  self->window_per_connection =
      g_str_equal (fl_design_get (compiler->design, "window_scope"), "connection");
  self->reply_queue = fl_compiler_integer (compiler, NULL, "reply_queue");
}

FlNetwork *
fl_network_compile (const FlDesign *design, GArray *culprits, GError **error)
{
  g_autoptr (FlNetwork) self = g_atomic_rc_box_new0 (FlNetwork);
  FlCompiler compiler = { design, self, culprits, error };

  read_design_settings (&compiler);
  if (!fl_compile_graph (&compiler) || !fl_compile_classes (&compiler)
      || !fl_compile_check_settings (&compiler) || !fl_compile_streams (&compiler)
      || !fl_compile_routing (&compiler) || !fl_compile_check_reach (&compiler)
      || !fl_compile_reservations (&compiler))
    return NULL;
  self->fingerprint = fl_compile_fingerprint (&compiler);
  return g_steal_pointer (&self);
}

FlNetwork *
fl_network_ref (const FlNetwork *self)
{
  return g_atomic_rc_box_acquire ((FlNetwork *) self);
}

static void
network_clear (gpointer data)
{
  FlNetwork *self = data;

  for (guint r = 0; r < self->n_routers; r++)
    g_free (self->routers[r].visit_order);
  for (guint c = 0; c < self->n_classes; c++)
    {
      fl_pattern_free (self->classes[c].pattern);
      g_free (self->classes[c].lengths);
      g_free (self->classes[c].length_shares);
    }
  for (guint i = 0; i < self->n_reservations; i++)
    {
      g_free (self->reservations[i].slots);
      g_free (self->reservations[i].arcs);
      g_free (self->reservations[i].offsets);
    }
  g_free (self->routers);
  g_free (self->terminals);
  g_free (self->arcs);
  g_free (self->outputs);
  g_free (self->classes);
  g_free (self->streams);
  g_free (self->reservations);
  fl_routing_clear (&self->routing);
  g_free (self->fingerprint);
}

void
fl_network_unref (FlNetwork *self)
{
  g_atomic_rc_box_release_full (self, network_clear);
}
