/* Adding, deleting and setting single elements. */
#include "models/design/fl-design-settings.h"
#include "models/design/fl-edit-private.h"
#include "models/design/fl-error.h"
#include "models/design/fl-layout.h"
#include "models/design/fl-number.h"
#include "models/design/fl-param-table.h"

#include <glib/gi18n-lib.h>

/* From a router to its terminal, as in a generated mesh. */
#define TERMINAL_OFFSET 30.0
#define FARTHEST_TERMINAL 400.0

static gboolean
covers_one_of (const GPtrArray *nodes, FlNodeKind kind, FlVec at)
{
  for (guint i = 0; i < nodes->len; i++)
    {
      const FlNode *node = g_ptr_array_index (nodes, i);
      double reach = fl_node_radius (kind) + fl_node_radius (node->kind);

      if (fabs (node->x - at.x) < reach && fabs (node->y - at.y) < reach)
        return TRUE;
    }
  return FALSE;
}

gboolean
fl_edit_is_taken (const FlDesign *design, FlNodeKind kind, FlVec at)
{
  return covers_one_of (design->routers, kind, at) || covers_one_of (design->terminals, kind, at);
}

/* The smallest angle between the direction @angle and any of @taken. */
static double
free_angle (const GArray *taken, double angle)
{
  double least = G_PI;

  for (guint i = 0; i < taken->len; i++)
    {
      FlVec way = g_array_index (taken, FlVec, i);

      least = fmin (least, fabs (remainder (atan2 (way.y, way.x) - angle, 2 * G_PI)));
    }
  return least;
}

FlVec
fl_edit_find_gap (const GArray *taken)
{
  static const FlVec usual[] = { { 1, 1 },       { -1, 1 },       { 1, -1 },      { -1, -1 },
                                 { 0, 4.0 / 3 }, { -4.0 / 3, 0 }, { 4.0 / 3, 0 }, { 0, -4.0 / 3 } };
  const guint n_tries = 128;
  double best_angle = 0, widest = -1, distance;

  for (gsize i = 0; i < G_N_ELEMENTS (usual); i++)
    if (free_angle (taken, atan2 (usual[i].y, usual[i].x)) > G_PI / 5)
      return fl_vec_scale (usual[i], TERMINAL_OFFSET);

  for (guint i = 0; i < n_tries; i++)
    {
      double angle = 2 * G_PI * i / n_tries, room = free_angle (taken, angle);

      if (room > widest)
        {
          widest = room;
          best_angle = angle;
        }
    }
  /* Far enough out that the terminal clears its neighbours. */
  distance = CLAMP (2.6 * FL_TERMINAL_RADIUS / MAX (widest, 1e-3), G_SQRT2 * TERMINAL_OFFSET,
                    FARTHEST_TERMINAL);
  return fl_vec_snap ((FlVec){ distance * cos (best_angle), distance * sin (best_angle) }, 1);
}

static gboolean
attach_terminal (FlDesign *design, const FlIncidence *incidence, const FlNode *hub, GError **error)
{
  g_autoptr (GArray) taken = g_array_new (FALSE, FALSE, sizeof (FlVec));
  FlNode *terminal;
  FlVec at;

  for (guint i = 0; i < fl_incidence_degree (incidence, hub); i++)
    {
      FlVec way = fl_vec_sub (fl_node_position (fl_incidence_neighbor (incidence, hub, i)),
                              fl_node_position (hub));

      g_array_append_val (taken, way);
    }
  /* A gap that holds another router's terminal is no gap. */
  for (guint attempt = 0; attempt < 8; attempt++)
    {
      FlVec way = fl_edit_find_gap (taken);

      at = fl_vec_add (fl_node_position (hub), way);
      if (!fl_edit_is_taken (design, FL_NODE_TERMINAL, at))
        break;
      g_array_append_val (taken, way);
    }

  terminal = fl_design_add_node (design, FL_NO_ID, FL_NODE_TERMINAL, at.x, at.y, error);
  return terminal != NULL
         && fl_design_add_link (design, FL_NO_ID, hub->id, terminal->id, error) != NULL;
}

gboolean
fl_edit_attach_terminals (FlDesign *design, const FlId *routers, gsize n_routers, GError **error)
{
  g_autoptr (FlIncidence) incidence = fl_incidence_new (design);
  g_autofree gboolean *is_laid_out = g_new0 (gboolean, design->routers->len);

  for (gsize i = 0; i < n_routers; i++)
    if (!attach_terminal (design, incidence, fl_design_get_node (design, routers[i]), error))
      return FALSE;

  /* In a tree it is one more leaf, in the row of the others. */
  for (gsize i = 0; i < n_routers; i++)
    {
      FlNode *hub = fl_design_get_node (design, routers[i]);
      g_autoptr (GPtrArray) tree = NULL;

      if (hub->level < 0 || is_laid_out[hub->number])
        continue;
      fl_layout_tree (design, hub->id);
      tree = fl_incidence_reach (incidence, hub, NULL);
      for (guint r = 0; r < tree->len; r++)
        is_laid_out[((const FlNode *) tree->pdata[r])->number] = TRUE;
    }
  return TRUE;
}

static gboolean
is_on_in (const FlSettings *settings, const char *key)
{
  return g_strcmp0 (fl_settings_get (settings, key), "yes") == 0;
}

/* The first two-way link of @terminal, or NULL. */
static FlLink *
find_home_link (const FlDesign *design, FlId terminal)
{
  for (guint i = 0; i < design->links->len; i++)
    {
      FlLink *link = g_ptr_array_index (design->links, i);

      if ((link->ends[0] == terminal || link->ends[1] == terminal)
          && !is_on_in (link->settings, "one_way"))
        return link;
    }
  return NULL;
}

FlLink *
fl_edit_add_link (FlDesign *design, FlId from, FlId to, GError **error)
{
  FlLink *link = fl_design_add_link (design, FL_NO_ID, from, to, error);
  FlNode *a = fl_design_get_node (design, from), *b = fl_design_get_node (design, to);
  FlLink *old;

  if (link == NULL)
    return NULL;
  if (a->kind == FL_NODE_ROUTER && b->kind == FL_NODE_ROUTER)
    {
      fl_edit_extend_grid (design, a, b);
      return link;
    }

  old = find_home_link (design, a->kind == FL_NODE_TERMINAL ? from : to);
  if (old == link)
    return link;
  if (old == fl_design_find_link (design, from, to))
    {
      fl_design_remove (design, &link->id, 1);
      return old;
    }
  fl_design_remove (design, &old->id, 1);
  return link;
}

/* Where the traffic of flows is chosen. */
static FlSettings *
traffic_settings (const FlDesign *design)
{
  return design->classes->len > 0 ? g_ptr_array_index (design->classes, 0) : design->settings;
}

void
fl_edit_set_traffic (FlDesign *design, const char *traffic)
{
  fl_settings_set (traffic_settings (design), "traffic", traffic);
}

FlId
fl_edit_find_terminal (const FlDesign *design, FlId node)
{
  FlId found = FL_NO_ID;

  if (fl_design_get_node (design, node)->kind == FL_NODE_TERMINAL)
    return node;
  for (guint i = 0; i < design->links->len; i++)
    {
      const FlLink *link = g_ptr_array_index (design->links, i);
      FlId other = link->ends[link->ends[0] == node];

      if ((link->ends[0] != node && link->ends[1] != node) || other == found
          || fl_design_get_node (design, other)->kind != FL_NODE_TERMINAL)
        continue;
      if (found != FL_NO_ID)
        return FL_NO_ID;
      found = other;
    }
  return found;
}

FlFlow *
fl_edit_find_flow (const FlDesign *design, FlId source, FlId destination)
{
  for (guint i = 0; i < design->flows->len; i++)
    {
      FlFlow *flow = g_ptr_array_index (design->flows, i);

      if (flow->source == source && flow->destination == destination)
        return flow;
    }
  return NULL;
}

FlFlow *
fl_edit_ensure_flow (FlDesign *design, FlId source, FlId destination, GError **error)
{
  FlFlow *flow = fl_edit_find_flow (design, source, destination);

  if (flow != NULL)
    return flow;
  flow = fl_design_add_flow (design, FL_NO_ID, source, destination, error);
  if (flow != NULL && design->flows->len == 1)
    fl_edit_set_traffic (design, "flows");
  return flow;
}

gboolean
fl_edit_set_rate (FlDesign *design, FlFlow *flow, double rate, GError **error)
{
  g_autofree char *text = fl_number_format (rate, 12);
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (FlId));

  if (rate != 0)
    return fl_design_store (&flow->settings, FL_SCOPE_FLOW, "rate", text, error);
  fl_edit_delete (design, g_array_append_val (ids, flow->id));
  return TRUE;
}

void
fl_edit_delete (FlDesign *design, const GArray *ids)
{
  g_autoptr (GArray) doomed = fl_edit_gather_nodes (design, ids);
  g_autoptr (GArray) before = fl_edit_list_terminals (design);
  FlSettings *settings = traffic_settings (design);
  guint n_flows = design->flows->len;

  g_array_append_vals (doomed, ids->data, ids->len);
  fl_design_remove (design, (const FlId *) doomed->data, doomed->len);
  fl_edit_retarget (design, before);
  fl_edit_tidy_grid (design);
  if (n_flows > 0 && design->flows->len == 0
      && g_strcmp0 (fl_settings_get (settings, "traffic"), "flows") == 0)
    fl_settings_set (settings, "traffic", NULL);
}

void
fl_edit_rename (FlDesign *design, FlId node, const char *name)
{
  FlNode *named = fl_design_get_node (design, node);

  g_return_if_fail (named != NULL);

  g_free (named->name);
  named->name = g_strstrip (g_strdup (name));
  if (named->name[0] == '\0')
    g_clear_pointer (&named->name, g_free);
}

/* Where the element @id keeps the parameter @key; NULL if it has no such parameter. */
static FlSettings **
find_settings (const FlDesign *design, FlId id, const char *key)
{
  FlScope scopes = fl_param_table_find (key, NULL)->scopes;
  FlNode *node = fl_design_get_node (design, id);
  FlLink *link = fl_design_get_link (design, id);
  FlFlow *flow = fl_design_get_flow (design, id);

  if (node != NULL
      && (scopes & (node->kind == FL_NODE_ROUTER ? FL_SCOPE_ROUTER : FL_SCOPE_TERMINAL)) != 0)
    return &node->settings;
  if (link != NULL && (scopes & FL_SCOPE_LINK) != 0)
    return &link->settings;
  return flow != NULL && (scopes & FL_SCOPE_FLOW) != 0 ? &flow->settings : NULL;
}

guint
fl_edit_read_switch (const FlDesign *design, const GArray *ids, const char *key, gboolean *is_on)
{
  guint n_elements = 0, n_on = 0;

  for (guint i = 0; i < ids->len; i++)
    {
      FlSettings **settings = find_settings (design, g_array_index (ids, FlId, i), key);

      n_elements += settings != NULL;
      n_on += settings != NULL && is_on_in (*settings, key);
    }
  *is_on = n_on > 0 && n_on == n_elements;
  return n_elements;
}

void
fl_edit_set_switch (FlDesign *design, const GArray *ids, const char *key, gboolean is_on)
{
  for (guint i = 0; i < ids->len; i++)
    {
      FlSettings **settings = find_settings (design, g_array_index (ids, FlId, i), key);

      if (settings != NULL && *settings == NULL && is_on)
        *settings = fl_settings_new ();
      if (settings != NULL && *settings != NULL)
        fl_settings_set (*settings, key, is_on ? "yes" : NULL);
    }
}

void
fl_edit_reverse (FlDesign *design, const GArray *ids)
{
  for (guint i = 0; i < ids->len; i++)
    {
      FlLink *link = fl_design_get_link (design, g_array_index (ids, FlId, i));
      FlFlow *flow = fl_design_get_flow (design, g_array_index (ids, FlId, i));

      if (link != NULL)
        *link = (FlLink){ link->id,
                          { link->ends[1], link->ends[0] },
                          link->settings,
                          { link->ports[1], link->ports[0] } };
      else if (flow != NULL)
        *flow = (FlFlow){ flow->id, flow->destination, flow->source, flow->settings };
    }
}

/* A task is placed on a terminal, not set on it. */
static void
reset_node (FlNode *node)
{
  g_autofree char *task = g_strdup (fl_terminal_get_task (node));

  g_clear_pointer (&node->settings, fl_settings_free);
  if (task == NULL)
    return;
  node->settings = fl_settings_new ();
  fl_settings_set (node->settings, "task", task);
}

void
fl_edit_reset (FlDesign *design, const GArray *ids)
{
  for (guint i = 0; i < ids->len; i++)
    {
      FlNode *node = fl_design_get_node (design, g_array_index (ids, FlId, i));
      FlLink *link = fl_design_get_link (design, g_array_index (ids, FlId, i));

      if (node != NULL)
        reset_node (node);
      if (link == NULL)
        continue;
      g_clear_pointer (&link->settings, fl_settings_free);
      g_clear_pointer (&link->ports[0], fl_settings_free);
      g_clear_pointer (&link->ports[1], fl_settings_free);
    }
}
