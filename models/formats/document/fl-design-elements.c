#include "models/formats/document/fl-design-elements.h"

#include "models/design/fl-design-settings.h"
#include "models/design/fl-generate.h"
#include "models/formats/document/fl-attributes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* These leave room for the ids and the arithmetic of later edits. */
#define MAX_ID G_MAXINT32
#define MAX_COORDINATE 1e6
#define MAX_POSITION 1e12

/* The attributes that are left are the element's parameters. */
static gboolean
read_settings (FlXmlElement *element, FlScope scope, FlSettings **settings, GError **error)
{
  for (guint i = 0; i < element->n_attributes; i++)
    {
      FlXmlAttribute *attribute = &element->attributes[i];

      if (!attribute->is_taken
          && !fl_design_store (settings, scope, attribute->key, attribute->value, error))
        return FALSE;
      attribute->is_taken = TRUE;
    }
  return TRUE;
}

static gboolean
read_id (FlXmlElement *element, const char *key, FlId *id, GError **error)
{
  guint64 value = FL_NO_ID;
  gboolean is_valid = fl_attribute_get_integer (element, key, 1, MAX_ID, &value, error);

  *id = (FlId) value;
  return is_valid;
}

static const FlNode *
read_reference (const FlDesign *design, FlXmlElement *element, const char *key, GError **error)
{
  const FlNode *node;
  FlId id;

  if (fl_xml_require (element, key, error) == NULL || !read_id (element, key, &id, error))
    return NULL;
  node = fl_design_get_node (design, id);
  if (node == NULL)
    g_set_error (error, FL_ERROR, FL_ERROR_FORMAT,
                 _ ("%s is %u, but no router or terminal before this line has that id."), key, id);
  return node;
}

static gboolean
read_reference_to (FlNodeKind kind, const FlDesign *design, FlXmlElement *element, const char *key,
                   FlId *id, GError **error)
{
  const FlNode *node = read_reference (design, element, key, error);

  if (node == NULL)
    return FALSE;
  *id = node->id;
  if (node->kind != kind)
    g_set_error (error, FL_ERROR, FL_ERROR_FORMAT,
                 kind == FL_NODE_ROUTER ? _ ("%s is %u, a terminal. Give the id of a router.")
                                        : _ ("%s is %u, a router. Give the id of a terminal."),
                 key, node->id);
  return node->kind == kind;
}

static gboolean
read_position (FlXmlElement *element, double *x, double *y, GError **error)
{
  *x = *y = 0;
  return fl_attribute_get_number (element, "x", -MAX_POSITION, MAX_POSITION, x, error)
         && fl_attribute_get_number (element, "y", -MAX_POSITION, MAX_POSITION, y, error);
}

gboolean
fl_design_read_generate (FlDesign *design, FlXmlElement *element, GError **error)
{
  const char *topology = fl_xml_require (element, "topology", error);
  double x, y;

  return topology != NULL && read_position (element, &x, &y, error)
         && fl_generate_add (design, topology, x, y, error);
}

gboolean
fl_design_read_set (FlDesign *design, FlXmlElement *element, GError **error)
{
  const char *key = fl_xml_require (element, "key", error);
  const char *value = key != NULL ? fl_xml_require (element, "value", error) : NULL;

  return value != NULL && fl_design_set (design, key, value, error);
}

gboolean
fl_design_read_class (FlDesign *design, FlXmlElement *element, GError **error)
{
  FlSettings *settings = fl_design_add_class (design, error);

  return settings != NULL && read_settings (element, FL_SCOPE_CLASS, &settings, error);
}

static gboolean
read_place (FlNode *node, FlXmlElement *element, GError **error)
{
  g_autoptr (GArray) grid = g_array_new (FALSE, FALSE, sizeof (double));
  guint64 level = G_MAXUINT64;

  if (!fl_attribute_get_numbers (element, "grid", -MAX_COORDINATE, MAX_COORDINATE,
                                 FL_MAX_DIMENSIONS, grid, error)
      || !fl_attribute_get_integer (element, "level", 0, FL_MAX_ROUTERS, &level, error))
    return FALSE;

  node->level = level == G_MAXUINT64 ? -1 : (int) level;
  node->n_coordinates = grid->len;
  for (guint i = 0; i < grid->len; i++)
    {
      double coordinate = g_array_index (grid, double, i);

      if (coordinate != floor (coordinate))
        {
          g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                       _ ("grid cannot be “%s”. Use whole numbers, as in “2 0”."),
                       fl_xml_take (element, "grid"));
          return FALSE;
        }
      node->coordinates[i] = (int) coordinate;
    }
  return TRUE;
}

gboolean
fl_design_read_node (FlDesign *design, FlXmlElement *element, GError **error)
{
  gboolean is_router = g_str_equal (element->name, "router");
  FlNode *node;
  double x, y;
  FlId id;

  if (!read_id (element, "id", &id, error) || !read_position (element, &x, &y, error))
    return FALSE;
  node =
      fl_design_add_node (design, id, is_router ? FL_NODE_ROUTER : FL_NODE_TERMINAL, x, y, error);
  if (node == NULL)
    return FALSE;
  node->name = g_strdup (fl_xml_take (element, "name"));
  return read_place (node, element, error)
         && read_settings (element, is_router ? FL_SCOPE_ROUTER : FL_SCOPE_TERMINAL,
                           &node->settings, error);
}

gboolean
fl_design_read_link (FlDesign *design, FlXmlElement *element, GError **error)
{
  const FlNode *from = read_reference (design, element, "from", error);
  const FlNode *to = from != NULL ? read_reference (design, element, "to", error) : NULL;
  FlLink *link;
  FlId id;

  if (to == NULL || !read_id (element, "id", &id, error))
    return FALSE;
  link = fl_design_add_link (design, id, from->id, to->id, error);
  return link != NULL && read_settings (element, FL_SCOPE_LINK, &link->settings, error);
}

gboolean
fl_design_read_port (FlDesign *design, FlXmlElement *element, GError **error)
{
  FlLink *link = g_ptr_array_index (design->links, design->links->len - 1);
  const FlNode *node = read_reference (design, element, "at", error);

  if (node == NULL)
    return FALSE;
  for (guint end = 0; end < 2; end++)
    if (link->ends[end] == node->id)
      return read_settings (element, FL_SCOPE_PORT, &link->ports[end], error);
  g_set_error (error, FL_ERROR, FL_ERROR_FORMAT,
               _ ("at is %u, which is not an end of this link. Use %u or %u."), node->id,
               link->ends[0], link->ends[1]);
  return FALSE;
}

gboolean
fl_design_read_flow (FlDesign *design, FlXmlElement *element, GError **error)
{
  FlId id, from, to;
  FlFlow *flow;

  if (!read_id (element, "id", &id, error)
      || !read_reference_to (FL_NODE_TERMINAL, design, element, "from", &from, error)
      || !read_reference_to (FL_NODE_TERMINAL, design, element, "to", &to, error))
    return FALSE;
  flow = fl_design_add_flow (design, id, from, to, error);
  return flow != NULL && read_settings (element, FL_SCOPE_FLOW, &flow->settings, error);
}

gboolean
fl_design_read_route (FlDesign *design, FlXmlElement *element, GError **error)
{
  FlTableRoute route = { .previous = FL_NO_ID };

  if (!read_reference_to (FL_NODE_ROUTER, design, element, "router", &route.router, error)
      || !read_reference_to (FL_NODE_TERMINAL, design, element, "destination", &route.destination,
                             error)
      || !read_reference_to (FL_NODE_ROUTER, design, element, "next", &route.next, error))
    return FALSE;
  if (fl_xml_take (element, "previous") != NULL)
    {
      const FlNode *previous = read_reference (design, element, "previous", error);

      if (previous == NULL)
        return FALSE;
      route.previous = previous->id;
    }
  g_array_append_val (design->table, route);
  return TRUE;
}
