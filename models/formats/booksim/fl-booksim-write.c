/* A design as a BookSim configuration. Each parameter that no step asks for is reported. */
#include "models/design/fl-design-settings.h"
#include "models/formats/booksim/fl-booksim-writer.h"
#include "models/formats/booksim/fl-booksim.h"
#include "models/formats/fl-formats.h"
#include "models/formats/fl-lines.h"

#include <glib/gi18n-lib.h>

#define USUAL_LOAD 0.1
#define DEEP_BUFFER "1024" /* flits, for an unbounded one */

void
fl_booksim_put (FlBooksimWriter *self, const char *key, const char *format, ...)
{
  va_list arguments;

  g_string_append_printf (self->text, "%s = ", key);
  va_start (arguments, format);
  g_string_append_vprintf (self->text, format, arguments);
  va_end (arguments);
  g_string_append (self->text, ";\n");
}

const char *
fl_booksim_carry (FlBooksimWriter *self, const FlSettings *settings, const char *key)
{
  fl_settings_set (self->carried, key, "");
  return fl_design_lookup (self->design, settings, NULL, key);
}

static void
write_buffers (FlBooksimWriter *self)
{
  const char *buffer = fl_booksim_carry (self, NULL, "buffer");

  if (g_str_equal (buffer, "inf"))
    fl_omissions_note (self->omissions, FL_NOTE_APPROXIMATED, _ ("buffer = inf becomes %s flits."),
                       buffer = DEEP_BUFFER);
  fl_booksim_put (self, "vc_buf_size", "%s", buffer);
  if (g_str_equal (fl_booksim_carry (self, NULL, "buffer_sharing"), "shared"))
    {
      fl_booksim_put (self, "buffer_policy", "shared");
      fl_booksim_put (self, "private_buf_size", "%s",
                      fl_booksim_carry (self, NULL, "reserved_buffer"));
    }
}

/* BookSim has no key for it: its stages of several cycles always work in batches. */
static void
write_batching (FlBooksimWriter *self)
{
  if (g_str_equal (fl_booksim_carry (self, NULL, "batched_stages"), "yes")
      || (fl_word_is_among (fl_design_get (self->design, "routing_delay"), "0 1")
          && fl_word_is_among (fl_design_get (self->design, "traversal_delay"), "0 1")))
    return;
  g_string_append (self->text, FL_BOOKSIM_PIPELINE_MARK "\n");
  fl_omissions_note (self->omissions, FL_NOTE_APPROXIMATED,
                     _ ("BookSim will give a higher latency, as with batched_stages = yes."));
}

static void
write_router (FlBooksimWriter *self)
{
  /* Our parameter and BookSim's key, and the values that differ. */
  static const char *const keys[][2] = {
    { "vcs", "num_vcs" },
    { "subnets", "subnets" },
    { "routing_delay", "routing_delay" },
    { "vc_alloc_delay", "vc_alloc_delay" },
    { "sw_alloc_delay", "sw_alloc_delay" },
    { "traversal_delay", "st_final_delay" },
    { "credit_delay", "credit_delay" },
    { "speculative", "speculative" },
    { "wait_for_tail_credit", "wait_for_tail_credit" },
    { "vc_allocator", "vc_allocator" },
    { "sw_allocator", "sw_allocator" },
    { "input_speedup", "input_speedup" },
  };
  static const char *const words[][2] = {
    { "yes", "1" },
    { "no", "0" },
    { "input-first", "separable_input_first" },
    { "output-first", "separable_output_first" },
  };

  write_buffers (self);
  write_batching (self);
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    {
      const char *value = fl_booksim_carry (self, NULL, keys[i][0]);

      if (g_str_equal (value, "0")
          && fl_word_is_among (keys[i][0], "vc_alloc_delay traversal_delay"))
        {
          fl_omissions_note (self->omissions, FL_NOTE_APPROXIMATED,
                             _ ("%s = 0 becomes 1, the least that BookSim takes."), keys[i][0]);
          value = "1";
        }
      for (gsize j = 0; j < G_N_ELEMENTS (words); j++)
        value = g_str_equal (value, words[j][0]) ? words[j][1] : value;
      if (g_str_equal (value, "islip")
          && !g_str_equal (fl_booksim_carry (self, NULL, "alloc_iterations"), "1"))
        fl_booksim_put (self, keys[i][1], "islip(%s)",
                        fl_design_get (self->design, "alloc_iterations"));
      else
        fl_booksim_put (self, keys[i][1], "%s", value);
    }
}

/* Adds to @left the parameters in @settings that are not among @carried_keys. */
static void
gather (const FlSettings *settings, const char *carried_keys, FlSettings *left)
{
  for (guint i = 0; i < fl_settings_count (settings); i++)
    if (!fl_word_is_among (fl_settings_key_at (settings, i), carried_keys))
      fl_settings_set (left, fl_settings_key_at (settings, i), "");
}

static void
report_overrides (const FlBooksimWriter *self, gboolean is_listed)
{
  const FlDesign *design = self->design;
  g_autoptr (FlSettings) left = fl_settings_new ();

  for (guint i = 0; i < design->routers->len; i++)
    gather (fl_design_router (design, i)->settings, "failed", left);
  for (guint i = 0; i < design->terminals->len; i++)
    gather (fl_design_terminal (design, i)->settings, "", left);
  for (guint i = 0; i < design->links->len; i++)
    {
      const FlLink *link = design->links->pdata[i];
      gboolean joins_routers = fl_design_get_node (design, link->ends[0])->kind
                               == fl_design_get_node (design, link->ends[1])->kind;

      gather (link->settings,
              !is_listed      ? "one_way failed"
              : joins_routers ? "link_delay reverse_delay failed"
                              : "failed",
              left);
      gather (link->ports[0], "", left);
      gather (link->ports[1], "", left);
    }
  for (guint i = 0; i < fl_settings_count (left); i++)
    fl_omissions_note (self->omissions, FL_NOTE_IGNORED,
                       _ ("Not carried over: %s, where it is set on single elements."),
                       fl_settings_key_at (left, i));
}

static void
report_rest (const FlBooksimWriter *self, const FlSettings *settings)
{
  for (guint i = 0; i < fl_settings_count (settings); i++)
    {
      const char *key = fl_settings_key_at (settings, i),
                 *value = fl_settings_value_at (settings, i);
      g_autofree char *setting = g_strdup_printf ("%s = %.60s", key, value);

      fl_omissions_add (self->omissions,
                        fl_settings_get (self->carried, key) == NULL
                            && g_strcmp0 (value, fl_param_table_find (key, NULL)->fallback) != 0,
                        setting);
    }
}

static double
choose_load (const FlDocument *document)
{
  const char *marked = fl_settings_get (document->view, FL_VIEW_MARKED_LOAD);
  double load = USUAL_LOAD;

  if (document->loads->len > 0)
    return g_array_index (document->loads, double, 0);
  return marked != NULL && fl_word_parse_number (marked, &load) ? load : USUAL_LOAD;
}

GBytes *
fl_booksim_write (const FlDocument *document, const FlOmissions *omissions,
                  const char *listing_name, GBytes **listing, GError **error)
{
  const FlDesign *design = fl_document_get_design (document);
  g_autoptr (FlNetwork) network = fl_network_compile (design, NULL, error);
  g_autoptr (GString) text = g_string_new ("// A BookSim 2 configuration, written by Flitscope.\n");
  g_autoptr (FlSettings) carried = fl_settings_new ();
  FlBooksimWriter self = { design, network, omissions, text, carried };

  if (network == NULL || !fl_booksim_write_topology (&self, listing_name, listing, error))
    return NULL;
  g_string_append_c (text, '\n');
  write_router (&self);
  g_string_append_c (text, '\n');
  fl_booksim_write_traffic (&self, choose_load (document));
  fl_booksim_put (&self, "seed", "%u", (guint) (document->seed & G_MAXINT32));

  report_rest (&self, design->settings);
  for (guint i = 0; i < design->classes->len; i++)
    report_rest (&self, design->classes->pdata[i]);
  report_overrides (&self, *listing != NULL);
  fl_omissions_add (omissions, design->flows->len > 0, _ ("the flows"));
  fl_omissions_add (omissions, design->table->len > 0, _ ("the routing table"));
  return g_string_free_to_bytes (g_steal_pointer (&text));
}
