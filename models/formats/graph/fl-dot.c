/* Graphviz's DOT language, read through cgraph. */
#include "models/design/fl-number.h"
#include "models/formats/fl-lines.h"
#include "models/formats/graph/fl-dot-screen.h"
#include "models/formats/graph/fl-graph.h"

#include <cgraph.h>
#include <glib/gi18n-lib.h>

/* cgraph's parser keeps its state in globals. */
G_LOCK_DEFINE_STATIC (cgraph);

/* A label writes a backslash and a line break as two characters, and "\N" for the node's name. */
static char *
unescape_label (const char *label, const char *name)
{
  GString *text = g_string_new (NULL);

  for (const char *next = label; *next != '\0'; next++)
    if (*next != '\\' || next[1] == '\0')
      g_string_append_c (text, *next);
    else if (*++next == 'N')
      g_string_append (text, name);
    else
      g_string_append_c (text, strchr ("nlr", *next) != NULL ? '\n' : *next);
  return g_string_free (text, FALSE);
}

/* "x,y!", with y upwards. */
static void
copy_position (const char *position, FlSettings *attributes)
{
  g_auto (GStrv) parts = g_strsplit_set (position, ",!", 3);
  g_autofree char *flipped = NULL;
  double y;

  if (g_strv_length (parts) < 2 || !fl_number_parse (parts[1], &y))
    return;
  flipped = fl_number_to_text (0 - y);
  fl_settings_set (attributes, "x", parts[0]);
  fl_settings_set (attributes, "y", flipped);
}

static void
copy_attributes (Agraph_t *dot, void *object, int kind, FlSettings *attributes)
{
  for (Agsym_t *symbol = NULL; (symbol = agnxtattr (dot, kind, symbol)) != NULL;)
    {
      const char *value = agxget (object, symbol);
      g_autofree char *key = NULL, *text = NULL;

      if (value == NULL || *value == '\0' || g_str_equal (value, "\\N"))
        continue;
      key = g_ascii_strdown (symbol->name, -1);
      text = unescape_label (value, kind == AGNODE ? agnameof (object) : "");
      if (kind == AGNODE && g_str_equal (key, "pos"))
        copy_position (text, attributes);
      else
        fl_settings_set (attributes, key, text);
    }
}

static int
compare_edges (gconstpointer a, gconstpointer b)
{
  return (int) AGSEQ (*(Agedge_t *const *) a) - (int) AGSEQ (*(Agedge_t *const *) b);
}

static gboolean
copy_edge (Agraph_t *dot, Agedge_t *edge, GHashTable *lines, FlGraph *graph, GError **error)
{
  g_autofree char *from = g_strdup (agnameof (agtail (edge)));
  const char *to = agnameof (aghead (edge));
  g_autofree char *key = g_strconcat (from, "\n", to, NULL);
  FlGraphItem *item =
      fl_graph_add (graph, from, to, GPOINTER_TO_UINT (g_hash_table_lookup (lines, key)), error);
  const char *arrows;

  if (item == NULL)
    return FALSE;
  copy_attributes (dot, edge, AGEDGE, item->attributes);
  arrows = fl_settings_get (item->attributes, "dir");
  item->is_directed =
      agisdirected (dot) && (arrows == NULL || !fl_word_is_among (arrows, "both none"));
  return TRUE;
}

/* Edges keep the order of the file, which is that of the routers' ports. */
static gboolean
copy_graph (Agraph_t *dot, GHashTable *lines, FlGraph *graph, GError **error)
{
  g_autoptr (GPtrArray) edges = g_ptr_array_new ();

  copy_attributes (dot, dot, AGRAPH, graph->attributes);
  for (Agnode_t *node = agfstnode (dot); node != NULL; node = agnxtnode (dot, node))
    {
      const char *name = agnameof (node);
      FlGraphItem *item = fl_graph_add (
          graph, name, NULL, GPOINTER_TO_UINT (g_hash_table_lookup (lines, name)), error);

      if (item == NULL)
        return FALSE;
      copy_attributes (dot, node, AGNODE, item->attributes);
      for (Agedge_t *edge = agfstout (dot, node); edge != NULL; edge = agnxtout (dot, edge))
        g_ptr_array_add (edges, edge);
    }
  g_ptr_array_sort (edges, compare_edges);
  for (guint i = 0; i < edges->len; i++)
    if (!copy_edge (dot, edges->pdata[i], lines, graph, error))
      return FALSE;
  return TRUE;
}

static gboolean
fail_syntax (const FlSource *source, GError **error)
{
  char *reported = aglasterr ();
  g_autofree char *cause = g_strstrip (g_strdup (reported != NULL ? reported : ""));
  const char *place = strstr (cause, " in line ");

  free (reported);
  return fl_source_fail (
      source, place != NULL ? (guint) g_ascii_strtoull (place + strlen (" in line "), NULL, 10) : 0,
      error, _ ("The DOT is not well-formed (%s). Mend it there."), cause);
}

static gboolean
parse (const FlSource *source, gsize length, GHashTable *lines, FlGraph *graph, GError **error)
{
  g_autofree char *text = g_strndup (source->text, length);
  Agraph_t *dot;
  gboolean is_read;

  agseterr (AGMAX);
  agreseterrors ();
  dot = agmemread (text);
  if (dot == NULL || agerrors () > AGWARN)
    is_read = fail_syntax (source, error);
  else
    is_read = copy_graph (dot, lines, graph, error) || fl_source_locate (source, 0, error);
  if (dot != NULL)
    agclose (dot);
  return is_read;
}

gboolean
fl_dot_read (const FlSource *source, FlDocument *document, GError **error)
{
  gsize length = 0;
  g_autoptr (GHashTable) lines = fl_dot_screen (source, &length, error);
  g_autoptr (FlGraph) graph = fl_graph_new ();
  gboolean is_read;

  if (lines == NULL)
    return FALSE;
  G_LOCK (cgraph);
  is_read = parse (source, length, lines, graph, error);
  G_UNLOCK (cgraph);
  return is_read && fl_graph_to_design (graph, source, fl_document_get_design (document), error);
}

gboolean
fl_dot_recognize (const FlSource *source)
{
  guint line = 0;
  const char *start = fl_dot_skip_blanks (source->text, &line);
  g_autofree char *word = g_strndup (start, MIN (strcspn (start, " \t\n{\"/"), 10));

  return fl_word_is_among (word, "strict graph digraph") && strchr (start, '{') != NULL;
}

static void
append_attribute (GString *text, const char *key, const char *value)
{
  g_string_append_printf (text, "%s%s=\"", text->str[text->len - 1] == '[' ? "" : ", ", key);
  for (const char *next = value; *next != '\0'; next++)
    if (*next == '"' || *next == '\\' || *next == '\n')
      g_string_append_c (g_string_append_c (text, '\\'), *next == '\n' ? 'n' : *next);
    else
      g_string_append_c (text, g_ascii_iscntrl (*next) ? ' ' : *next);
  g_string_append_c (text, '"');
}

static void
end_statement (GString *text, const FlSettings *attributes)
{
  const char *type = fl_settings_get (attributes, "type");

  g_string_append (text, fl_settings_count (attributes) > 0 ? " [" : "");
  for (guint i = 0; i < fl_settings_count (attributes); i++)
    if (!fl_word_is_among (fl_settings_key_at (attributes, i), "x y"))
      append_attribute (text, fl_settings_key_at (attributes, i),
                        fl_settings_value_at (attributes, i));
  if (type != NULL)
    {
      g_autofree char *y =
          fl_number_to_text (0 - g_ascii_strtod (fl_settings_get (attributes, "y"), NULL));
      g_autofree char *position =
          g_strconcat (fl_settings_get (attributes, "x"), ",", y, "!", NULL);

      append_attribute (text, "pos", position);
      append_attribute (text, "shape", g_str_equal (type, "router") ? "box" : "circle");
    }
  if (g_strcmp0 (fl_settings_get (attributes, "one_way"), "yes") == 0)
    append_attribute (text, "dir", "forward");
  g_string_append (text, fl_settings_count (attributes) > 0 ? "];\n" : ";\n");
}

GBytes *
fl_dot_write (const FlGraph *graph)
{
  GString *text = g_string_new ("graph network {\n");

  if (fl_settings_count (graph->attributes) > 0)
    end_statement (g_string_append (text, "  graph"), graph->attributes);
  g_string_append (text, "  node [fixedsize=true, width=0.35, height=0.35, fontsize=9];\n");
  for (guint i = 0; i < graph->nodes->len; i++)
    {
      const FlGraphItem *node = graph->nodes->pdata[i];

      g_string_append_printf (text, "  %s", node->names[0]);
      end_statement (text, node->attributes);
    }
  for (guint i = 0; i < graph->edges->len; i++)
    {
      const FlGraphItem *edge = graph->edges->pdata[i];

      g_string_append_printf (text, "  %s -- %s", edge->names[0], edge->names[1]);
      end_statement (text, edge->attributes);
    }
  return g_string_free_to_bytes (g_string_append (text, "}\n"));
}
