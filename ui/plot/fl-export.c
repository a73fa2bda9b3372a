#include "ui/plot/fl-export.h"

#include "ui/plot/fl-study-figure.h"

gboolean
fl_export_is_picture (const char *path)
{
  return fl_picture_format_of_path (path) != FL_PICTURE_UNKNOWN;
}

FlPicture *
fl_export_new_picture (const FlDocument *document, const FlResults *results)
{
  FlPicture *picture =
      fl_picture_new_for_figure (fl_study_figure_new (document, results), document->view);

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
