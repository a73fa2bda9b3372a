/* Noxim's routing table: "node from->node destination node->next,node->next,". */
#include "models/formats/fl-import.h"
#include "models/formats/fl-lines.h"
#include "models/formats/noxim/fl-noxim.h"

#include <glib/gi18n-lib.h>

#define COMMENT_MARKS "%#/"
#define MAX_TABLE_ROUTES 1000000
#define ROUTE_SEPARATORS " \t,->"

typedef struct
{
  const FlSource *source;
  FlDesign *design;
  GHashTable *pairs; /* of routers that a link joins */
  guint *hosts;
} Routes;

static gpointer
make_pair (guint a, guint b)
{
  return GUINT_TO_POINTER (MIN (a, b) * FL_MAX_ROUTERS + MAX (a, b));
}

static gboolean
fail_route (const Routes *self, const FlLines *lines, GError **error)
{
  return fl_source_fail (self->source, lines->number, error,
                         _ ("Write a route as “node from->node destination node->next,”."));
}

static gboolean
check_hop (const Routes *self, guint line, guint from, guint to, GError **error)
{
  guint n_routers = self->design->routers->len;

  return (MAX (from, to) < n_routers
          && (from == to || g_hash_table_contains (self->pairs, make_pair (from, to))))
         || fl_source_fail (self->source, line, error,
                            _ ("The network has no link %u->%u. Check its size."), from, to);
}

static gboolean
read_index (FlLines *lines, guint *index)
{
  return fl_word_parse_index (fl_lines_next_word (lines, ROUTE_SEPARATORS), index);
}

static gboolean
read_entry (const Routes *self, FlLines *lines, GError **error)
{
  FlDesign *design = self->design;
  guint line = lines->number, node, previous, entered, destination, left, next;
  const char *word;
  FlTableRoute route;

  if (!read_index (lines, &node) || !read_index (lines, &previous) || !read_index (lines, &entered)
      || !read_index (lines, &destination) || entered != node)
    return fail_route (self, lines, error);
  if (!check_hop (self, line, previous, node, error)
      || !fl_import_check_terminal (self->source, line, design, MAX (node, destination), error))
    return FALSE;
  if (previous == node && self->hosts[node] != node)
    return fl_source_fail (self->source, line, error,
                           _ ("The table needs a network in which terminal %u is on router %u."),
                           node, node);

  route.router = fl_design_router (design, node)->id;
  route.previous =
      (previous == node ? fl_design_terminal : fl_design_router) (design, previous)->id;
  route.destination = fl_design_terminal (design, destination)->id;
  while ((word = fl_lines_next_word (lines, ROUTE_SEPARATORS)) != NULL)
    {
      if (!fl_word_parse_index (word, &left) || !read_index (lines, &next) || left != node)
        return fail_route (self, lines, error);
      if (!check_hop (self, line, node, next, error))
        return FALSE;
      if (design->table->len == MAX_TABLE_ROUTES)
        return fl_source_refuse (self->source, line, error,
                                 _ ("The table has more routes than the limit of %d."),
                                 MAX_TABLE_ROUTES);
      route.next = fl_design_router (design, next)->id;
      if (next != node)
        g_array_append_val (design->table, route);
    }
  return TRUE;
}

gboolean
fl_noxim_read_routes (const FlSource *source, FlDocument *document, GError **error)
{
  FlDesign *design = fl_document_get_design (document);
  g_autoptr (GHashTable) pairs = g_hash_table_new (NULL, NULL);
  g_autofree guint *hosts = fl_import_list_hosts (design);
  const Routes self = { source, design, pairs, hosts };
  guint n_entries = 0;
  g_auto (FlLines) lines;

  fl_lines_init (&lines, source, COMMENT_MARKS);
  if (design->routers->len == 0)
    return fl_source_fail (source, 0, error,
                           _ ("This is a routing table of Noxim's, which does not tell the size of "
                              "its mesh. Open the configuration that names it, or add it to a "
                              "design."));
  for (guint i = 0; i < design->links->len; i++)
    {
      const FlLink *link = design->links->pdata[i];
      const FlNode *a = fl_design_get_node (design, link->ends[0]);
      const FlNode *b = fl_design_get_node (design, link->ends[1]);

      if (a->kind == b->kind)
        g_hash_table_add (pairs, make_pair (a->number, b->number));
    }

  g_array_set_size (design->table, 0);
  for (; fl_lines_next (&lines); n_entries++)
    if (!read_entry (&self, &lines, error))
      return FALSE;
  if (design->table->len == 0)
    return fail_route (&self, &lines, error);
  fl_settings_set (design->settings, "routing", "table");
  fl_source_note (source, FL_NOTE_READ, 0, _ ("Routing entries: %u. Their outputs: %u."), n_entries,
                  design->table->len);
  return TRUE;
}

gboolean
fl_noxim_recognize_routes (const FlSource *source)
{
  g_auto (FlLines) lines;

  fl_lines_init (&lines, source, COMMENT_MARKS);
  return fl_lines_next (&lines) && g_ascii_isdigit (*lines.text)
         && strstr (lines.text, "->") != NULL;
}
