#include "ui/results/fl-export-source.h"

#include "models/study/fl-results-table.h"
#include "ui/plot/fl-export.h"
#include "ui/plot/fl-view.h"
#include "ui/results/fl-widgets.h"

#include <glib/gi18n-lib.h>

const char *const fl_export_view_keys[] = { "size", "font_size", "dpi", "title", NULL };

static const struct
{
  FlBreakdown by;
  const char *label, *name;
} tables[] = {
  { FL_BY_NETWORK, N_ ("Table of all points"), "results" },
  { FL_BY_VARIANT, N_ ("Table by variant"), "variants" },
  { FL_BY_SOURCE, N_ ("Table by source"), "sources" },
  { FL_BY_FLOW, N_ ("Table by flow"), "flows" },
  { FL_BY_LINK, N_ ("Table by link"), "links" },
};

static void
item_clear (gpointer data)
{
  FlExportItem *item = data;

  g_free (item->label);
  g_free (item->name);
}

static void
add_item (GArray *items, FlExportKind kind, guint index, const char *label, const char *name)
{
  FlExportItem item = { kind, index, g_strdup (label), g_strdup (name) };

  g_array_append_val (items, item);
}

/* "Latency (cycles) against Offered load" would be too long for a list, so units are dropped. */
static char *
label_plot (const FlPlot *plot)
{
  const char *label = plot->heat_map != NULL ? plot->heat_map->label : plot->y.label;
  const char *unit = label != NULL ? g_strrstr (label, " (") : NULL;

  return unit != NULL ? g_strndup (label, (gsize) (unit - label))
                      : g_strdup (label != NULL ? label : "");
}

GArray *
fl_export_source_list (const FlExportSource *self)
{
  const GPtrArray *plots = fl_figure_view_get_figure (self->view)->plots;
  const FlDesign *design = fl_document_get_design (fl_workspace_get_document (self->workspace));
  GArray *items = g_array_new (FALSE, FALSE, sizeof (FlExportItem));

  g_array_set_clear_func (items, item_clear);
  if (plots->len != 1)
    add_item (items, FL_EXPORT_PLOTS, FL_ALL_PLOTS, _ ("All plots"), "plots");
  for (guint i = 0; i < plots->len; i++)
    {
      const FlPlot *plot = g_ptr_array_index (plots, i);
      g_autofree char *label = label_plot (plot);

      add_item (items, FL_EXPORT_PLOTS, i, label, plot->name != NULL ? plot->name : "plot");
    }
  if (self->new_table != NULL)
    add_item (items, FL_EXPORT_TABLE, 0, _ (tables[0].label), tables[0].name);
  if (!self->offers_study || design == NULL)
    return items;

  add_item (items, FL_EXPORT_DRAWING, 0, _ ("Drawing with heat map"), "network");
  add_item (items, FL_EXPORT_REPORT, 0, _ ("Report"), "report");
  for (guint i = 0; i < G_N_ELEMENTS (tables); i++)
    if (tables[i].by != FL_BY_FLOW || design->flows->len > 0)
      add_item (items, FL_EXPORT_TABLE, tables[i].by, _ (tables[i].label), tables[i].name);
  return items;
}

gboolean
fl_export_source_is_ready (const FlExportSource *self)
{
  if (fl_figure_view_get_figure (self->view) == NULL || fl_figure_view_is_stale (self->view))
    return FALSE;
  return !self->offers_study
         || (fl_workspace_get_results (self->workspace) != NULL
             && fl_workspace_results_are_current (self->workspace));
}

FlSettings *
fl_export_source_dup_view (const FlExportSource *self, const FlExportItem *item)
{
  FlSettings *view = fl_settings_copy (fl_workspace_get_document (self->workspace)->view);

  if (fl_settings_get (view, "size") == NULL && item->kind == FL_EXPORT_PLOTS
      && item->index != FL_ALL_PLOTS)
    fl_view_set (view, "size", "column", NULL);
  return view;
}

FlPicture *
fl_export_source_new_picture (const FlExportSource *self, const FlExportItem *item,
                              const FlSettings *view)
{
  g_autoptr (FlDocument) document =
      item->kind == FL_EXPORT_DRAWING
          ? fl_workspace_dup_pointed_document (self->workspace)
          : fl_document_copy (fl_workspace_get_document (self->workspace));
  FlFigure *figure;

  for (guint i = 0; fl_export_view_keys[i] != NULL; i++)
    fl_settings_set (document->view, fl_export_view_keys[i],
                     fl_settings_get (view, fl_export_view_keys[i]));
  if (item->kind != FL_EXPORT_PLOTS)
    {
      fl_view_set (document->view, "content",
                   item->kind == FL_EXPORT_REPORT ? "report" : "topology", NULL);
      return fl_export_new_picture (document, fl_workspace_get_results (self->workspace));
    }

  figure = fl_figure_copy (fl_figure_view_get_figure (self->view), item->index);
  if (g_strcmp0 (fl_settings_get (view, "title"),
                 fl_settings_get (fl_workspace_get_document (self->workspace)->view, "title"))
      != 0)
    {
      g_free (figure->title);
      figure->title = g_strdup (fl_settings_get (view, "title"));
    }
  return fl_export_new_figure_picture (figure, document);
}

FlTable *
fl_export_source_new_table (const FlExportSource *self, const FlExportItem *item)
{
  const FlResults *results = fl_workspace_get_results (self->workspace);
  FlResults as_viewed;

  if (self->new_table != NULL)
    return self->new_table (self->data);
  if (results == NULL)
    return NULL;
  /* The units may have been changed since the study started. */
  as_viewed = *results;
  as_viewed.document = fl_workspace_get_document (self->workspace);
  return fl_results_table_new (&as_viewed, item->index, FALSE);
}

void
fl_export_source_copy (const FlExportSource *self, const FlPicture *picture)
{
  static const struct
  {
    FlPictureFormat format;
    const char *type;
  } offers[] = { { FL_PICTURE_PNG, "image/png" },
                 { FL_PICTURE_SVG, "image/svg+xml" },
                 { FL_PICTURE_PDF, "application/pdf" } };
  GdkContentProvider *providers[G_N_ELEMENTS (offers)];
  g_autoptr (GdkContentProvider) all = NULL;
  g_autoptr (GError) error = NULL;
  gsize count = 0;

  for (; count < G_N_ELEMENTS (offers); count++)
    {
      g_autoptr (GBytes) bytes = fl_picture_encode (picture, offers[count].format, &error);

      if (bytes == NULL)
        break;
      providers[count] = gdk_content_provider_new_for_bytes (offers[count].type, bytes);
    }
  all = gdk_content_provider_new_union (providers, count);
  if (error == NULL)
    gdk_clipboard_set_content (gtk_widget_get_clipboard (GTK_WIDGET (self->view)), all);
  fl_workspace_tell (self->workspace,
                     error != NULL ? error->message : _ ("Copied to the clipboard"));
}
