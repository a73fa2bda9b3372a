/* BookSim's buffers, delays and allocators. */
#include "models/formats/booksim/fl-booksim-private.h"
#include "models/formats/booksim/fl-booksim.h"
#include "models/formats/fl-lines.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* With a few ports, iSLIP has found a maximal matching by then. */
#define ITERATIONS_FOR_MAXIMAL 4

static void
read_sharing (FlForeignConfig *config, FlDesign *design, int buffer)
{
  const char *policy = fl_foreign_get (config, "buffer_policy");
  g_autofree char *first_size = NULL;
  int reserved;

  if (fl_word_is_among (policy, "private"))
    return;
  if (!fl_word_is_among (policy, "shared"))
    fl_foreign_note (config, FL_NOTE_APPROXIMATED, "buffer_policy",
                     _ ("buffer_policy = %s becomes a plain shared buffer."), policy);

  first_size = fl_booksim_pick (fl_foreign_get (config, "private_buf_size"), 0);
  reserved = fl_foreign_parse_integer (config, "private_buf_size", first_size, -1, FL_MAX_BUFFER);
  if (reserved == 0 || !g_str_equal (first_size, fl_foreign_peek (config, "private_buf_size")))
    fl_foreign_note (config, FL_NOTE_APPROXIMATED, "private_buf_size",
                     _ ("private_buf_size becomes %d for every virtual channel."),
                     MAX (reserved, 1));
  fl_foreign_store (config, "buffer_policy", design->settings, "buffer_sharing", "shared");
  fl_foreign_store_number (config, "private_buf_size", design->settings, "reserved_buffer",
                           reserved < 0 ? buffer : MAX (reserved, 1));
}

static void
read_buffers (FlForeignConfig *config, FlDesign *design)
{
  int vcs = fl_foreign_copy_integer (config, "num_vcs", design, "vcs", 1, FL_MAX_VCS);
  int total = fl_foreign_get_integer (config, "buf_size", -1, FL_MAX_BUFFER * vcs);
  int buffer = total / vcs;

  if (total <= 0)
    buffer = fl_foreign_copy_integer (config, "vc_buf_size", design, "buffer", 1, FL_MAX_BUFFER);
  else
    {
      fl_foreign_store_number (config, "buf_size", design->settings, "buffer", buffer);
      fl_foreign_note (
          config, total % vcs == 0 ? FL_NOTE_CONVERTED : FL_NOTE_APPROXIMATED, "buf_size",
          _ ("buf_size = %d becomes buffer = %d for each virtual channel."), total, buffer);
    }
  read_sharing (config, design, buffer);
}

/* Returns how many iterations the allocator makes. */
static int
read_allocator (FlForeignConfig *config, FlDesign *design, const char *key)
{
  g_auto (GStrv) arguments = NULL;
  const char *text = fl_foreign_get (config, key);
  g_autofree char *name = fl_booksim_split_call (text, &arguments);

  if (fl_word_is_among (name, "separable_input_first separable_output_first"))
    {
      fl_foreign_store (config, key, design->settings, key,
                        strstr (name, "input") != NULL ? "input-first" : "output-first");
      if (arguments[0] != NULL && !fl_word_is_among (arguments[0], "round_robin"))
        fl_foreign_note (config, FL_NOTE_APPROXIMATED, key,
                         _ ("%s = %s gets round-robin arbiters."), key, text);
      return 1;
    }

  if (fl_word_is_among (name, "wavefront rr_wavefront max_size"))
    {
      fl_foreign_note (config, FL_NOTE_APPROXIMATED, key,
                       _ ("%s = %s becomes iSLIP with several iterations."), key, text);
      return ITERATIONS_FOR_MAXIMAL;
    }
  if (!g_str_equal (name, "islip"))
    fl_foreign_note (config, FL_NOTE_APPROXIMATED, key, _ ("%s = %s becomes iSLIP."), key, text);
  return arguments[0] != NULL
             ? fl_foreign_parse_integer (config, key, arguments[0], 1, FL_MAX_PORTS)
             : 1;
}

static void
read_allocators (FlForeignConfig *config, FlDesign *design)
{
  int for_channels = read_allocator (config, design, "vc_allocator");
  int for_switch = read_allocator (config, design, "sw_allocator");

  if (fl_foreign_get_integer (config, "alloc_iters", 0, G_MAXINT) > 1)
    fl_foreign_note (
        config, FL_NOTE_IGNORED, "alloc_iters",
        _ ("alloc_iters is ignored, as BookSim's router ignores it. For iterations, write "
           "the allocators as in islip(3)."));
  fl_foreign_store_number (config, "sw_allocator", design->settings, "alloc_iterations",
                           MAX (for_channels, for_switch));
  if (for_channels != for_switch)
    fl_foreign_note (
        config, FL_NOTE_APPROXIMATED, "sw_allocator",
        _ ("vc_allocator and sw_allocator both get the larger number of iterations, %d."),
        MAX (for_channels, for_switch));
}

static void
read_priority (FlForeignConfig *config, FlDesign *design)
{
  const char *priority = fl_foreign_peek (config, "priority");
  const char *arbiter = fl_word_is_among (priority, "age network_age") ? "oldest"
                        : fl_word_is_among (priority, "queue_length")  ? "longest-queue"
                                                                       : NULL;

  if (arbiter == NULL)
    return;
  fl_foreign_store (config, "priority", design->settings, "arbiter", arbiter);
  fl_foreign_note (config, FL_NOTE_APPROXIMATED, "priority",
                   _ ("priority = %s becomes arbiter = %s."), fl_foreign_get (config, "priority"),
                   arbiter);
}

static void
read_batching (FlForeignConfig *config, FlDesign *design)
{
  const char *mark = strstr (config->source->text, FL_BOOKSIM_PIPELINE_MARK);

  if (mark == NULL)
    fl_foreign_store (config, "routing_delay", design->settings, "batched_stages", "yes");
  else
    fl_source_note (config->source, FL_NOTE_APPROXIMATED, fl_source_line_at (config->source, mark),
                    _ ("This comment keeps routing and the crossbar pipelined. BookSim itself "
                       "works in batches: remove the comment to do the same."));
}

void
fl_booksim_read_router (FlForeignConfig *config, FlDesign *design)
{
  static const char *const delays[] = { "routing_delay", "vc_alloc_delay", "sw_alloc_delay",
                                        "credit_delay" };
  int preparation = fl_foreign_get_integer (config, "st_prepare_delay", 0, FL_MAX_DELAY);
  int crossing = fl_foreign_get_integer (config, "st_final_delay", 0, FL_MAX_DELAY);

  read_buffers (config, design);
  for (gsize i = 0; i < G_N_ELEMENTS (delays); i++)
    fl_foreign_copy_integer (config, delays[i], design, delays[i], 0, FL_MAX_DELAY);
  fl_foreign_store_number (config, "st_final_delay", design->settings, "traversal_delay",
                           preparation + crossing);
  if (preparation + crossing > 1
      || fl_foreign_get_integer (config, "routing_delay", 0, FL_MAX_DELAY) > 1)
    read_batching (config, design);
  fl_foreign_copy_integer (config, "speculative", design, "speculative", 0, 1);
  fl_foreign_copy_integer (config, "wait_for_tail_credit", design, "wait_for_tail_credit", 0, 1);
  fl_foreign_copy_integer (config, "input_speedup", design, "input_speedup", 1, FL_MAX_VCS);
  read_allocators (config, design);
  read_priority (config, design);
}
