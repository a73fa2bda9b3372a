#include "models/design/fl-design-settings.h"

#include "models/design/fl-error.h"
#include "models/design/fl-param-table.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct
{
  const char *word; /* what a path begins with */
  FlScope scope;
  const char *form;
} ElementWord;

static const ElementWord element_words[] = {
  { "router", FL_SCOPE_ROUTER, "router.R" }, { "port", FL_SCOPE_PORT, "port.A-B" },
  { "link", FL_SCOPE_LINK, "link.A-B" },     { "terminal", FL_SCOPE_TERMINAL, "terminal.T" },
  { "class", FL_SCOPE_CLASS, "class.C" },    { "flow", FL_SCOPE_FLOW, "flow.T-T" },
};

/* What `link.A-B` without a key sets. */
static const FlParam link_presence = {
  "link",
  FL_PARAM_BOOLEAN,
  .fallback = "no",
  .scopes = FL_SCOPE_LINK,
  .group = N_ ("Links"),
  .label = N_ ("Link"),
  .help = N_ ("Whether the two nodes are joined"),
};

/* A node, or a class, as a path numbers it. */
typedef struct
{
  guint number;
  gboolean is_terminal;
} Address;

typedef struct
{
  FlScope scope;
  Address addresses[2];
  const FlParam *param;
} Path;

static gboolean
check_scope (const FlParam *param, FlScope scope, GError **error)
{
  g_autoptr (GString) places = NULL;

  if ((param->scopes & scope) != 0)
    return TRUE;
  places = g_string_new ((param->scopes & FL_SCOPE_DESIGN) != 0 ? param->key : NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (element_words); i++)
    if ((param->scopes & element_words[i].scope) != 0)
      g_string_append_printf (places, "%s%s.%s", places->len > 0 ? ", " : "", element_words[i].form,
                              param->key);
  g_set_error (error, FL_ERROR, FL_ERROR_UNKNOWN_KEY,
               _ ("%s cannot be set there. It can be set as %s."), param->key, places->str);
  return FALSE;
}

gboolean
fl_design_store (FlSettings **settings, FlScope scope, const char *key, const char *value,
                 GError **error)
{
  const FlParam *param = fl_param_table_find (key, error);
  g_autofree char *normal = NULL;

  if (param == NULL || !check_scope (param, scope, error))
    return FALSE;
  if (value != NULL)
    {
      normal = fl_param_normalize (param, value, error);
      if (normal == NULL)
        return FALSE;
      if (*settings == NULL)
        *settings = fl_settings_new ();
    }
  if (*settings != NULL)
    fl_settings_set (*settings, key, normal);
  return TRUE;
}

/* Reads "5", "t3" or a pair such as "t3-5", as @path's scope wants it. */
static gboolean
parse_addresses (const char *text, Path *path)
{
  gboolean names_link = (path->scope & (FL_SCOPE_LINK | FL_SCOPE_PORT)) != 0;
  guint count = names_link || path->scope == FL_SCOPE_FLOW ? 2 : 1;
  g_auto (GStrv) parts = g_strsplit (text, "-", 3);

  if (g_strv_length (parts) != count)
    return FALSE;
  for (guint i = 0; i < count; i++)
    {
      gboolean has_letter = parts[i][0] == 't' && (names_link || path->scope == FL_SCOPE_FLOW);
      guint64 number;

      if (!g_ascii_string_to_unsigned (parts[i] + has_letter, 10, 0, G_MAXINT, &number, NULL))
        return FALSE;
      path->addresses[i] =
          (Address){ (guint) number,
                     has_letter || (path->scope & (FL_SCOPE_TERMINAL | FL_SCOPE_FLOW)) != 0 };
    }
  return TRUE;
}

static gboolean
parse_path (const char *text, Path *path, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ".", 3);
  guint n_parts = g_strv_length (parts);
  const char *key = n_parts > 1 ? parts[2] : text;

  *path = (Path){ .scope = FL_SCOPE_DESIGN };
  if (n_parts > 1)
    {
      for (gsize i = 0; i < G_N_ELEMENTS (element_words); i++)
        if (g_str_equal (parts[0], element_words[i].word))
          path->scope = element_words[i].scope;
      if (path->scope == FL_SCOPE_DESIGN || !parse_addresses (parts[1], path)
          || (key == NULL && path->scope != FL_SCOPE_LINK))
        {
          g_autofree char *valid = g_strdelimit (g_utf8_make_valid (text, -1), "\r\n", ' ');

          g_set_error (error, FL_ERROR, FL_ERROR_UNKNOWN_KEY,
                       _ ("“%s” names no parameter. Those of single elements are written like "
                          "router.5.buffer, link.0-1.failed, port.t0-0.buffer, terminal.3.window, "
                          "class.1.packet or flow.0-7.rate."),
                       valid);
          return FALSE;
        }
    }
  path->param = key != NULL ? fl_param_table_find (key, error) : &link_presence;
  return path->param != NULL && check_scope (path->param, path->scope, error);
}

const FlParam *
fl_design_param_of_path (const char *path, GError **error)
{
  Path parsed;

  return parse_path (path, &parsed, error) ? parsed.param : NULL;
}

static FlNode *
find_node (const FlDesign *self, Address address, GError **error)
{
  const GPtrArray *nodes = address.is_terminal ? self->terminals : self->routers;

  if (address.number < nodes->len)
    return nodes->pdata[address.number];
  g_set_error (error, FL_ERROR, FL_ERROR_DESIGN,
               address.is_terminal
                   ? _ ("There is no terminal %u. The design has %u, counted from 0.")
                   : _ ("There is no router %u. The design has %u, counted from 0."),
               address.number, nodes->len);
  return NULL;
}

static gboolean
set_link_presence (FlDesign *self, FlId from, FlId to, gboolean is_wanted, GError **error)
{
  const FlLink *link = fl_design_find_link (self, from, to);

  if (link == NULL)
    return !is_wanted || fl_design_add_link (self, FL_NO_ID, from, to, error) != NULL;
  if (!is_wanted)
    fl_design_remove (self, &link->id, 1);
  return TRUE;
}

static FlSettings **
find_link_settings (FlDesign *self, FlScope scope, const FlNode *from, const FlNode *to,
                    GError **error)
{
  FlLink *link = fl_design_find_link (self, from->id, to->id);
  g_autofree char *first = fl_design_describe (self, from->id);
  g_autofree char *second = fl_design_describe (self, to->id);

  if (link == NULL)
    g_set_error (error, FL_ERROR, FL_ERROR_DESIGN, _ ("No link joins %s and %s."), first, second);
  else if (scope == FL_SCOPE_LINK)
    return &link->settings;
  else if (to->kind == FL_NODE_ROUTER)
    return &link->ports[link->ends[1] == to->id];
  else
    g_set_error (error, FL_ERROR, FL_ERROR_DESIGN,
                 _ ("Only routers have ports, and %s is not one. Name the router second."), second);
  return NULL;
}

static FlSettings **
ensure_flow (FlDesign *self, FlId source, FlId destination, GError **error)
{
  FlFlow *flow;

  for (guint i = 0; i < self->flows->len; i++)
    {
      flow = self->flows->pdata[i];
      if (flow->source == source && flow->destination == destination)
        return &flow->settings;
    }
  flow = fl_design_add_flow (self, FL_NO_ID, source, destination, error);
  return flow != NULL ? &flow->settings : NULL;
}

static FlSettings **
ensure_class (FlDesign *self, guint number, GError **error)
{
  if (number >= FL_MAX_CLASSES)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                   _ ("There is no class %u. A design can have %d, counted from 0."), number,
                   FL_MAX_CLASSES);
      return NULL;
    }
  while (self->classes->len <= number)
    fl_design_add_class (self, NULL);
  return (FlSettings **) &self->classes->pdata[number];
}

/* The paths that name one node or two. */
static gboolean
set_by_nodes (FlDesign *self, const Path *path, const char *value, GError **error)
{
  FlNode *first = find_node (self, path->addresses[0], error);
  const FlNode *second;
  FlSettings **settings;

  if (first == NULL)
    return FALSE;
  if (path->scope == FL_SCOPE_ROUTER || path->scope == FL_SCOPE_TERMINAL)
    return fl_design_store (&first->settings, path->scope, path->param->key, value, error);
  second = find_node (self, path->addresses[1], error);
  if (second == NULL)
    return FALSE;
  if (path->param == &link_presence)
    return set_link_presence (self, first->id, second->id, g_strcmp0 (value, "yes") == 0, error);
  settings = path->scope == FL_SCOPE_FLOW
                 ? ensure_flow (self, first->id, second->id, error)
                 : find_link_settings (self, path->scope, first, second, error);
  return settings != NULL
         && fl_design_store (settings, path->scope, path->param->key, value, error);
}

gboolean
fl_design_set (FlDesign *self, const char *path, const char *value, GError **error)
{
  Path parsed;
  g_autofree char *normal = NULL;
  FlSettings **settings;

  if (!parse_path (path, &parsed, error))
    return FALSE;
  /* Checked here, so that a bad value adds no class or flow. */
  normal = value != NULL ? fl_param_normalize (parsed.param, value, error) : NULL;
  if (value != NULL && normal == NULL)
    return FALSE;
  if (parsed.scope == FL_SCOPE_DESIGN)
    settings = &self->settings;
  else if (parsed.scope == FL_SCOPE_CLASS)
    settings = ensure_class (self, parsed.addresses[0].number, error);
  else
    return set_by_nodes (self, &parsed, normal, error);
  return settings != NULL
         && fl_design_store (settings, parsed.scope, parsed.param->key, normal, error);
}

const char *
fl_design_lookup (const FlDesign *self, const FlSettings *inner, const FlSettings *outer,
                  const char *key)
{
  const FlSettings *layers[] = { inner, outer, self->settings };

  for (gsize i = 0; i < G_N_ELEMENTS (layers); i++)
    {
      const char *value = fl_settings_get (layers[i], key);

      if (value != NULL)
        return value;
    }

  const FlParam *param = fl_param_table_find (key, NULL);

  g_return_val_if_fail (param != NULL, NULL);
  if (param->ideal_fallback != NULL && g_str_equal (fl_design_get (self, "timing"), "ideal"))
    return param->ideal_fallback;
  return param->fallback;
}

const char *
fl_design_get (const FlDesign *self, const char *key)
{
  return fl_design_lookup (self, NULL, NULL, key);
}

const char *
fl_terminal_get_task (const FlNode *terminal)
{
  const char *task = fl_settings_get (terminal->settings, "task");

  return task != NULL && *task != '\0' ? task : NULL;
}

const char *
fl_node_get_label (const FlNode *node)
{
  return node->name != NULL ? node->name : fl_terminal_get_task (node);
}

guint
fl_design_count_tasks (const FlDesign *self)
{
  guint count = 0;

  for (guint i = 0; i < self->terminals->len; i++)
    count += fl_terminal_get_task (fl_design_terminal (self, i)) != NULL;
  return count;
}

double
fl_design_get_link_bandwidth (const FlDesign *self)
{
  return fl_param_to_number (fl_design_get (self, "clock")) * 1e6
         * fl_param_to_number (fl_design_get (self, "flit_width")) / 8;
}
