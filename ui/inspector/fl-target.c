#include "ui/inspector/fl-target.h"

#include "models/design/fl-design-settings.h"

FlTarget *
fl_target_new (FlScope scope)
{
  FlTarget *self = g_new (FlTarget, 1);

  *self = (FlTarget){ scope, g_array_new (FALSE, FALSE, sizeof (FlTargetElement)) };
  if (scope == FL_SCOPE_DESIGN)
    fl_target_add (self, FL_NO_ID, 0);
  return self;
}

void
fl_target_free (FlTarget *self)
{
  g_array_unref (self->elements);
  g_free (self);
}

void
fl_target_add (FlTarget *self, FlId id, guint index)
{
  FlTargetElement element = { id, index };

  g_array_append_val (self->elements, element);
}

static FlTargetElement
element_at (const FlTarget *self, guint i)
{
  return g_array_index (self->elements, FlTargetElement, i);
}

gboolean
fl_target_equal (const FlTarget *a, const FlTarget *b)
{
  gboolean is_equal = a->scope == b->scope && a->elements->len == b->elements->len;

  for (guint i = 0; is_equal && i < a->elements->len; i++)
    is_equal = element_at (a, i).id == element_at (b, i).id
               && element_at (a, i).index == element_at (b, i).index;
  return is_equal;
}

static FlSettings **
find_settings (const FlDesign *design, FlScope scope, FlTargetElement element)
{
  switch (scope)
    {
    case FL_SCOPE_ROUTER:
    case FL_SCOPE_TERMINAL:
      return &fl_design_get_node (design, element.id)->settings;
    case FL_SCOPE_PORT:
      return &fl_design_get_link (design, element.id)->ports[element.index];
    case FL_SCOPE_LINK:
      return &fl_design_get_link (design, element.id)->settings;
    case FL_SCOPE_FLOW:
      return &fl_design_get_flow (design, element.id)->settings;
    case FL_SCOPE_CLASS:
      return (FlSettings **) &design->classes->pdata[element.index];
    default:
      return (FlSettings **) &design->settings;
    }
}

static gboolean
joins_terminal (const FlDesign *design, const FlLink *link)
{
  return fl_design_get_node (design, link->ends[0])->kind == FL_NODE_TERMINAL
         || fl_design_get_node (design, link->ends[1])->kind == FL_NODE_TERMINAL;
}

static const char *
look_up (const FlDesign *design, FlScope scope, FlTargetElement element, const char *key)
{
  const FlSettings *own = *find_settings (design, scope, element);
  const FlLink *link = fl_design_get_link (design, element.id);

  if (scope == FL_SCOPE_PORT)
    return fl_design_lookup (design, own,
                             fl_design_get_node (design, link->ends[element.index])->settings, key);
  if (scope == FL_SCOPE_LINK && g_str_equal (key, "link_delay")
      && fl_settings_get (own, key) == NULL && joins_terminal (design, link))
    return fl_design_get (design, "terminal_link_delay");
  return fl_design_lookup (design, own, NULL, key);
}

const char *
fl_target_get_value (const FlTarget *self, const FlDesign *design, const char *key,
                     gboolean *is_set)
{
  const char *common = look_up (design, self->scope, element_at (self, 0), key);

  *is_set = FALSE;
  for (guint i = 0; i < self->elements->len; i++)
    {
      FlTargetElement element = element_at (self, i);

      *is_set |= fl_settings_get (*find_settings (design, self->scope, element), key) != NULL;
      if (common != NULL && g_strcmp0 (common, look_up (design, self->scope, element, key)) != 0)
        common = NULL;
    }
  return common;
}

static char *
format_pair (const char *word, const FlDesign *design, FlId from, FlId to, const char *key)
{
  const FlNode *a = fl_design_get_node (design, from);
  const FlNode *b = fl_design_get_node (design, to);

  return g_strdup_printf ("%s.%s%u-%s%u.%s", word, a->kind == FL_NODE_TERMINAL ? "t" : "",
                          a->number, b->kind == FL_NODE_TERMINAL ? "t" : "", b->number, key);
}

/* A path names the first of several links between two nodes. */
static char *
get_link_path (const FlDesign *design, FlScope scope, FlTargetElement element, const char *key)
{
  const FlLink *link = fl_design_get_link (design, element.id);

  if (fl_design_find_link (design, link->ends[0], link->ends[1]) != link)
    return NULL;
  if (scope == FL_SCOPE_LINK)
    return format_pair ("link", design, link->ends[0], link->ends[1], key);
  return format_pair ("port", design, link->ends[!element.index], link->ends[element.index], key);
}

/* Likewise the first of several flows. */
static char *
get_flow_path (const FlDesign *design, FlId id, const char *key)
{
  const FlFlow *flow = fl_design_get_flow (design, id);

  for (guint i = 0; design->flows->pdata[i] != flow; i++)
    {
      const FlFlow *other = design->flows->pdata[i];

      if (other->source == flow->source && other->destination == flow->destination)
        return NULL;
    }
  return g_strdup_printf ("flow.%u-%u.%s", fl_design_get_node (design, flow->source)->number,
                          fl_design_get_node (design, flow->destination)->number, key);
}

char *
fl_target_get_path (const FlTarget *self, const FlDesign *design, const char *key)
{
  FlTargetElement element = element_at (self, 0);

  if (self->elements->len > 1)
    return NULL;
  switch (self->scope)
    {
    case FL_SCOPE_ROUTER:
    case FL_SCOPE_TERMINAL:
      return g_strdup_printf ("%s.%u.%s", self->scope == FL_SCOPE_ROUTER ? "router" : "terminal",
                              fl_design_get_node (design, element.id)->number, key);
    case FL_SCOPE_PORT:
    case FL_SCOPE_LINK:
      return get_link_path (design, self->scope, element, key);
    case FL_SCOPE_FLOW:
      return get_flow_path (design, element.id, key);
    case FL_SCOPE_CLASS:
      return g_strdup_printf ("class.%u.%s", element.index, key);
    default:
      return g_strdup (key);
    }
}

gboolean
fl_target_set_value (const FlTarget *self, FlDesign *design, const char *key, const char *value,
                     GError **error)
{
  for (guint i = 0; i < self->elements->len; i++)
    {
      FlTargetElement element = element_at (self, i);

      if ((value == NULL || g_strcmp0 (value, look_up (design, self->scope, element, key)) != 0)
          && !fl_design_store (find_settings (design, self->scope, element), self->scope, key,
                               value, error))
        return FALSE;
    }
  return TRUE;
}
