#include "models/design/fl-design.h"

#include "models/design/fl-error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef enum
{
  ELEMENT_NODE,
  ELEMENT_LINK,
  ELEMENT_FLOW,
} ElementKind;

/* What FlDesign.elements maps an id to. The public arrays point at the same memory. */
typedef struct
{
  union
  {
    FlId id;
    FlNode node;
    FlLink link;
    FlFlow flow;
  };
  ElementKind kind;
} Element;

static void
element_free (gpointer data)
{
  Element *element = data;

  switch (element->kind)
    {
    case ELEMENT_NODE:
      g_free (element->node.name);
      fl_settings_free (element->node.settings);
      break;
    case ELEMENT_LINK:
      fl_settings_free (element->link.settings);
      fl_settings_free (element->link.ports[0]);
      fl_settings_free (element->link.ports[1]);
      break;
    case ELEMENT_FLOW:
      fl_settings_free (element->flow.settings);
      break;
    }
  g_free (element);
}

static Element *
element_copy (const Element *element)
{
  Element *copy = g_memdup2 (element, sizeof *element);

  switch (element->kind)
    {
    case ELEMENT_NODE:
      copy->node.name = g_strdup (element->node.name);
      copy->node.settings = fl_settings_copy (element->node.settings);
      break;
    case ELEMENT_LINK:
      copy->link.settings = fl_settings_copy (element->link.settings);
      copy->link.ports[0] = fl_settings_copy (element->link.ports[0]);
      copy->link.ports[1] = fl_settings_copy (element->link.ports[1]);
      break;
    case ELEMENT_FLOW:
      copy->flow.settings = fl_settings_copy (element->flow.settings);
      break;
    }
  return copy;
}

static gboolean
nodes_equal (gconstpointer first, gconstpointer second)
{
  const FlNode *a = first, *b = second;

  return a->id == b->id && g_strcmp0 (a->name, b->name) == 0 && a->x == b->x && a->y == b->y
         && a->level == b->level && a->n_coordinates == b->n_coordinates
         && memcmp (a->coordinates, b->coordinates, a->n_coordinates * sizeof (int)) == 0
         && fl_settings_equal (a->settings, b->settings);
}

static gboolean
links_equal (gconstpointer first, gconstpointer second)
{
  const FlLink *a = first, *b = second;

  return a->id == b->id && a->ends[0] == b->ends[0] && a->ends[1] == b->ends[1]
         && fl_settings_equal (a->settings, b->settings)
         && fl_settings_equal (a->ports[0], b->ports[0])
         && fl_settings_equal (a->ports[1], b->ports[1]);
}

static gboolean
flows_equal (gconstpointer first, gconstpointer second)
{
  const FlFlow *a = first, *b = second;

  return a->id == b->id && a->source == b->source && a->destination == b->destination
         && fl_settings_equal (a->settings, b->settings);
}

static gboolean
arrays_equal (const GPtrArray *a, const GPtrArray *b, GEqualFunc equal)
{
  if (a->len != b->len)
    return FALSE;
  for (guint i = 0; i < a->len; i++)
    if (!equal (a->pdata[i], b->pdata[i]))
      return FALSE;
  return TRUE;
}

FlDesign *
fl_design_new (void)
{
  FlDesign *self = g_atomic_rc_box_new0 (FlDesign);

  self->settings = fl_settings_new ();
  self->routers = g_ptr_array_new ();
  self->terminals = g_ptr_array_new ();
  self->links = g_ptr_array_new ();
  self->flows = g_ptr_array_new ();
  self->classes = g_ptr_array_new_with_free_func ((GDestroyNotify) fl_settings_free);
  self->table = g_array_new (FALSE, FALSE, sizeof (FlTableRoute));
  self->elements = g_hash_table_new_full (NULL, NULL, NULL, element_free);
  return self;
}

static void
adopt (FlDesign *self, GPtrArray *array, Element *element)
{
  g_ptr_array_add (array, element);
  g_hash_table_insert (self->elements, GUINT_TO_POINTER (element->id), element);
  self->last_id = MAX (self->last_id, element->id);
}

static void
adopt_copies (FlDesign *self, GPtrArray *array, const GPtrArray *originals)
{
  for (guint i = 0; i < originals->len; i++)
    adopt (self, array, element_copy (originals->pdata[i]));
}

FlDesign *
fl_design_copy (const FlDesign *self)
{
  FlDesign *copy = fl_design_new ();

  fl_settings_free (copy->settings);
  copy->settings = fl_settings_copy (self->settings);
  adopt_copies (copy, copy->routers, self->routers);
  adopt_copies (copy, copy->terminals, self->terminals);
  adopt_copies (copy, copy->links, self->links);
  adopt_copies (copy, copy->flows, self->flows);
  for (guint i = 0; i < self->classes->len; i++)
    g_ptr_array_add (copy->classes, fl_settings_copy (self->classes->pdata[i]));
  g_array_append_vals (copy->table, self->table->data, self->table->len);
  copy->last_id = self->last_id;
  return copy;
}

FlDesign *
fl_design_share (FlDesign *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_design (gpointer data)
{
  FlDesign *self = data;

  fl_settings_free (self->settings);
  g_ptr_array_unref (self->routers);
  g_ptr_array_unref (self->terminals);
  g_ptr_array_unref (self->links);
  g_ptr_array_unref (self->flows);
  g_ptr_array_unref (self->classes);
  g_array_unref (self->table);
  g_hash_table_unref (self->elements);
}

void
fl_design_free (FlDesign *self)
{
  if (self != NULL)
    g_atomic_rc_box_release_full (self, clear_design);
}

gboolean
fl_design_equal (const FlDesign *a, const FlDesign *b)
{
  return fl_settings_equal (a->settings, b->settings)
         && arrays_equal (a->routers, b->routers, nodes_equal)
         && arrays_equal (a->terminals, b->terminals, nodes_equal)
         && arrays_equal (a->links, b->links, links_equal)
         && arrays_equal (a->flows, b->flows, flows_equal)
         && arrays_equal (a->classes, b->classes, (GEqualFunc) fl_settings_equal)
         && a->table->len == b->table->len
         && (a->table->len == 0
             || memcmp (a->table->data, b->table->data, a->table->len * sizeof (FlTableRoute))
                    == 0);
}

static gboolean
check_room (const GPtrArray *array, guint limit, const char *message, GError **error)
{
  if (array->len < limit)
    return TRUE;
  g_set_error (error, FL_ERROR, FL_ERROR_LIMIT, message, limit);
  return FALSE;
}

static Element *
add_element (FlDesign *self, GPtrArray *array, ElementKind kind, FlId id, GError **error)
{
  if (id == FL_NO_ID && self->last_id == G_MAXUINT32)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                   _ ("No id is left after %u. Give the elements smaller ones."), self->last_id);
      return NULL;
    }
  if (g_hash_table_contains (self->elements, GUINT_TO_POINTER (id)))
    {
      g_set_error (error, FL_ERROR, FL_ERROR_DESIGN,
                   _ ("The id %u is used twice. Give each element its own."), id);
      return NULL;
    }

  Element *element = g_new0 (Element, 1);

  element->kind = kind;
  element->id = id != FL_NO_ID ? id : self->last_id + 1;
  adopt (self, array, element);
  return element;
}

FlNode *
fl_design_add_node (FlDesign *self, FlId id, FlNodeKind kind, double x, double y, GError **error)
{
  GPtrArray *nodes = kind == FL_NODE_ROUTER ? self->routers : self->terminals;
  gboolean has_room =
      kind == FL_NODE_ROUTER
          ? check_room (nodes, FL_MAX_ROUTERS, _ ("A design can have at most %u routers."), error)
          : check_room (nodes, FL_MAX_TERMINALS, _ ("A design can have at most %u terminals."),
                        error);
  Element *element = has_room ? add_element (self, nodes, ELEMENT_NODE, id, error) : NULL;

  if (element == NULL)
    return NULL;
  element->node = (FlNode){
    .id = element->id, .kind = kind, .number = nodes->len - 1, .x = x, .y = y, .level = -1
  };
  return &element->node;
}

FlLink *
fl_design_add_link (FlDesign *self, FlId id, FlId from, FlId to, GError **error)
{
  const FlNode *a = fl_design_get_node (self, from), *b = fl_design_get_node (self, to);

  if (a == NULL || b == NULL)
    g_set_error (error, FL_ERROR, FL_ERROR_DESIGN,
                 _ ("A link ends at the id %u, which is no router or terminal."),
                 a == NULL ? from : to);
  else if (a == b)
    g_set_error_literal (error, FL_ERROR, FL_ERROR_DESIGN,
                         _ ("A link cannot end where it starts. Join two different nodes."));
  else if (a->kind == FL_NODE_TERMINAL && b->kind == FL_NODE_TERMINAL)
    g_set_error_literal (error, FL_ERROR, FL_ERROR_DESIGN,
                         _ ("A link cannot join two terminals. Put a router between them."));
  else if (check_room (self->links, FL_MAX_LINKS, _ ("A design can have at most %u links."), error))
    {
      Element *element = add_element (self, self->links, ELEMENT_LINK, id, error);

      if (element == NULL)
        return NULL;
      element->link.ends[0] = from;
      element->link.ends[1] = to;
      return &element->link;
    }
  return NULL;
}

static gboolean
check_flow_end (const FlDesign *self, FlId id, GError **error)
{
  const FlNode *node = fl_design_get_node (self, id);

  if (node != NULL && node->kind == FL_NODE_TERMINAL)
    return TRUE;
  g_set_error (error, FL_ERROR, FL_ERROR_DESIGN,
               _ ("A flow runs between terminals, and the id %u is not one."), id);
  return FALSE;
}

FlFlow *
fl_design_add_flow (FlDesign *self, FlId id, FlId source, FlId destination, GError **error)
{
  if (!check_flow_end (self, source, error) || !check_flow_end (self, destination, error)
      || !check_room (self->flows, FL_MAX_FLOWS, _ ("A design can have at most %u flows."), error))
    return NULL;

  Element *element = add_element (self, self->flows, ELEMENT_FLOW, id, error);

  if (element == NULL)
    return NULL;
  element->flow.source = source;
  element->flow.destination = destination;
  return &element->flow;
}

FlSettings *
fl_design_add_class (FlDesign *self, GError **error)
{
  if (!check_room (self->classes, FL_MAX_CLASSES,
                   _ ("A design can have at most %u traffic classes."), error))
    return NULL;

  FlSettings *settings = fl_settings_new ();

  g_ptr_array_add (self->classes, settings);
  return settings;
}

static gboolean
has_id (GHashTable *ids, FlId id)
{
  return g_hash_table_contains (ids, GUINT_TO_POINTER (id));
}

static gboolean
is_doomed (const Element *element, GHashTable *ids)
{
  if (has_id (ids, element->id))
    return TRUE;
  if (element->kind == ELEMENT_LINK)
    return has_id (ids, element->link.ends[0]) || has_id (ids, element->link.ends[1]);
  if (element->kind == ELEMENT_FLOW)
    return has_id (ids, element->flow.source) || has_id (ids, element->flow.destination);
  return FALSE;
}

static void
remove_elements (FlDesign *self, GPtrArray *array, GHashTable *ids)
{
  guint kept = 0;

  for (guint i = 0; i < array->len; i++)
    {
      Element *element = array->pdata[i];

      if (is_doomed (element, ids))
        {
          g_hash_table_remove (self->elements, GUINT_TO_POINTER (element->id));
          continue;
        }
      if (element->kind == ELEMENT_NODE)
        element->node.number = kept;
      array->pdata[kept++] = element;
    }
  g_ptr_array_set_size (array, (gint) kept);
}

void
fl_design_remove (FlDesign *self, const FlId *ids, gsize n_ids)
{
  g_autoptr (GHashTable) doomed = g_hash_table_new (NULL, NULL);
  FlTableRoute *rows = (FlTableRoute *) (gpointer) self->table->data;
  guint kept = 0;

  for (gsize i = 0; i < n_ids; i++)
    if (ids[i] != FL_NO_ID)
      g_hash_table_add (doomed, GUINT_TO_POINTER (ids[i]));
  remove_elements (self, self->routers, doomed);
  remove_elements (self, self->terminals, doomed);
  remove_elements (self, self->links, doomed);
  remove_elements (self, self->flows, doomed);
  for (guint i = 0; i < self->table->len; i++)
    if (!has_id (doomed, rows[i].router) && !has_id (doomed, rows[i].previous)
        && !has_id (doomed, rows[i].destination) && !has_id (doomed, rows[i].next))
      rows[kept++] = rows[i];
  g_array_set_size (self->table, kept);
}

static gpointer
get_element (const FlDesign *self, FlId id, ElementKind kind)
{
  Element *element = g_hash_table_lookup (self->elements, GUINT_TO_POINTER (id));

  return element != NULL && element->kind == kind ? element : NULL;
}

FlNode *
fl_design_get_node (const FlDesign *self, FlId id)
{
  return get_element (self, id, ELEMENT_NODE);
}

FlLink *
fl_design_get_link (const FlDesign *self, FlId id)
{
  return get_element (self, id, ELEMENT_LINK);
}

FlFlow *
fl_design_get_flow (const FlDesign *self, FlId id)
{
  return get_element (self, id, ELEMENT_FLOW);
}

FlLink *
fl_design_find_link (const FlDesign *self, FlId a, FlId b)
{
  for (guint i = 0; i < self->links->len; i++)
    {
      FlLink *link = self->links->pdata[i];

      if ((link->ends[0] == a && link->ends[1] == b) || (link->ends[0] == b && link->ends[1] == a))
        return link;
    }
  return NULL;
}

static char *
describe_node (const FlNode *node)
{
  gboolean is_router = node->kind == FL_NODE_ROUTER;

  if (node->name != NULL && node->name[0] != '\0')
    return g_strdup_printf (is_router ? _ ("router %u (%s)") : _ ("terminal %u (%s)"), node->number,
                            node->name);
  return g_strdup_printf (is_router ? _ ("router %u") : _ ("terminal %u"), node->number);
}

static char *
describe_pair (const FlDesign *self, const char *format, FlId from, FlId to)
{
  g_autofree char *first = describe_node (fl_design_get_node (self, from));
  g_autofree char *second = describe_node (fl_design_get_node (self, to));

  return g_strdup_printf (format, first, second);
}

char *
fl_design_describe (const FlDesign *self, FlId id)
{
  const Element *element = g_hash_table_lookup (self->elements, GUINT_TO_POINTER (id));

  g_return_val_if_fail (element != NULL, NULL);
  if (element->kind == ELEMENT_LINK)
    return describe_pair (self, _ ("the link between %s and %s"), element->link.ends[0],
                          element->link.ends[1]);
  if (element->kind == ELEMENT_FLOW)
    return describe_pair (self, _ ("the flow from %s to %s"), element->flow.source,
                          element->flow.destination);
  return describe_node (&element->node);
}
