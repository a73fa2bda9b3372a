#include "ui/search/fl-search-window.h"

#include "ui/fl-compat.h"
#include "ui/search/fl-search-pages.h"

#include <glib/gi18n-lib.h>

#define WINDOW_KEY "search-window" /* the parent's data */

/* A page of text and rows, at a width that reads well. */
static GtkWidget *
make_column (GtkWidget *page)
{
  gtk_widget_add_css_class (page, "page");
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "child",
                       g_object_new (ADW_TYPE_CLAMP, "maximum-size", 640, "child", page, NULL),
                       NULL);
}

static void
hide_without_design (GtkWidget *window, FlWorkspace *workspace)
{
  if (fl_document_get_design (fl_workspace_get_document (workspace)) == NULL)
    gtk_widget_set_visible (window, FALSE);
}

static GtkWindow *
make_window (GtkWindow *parent, FlWorkspace *workspace)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkStack *stack = g_object_new (GTK_TYPE_STACK, "vexpand", TRUE, NULL);
  GtkWindow *window =
      g_object_new (ADW_TYPE_WINDOW, "title", _ ("Optimise"), "transient-for", parent,
                    "destroy-with-parent", TRUE, "hide-on-close", TRUE, "default-width", 1180,
                    "default-height", 660, "content", box, NULL);
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_stack_add_titled (stack, fl_front_page_new (workspace), "designs", _ ("Designs"));
  gtk_stack_add_titled (stack, make_column (fl_buffers_page_new (workspace)), "buffers",
                        _ ("Buffers"));
  gtk_stack_add_titled (stack, make_column (fl_tasks_page_new (workspace)), "tasks", _ ("Tasks"));
  gtk_box_append (GTK_BOX (box),
                  g_object_new (ADW_TYPE_HEADER_BAR, "title-widget",
                                g_object_new (GTK_TYPE_STACK_SWITCHER, "stack", stack, NULL),
                                NULL));
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (stack));
  gtk_widget_add_css_class (box, "optimise");
  fl_compat_renew_popovers (box);

  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_shortcut_trigger_parse_string ("Escape|<Control>w"),
                        gtk_named_action_new ("window.close")));
  gtk_widget_add_controller (GTK_WIDGET (window), keys);
  g_signal_connect_object (workspace, "document-changed", G_CALLBACK (hide_without_design), window,
                           G_CONNECT_SWAPPED);
  return window;
}

GtkWindow *
fl_search_window_present (GtkWindow *parent, FlWorkspace *workspace, const char *page)
{
  GtkWindow *window = g_object_get_data (G_OBJECT (parent), WINDOW_KEY);
  GtkWidget *stack;

  if (window == NULL)
    {
      window = make_window (parent, workspace);
      g_object_set_data (G_OBJECT (parent), WINDOW_KEY, window);
    }
  stack = gtk_widget_get_last_child (adw_window_get_content (ADW_WINDOW (window)));
  gtk_stack_set_visible_child_name (GTK_STACK (stack), page);
  gtk_window_present (window);
  return window;
}
