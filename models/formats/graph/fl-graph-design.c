/* A graph as a design. Neither DOT nor GraphML has a convention for networks, so attributes that
 * are named like our parameters count, and nothing else is guessed. */
#include "models/design/fl-design-settings.h"
#include "models/design/fl-edit-private.h"
#include "models/design/fl-layout.h"
#include "models/design/fl-number.h"
#include "models/design/fl-param-table.h"
#include "models/formats/fl-import.h"
#include "models/formats/fl-lines.h"
#include "models/formats/graph/fl-graph.h"

#include <glib/gi18n-lib.h>

#define KIND_KEYS "type kind role"
#define TERMINAL_WORDS "terminal node endpoint core pe host ip nic ni cpu memory"
#define ROUTER_WORDS "router switch"
#define OWN_KEYS KIND_KEYS " label name x y grid level parallel"
#define DRAWING_KEYS                                                                               \
  "shape color fillcolor fontcolor bgcolor fontname fontsize style penwidth width height size "    \
  "fixedsize rank rankdir ranksep nodesep layout splines overlap margin dir arrowhead arrowtail "  \
  "pos bb lp pin xlabel tooltip constraint headport tailport charset r g b"
#define MAX_POSITION 1e9
#define MAX_COORDINATE 1e6
#define MIN_LENGTH 1e-6
#define TERMINAL_OFFSET 30.0

typedef struct
{
  FlLink *link;
  gboolean lacks_opposite; /* it is an arc, and the first of its pair */
  guint line;
} Pair;

typedef struct
{
  const FlSource *source;
  FlDesign *design;
  GHashTable *nodes;   /* FlNode, by name */
  GHashTable *pairs;   /* Pair, by the ids of both ends */
  GHashTable *ignored; /* what has been reported */
  guint n_placed;
} Builder;

static gboolean
read_parameters (Builder *self, const FlSettings *attributes, guint line, FlScope scope,
                 FlSettings **settings, GError **error)
{
  for (guint i = 0; i < fl_settings_count (attributes); i++)
    {
      const char *key = fl_settings_key_at (attributes, i);
      gboolean is_delay = scope == FL_SCOPE_LINK && fl_word_is_among (key, "latency delay");
      const FlParam *param;

      if (fl_word_is_among (key, OWN_KEYS " " DRAWING_KEYS)
          || g_hash_table_contains (self->ignored, key))
        continue;
      param = fl_param_table_find (is_delay ? "link_delay" : key, NULL);
      if (param == NULL)
        g_hash_table_add (self->ignored, (gpointer) key);
      if (param == NULL || (param->scopes & scope) == 0)
        fl_source_note (
            self->source, FL_NOTE_IGNORED, line,
            g_str_equal (key, "weight")
                ? _ ("The attribute “%s” is ignored. If it is a link's delay in cycles, "
                     "call it latency.")
                : _ ("The attribute “%s” is ignored: it is no parameter here."),
            key);
      else if (!fl_design_store (settings, scope, param->key, fl_settings_value_at (attributes, i),
                                 error))
        return fl_source_locate (self->source, line, error);
    }
  return TRUE;
}

static FlNodeKind
read_kind (Builder *self, const FlGraphItem *item)
{
  for (guint i = 0; i < fl_settings_count (item->attributes); i++)
    if (fl_word_is_among (fl_settings_key_at (item->attributes, i), KIND_KEYS))
      {
        const char *word = fl_settings_value_at (item->attributes, i);

        if (fl_word_is_among (word, TERMINAL_WORDS))
          return FL_NODE_TERMINAL;
        if (!fl_word_is_among (word, ROUTER_WORDS))
          fl_source_note (self->source, FL_NOTE_APPROXIMATED, item->line,
                          _ ("The type “%s” is neither router nor terminal, so “%s” is a router."),
                          word, item->names[0]);
      }
  return FL_NODE_ROUTER;
}

static gboolean
get_number (const FlSettings *attributes, const char *key, double limit, double *value)
{
  const char *text = fl_settings_get (attributes, key);

  return text != NULL && fl_word_parse_number (text, value) && fabs (*value) <= limit;
}

static void
read_place (Builder *self, const FlSettings *attributes, FlNode *node)
{
  const char *grid = fl_settings_get (attributes, "grid");
  g_autofree char *list = g_strdelimit (g_strdup (grid != NULL ? grid : ""), " ", ':');
  g_autoptr (GArray) coordinates = fl_number_parse_list (list);
  double x, y, level;

  if (get_number (attributes, "x", MAX_POSITION, &x)
      && get_number (attributes, "y", MAX_POSITION, &y))
    {
      node->x = x;
      node->y = y;
      self->n_placed++;
    }
  if (get_number (attributes, "level", FL_MAX_ROUTERS, &level) && level >= 0)
    node->level = (int) level;
  for (guint i = 0; coordinates != NULL && i < MIN (coordinates->len, FL_MAX_DIMENSIONS); i++)
    node->coordinates[node->n_coordinates++] =
        (int) CLAMP (g_array_index (coordinates, double, i), -MAX_COORDINATE, MAX_COORDINATE);
}

/* An id that only repeats the node's number is no name. */
static char *
read_name (const FlGraphItem *item, const FlNode *node)
{
  const char *label = fl_settings_get (item->attributes, "label");
  const char *id = item->names[0], *digits = id + (*id != '\0' && strchr ("nrt", *id) != NULL);
  guint number;

  if (label == NULL)
    label = fl_settings_get (item->attributes, "name");
  if (label != NULL)
    return g_strdup (label);
  return fl_word_parse_index (digits, &number) && number == node->number ? NULL : g_strdup (id);
}

static gboolean
add_node (Builder *self, const FlGraphItem *item, GError **error)
{
  FlNode *node = fl_design_add_node (self->design, FL_NO_ID, read_kind (self, item), 0, 0, error);

  if (node == NULL)
    return fl_source_locate (self->source, item->line, error);
  if (!g_hash_table_insert (self->nodes, item->names[0], node))
    return fl_source_fail (self->source, item->line, error,
                           _ ("Two nodes are called “%s”. Give each its own id."), item->names[0]);
  node->name = read_name (item, node);
  read_place (self, item->attributes, node);
  return read_parameters (self, item->attributes, item->line,
                          node->kind == FL_NODE_ROUTER ? FL_SCOPE_ROUTER : FL_SCOPE_TERMINAL,
                          &node->settings, error);
}

/* Of the opposite arc, only the delay can differ. */
static void
merge_opposite (Pair *pair, const FlSettings *opposite, const FlDesign *design)
{
  const char *delay = fl_design_lookup (design, opposite, NULL, "link_delay");

  pair->lacks_opposite = FALSE;
  if (!g_str_equal (delay, fl_design_lookup (design, pair->link->settings, NULL, "link_delay")))
    fl_design_store (&pair->link->settings, FL_SCOPE_LINK, "reverse_delay", delay, NULL);
}

static gboolean
add_edge (Builder *self, const FlGraphItem *item, GError **error)
{
  const FlNode *from = g_hash_table_lookup (self->nodes, item->names[0]);
  const FlNode *to = g_hash_table_lookup (self->nodes, item->names[1]);
  g_autoptr (FlSettings) settings = NULL;
  gpointer key;
  Pair *pair;
  FlLink *link;

  if (from == NULL || to == NULL)
    return fl_source_fail (self->source, item->line, error,
                           _ ("An edge ends at “%s”, which is no node. Add one with that id."),
                           item->names[from != NULL]);
  if (!read_parameters (self, item->attributes, item->line, FL_SCOPE_LINK, &settings, error))
    return FALSE;
  key = GUINT_TO_POINTER (MIN (from->id, to->id) * FL_MAX_GRAPH_NODES + MAX (from->id, to->id));
  pair = g_hash_table_lookup (self->pairs, key);

  if (from == to)
    fl_source_note (self->source, FL_NOTE_IGNORED, item->line,
                    _ ("The edge from “%s” to itself is ignored."), item->names[0]);
  else if (pair != NULL && pair->lacks_opposite && pair->link->ends[0] == to->id)
    merge_opposite (pair, settings, self->design);
  else if (pair != NULL && fl_settings_get (item->attributes, "parallel") == NULL
           && fl_settings_get (settings, "one_way") == NULL)
    fl_source_note (
        self->source, FL_NOTE_IGNORED, item->line,
        _ ("A second edge between “%s” and “%s” is ignored. Give it parallel=yes to keep "
           "it."),
        item->names[0], item->names[1]);
  else if ((link = fl_design_add_link (self->design, FL_NO_ID, from->id, to->id, error)) == NULL)
    return fl_source_locate (self->source, item->line, error);
  else
    {
      Pair first = { link, item->is_directed && fl_settings_get (settings, "one_way") == NULL,
                     item->line };

      link->settings = g_steal_pointer (&settings);
      if (pair == NULL)
        g_hash_table_insert (self->pairs, key, g_memdup2 (&first, sizeof first));
    }
  return TRUE;
}

static void
note_lone_arcs (const Builder *self)
{
  guint count = 0, first_line = G_MAXUINT;
  GHashTableIter iter;
  Pair *pair;

  g_hash_table_iter_init (&iter, self->pairs);
  while (g_hash_table_iter_next (&iter, NULL, (gpointer *) &pair))
    if (pair->lacks_opposite)
      {
        count++;
        first_line = MIN (first_line, pair->line);
      }
  if (count > 0)
    fl_source_note (
        self->source, FL_NOTE_APPROXIMATED, first_line,
        _ ("Arcs without an opposite one (%u) become links that work both ways. Give an "
           "arc one_way=yes to keep its direction."),
        count);
}

/* The file's unit is unknown, so a drawing whose usual link is very short is scaled.
 * FALSE if the positions make no drawing. */
static gboolean
scale_positions (FlDesign *design)
{
  g_autoptr (GArray) lengths = g_array_new (FALSE, FALSE, sizeof (double));
  double median = FL_GRID_PITCH;

  for (guint i = 0; i < design->links->len; i++)
    {
      const FlLink *link = design->links->pdata[i];
      const FlNode *a = fl_design_get_node (design, link->ends[0]);
      const FlNode *b = fl_design_get_node (design, link->ends[1]);
      double length = fl_vec_distance (fl_node_position (a), fl_node_position (b));

      if (a->kind == b->kind || design->routers->len == 1)
        g_array_append_val (lengths, length);
    }
  g_array_sort (lengths, fl_number_compare);
  if (lengths->len > 0)
    median = g_array_index (lengths, double, lengths->len / 2);
  if (median < MIN_LENGTH)
    return FALSE;
  if (median >= FL_GRID_PITCH * 0.75 || (design->routers->len == 1 && median >= TERMINAL_OFFSET))
    return TRUE;

  for (guint i = 0; i < design->routers->len + design->terminals->len; i++)
    {
      FlNode *node = i < design->routers->len
                         ? fl_design_router (design, i)
                         : fl_design_terminal (design, i - design->routers->len);

      node->x = CLAMP (node->x * FL_GRID_PITCH / median, -MAX_POSITION, MAX_POSITION);
      node->y = CLAMP (node->y * FL_GRID_PITCH / median, -MAX_POSITION, MAX_POSITION);
    }
  return TRUE;
}

static gboolean
give_terminals (const Builder *self, GError **error)
{
  for (guint i = 0; i < self->design->routers->len; i++)
    {
      const FlNode *router = fl_design_router (self->design, i);
      const FlNode *terminal =
          fl_design_add_node (self->design, FL_NO_ID, FL_NODE_TERMINAL, router->x + TERMINAL_OFFSET,
                              router->y + TERMINAL_OFFSET, NULL);

      if (fl_import_add_link (self->design, terminal, router, -1, error) == NULL)
        return fl_source_locate (self->source, 0, error);
    }
  fl_source_note (self->source, FL_NOTE_CONVERTED, 0,
                  _ ("No node has type=terminal, so each is a router with one terminal."));
  return TRUE;
}

gboolean
fl_graph_to_design (const FlGraph *graph, const FlSource *source, FlDesign *design, GError **error)
{
  g_autoptr (GHashTable) nodes = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) pairs = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GHashTable) ignored = g_hash_table_new (g_str_hash, g_str_equal);
  Builder self = { source, design, nodes, pairs, ignored, 0 };
  gboolean is_drawn;

  if (graph->nodes->len == 0)
    return fl_source_fail (source, 0, error, _ ("The graph has no nodes."));
  if (!read_parameters (&self, graph->attributes, 0, FL_SCOPE_DESIGN, &design->settings, error))
    return FALSE;
  for (guint i = 0; i < graph->nodes->len; i++)
    if (!add_node (&self, graph->nodes->pdata[i], error))
      return FALSE;
  for (guint i = 0; i < graph->edges->len; i++)
    if (!add_edge (&self, graph->edges->pdata[i], error))
      return FALSE;
  note_lone_arcs (&self);

  is_drawn = self.n_placed == graph->nodes->len && scale_positions (design);
  if ((design->terminals->len == 0 && !give_terminals (&self, error))
      || !fl_import_count_network (source, design, error))
    return FALSE;
  fl_import_find_mesh (source, design);
  if (!is_drawn)
    fl_layout_design (design);
  return TRUE;
}
