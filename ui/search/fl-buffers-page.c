#include "models/study/search/fl-buffer-sizing.h"
#include "ui/results/fl-widgets.h"
#include "ui/search/fl-search-form.h"
#include "ui/search/fl-search-pages.h"
#include "ui/search/fl-work-bar.h"

#include <glib/gi18n-lib.h>

static gpointer
size_buffers (const FlDocument *document, const FlSearchControl *control, GError **error)
{
  return fl_buffer_sizing_run (document, control, error);
}

static const FlWorkKind sizing_kind = { N_ ("_Size Buffers"), size_buffers,
                                        (GDestroyNotify) fl_buffer_sizing_free };

static void
on_found (FlWorkBar *bar, const FlBufferSizing *sizing, const FlDocument *basis, GtkLabel *finding)
{
  g_autofree char *text = fl_buffer_sizing_describe (sizing);

  if (fl_work_bar_apply (bar, basis, sizing->design, _ ("Size Buffers")))
    gtk_label_set_text (finding, text);
}

static void
clear_finding (GtkLabel *finding)
{
  gtk_label_set_text (finding, "");
}

GtkWidget *
fl_buffers_page_new (FlWorkspace *workspace)
{
  GtkWidget *page = gtk_box_new (GTK_ORIENTATION_VERTICAL, 14);
  GtkWidget *bar = fl_work_bar_new (workspace, &sizing_kind);
  GtkWidget *finding = fl_paragraph_new ("", "heading");
  FlParamGroup *settings = fl_param_group_new (NULL);

  fl_search_form_add_setting (settings, workspace, "buffer_budget");
  fl_search_form_add_setting (settings, workspace, "sizing_load");
  g_signal_connect_object (bar, "found", G_CALLBACK (on_found), finding, 0);
  g_signal_connect_object (workspace, "document-changed", G_CALLBACK (clear_finding), finding,
                           G_CONNECT_SWAPPED);
  gtk_box_append (
      GTK_BOX (page),
      fl_paragraph_new (_ ("Shares a budget of flits among the input ports, with deeper "
                           "buffers where the traffic is heavy. Every port of the design "
                           "gets a buffer of its own; Undo takes them back."),
                        NULL));
  gtk_box_append (GTK_BOX (page), GTK_WIDGET (settings));
  gtk_box_append (GTK_BOX (page), bar);
  gtk_box_append (GTK_BOX (page), finding);
  return page;
}
