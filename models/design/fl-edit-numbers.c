/* Changing the numbers of nodes without changing what the traffic is aimed at. */
#include "models/design/fl-edit-private.h"

GArray *
fl_edit_list_terminals (const FlDesign *design)
{
  GArray *ids = g_array_sized_new (FALSE, FALSE, sizeof (FlId), design->terminals->len);

  for (guint t = 0; t < design->terminals->len; t++)
    g_array_append_val (ids, fl_design_terminal (design, t)->id);
  return ids;
}

/* How many fields apart the terminals are in a pattern's spelling; 0 if it names none. */
static guint
terminal_stride (const char *pattern)
{
  if (g_str_equal (pattern, "all-to") || g_str_equal (pattern, "background"))
    return 1;
  return g_str_equal (pattern, "hotspot") || g_str_equal (pattern, "hotspots") ? 2 : 0;
}

static void
retarget_settings (const FlDesign *design, const GArray *before, FlSettings *settings)
{
  const char *traffic = fl_settings_get (settings, "traffic");
  g_auto (GStrv) fields = g_strsplit (traffic != NULL ? traffic : "", ":", -1);
  guint n_fields = g_strv_length (fields);
  guint stride = n_fields > 0 ? terminal_stride (fields[0]) : 0;
  g_autofree char *joined = NULL;

  if (stride == 0)
    return;
  for (guint i = 1; i < n_fields; i += stride)
    {
      const FlNode *terminal;
      guint64 number;

      if (!g_ascii_string_to_unsigned (fields[i], 10, 0, G_MAXUINT, &number, NULL)
          || number >= before->len)
        continue;
      terminal = fl_design_get_node (design, g_array_index (before, FlId, number));
      if (terminal == NULL)
        {
          fl_settings_set (settings, "traffic", NULL);
          return;
        }
      g_free (fields[i]);
      fields[i] = g_strdup_printf ("%u", terminal->number);
    }
  joined = g_strjoinv (":", fields);
  fl_settings_set (settings, "traffic", joined);
}

void
fl_edit_retarget (FlDesign *design, const GArray *before)
{
  retarget_settings (design, before, design->settings);
  for (guint c = 0; c < design->classes->len; c++)
    retarget_settings (design, before, g_ptr_array_index (design->classes, c));
}

static int
compare_keys (gconstpointer a, gconstpointer b, gpointer data)
{
  const double *keys = data;
  double first = keys[(*(FlNode *const *) a)->number];
  double second = keys[(*(FlNode *const *) b)->number];

  return (first > second) - (first < second);
}

void
fl_edit_renumber (FlDesign *design, FlNodeKind kind, const double *keys)
{
  g_autoptr (GArray) before = fl_edit_list_terminals (design);
  GPtrArray *nodes = kind == FL_NODE_ROUTER ? design->routers : design->terminals;

  g_ptr_array_sort_with_data (nodes, compare_keys, (gpointer) keys);
  for (guint i = 0; i < nodes->len; i++)
    ((FlNode *) g_ptr_array_index (nodes, i))->number = i;
  fl_edit_retarget (design, before);
}
