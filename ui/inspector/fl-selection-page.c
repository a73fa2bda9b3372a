#include "ui/inspector/fl-selection-page.h"

#include <glib/gi18n-lib.h>

/* One link has a form for the port at each end; several links share the first. */
enum
{
  ROUTERS,
  TERMINALS,
  LINKS,
  PORTS,
  SECOND_PORT,
  FLOWS,
  N_FORMS
};

static const FlScope form_scopes[N_FORMS] = {
  FL_SCOPE_ROUTER, FL_SCOPE_TERMINAL, FL_SCOPE_LINK, FL_SCOPE_PORT, FL_SCOPE_PORT, FL_SCOPE_FLOW,
};

struct _FlSelectionPage
{
  GtkBox parent_instance;

  FlWorkspace *workspace;
  FlParamForm *forms[N_FORMS];
};

G_DEFINE_FINAL_TYPE (FlSelectionPage, fl_selection_page, GTK_TYPE_BOX)

static void
sort_selection (const FlDesign *design, const GArray *selection, FlTarget **targets)
{
  for (guint i = 0; i < selection->len; i++)
    {
      FlId id = g_array_index (selection, FlId, i);
      const FlNode *node = fl_design_get_node (design, id);

      if (node != NULL)
        fl_target_add (targets[node->kind == FL_NODE_ROUTER ? ROUTERS : TERMINALS], id, 0);
      else
        fl_target_add (targets[fl_design_get_link (design, id) != NULL ? LINKS : FLOWS], id, 0);
    }
}

static void
add_ports (const FlDesign *design, FlTarget **targets)
{
  const GArray *links = targets[LINKS]->elements;

  for (guint i = 0; i < links->len; i++)
    {
      const FlLink *link =
          fl_design_get_link (design, g_array_index (links, FlTargetElement, i).id);

      for (guint end = 0; end < 2; end++)
        if (fl_design_get_node (design, link->ends[end])->kind == FL_NODE_ROUTER)
          fl_target_add (targets[links->len == 1 ? PORTS + end : PORTS], link->id, end);
    }
}

static char *
name_one (const FlDesign *design, FlScope scope, FlTargetElement element)
{
  const FlLink *link = fl_design_get_link (design, element.id);
  const FlFlow *flow = fl_design_get_flow (design, element.id);
  const FlNode *node = fl_design_get_node (design, element.id);
  g_autofree char *from = NULL;
  g_autofree char *to = NULL;

  if (node != NULL && node->name != NULL)
    return g_strdup_printf (scope == FL_SCOPE_ROUTER ? _ ("Router %u (%s)")
                                                     : _ ("Terminal %u (%s)"),
                            node->number, node->name);
  if (node != NULL)
    return g_strdup_printf (scope == FL_SCOPE_ROUTER ? _ ("Router %u") : _ ("Terminal %u"),
                            node->number);
  if (scope == FL_SCOPE_PORT)
    {
      from = fl_design_describe (design, link->ends[!element.index]);
      to = fl_design_describe (design, link->ends[element.index]);
      return g_strdup_printf (_ ("Port of %s from %s"), to, from);
    }
  from = fl_design_describe (design, link != NULL ? link->ends[0] : flow->source);
  to = fl_design_describe (design, link != NULL ? link->ends[1] : flow->destination);
  return g_strdup_printf (link != NULL ? _ ("Link from %s to %s") : _ ("Flow from %s to %s"), from,
                          to);
}

static char *
name_target (const FlDesign *design, const FlTarget *target)
{
  guint n = target->elements->len;

  if (n == 1)
    return name_one (design, target->scope, g_array_index (target->elements, FlTargetElement, 0));
  switch (target->scope)
    {
    case FL_SCOPE_ROUTER:
      return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u Router", "%u Routers", n), n);
    case FL_SCOPE_TERMINAL:
      return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u Terminal", "%u Terminals", n), n);
    case FL_SCOPE_LINK:
      return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u Link", "%u Links", n), n);
    case FL_SCOPE_PORT:
      return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u Port", "%u Ports", n), n);
    default:
      return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u Flow", "%u Flows", n), n);
    }
}

gboolean
fl_selection_page_show (FlSelectionPage *self, const FlFormFilter *filter)
{
  const FlDesign *design = fl_document_get_design (fl_workspace_get_document (self->workspace));
  FlTarget *targets[N_FORMS];
  gboolean shows_any = FALSE;

  for (guint i = 0; i < N_FORMS; i++)
    targets[i] = fl_target_new (form_scopes[i]);
  sort_selection (design, fl_workspace_get_selection (self->workspace), targets);
  add_ports (design, targets);

  for (guint i = 0; i < N_FORMS; i++)
    {
      g_autofree char *title = name_target (design, targets[i]);

      shows_any |= fl_param_form_show (self->forms[i], targets[i], title, filter);
    }
  return shows_any;
}

static void
fl_selection_page_finalize (GObject *object)
{
  g_object_unref (FL_SELECTION_PAGE (object)->workspace);
  G_OBJECT_CLASS (fl_selection_page_parent_class)->finalize (object);
}

static void
fl_selection_page_class_init (FlSelectionPageClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_selection_page_finalize;
}

static void
fl_selection_page_init (G_GNUC_UNUSED FlSelectionPage *self)
{
}

FlSelectionPage *
fl_selection_page_new (FlWorkspace *workspace)
{
  FlSelectionPage *self = g_object_new (FL_TYPE_SELECTION_PAGE, "orientation",
                                        GTK_ORIENTATION_VERTICAL, "spacing", 24, NULL);

  self->workspace = g_object_ref (workspace);
  for (guint i = 0; i < N_FORMS; i++)
    {
      self->forms[i] = fl_param_form_new (workspace, form_scopes[i]);
      gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->forms[i]));
    }
  return self;
}
