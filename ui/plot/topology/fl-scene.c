#include "ui/plot/topology/fl-scene.h"

#include "models/design/fl-design-settings.h"
#include "ui/plot/topology/fl-bend.h"

/* Short enough that a wire has its full bend where it passes the next router of a mesh. */
#define LONGEST_SHOULDER 70.0
/* A flow arcs by this share of its length, up to a limit, so that its reverse lies apart. */
#define FLOW_BEND_SHARE 0.15
#define LARGEST_FLOW_BEND 44.0

double
fl_wire_shoulder (const FlWire *self)
{
  return MIN (self->length / 2, MAX (LONGEST_SHOULDER, 3 * fabs (self->bend) - 30));
}

double
fl_wire_offset (const FlWire *self, double along)
{
  double shoulder = fl_wire_shoulder (self);
  double from_end = MIN (along, self->length - along);
  double rest;

  if (from_end >= shoulder)
    return self->bend;
  if (from_end <= 0)
    return 0;
  rest = 1 - from_end / shoulder;
  return self->bend * (1 - rest * rest);
}

FlVec
fl_wire_point (const FlWire *self, double along, double shift)
{
  FlVec aside = fl_vec_scale (fl_vec_right (self->heading), fl_wire_offset (self, along) + shift);

  return fl_vec_add (fl_vec_add (self->ends[0]->at, fl_vec_scale (self->heading, along)), aside);
}

double
fl_wire_covered (const FlWire *self, guint end)
{
  if (self->ends[end]->kind == FL_NODE_TERMINAL)
    return FL_TERMINAL_RADIUS;
  return FL_ROUTER_RADIUS / MAX (fabs (self->heading.x), fabs (self->heading.y));
}

FlExtent
fl_wire_extent (const FlWire *self)
{
  FlExtent extent = fl_extent_between (self->ends[0]->at, self->ends[1]->at);
  FlVec aside = fl_vec_scale (fl_vec_right (self->heading), self->bend);

  extent = fl_extent_include (extent, fl_vec_add (self->ends[0]->at, aside));
  return fl_extent_include (extent, fl_vec_add (self->ends[1]->at, aside));
}

static gboolean
is_on (const FlSettings *settings, const char *key)
{
  return g_strcmp0 (fl_settings_get (settings, key), "yes") == 0;
}

/* Whether anything is set besides the keys that have a look of their own. */
static gboolean
has_overrides (const FlSettings *settings)
{
  guint n_shown = (guint) (fl_settings_get (settings, "failed") != NULL)
                  + (guint) (fl_settings_get (settings, "one_way") != NULL)
                  + (guint) (fl_settings_get (settings, "task") != NULL);

  return fl_settings_count (settings) > n_shown;
}

static void
add_nodes (FlScene *self, const GPtrArray *nodes)
{
  for (guint i = 0; i < nodes->len; i++)
    {
      const FlNode *node = g_ptr_array_index (nodes, i);
      FlSceneNode *shape = &self->nodes[self->n_nodes++];

      *shape = (FlSceneNode){
        .id = node->id,
        .kind = node->kind,
        .number = node->number,
        .level = node->level,
        .name = g_strdup (fl_node_get_label (node)),
        .at = fl_node_position (node),
        .is_failed = is_on (node->settings, "failed"),
        .is_overridden = has_overrides (node->settings),
      };
      g_hash_table_insert (self->nodes_by_id, GUINT_TO_POINTER (node->id), shape);
    }
}

static void
stretch_wire (FlScene *self, FlWire *wire, FlId id, FlId from, FlId to)
{
  wire->id = id;
  wire->ends[0] = fl_scene_get_node (self, from);
  wire->ends[1] = fl_scene_get_node (self, to);
  wire->length = fl_vec_distance (wire->ends[0]->at, wire->ends[1]->at);
  wire->heading = (FlVec){ 1, 0 };
  if (wire->length > 0)
    wire->heading =
        fl_vec_scale (fl_vec_sub (wire->ends[1]->at, wire->ends[0]->at), 1 / wire->length);
  g_hash_table_insert (self->wires_by_id, GUINT_TO_POINTER (id), wire);
}

static void
add_links (FlScene *self, const GPtrArray *links)
{
  self->n_links = links->len;
  self->links = g_new0 (FlWire, links->len);
  for (guint i = 0; i < links->len; i++)
    {
      const FlLink *link = g_ptr_array_index (links, i);
      FlWire *wire = &self->links[i];

      stretch_wire (self, wire, link->id, link->ends[0], link->ends[1]);
      wire->is_one_way = is_on (link->settings, "one_way");
      wire->is_failed = is_on (link->settings, "failed");
      wire->is_overridden = has_overrides (link->settings);
      for (guint end = 0; end < 2; end++)
        wire->has_overridden_port[end] = has_overrides (link->ports[end]);
    }
}

static void
add_flows (FlScene *self, const GPtrArray *flows)
{
  self->n_flows = flows->len;
  self->flows = g_new0 (FlWire, flows->len);
  for (guint i = 0; i < flows->len; i++)
    {
      const FlFlow *flow = g_ptr_array_index (flows, i);
      FlWire *wire = &self->flows[i];

      stretch_wire (self, wire, flow->id, flow->source, flow->destination);
      wire->is_one_way = TRUE;
      wire->bend = MIN (wire->length * FLOW_BEND_SHARE, LARGEST_FLOW_BEND);
    }
}

static FlExtent
measure_nodes (const FlScene *self)
{
  FlExtent extent = FL_EXTENT_EMPTY;

  for (guint i = 0; i < self->n_nodes; i++)
    {
      const FlSceneNode *node = &self->nodes[i];
      FlExtent own = fl_extent_grow ((FlExtent){ node->at, node->at }, fl_node_radius (node->kind));

      extent = fl_extent_include (fl_extent_include (extent, own.min), own.max);
    }
  return extent;
}

FlScene *
fl_scene_new (const FlDesign *design)
{
  FlScene *self = g_new0 (FlScene, 1);

  self->nodes_by_id = g_hash_table_new (NULL, NULL);
  self->wires_by_id = g_hash_table_new (NULL, NULL);
  self->nodes = g_new (FlSceneNode, design->routers->len + design->terminals->len);
  add_nodes (self, design->routers);
  add_nodes (self, design->terminals);
  add_links (self, design->links);
  add_flows (self, design->flows);

  self->extent = measure_nodes (self);
  fl_bend_links (self);
  for (guint i = 0; i < self->n_links; i++)
    {
      const FlWire *link = &self->links[i];

      if (link->bend != 0)
        self->extent = fl_extent_include (self->extent, fl_wire_point (link, link->length / 2, 0));
    }
  return self;
}

void
fl_scene_free (FlScene *self)
{
  for (guint i = 0; i < self->n_nodes; i++)
    g_free (self->nodes[i].name);
  g_free (self->nodes);
  g_free (self->links);
  g_free (self->flows);
  g_hash_table_unref (self->nodes_by_id);
  g_hash_table_unref (self->wires_by_id);
  g_free (self);
}

const FlSceneNode *
fl_scene_get_node (const FlScene *self, FlId id)
{
  return g_hash_table_lookup (self->nodes_by_id, GUINT_TO_POINTER (id));
}

const FlWire *
fl_scene_get_wire (const FlScene *self, FlId id)
{
  return g_hash_table_lookup (self->wires_by_id, GUINT_TO_POINTER (id));
}

gboolean
fl_scene_locate (const FlScene *self, FlId id, FlVec *at)
{
  const FlSceneNode *node = fl_scene_get_node (self, id);
  const FlWire *wire = fl_scene_get_wire (self, id);

  if (node != NULL)
    *at = node->at;
  else if (wire != NULL)
    *at = fl_wire_point (wire, wire->length / 2, 0);
  return node != NULL || wire != NULL;
}
