#include "models/formats/noxim/fl-noxim.h"

#include "models/design/fl-generate.h"
#include "models/formats/fl-import.h"
#include "models/formats/fl-lines.h"
#include "models/formats/noxim/fl-noxim-yaml.h"
#include "models/formats/trace/fl-trace.h"

#include <glib/gi18n-lib.h>

#define RECOGNIZED_LINES 200
#define PICOSECONDS_AT_ONE_MEGAHERTZ 1e6

/* Noxim has a default only for the topology; its older versions had one virtual channel. The
 * others are the values with which a key has no effect. */
static const char *const defaults[][2] = {
  { "topology", "MESH" },   { "n_virtual_channels", "1" }, { "selection_strategy", "RANDOM" },
  { "use_winoc", "false" }, { "use_wirxsleep", "false" },  { "routing_table_filename", "" },
  { NULL, NULL },
};

static const FlForeignKeys keys = {
  .defaults = defaults,
  .run_keys = "reset_time simulation_time stats_warm_up_time detailed max_volume_to_be_drained "
              "show_buffer_stats verbose_mode trace_mode trace_filename log_level log_file "
              "log_to_stderr log_components stats_format stats_file",
  .other_keys = "mesh_dim_x mesh_dim_y n_delta_tiles buffer_depth flit_size r2h_link_length "
                "r2r_link_length routing_algorithm dyad_threshold hubs radiochannels "
                "clock_period_ps min_packet_size max_packet_size packet_injection_rate "
                "probability_of_retransmission traffic_distribution traffic_table_filename "
                "traffic_hardcoded_filename locality winoc_dst_hops",
};

/* A word of Noxim's, and our value for it. */
typedef struct
{
  const char *theirs, *ours;
} Word;

static const Word routings[] = {
  { "xy", "xy" },
  { "west_first", "west-first" },
  { "north_last", "north-last" },
  { "negative_first", "negative-first" },
  { "odd_even", "odd-even" },
  { "dyad", "odd-even" },
  { "delta", "shortest" },
  { NULL, NULL },
};

static const Word patterns[] = {
  { "traffic_random", "uniform" },
  { "traffic_transpose1", "anti-transpose" },
  { "traffic_transpose2", "transpose:clamped" },
  { "traffic_bit_reversal", "bitrev" },
  { "traffic_shuffle", "shuffle" },
  { "traffic_butterfly", "butterfly" },
  { NULL, NULL },
};

static const char *
translate (const Word *words, const char *theirs)
{
  while (words->theirs != NULL && !fl_word_is_among (theirs, words->theirs))
    words++;
  return words->ours;
}

static char *
describe_delta_network (FlForeignConfig *config, const char *name)
{
  int n_tiles = fl_foreign_get_integer (config, "n_delta_tiles", 2, FL_MAX_TERMINALS);

  if ((n_tiles & (n_tiles - 1)) != 0)
    fl_foreign_fail (config, "n_delta_tiles", _ ("n_delta_tiles must be a power of two."));
  fl_foreign_note (config, FL_NOTE_APPROXIMATED, "topology",
                   _ ("topology = %s becomes a butterfly of 2 × 2 switches, whose terminals may be "
                      "in another order."),
                   name);
  return g_strdup_printf ("butterfly:2x%d", g_bit_nth_msf ((gulong) n_tiles, -1));
}

static void
read_topology (FlForeignConfig *config, FlDesign *design)
{
  const char *name = fl_foreign_get (config, "topology");
  gboolean is_mesh = fl_word_is_among (name, "mesh");
  g_autofree char *spec = NULL;
  GError *error = NULL;

  if (is_mesh)
    {
      int width = fl_foreign_get_integer (config, "mesh_dim_x", 1, FL_MAX_ROUTERS);

      spec = g_strdup_printf ("mesh:%dx%d", width,
                              fl_foreign_get_integer (config, "mesh_dim_y", 1, FL_MAX_ROUTERS));
    }
  else if (fl_word_is_among (name, "butterfly baseline omega"))
    spec = describe_delta_network (config, name);
  else
    fl_foreign_fail (config, "topology", _ ("The topology “%s” is unknown. Use one of %s."), name,
                     "MESH, BUTTERFLY, BASELINE, OMEGA");
  if (config->error == NULL && !fl_generate_add (design, spec, 0, 0, &error))
    fl_foreign_take_error (config, is_mesh ? "mesh_dim_x" : "n_delta_tiles", error);
}

static void
read_router (FlForeignConfig *config, FlDesign *design)
{
  fl_foreign_copy_integer (config, "buffer_depth", design, "buffer", 1, FL_MAX_BUFFER);
  fl_foreign_copy_integer (config, "n_virtual_channels", design, "vcs", 1, FL_MAX_VCS);
  fl_foreign_note_default (config, "n_virtual_channels");
  if (fl_foreign_line (config, "flit_size") != 0)
    fl_foreign_copy_integer (config, "flit_size", design, "flit_width", 1, G_MAXUINT16);
  if (fl_foreign_line (config, "clock_period_ps") != 0)
    fl_foreign_store_number (config, "clock_period_ps", design->settings, "clock",
                             PICOSECONDS_AT_ONE_MEGAHERTZ
                                 / fl_foreign_get_real (config, "clock_period_ps", 1, 1e9));
}

static void
read_routing (FlForeignConfig *config, FlDocument *document)
{
  const char *key = "routing_algorithm", *name = fl_foreign_get (config, key);
  const char *routing = translate (routings, name);

  if (fl_word_is_among (name, "table_based"))
    {
      g_autoptr (FlSource) table =
          fl_foreign_load_file (config, "routing_table_filename", fl_source_load);

      if (table != NULL)
        fl_noxim_read_routes (table, document, &config->error);
    }
  else if (routing == NULL)
    fl_foreign_note (config, FL_NOTE_APPROXIMATED, key,
                     _ ("routing_algorithm = %s is unknown. routing = auto stands in."), name);
  else
    fl_foreign_store (config, key, fl_document_get_design (document)->settings, "routing", routing);

  if (routing != NULL && !fl_word_is_among (name, "xy delta"))
    fl_foreign_note (
        config, FL_NOTE_APPROXIMATED, key,
        _ ("routing_algorithm = %s becomes routing = %s, where a packet takes the first "
           "allowed output that is free."),
        name, routing);
}

/* Returns the mean length. */
static double
read_lengths (FlForeignConfig *config, FlDesign *design)
{
  int shortest = fl_foreign_get_integer (config, "min_packet_size", 1, FL_MAX_PACKET);
  int longest = fl_foreign_get_integer (config, "max_packet_size", shortest, FL_MAX_PACKET);
  g_autoptr (GString) mix = g_string_new (NULL);

  for (int length = shortest; length <= longest; length++)
    g_string_append_printf (mix, "%s%d:1", length > shortest ? "/" : "", length);
  if (shortest < longest)
    fl_foreign_store (config, "max_packet_size", design->settings, "packet_mix", mix->str);
  fl_foreign_store_number (config, "max_packet_size", design->settings, "packet",
                           (shortest + longest) >> 1);
  return (shortest + longest) / 2.0;
}

static void
read_pattern (FlForeignConfig *config, const char *name, double pir, double length,
              FlDocument *document)
{
  const char *key = "traffic_distribution", *por_key = "probability_of_retransmission";
  FlSettings *settings = fl_document_get_design (document)->settings;
  const char *pattern = translate (patterns, name);
  double por =
      fl_foreign_line (config, por_key) != 0 ? fl_foreign_get_real (config, por_key, 0, 1) : pir;

  if (pattern == NULL)
    fl_foreign_note (config, FL_NOTE_APPROXIMATED, key,
                     _ ("traffic_distribution = %s is not modelled. Uniform traffic stands in."),
                     name);
  else
    fl_foreign_store (config, key, settings, "traffic", pattern);
  if (pattern == NULL || g_str_equal (pattern, "uniform"))
    fl_foreign_store (config, key, settings, "self_traffic", "no");
  if (por != pir)
    fl_foreign_note (
        config, FL_NOTE_APPROXIMATED, por_key,
        _ ("probability_of_retransmission differs from packet_injection_rate. It counts "
           "in the mean rate, but the packets arrive independently."));
  fl_import_mark_load (config->source, fl_foreign_line (config, "packet_injection_rate"), document,
                       fl_noxim_mean_rate (pir, por) * length);
}

static void
read_traffic (FlForeignConfig *config, FlDocument *document)
{
  const char *name = fl_foreign_get (config, "traffic_distribution");
  double length = read_lengths (config, fl_document_get_design (document));
  double pir = fl_foreign_get_real (config, "packet_injection_rate", 0, 1);

  if (fl_word_is_among (name, "traffic_table_based"))
    {
      g_autoptr (FlSource) table =
          fl_foreign_load_file (config, "traffic_table_filename", fl_source_load);

      if (table != NULL)
        fl_noxim_add_traffic (table, pir, length, document, &config->error);
    }
  else if (fl_word_is_among (name, "traffic_hardcoded"))
    {
      g_autoptr (FlSource) head =
          fl_foreign_load_file (config, "traffic_hardcoded_filename", fl_source_load_head);

      if (head != NULL)
        fl_trace_import_noxim (head, document, &config->error);
    }
  else
    read_pattern (config, name, pir, length, document);
}

gboolean
fl_noxim_read (const FlSource *source, FlDocument *document, GError **error)
{
  g_autoptr (FlForeignConfig) config = fl_foreign_new (source, &keys);
  FlDesign *design = fl_document_get_design (document);

  fl_noxim_parse_yaml (config);
  read_topology (config, design);
  if (!fl_foreign_check (config, error) || !fl_import_count_network (source, design, error))
    return FALSE;
  read_router (config, design);
  read_routing (config, document);
  read_traffic (config, document);
  if (!fl_foreign_check (config, error))
    return FALSE;

  fl_source_note (
      source, FL_NOTE_APPROXIMATED, 0,
      _ ("Noxim's delay ends when a packet's head arrives, and its links carry a flit "
         "every second cycle. Here latency runs to the last flit, with BookSim's timing, "
         "so the curves will differ."));
  fl_foreign_report_rest (config);
  return TRUE;
}

/* One of Noxim's keys must stand before a colon in one of the first lines. */
gboolean
fl_noxim_recognize (const FlSource *source)
{
  g_auto (FlLines) lines;

  fl_lines_init (&lines, source, "#");
  for (guint i = 0; i < RECOGNIZED_LINES && fl_lines_next (&lines); i++)
    if (strchr (lines.text, ':') != NULL)
      {
        const char *key = fl_lines_next_word (&lines, ": \t\"'{");

        if (key != NULL && strchr (key, '_') != NULL && fl_foreign_knows (&keys, key))
          return TRUE;
      }
  return FALSE;
}
