#include "models/formats/booksim/fl-booksim-private.h"
#include "models/formats/booksim/fl-booksim.h"
#include "models/formats/fl-import.h"
#include "models/formats/fl-lines.h"

#include <glib/gi18n-lib.h>

static void
read_run (FlForeignConfig *config, FlDocument *document)
{
  guint seed;

  if (fl_foreign_line (config, "seed") != 0
      && fl_word_parse_index (fl_foreign_peek (config, "seed"), &seed))
    document->seed = (guint64) fl_foreign_get_integer (config, "seed", 0, G_MAXINT);
  /* A curve gives both. */
  if (fl_word_is_among (fl_foreign_peek (config, "sim_type"), "latency throughput"))
    fl_foreign_get (config, "sim_type");
}

/* The defaults that differ from ours, and surprise. */
static void
note_defaults (FlForeignConfig *config)
{
  static const char *const keys[] = { "topology", "num_vcs", "packet_size" };

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    fl_foreign_note_default (config, keys[i]);
}

gboolean
fl_booksim_read (const FlSource *source, FlDocument *document, GError **error)
{
  g_autoptr (FlForeignConfig) config = fl_booksim_parse (source);
  FlDesign *design = fl_document_get_design (document);
  double load;

  if (!fl_foreign_check (config, error))
    return FALSE;
  fl_booksim_read_topology (config, design);
  if (!fl_foreign_check (config, error) || !fl_import_count_network (source, design, error))
    return FALSE;

  fl_booksim_read_router (config, design);
  load = fl_booksim_read_traffic (config, design);
  read_run (config, document);
  if (!fl_foreign_check (config, error))
    return FALSE;

  note_defaults (config);
  fl_import_mark_load (source, fl_foreign_line (config, "injection_rate"), document, load);
  fl_foreign_report_rest (config);
  return TRUE;
}
