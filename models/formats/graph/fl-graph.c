/* The graph itself, and a design as a graph. */
#include "models/formats/graph/fl-graph.h"

#include "models/design/fl-number.h"
#include "models/formats/fl-import.h"

#include <glib/gi18n-lib.h>

#define BYTES_FOR_ATTRIBUTE 64 /* besides its text */

static void
item_free (gpointer data)
{
  FlGraphItem *item = data;

  g_free (item->names[0]);
  g_free (item->names[1]);
  fl_settings_free (item->attributes);
  g_free (item);
}

FlGraph *
fl_graph_new (void)
{
  FlGraph *self = g_new0 (FlGraph, 1);

  self->attributes = fl_settings_new ();
  self->nodes = g_ptr_array_new_with_free_func (item_free);
  self->edges = g_ptr_array_new_with_free_func (item_free);
  return self;
}

void
fl_graph_free (FlGraph *self)
{
  fl_settings_free (self->attributes);
  g_ptr_array_unref (self->nodes);
  g_ptr_array_unref (self->edges);
  g_free (self);
}

gboolean
fl_graph_check_attribute_size (guint64 bytes, GError **error)
{
  if (bytes >> 20 < FL_MAX_GRAPH_MEGABYTES)
    return TRUE;
  g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
               _ ("The graph's attributes would take more than the limit of %d MB. Remove some."),
               FL_MAX_GRAPH_MEGABYTES);
  return FALSE;
}

static FlGraphItem *
append_item (FlGraph *self, const char *from, const char *to, guint line)
{
  FlGraphItem *item = g_new (FlGraphItem, 1);

  *item = (FlGraphItem){ { g_strdup (from), g_strdup (to) }, line, FALSE, fl_settings_new () };
  g_ptr_array_add (to != NULL ? self->edges : self->nodes, item);
  self->last = item;
  return item;
}

FlGraphItem *
fl_graph_add (FlGraph *self, const char *from, const char *to, guint line, GError **error)
{
  const GPtrArray *items = to != NULL ? self->edges : self->nodes;
  const FlSettings *last = self->last != NULL ? self->last->attributes : NULL;

  self->attribute_bytes += strlen (from) + (to != NULL ? strlen (to) : 0);
  for (guint i = 0; i < fl_settings_count (last); i++)
    self->attribute_bytes += BYTES_FOR_ATTRIBUTE + strlen (fl_settings_key_at (last, i))
                             + strlen (fl_settings_value_at (last, i));
  if (items->len == (to != NULL ? FL_MAX_GRAPH_EDGES : FL_MAX_GRAPH_NODES))
    {
      fl_import_set_size_error (error);
      return NULL;
    }
  return fl_graph_check_attribute_size (self->attribute_bytes, error)
             ? append_item (self, from, to, line)
             : NULL;
}

static char *
name_node (const FlNode *node)
{
  return g_strdup_printf ("%c%u", node->kind == FL_NODE_ROUTER ? 'r' : 't', node->number);
}

static void
add_node (FlGraph *self, const FlNode *node)
{
  g_autofree char *name = name_node (node);
  g_autofree char *x = fl_number_to_text (node->x), *y = fl_number_to_text (node->y);
  g_autoptr (GString) grid = g_string_new (NULL);
  FlGraphItem *item = append_item (self, name, NULL, 0);

  for (guint i = 0; i < node->n_coordinates; i++)
    g_string_append_printf (grid, "%s%d", i > 0 ? " " : "", node->coordinates[i]);
  fl_import_copy_settings (item->attributes, node->settings);
  fl_settings_set (item->attributes, "type", node->kind == FL_NODE_ROUTER ? "router" : "terminal");
  fl_settings_set (item->attributes, "label", node->name);
  fl_settings_set (item->attributes, "x", x);
  fl_settings_set (item->attributes, "y", y);
  fl_settings_set (item->attributes, "grid", grid->len > 0 ? grid->str : NULL);
  if (node->level >= 0)
    fl_import_set_integer (&item->attributes, "level", (guint) node->level);
}

FlGraph *
fl_graph_from_design (const FlDesign *design, const FlOmissions *omissions)
{
  FlGraph *self = fl_graph_new ();
  g_autoptr (GHashTable) pairs = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  gboolean has_port_settings = FALSE;

  fl_import_copy_settings (self->attributes, design->settings);
  for (guint i = 0; i < design->routers->len; i++)
    add_node (self, fl_design_router (design, i));
  for (guint i = 0; i < design->terminals->len; i++)
    add_node (self, fl_design_terminal (design, i));
  for (guint i = 0; i < design->links->len; i++)
    {
      const FlLink *link = design->links->pdata[i];
      g_autofree char *from = name_node (fl_design_get_node (design, link->ends[0]));
      g_autofree char *to = name_node (fl_design_get_node (design, link->ends[1]));
      FlGraphItem *item = append_item (self, from, to, 0);

      fl_import_copy_settings (item->attributes, link->settings);
      if (!g_hash_table_add (pairs, g_strdup_printf ("%u %u", MIN (link->ends[0], link->ends[1]),
                                                     MAX (link->ends[0], link->ends[1]))))
        fl_settings_set (item->attributes, "parallel", "yes");
      has_port_settings |=
          fl_settings_count (link->ports[0]) + fl_settings_count (link->ports[1]) > 0;
    }

  if (g_strcmp0 (fl_settings_get (self->attributes, "traffic"), "flows") == 0)
    fl_settings_set (self->attributes, "traffic", NULL);
  if (g_strcmp0 (fl_settings_get (self->attributes, "routing"), "table") == 0)
    fl_settings_set (self->attributes, "routing", NULL);
  fl_omissions_add (omissions, design->flows->len > 0, _ ("the flows"));
  fl_omissions_add (omissions, design->classes->len > 0, _ ("the traffic classes"));
  fl_omissions_add (omissions, design->table->len > 0, _ ("the routing table"));
  fl_omissions_add (omissions, has_port_settings, _ ("the settings of single ports"));
  return self;
}
