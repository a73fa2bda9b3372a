/* GraphML, with the labels and positions that yEd keeps in its own elements. */
#include "models/formats/fl-import.h"
#include "models/formats/fl-lines.h"
#include "models/formats/fl-xml-reader.h"
#include "models/formats/fl-xml-writer.h"
#include "models/formats/graph/fl-graph.h"

#include <glib/gi18n-lib.h>

enum
{
  OF_GRAPH,
  OF_NODE,
  OF_EDGE,
  N_DOMAINS
};

static const char *const domains[N_DOMAINS] = { "graph", "node", "edge" };

/* What is in force within an open element. */
typedef struct
{
  FlSettings *attributes; /* that <data> goes to */
  FlGraphItem *node;
  gboolean is_directed;
  const char *key;   /* the name of the open <key> or <data>, or NULL */
  guint key_domains; /* of the open <key>, as bits */
} Scope;

typedef struct
{
  const FlSource *source;
  FlGraph *graph;
  GHashTable *keys; /* names, by id */
  GStringChunk *names;
  GHashTable *groups; /* the nodes that hold a graph */
  FlSettings *defaults[N_DOMAINS];
  Scope scopes[FL_MAX_NESTING + 1];
} Reader;

static gboolean
start_key (Reader *self, FlXmlElement *element, Scope *scope, GError **error)
{
  const char *id = fl_xml_take (element, "id"), *name = fl_xml_take (element, "attr.name");
  const char *domain = fl_xml_take (element, "for");
  g_autofree char *lower = g_ascii_strdown (name != NULL ? name : "", -1);

  if (g_hash_table_size (self->keys) == FL_MAX_GRAPH_ATTRIBUTES)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                   _ ("The graph has more kinds of attribute than the limit of %d."),
                   FL_MAX_GRAPH_ATTRIBUTES);
      return FALSE;
    }
  scope->key = g_string_chunk_insert_const (self->names, lower);
  g_hash_table_insert (self->keys, g_strdup (id != NULL ? id : ""), (gpointer) scope->key);
  for (guint i = 0; i < N_DOMAINS; i++)
    if (domain == NULL || fl_word_is_among (domain, "all") || fl_word_is_among (domain, domains[i]))
      scope->key_domains |= 1u << i;
  return TRUE;
}

static gboolean
start_item (Reader *self, FlXmlElement *element, gboolean is_edge, Scope *scope, GError **error)
{
  const char *from = fl_xml_require (element, is_edge ? "source" : "id", error);
  const char *to = is_edge && from != NULL ? fl_xml_require (element, "target", error) : NULL;
  const char *directed = fl_xml_take (element, "directed");
  FlGraphItem *item;

  if (from == NULL || (is_edge && to == NULL))
    return FALSE;
  item = fl_graph_add (self->graph, from, to, element->line, error);
  if (item == NULL)
    return FALSE;
  item->is_directed = directed != NULL ? fl_word_is_among (directed, "true 1") : scope->is_directed;
  fl_import_copy_settings (item->attributes, self->defaults[is_edge ? OF_EDGE : OF_NODE]);
  scope->attributes = item->attributes;
  scope->node = is_edge ? NULL : item;
  return TRUE;
}

static void
start_graph (Reader *self, FlXmlElement *element, Scope *scope)
{
  scope->is_directed = g_strcmp0 (fl_xml_take (element, "edgedefault"), "directed") == 0;
  if (scope->node != NULL)
    g_hash_table_insert (self->groups, scope->node->names[0], scope->node);
  else
    fl_import_copy_settings (self->graph->attributes, self->defaults[OF_GRAPH]);
}

static gboolean
on_start (gpointer data, FlXmlElement *element, GError **error)
{
  Reader *self = data;
  Scope *scope = &self->scopes[element->depth + 1];
  const char *name = element->name, *id;

  *scope = scope[-1];
  scope->key_domains = g_str_equal (name, "default") ? scope->key_domains : 0;
  if (g_str_equal (name, "key"))
    return start_key (self, element, scope, error);
  if (g_str_equal (name, "node") || g_str_equal (name, "edge"))
    return start_item (self, element, *name == 'e', scope, error);
  if (g_str_equal (name, "graph"))
    start_graph (self, element, scope);
  else if (g_str_equal (name, "data") && (id = fl_xml_take (element, "key")) != NULL)
    {
      scope->key = g_hash_table_lookup (self->keys, id);
      if (scope->key == NULL)
        fl_source_note (self->source, FL_NOTE_IGNORED, element->line,
                        _ ("The key %s is unknown, and is ignored."), id);
    }
  else if (g_str_equal (name, "Geometry") && scope->node != NULL)
    {
      fl_settings_set (scope->attributes, "x", fl_xml_take (element, "x"));
      fl_settings_set (scope->attributes, "y", fl_xml_take (element, "y"));
    }
  else if (g_str_equal (name, "hyperedge"))
    fl_source_note (self->source, FL_NOTE_IGNORED, element->line,
                    _ ("A hyperedge is ignored: a link has two ends."));
  else if (g_str_equal (name, "NodeLabel"))
    scope->key = "label";
  return TRUE;
}

static gboolean
on_end (gpointer data, const FlXmlElement *element, const char *text, GError **error G_GNUC_UNUSED)
{
  Reader *self = data;
  const Scope *scope = &self->scopes[element->depth + 1];
  g_autofree char *value = g_strstrip (g_strdup (text));

  if (scope->key == NULL || *scope->key == '\0' || *value == '\0')
    return TRUE;
  if (fl_word_is_among (element->name, "data NodeLabel"))
    fl_settings_set (scope->attributes, scope->key, value);
  for (guint i = 0; i < N_DOMAINS; i++)
    if ((scope->key_domains & (1u << i)) != 0)
      fl_settings_set (self->defaults[i], scope->key, value);
  return TRUE;
}

/* A node that only holds a graph is a frame around it, unless an edge ends at it. */
static void
remove_frames (Reader *self)
{
  GHashTableIter iter;
  FlGraphItem *frame;

  for (guint i = 0; i < self->graph->edges->len; i++)
    for (guint end = 0; end < 2; end++)
      g_hash_table_remove (self->groups,
                           ((FlGraphItem *) self->graph->edges->pdata[i])->names[end]);
  g_hash_table_iter_init (&iter, self->groups);
  while (g_hash_table_iter_next (&iter, NULL, (gpointer *) &frame))
    {
      fl_source_note (self->source, FL_NOTE_CONVERTED, frame->line,
                      _ ("The group “%s” is replaced by the nodes in it."), frame->names[0]);
      g_hash_table_iter_remove (&iter);
      g_ptr_array_remove (self->graph->nodes, frame);
    }
}

gboolean
fl_graphml_read (const FlSource *source, FlDocument *document, GError **error)
{
  static const FlXmlHandler handler = { on_start, on_end };
  g_autoptr (FlGraph) graph = fl_graph_new ();
  g_autoptr (GHashTable) keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GStringChunk) names = g_string_chunk_new (256);
  g_autoptr (GHashTable) groups = g_hash_table_new (g_str_hash, g_str_equal);
  Reader self = { source, graph, keys, names, groups, .scopes[0].attributes = graph->attributes };
  gboolean is_read;

  for (guint i = 0; i < N_DOMAINS; i++)
    self.defaults[i] = fl_settings_new ();
  is_read = fl_xml_read (source, &handler, &self, error);
  for (guint i = 0; i < N_DOMAINS; i++)
    fl_settings_free (self.defaults[i]);
  remove_frames (&self);
  return is_read && fl_graph_to_design (graph, source, fl_document_get_design (document), error);
}

gboolean
fl_graphml_recognize (const FlSource *source)
{
  g_autofree char *root = fl_xml_find_root (source);

  return root != NULL && g_str_has_suffix (root, "graphml");
}

static void
put_key (FlXmlWriter *xml, const char *attribute, guint domain, const char *name)
{
  g_autofree char *id = g_strdup_printf ("%c.%s", *domains[domain], name);

  fl_xml_put (xml, attribute, id);
}

static void
write_keys (FlXmlWriter *xml, guint domain, const FlSettings *used)
{
  for (guint i = 0; i < fl_settings_count (used); i++)
    {
      const char *name = fl_settings_key_at (used, i);

      fl_xml_open (xml, "key");
      put_key (xml, "id", domain, name);
      fl_xml_put (xml, "for", domains[domain]);
      fl_xml_put (xml, "attr.name", name);
      fl_xml_put (xml, "attr.type", fl_word_is_among (name, "x y") ? "double" : "string");
      fl_xml_close (xml);
    }
}

static void
write_item_keys (FlXmlWriter *xml, guint domain, const GPtrArray *items)
{
  g_autoptr (FlSettings) used = fl_settings_new ();

  for (guint i = 0; i < items->len; i++)
    fl_import_copy_settings (used, ((FlGraphItem *) items->pdata[i])->attributes);
  write_keys (xml, domain, used);
}

static void
write_data (FlXmlWriter *xml, guint domain, const FlSettings *attributes)
{
  for (guint i = 0; i < fl_settings_count (attributes); i++)
    {
      fl_xml_open (xml, "data");
      put_key (xml, "key", domain, fl_settings_key_at (attributes, i));
      fl_xml_put_text (xml, fl_settings_value_at (attributes, i));
      fl_xml_close (xml);
    }
}

static void
write_items (FlXmlWriter *xml, guint domain, const GPtrArray *items)
{
  for (guint i = 0; i < items->len; i++)
    {
      const FlGraphItem *item = items->pdata[i];

      fl_xml_open (xml, domains[domain]);
      fl_xml_put (xml, domain == OF_EDGE ? "source" : "id", item->names[0]);
      fl_xml_put (xml, "target", item->names[1]);
      write_data (xml, domain, item->attributes);
      fl_xml_close (xml);
    }
}

GBytes *
fl_graphml_write (const FlGraph *graph)
{
  FlXmlWriter *xml = fl_xml_writer_new ();

  fl_xml_open (xml, "graphml");
  fl_xml_put (xml, "xmlns", "http://graphml.graphdrawing.org/xmlns");
  write_keys (xml, OF_GRAPH, graph->attributes);
  write_item_keys (xml, OF_NODE, graph->nodes);
  write_item_keys (xml, OF_EDGE, graph->edges);
  fl_xml_open (xml, "graph");
  fl_xml_put (xml, "edgedefault", "undirected");
  write_data (xml, OF_GRAPH, graph->attributes);
  write_items (xml, OF_NODE, graph->nodes);
  write_items (xml, OF_EDGE, graph->edges);
  return fl_xml_writer_finish (xml);
}
