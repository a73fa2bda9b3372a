#include "tests/plot/fl-plot-support.h"

#include "models/study/fl-runner.h"
#include "tests/support/fl-test-design.h"
#include "ui/plot/fl-view.h"

FlDocument *
fl_test_document_new (const char *spec, const char *settings, const char *axes)
{
  FlDocument *document = fl_document_new (fl_test_design_new (spec, settings));
  g_auto (GStrv) words = g_strsplit (axes, " ", -1);

  document->precision = 0.2;
  for (guint i = 0; words[i] != NULL; i++)
    {
      g_auto (GStrv) parts = g_strsplit_set (words[i], "=,", -1);

      fl_document_set_axis (document, parts[0], (const char *const *) parts + 1);
    }
  return document;
}

void
fl_test_set_view (FlDocument *document, const char *keys)
{
  g_auto (GStrv) words = g_strsplit (keys, " ", -1);

  for (guint i = 0; words[i] != NULL; i++)
    {
      g_auto (GStrv) pair = g_strsplit (words[i], "=", 2);
      g_autoptr (GError) error = NULL;

      fl_view_set (document->view, pair[0], pair[1], &error);
      g_assert_no_error (error);
    }
}

FlResults *
fl_test_run (const FlDocument *document)
{
  const FlRunOptions options = { .detail = FL_DETAIL_ALL };
  g_autoptr (GError) error = NULL;
  FlResults *results = fl_runner_run (document, &options, &error);

  g_assert_no_error (error);
  return results;
}
