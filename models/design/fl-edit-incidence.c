#include "models/design/fl-edit-private.h"

static const GPtrArray *
links_at (const FlIncidence *self, const FlNode *node)
{
  return g_hash_table_lookup (self->links, GUINT_TO_POINTER (node->id));
}

FlIncidence *
fl_incidence_new (const FlDesign *design)
{
  FlIncidence *self = g_new (FlIncidence, 1);

  self->design = design;
  self->links = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  for (guint i = 0; i < 2 * design->links->len; i++)
    {
      FlLink *link = g_ptr_array_index (design->links, i / 2);
      gpointer node = GUINT_TO_POINTER (link->ends[i % 2]);
      GPtrArray *links = g_hash_table_lookup (self->links, node);

      if (links == NULL)
        {
          links = g_ptr_array_new ();
          g_hash_table_insert (self->links, node, links);
        }
      g_ptr_array_add (links, link);
    }
  return self;
}

void
fl_incidence_free (FlIncidence *self)
{
  g_hash_table_unref (self->links);
  g_free (self);
}

guint
fl_incidence_degree (const FlIncidence *self, const FlNode *node)
{
  const GPtrArray *links = links_at (self, node);

  return links != NULL ? links->len : 0;
}

FlLink *
fl_incidence_link (const FlIncidence *self, const FlNode *node, guint index)
{
  return g_ptr_array_index (links_at (self, node), index);
}

FlNode *
fl_incidence_neighbor (const FlIncidence *self, const FlNode *node, guint index)
{
  const FlLink *link = fl_incidence_link (self, node, index);

  return fl_design_get_node (self->design, link->ends[link->ends[0] == node->id]);
}

gboolean
fl_incidence_joins (const FlIncidence *self, const FlNode *a, const FlNode *b)
{
  for (guint i = 0; i < fl_incidence_degree (self, a); i++)
    if (fl_incidence_neighbor (self, a, i) == b)
      return TRUE;
  return FALSE;
}

static GPtrArray *
flood (const FlIncidence *self, FlNode *start, FlCrossesFunc crosses, gboolean *is_seen)
{
  GPtrArray *routers = g_ptr_array_new ();

  g_ptr_array_add (routers, start);
  is_seen[start->number] = TRUE;
  for (guint head = 0; head < routers->len; head++)
    {
      const FlNode *router = g_ptr_array_index (routers, head);
      guint degree = fl_incidence_degree (self, router);

      for (guint i = 0; i < degree; i++)
        {
          FlNode *next = fl_incidence_neighbor (self, router, i);

          if (next->kind == FL_NODE_ROUTER && !is_seen[next->number]
              && (crosses == NULL || crosses (router, next)))
            {
              is_seen[next->number] = TRUE;
              g_ptr_array_add (routers, next);
            }
        }
    }
  return routers;
}

GPtrArray *
fl_incidence_reach (const FlIncidence *self, FlNode *router, FlCrossesFunc crosses)
{
  g_autofree gboolean *is_seen = g_new0 (gboolean, self->design->routers->len);

  return flood (self, router, crosses, is_seen);
}

GPtrArray *
fl_incidence_list_parts (const FlIncidence *self, FlCrossesFunc crosses)
{
  g_autofree gboolean *is_seen = g_new0 (gboolean, self->design->routers->len);
  GPtrArray *parts = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  for (guint r = 0; r < self->design->routers->len; r++)
    if (!is_seen[r])
      g_ptr_array_add (parts, flood (self, fl_design_router (self->design, r), crosses, is_seen));
  return parts;
}
