#include "ui/plot/fl-report-pages.h"

#include "fl-config.h"
#include "models/design/fl-design-settings.h"
#include "models/design/fl-number.h"
#include "ui/plot/fl-comparison-table.h"
#include "ui/plot/fl-figure-draw.h"
#include "ui/plot/fl-pages.h"
#include "ui/plot/fl-study-figure.h"
#include "ui/plot/fl-variant-drawing.h"
#include "ui/plot/fl-view.h"

#include <glib/gi18n-lib.h>

#define MAX_TABLE_LINES 500
#define MAX_OVERRIDES 200

static double
measure_figure (gconstpointer figure, cairo_t *cr, const FlTheme *theme, double width)
{
  return fl_figure_measure_height (figure, cr, theme, width);
}

static gboolean
draw_figure (gconstpointer figure, cairo_t *cr, const FlTheme *theme, FlRect area)
{
  return fl_figure_draw (figure, cr, theme, area);
}

static double
measure_drawing (gconstpointer drawing, cairo_t *cr, const FlTheme *theme, double width)
{
  return fl_variant_drawing_measure_height (drawing, cr, theme, width);
}

static gboolean
draw_drawing (gconstpointer drawing, cairo_t *cr, const FlTheme *theme, FlRect area)
{
  return fl_variant_drawing_draw (drawing, cr, theme, area);
}

/* With @plots, a list for the view key of that name, they replace those of the view. */
static void
add_figure (FlPages *pages, const FlDocument *document, const FlResults *results, const char *plots)
{
  g_autoptr (FlDocument) shown = fl_document_copy (document);

  fl_view_set (shown->view, "title", NULL, NULL);
  if (plots != NULL)
    fl_view_set (shown->view, "plots", plots, NULL);
  fl_pages_add_inset (pages, (FlPagesInset){ fl_study_figure_new (shown, results), measure_figure,
                                             draw_figure, (GDestroyNotify) fl_figure_free });
}

static void
add_comparison (FlPages *pages, const FlDocument *document, const FlResults *results)
{
  g_autoptr (FlComparisonTable) table =
      fl_comparison_table_new (document, results, MAX_TABLE_LINES);
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);

  g_ptr_array_add (cells, g_strdup (_ ("Variant")));
  for (guint column = 0; column < FL_N_COLUMNS; column++)
    g_ptr_array_add (cells,
                     g_strdup_printf ("%s (%s)", table->headings[column], table->units[column]));
  fl_pages_begin_table (pages, (FlPagesColumns){ 6, { 0.21, 0.13, 0.18, 0.18, 0.16, 0.14 }, 1 },
                        (const char *const *) cells->pdata);
  for (guint i = 0; i < table->lines->len; i++)
    {
      const FlComparisonLine *line = &g_array_index (table->lines, FlComparisonLine, i);

      g_ptr_array_set_size (cells, 0);
      g_ptr_array_add (cells, g_strdup (line->name));
      for (guint column = 0; column < FL_N_COLUMNS; column++)
        {
          const FlComparisonCell *cell = &line->cells[column];

          g_ptr_array_add (cells, *cell->change != '\0'
                                      ? g_strdup_printf ("%s (%s)", cell->exact, cell->change)
                                      : g_strdup (cell->exact));
        }
      fl_pages_add_row (pages, (const char *const *) cells->pdata, &line->look);
    }
  if (results->variants->len > 1)
    {
      g_autofree char *note =
          g_strdup_printf (_ ("%s In brackets: the difference from %s."), table->footnote,
                           fl_variant_get_name (results->variants->pdata[table->baseline]));

      fl_pages_add_text (pages, FL_PAGES_NOTE, note);
    }
  else
    fl_pages_add_text (pages, FL_PAGES_NOTE, table->footnote);
}

static void
add_models (FlPages *pages, const FlResults *results)
{
  g_autoptr (GHashTable) said = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint v = 0; v < results->variants->len; v++)
    {
      const FlCurve *curve = fl_variant_get_curve (results->variants->pdata[v], FL_ENGINE_MODEL);
      g_autofree char *unmet = curve != NULL ? g_strjoinv (" ", curve->fit->unmet) : NULL;
      char *text;

      if (curve == NULL)
        continue;
      text = g_strdup_printf (_ ("Model: %s (%s). %s"), curve->fit->title,
                              fl_exactness_to_text (curve->fit->exactness), unmet);
      if (g_hash_table_add (said, text))
        fl_pages_add_text (pages, FL_PAGES_BODY, text);
    }
}

static void
add_method (FlPages *pages, const FlDocument *document, const FlResults *results)
{
  g_autofree char *precision = fl_number_format (100 * document->precision, 3);
  g_autofree char *cycles = g_strdup_printf ("%" G_GUINT64_FORMAT, document->cycles);
  g_autofree char *seed = g_strdup_printf ("%" G_GUINT64_FORMAT, document->seed);
  g_autofree char *version =
      g_strdup_printf (_ ("Made with Flitscope %s, with seed %s."), FL_VERSION, seed);
  g_autofree char *run =
      document->cycles > 0
          ? g_strdup_printf (
              _ ("Simulation: each load is measured for %s cycles after its warm-up."), cycles)
          : g_strdup_printf (_ ("Simulation: each load runs until the 95%% interval of its latency "
                                "is within ±%s%%."),
                             precision);

  fl_pages_add_text (pages, FL_PAGES_HEADING, _ ("Method"));
  add_models (pages, results);
  if (document->engines & FL_ENGINE_SIM)
    fl_pages_add_text (pages, FL_PAGES_BODY, run);
  fl_pages_add_text (pages, FL_PAGES_BODY, version);
}

/* Counts all elements with settings of their own in @count, and lists the first of them. */
static void
add_override (FlPages *pages, const char *element, const FlSettings *settings, guint *count)
{
  g_autoptr (GString) text = g_string_new (NULL);

  if (fl_settings_count (settings) == 0 || ++*count > MAX_OVERRIDES)
    return;
  for (guint i = 0; i < fl_settings_count (settings); i++)
    g_string_append_printf (text, "%s=%s ", fl_settings_key_at (settings, i),
                            fl_settings_value_at (settings, i));
  if (*count == 1)
    fl_pages_begin_table (pages, (FlPagesColumns){ 2, { 0.55, 0.45 }, 2 },
                          (const char *const[]){ _ ("Element"), _ ("Its own settings") });
  fl_pages_add_row (pages, (const char *const[]){ element, text->str }, NULL);
}

static void
add_element (FlPages *pages, const FlDesign *design, FlId id, const FlSettings *settings,
             guint *count)
{
  g_autofree char *name = fl_settings_count (settings) > 0 ? fl_design_describe (design, id) : NULL;

  add_override (pages, name, settings, count);
}

static void
add_overrides (FlPages *pages, const FlDesign *design)
{
  guint count = 0;

  for (guint i = 0; i < design->classes->len; i++)
    {
      g_autofree char *name = g_strdup_printf (_ ("class %u"), i);

      add_override (pages, name, design->classes->pdata[i], &count);
    }
  for (guint i = 0; i < design->routers->len; i++)
    add_element (pages, design, fl_design_router (design, i)->id,
                 fl_design_router (design, i)->settings, &count);
  for (guint i = 0; i < design->terminals->len; i++)
    add_element (pages, design, fl_design_terminal (design, i)->id,
                 fl_design_terminal (design, i)->settings, &count);
  for (guint i = 0; i < design->links->len; i++)
    {
      const FlLink *link = g_ptr_array_index (design->links, i);

      add_element (pages, design, link->id, link->settings, &count);
      for (guint end = 0; end < 2; end++)
        if (fl_settings_count (link->ports[end]) > 0)
          {
            g_autofree char *to = fl_design_describe (design, link->ends[end]);
            g_autofree char *from = fl_design_describe (design, link->ends[1 - end]);
            g_autofree char *name = g_strdup_printf (_ ("the input of %s from %s"), to, from);

            add_override (pages, name, link->ports[end], &count);
          }
    }
  for (guint i = 0; i < design->flows->len; i++)
    {
      const FlFlow *flow = g_ptr_array_index (design->flows, i);

      add_element (pages, design, flow->id, flow->settings, &count);
    }
  if (count > MAX_OVERRIDES)
    {
      g_autofree char *note =
          g_strdup_printf (_ ("These are the first %d of %u."), MAX_OVERRIDES, count);

      fl_pages_add_text (pages, FL_PAGES_NOTE, note);
    }
}

static void
add_parameter (FlPages *pages, const char *key, const char *value)
{
  const FlParam *param = fl_design_param_of_path (key, NULL);
  const char *label = param != NULL ? _ (param->label) : _ ("Topology");
  const char *unit = param != NULL && param->unit != NULL ? _ (param->unit) : NULL;

  fl_pages_add_row (pages, (const char *const[]){ label, key, value, unit }, NULL);
}

/* Only the subject being edited has axes. Advanced parameters are listed if they are set. */
static void
add_parameters (FlPages *pages, const FlDocument *document, guint index)
{
  const FlSubject *subject = g_ptr_array_index (document->subjects, index);
  const FlDesign *design = subject->design;
  g_autofree char *heading = index > 0 && subject->name != NULL
                                 ? g_strdup_printf (_ ("Parameters of %s"), subject->name)
                                 : g_strdup (_ ("Parameters"));
  g_autofree char *size = g_strdup_printf (_ ("Routers: %u. Terminals: %u."), design->routers->len,
                                           design->terminals->len);
  gsize n_params;
  const FlParam *params = fl_param_table (&n_params);

  fl_pages_add_text (pages, FL_PAGES_HEADING, heading);
  fl_pages_begin_table (
      pages, (FlPagesColumns){ 4, { 0.3, 0.22, 0.3, 0.18 }, 4 },
      (const char *const[]){ _ ("Parameter"), _ ("Key"), _ ("Value"), _ ("Unit") });
  for (guint i = 0; index == 0 && i < document->axes->len; i++)
    {
      const FlAxis *axis = g_ptr_array_index (document->axes, i);
      g_autofree char *values = g_strjoinv (", ", axis->values);

      add_parameter (pages, axis->key, values);
    }
  for (gsize i = 0; i < n_params; i++)
    if ((params[i].scopes & FL_SCOPE_DESIGN)
        && (!params[i].advanced || fl_settings_get (design->settings, params[i].key) != NULL)
        && (index > 0 || fl_document_get_axis (document, params[i].key) == NULL))
      add_parameter (pages, params[i].key, fl_design_get (design, params[i].key));
  if (index > 0 || fl_document_get_axis (document, "topology") == NULL)
    fl_pages_add_text (pages, FL_PAGES_NOTE, size);
  add_overrides (pages, design);
}

FlPicture *
fl_report_pages_new (const FlDocument *document, const FlResults *results)
{
  const char *title = fl_view_get (document->view, "title");
  g_autofree char *footer = g_strdup_printf ("Flitscope %s", FL_VERSION);
  FlPages *pages = fl_pages_new (footer);

  if (*title == '\0')
    title = document->title != NULL ? document->title : _ ("Network Study");
  fl_pages_add_text (pages, FL_PAGES_TITLE, title);
  fl_pages_add_text (pages, FL_PAGES_BODY, document->description);
  fl_pages_add_text (pages, FL_PAGES_HEADING, _ ("Network"));
  fl_pages_add_inset (pages,
                      (FlPagesInset){ fl_variant_drawing_new (document, results), measure_drawing,
                                      draw_drawing, (GDestroyNotify) fl_variant_drawing_free });
  fl_pages_add_text (pages, FL_PAGES_HEADING, _ ("Results"));
  add_figure (pages, document, results, NULL);
  fl_pages_add_text (pages, FL_PAGES_HEADING, _ ("Comparison"));
  add_comparison (pages, document, results);
  fl_pages_add_text (pages, FL_PAGES_HEADING, _ ("Details"));
  add_figure (pages, document, results, fl_study_choose_details (document));
  for (guint i = 0; i < document->subjects->len; i++)
    {
      const FlSubject *subject = g_ptr_array_index (document->subjects, i);

      if (subject->design != NULL && (i == 0 || !subject->is_hidden))
        add_parameters (pages, document, i);
    }
  add_method (pages, document, results);
  return fl_pages_finish (pages, title);
}
