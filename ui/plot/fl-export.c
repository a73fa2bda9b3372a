#include "ui/plot/fl-export.h"

#include "ui/plot/fl-quantity.h"
#include "ui/plot/fl-report-pages.h"
#include "ui/plot/fl-study-figure.h"
#include "ui/plot/fl-variant-drawing.h"
#include "ui/plot/fl-view.h"

gboolean
fl_export_is_picture (const char *path)
{
  return fl_picture_format_of_path (path) != FL_PICTURE_UNKNOWN;
}

gboolean
fl_export_needs_detail (const FlDocument *document)
{
  g_auto (GStrv) plots = fl_study_list_plots (document);

  for (guint i = 0; plots[i] != NULL; i++)
    if (fl_quantity_is_detail (fl_quantity_find (plots[i], NULL)))
      return TRUE;
  return !fl_view_is (document->view, "content", "plots")
         || !fl_view_is (document->view, "only", "all");
}

FlPicture *
fl_export_new_picture (const FlDocument *document, const FlResults *results)
{
  if (fl_view_is (document->view, "content", "topology"))
    return fl_variant_drawing_new_picture (document, results);
  if (fl_view_is (document->view, "content", "report"))
    return fl_report_pages_new (document, results);
  return fl_export_new_figure_picture (fl_study_figure_new (document, results), document);
}

FlPicture *
fl_export_new_figure_picture (FlFigure *figure, const FlDocument *document)
{
  FlPicture *picture = fl_picture_new_for_figure (figure, document->view);

  picture->free_content = (GDestroyNotify) fl_figure_free;
  if (picture->title == NULL)
    picture->title = g_strdup (document->title);
  return picture;
}

gboolean
fl_export_plots (const FlDocument *document, const FlResults *results, const char *path,
                 GError **error)
{
  g_autoptr (FlPicture) picture = fl_export_new_picture (document, results);

  return fl_picture_save (picture, path, error);
}

gboolean
fl_export_figure (const FlFigure *figure, const FlSettings *view, const char *path, GError **error)
{
  g_autoptr (FlPicture) picture = fl_picture_new_for_figure (figure, view);

  return fl_picture_save (picture, path, error);
}
