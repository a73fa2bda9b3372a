#include "ui/plot/fl-view.h"

#include "models/design/fl-error.h"
#include "models/design/fl-number.h"
#include "ui/plot/fl-quantity.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define ZOOM_PREFIX "zoom."

/* In millimetres. The two widths are those of a two-column journal page. */
#define COLUMN_WIDTH 88
#define PAGE_WIDTH 180
#define MIN_SIZE 40
#define MAX_SIZE 1000

/* In millimetres; the height is NaN if it is not given. */
static gboolean
parse_size (const char *text, double *width, double *height)
{
  g_auto (GStrv) parts = g_strsplit (text, "x", 2);

  *width = g_str_equal (text, "column") ? COLUMN_WIDTH : PAGE_WIDTH;
  *height = NAN;
  if (g_str_equal (text, "column") || g_str_equal (text, "page"))
    return TRUE;
  return parts[0] != NULL && fl_number_parse (parts[0], width)
         && (parts[1] == NULL || fl_number_parse (parts[1], height))
         && fmin (*width, *height) >= MIN_SIZE && fmax (*width, *height) <= MAX_SIZE;
}

static gboolean
check_size (const char *text, GError **error)
{
  double width, height;

  if (parse_size (text, &width, &height))
    return TRUE;
  g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
               _ ("Use column, page, a width such as 120, or a size such as 120x80, from %d to %d "
                  "millimetres."),
               MIN_SIZE, MAX_SIZE);
  return FALSE;
}

static gboolean
check_only (const char *text, GError **error)
{
  if (g_regex_match_simple ("^(all|terminal\\.[0-9]{1,6}|flow\\.[0-9]{1,6}-[0-9]{1,6})$", text, 0,
                            0))
    return TRUE;
  g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
               _ ("Use all, a terminal such as terminal.3, or a flow such as flow.3-5."));
  return FALSE;
}

static gboolean
check_nothing (G_GNUC_UNUSED const char *text, G_GNUC_UNUSED GError **error)
{
  return TRUE;
}

#define WORDS(...) .words = ((const char *const[]){ __VA_ARGS__, NULL })
#define ANY_TEXT .type = FL_PARAM_TEXT, .check = check_nothing

static const FlParam params[] = {
  { "plots", ANY_TEXT, .fallback = "", .label = N_ ("Plots"),
    .help = N_ ("What is plotted, between commas, in place of latency and throughput") },
  { "x", ANY_TEXT, .fallback = "", .label = N_ ("X axis"),
    .help = N_ ("A varied parameter that runs along x instead of the load") },
  { "y", ANY_TEXT, .fallback = "", .label = N_ ("Y axis"),
    .help = N_ ("A second varied parameter, which makes each plot a heat map") },
  { "at_load", FL_PARAM_REAL, .min = 0, .max = 1, WORDS ("auto"), .fallback = "auto",
    .label = N_ ("Load"), .help = N_ ("The load of the plots and tables that show only one") },
  { "variant", ANY_TEXT, .fallback = "", .label = N_ ("Variant"),
    .help = N_ ("The label of the variant for the plots that show only one") },
  { "only", FL_PARAM_TEXT, .check = check_only, .fallback = "all", .label = N_ ("Packets"),
    .help = N_ ("Shows the packets of one source (terminal.3) or flow (flow.3-5)") },
  { "marked_load", FL_PARAM_REAL, .min = 0, .max = 1000, WORDS ("none"), .fallback = "none",
    .label = N_ ("Marked load"), .help = N_ ("A load to mark, such as that of an imported file") },
  { "method", ANY_TEXT, .fallback = "", .label = N_ ("Model"),
    .help = N_ ("The model to use in place of the most exact one") },
  { "models", ANY_TEXT, .fallback = "", .label = N_ ("Other models"),
    .help = N_ ("Models to lay over the chosen one, between commas, or all") },
  { "hidden", ANY_TEXT, .fallback = "", .label = N_ ("Hidden series"),
    .help = N_ ("The labels of the series to leave out, between commas") },
  { "scale", FL_PARAM_CHOICE, WORDS ("linear", "log"), .fallback = "linear", .label = N_ ("Scale"),
    .help = N_ ("The scale of the y axes") },
  { "time_unit", FL_PARAM_CHOICE, WORDS ("cycles", "ns"), .fallback = "cycles",
    .label = N_ ("Unit of time"), .help = N_ ("Nanoseconds follow from the design’s clock") },
  { "rate_unit", FL_PARAM_CHOICE, WORDS ("flits", "MB/s"), .fallback = "flits",
    .label = N_ ("Unit of rates"),
    .help = N_ ("MB/s follow from the design’s clock and flit width") },
  { "baseline", ANY_TEXT, .fallback = "", .label = N_ ("Baseline"),
    .help = N_ ("The label of the variant that the table compares the others with") },
  { "near_best", FL_PARAM_REAL, .min = 0, .max = 1, WORDS ("none"), .fallback = "none",
    .label = N_ ("Share of the best"),
    .help = N_ ("Marks this share of the highest throughput in plots against a parameter") },
  { "title", ANY_TEXT, .fallback = "", .label = N_ ("Title"),
    .help = N_ ("A line above the plots") },
  { "content", FL_PARAM_CHOICE, WORDS ("plots", "topology", "report"), .fallback = "plots",
    .label = N_ ("Content"), .help = N_ ("What an exported picture shows") },
  { "size", FL_PARAM_TEXT, .check = check_size, .fallback = "page", .label = N_ ("Size"),
    .help = N_ ("column (88 mm), page (180 mm), or WIDTH or WIDTHxHEIGHT in millimetres") },
  { "font_size", FL_PARAM_REAL, .min = 4, .max = 48, .fallback = "8", .unit = N_ ("points"),
    .label = N_ ("Font size"), .help = N_ ("Of the labels in an exported picture") },
  { "dpi", FL_PARAM_INTEGER, .min = 36, .max = 1200, .fallback = "300", .label = N_ ("Resolution"),
    .help = N_ ("Pixels to the inch in a PNG file") },
};

const FlParam *
fl_view_params (gsize *n_params)
{
  *n_params = G_N_ELEMENTS (params);
  return params;
}

static const FlParam *
find_param (const char *key, GError **error)
{
  return fl_param_find (params, G_N_ELEMENTS (params), key, error);
}

static gboolean
parse_zoom (const char *text, double ends[4])
{
  g_autoptr (GArray) list = text != NULL ? fl_number_parse_list (text) : NULL;

  if (list == NULL || list->len != 4)
    return FALSE;
  memcpy (ends, list->data, 4 * sizeof (double));
  return ends[0] < ends[1] && ends[2] < ends[3];
}

gboolean
fl_view_set (FlSettings *view, const char *key, const char *value, GError **error)
{
  g_autofree char *normal = NULL;
  const FlParam *param;
  double ends[4];

  if (g_str_has_prefix (key, ZOOM_PREFIX))
    {
      if (value != NULL && !parse_zoom (value, ends))
        {
          g_set_error (
              error, FL_ERROR, FL_ERROR_VALUE,
              _ ("%s cannot be “%s”. Give the ends of x and then of y, such as 0:0.4:20:80."), key,
              value);
          return FALSE;
        }
      fl_settings_set (view, key, value);
      return TRUE;
    }

  if ((param = find_param (key, error)) == NULL)
    return FALSE;
  if (value != NULL && *value != '\0')
    {
      normal = param->check == check_nothing ? g_utf8_make_valid (value, -1)
                                             : fl_param_normalize (param, value, error);
      if (normal == NULL)
        return FALSE;
    }
  if (g_strcmp0 (normal, param->fallback) == 0)
    g_clear_pointer (&normal, g_free);
  fl_settings_set (view, key, normal);
  return TRUE;
}

static gboolean
check_axis (const FlDocument *document, const char *key, GError **error)
{
  const char *name = fl_view_get (document->view, key);

  if (*name == '\0' || g_str_equal (name, "load") || fl_document_get_axis (document, name) != NULL)
    return TRUE;
  g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
               _ ("“%s” cannot run along %s, as it is not varied. Give it several values."), name,
               key);
  return FALSE;
}

gboolean
fl_view_check (const FlDocument *document, GError **error)
{
  g_auto (GStrv) plots = fl_view_get_list (document->view, "plots");

  if (fl_document_get_design (document) == NULL)
    return TRUE;
  for (guint i = 0; plots[i] != NULL; i++)
    if (fl_quantity_find (plots[i], error) == NULL)
      return FALSE;
  return check_axis (document, "x", error) && check_axis (document, "y", error);
}

const char *
fl_view_get (const FlSettings *view, const char *key)
{
  const FlParam *param = find_param (key, NULL);
  const char *value = fl_settings_get (view, key);
  g_autofree char *normal = NULL;

  g_return_val_if_fail (param != NULL, "");

  if (value != NULL && param->check != check_nothing)
    {
      normal = fl_param_normalize (param, value, NULL);
      value = normal != NULL ? value : NULL;
    }
  return value != NULL ? value : param->fallback;
}

gboolean
fl_view_is (const FlSettings *view, const char *key, const char *value)
{
  return g_str_equal (fl_view_get (view, key), value);
}

double
fl_view_get_number (const FlSettings *view, const char *key)
{
  double number;

  return fl_number_parse (fl_view_get (view, key), &number) ? number : NAN;
}

/* Within a name, a comma is written %2C and a per cent sign %25. */
GStrv
fl_view_get_list (const FlSettings *view, const char *key)
{
  GStrv names = g_strsplit (fl_view_get (view, key), ",", -1);

  for (guint i = 0; names[i] != NULL; i++)
    {
      GString *name = g_string_new (g_strstrip (names[i]));

      g_string_replace (name, "%2C", ",", 0);
      g_string_replace (name, "%25", "%", 0);
      g_free (names[i]);
      names[i] = g_string_free (name, FALSE);
    }
  return names;
}

gboolean
fl_view_lists (const FlSettings *view, const char *key, const char *name)
{
  g_auto (GStrv) names = fl_view_get_list (view, key);
  g_autofree char *stripped = g_strstrip (g_strdup (name != NULL ? name : ""));

  return g_strv_contains ((const char *const *) names, stripped);
}

static void
append_name (GString *list, const char *name)
{
  g_autoptr (GString) escaped = g_string_new (name);

  g_string_replace (escaped, "%", "%25", 0);
  g_string_replace (escaped, ",", "%2C", 0);
  g_string_append_printf (list, "%s%s", list->len > 0 ? "," : "", escaped->str);
}

void
fl_view_set_listed (FlSettings *view, const char *key, const char *name, gboolean is_listed)
{
  g_auto (GStrv) names = fl_view_get_list (view, key);
  g_autofree char *stripped = g_strstrip (g_strdup (name));
  g_autoptr (GString) list = g_string_new (NULL);

  for (guint i = 0; names[i] != NULL; i++)
    if (!g_str_equal (names[i], stripped))
      append_name (list, names[i]);
  if (is_listed)
    append_name (list, stripped);
  fl_view_set (view, key, list->str, NULL);
}

void
fl_view_get_size (const FlSettings *view, double *width, double *height)
{
  const double points_per_millimetre = 72 / 25.4;

  parse_size (fl_view_get (view, "size"), width, height);
  *width *= points_per_millimetre;
  *height *= points_per_millimetre;
}

void
fl_view_set_zoom (FlSettings *view, const char *name, const double *ends)
{
  g_autofree char *key = g_strconcat (ZOOM_PREFIX, name, NULL);
  g_autoptr (GString) value = g_string_new (NULL);

  for (guint i = 0; ends != NULL && i < 4; i++)
    {
      g_autofree char *end = fl_number_format (ends[i], 6);

      g_string_append_printf (value, "%s%s", i > 0 ? ":" : "", end);
    }
  fl_view_set (view, key, ends != NULL ? value->str : NULL, NULL);
}

static const char *
find_zoom_key (const FlSettings *view)
{
  for (guint i = 0; i < fl_settings_count (view); i++)
    if (g_str_has_prefix (fl_settings_key_at (view, i), ZOOM_PREFIX))
      return fl_settings_key_at (view, i);
  return NULL;
}

gboolean
fl_view_is_zoomed (const FlSettings *view)
{
  return find_zoom_key (view) != NULL;
}

void
fl_view_clear_zoom (FlSettings *view)
{
  while (fl_view_is_zoomed (view))
    {
      g_autofree char *key = g_strdup (find_zoom_key (view));

      fl_settings_set (view, key, NULL);
    }
}

static void
apply_to_plot (const FlSettings *view, FlPlot *plot)
{
  g_autofree char *key = g_strconcat (ZOOM_PREFIX, plot->name, NULL);
  double ends[4];

  /* The length of a bar means nothing on a logarithmic scale. */
  plot->y.is_log |= fl_view_is (view, "scale", "log") && !fl_plot_has_bars (plot);
  if (parse_zoom (fl_settings_get (view, key), ends))
    {
      plot->x.min = ends[0];
      plot->x.max = ends[1];
      plot->y.min = ends[2];
      plot->y.max = ends[3];
    }
}

static void
switch_off (FlPlot *plot, const FlLegendEntry *entry)
{
  for (guint i = plot->series->len; i-- > 0;)
    {
      const FlSeries *series = g_ptr_array_index (plot->series, i);

      if (series->look.style == entry->look.style && series->look.overlay == entry->look.overlay
          && g_strcmp0 (series->label, entry->label) == 0)
        g_ptr_array_remove_index (plot->series, i);
    }
  for (guint i = plot->marks->len; entry->look.overlay == 0 && i-- > 0;)
    if (g_array_index (plot->marks, FlPlotMark, i).style == entry->look.style)
      g_array_remove_index (plot->marks, i);
}

void
fl_view_apply (const FlSettings *view, FlFigure *figure)
{
  if (!fl_view_is (view, "title", ""))
    {
      g_free (figure->title);
      figure->title = g_strdup (fl_view_get (view, "title"));
    }
  for (guint p = 0; p < figure->plots->len; p++)
    apply_to_plot (view, figure->plots->pdata[p]);
  for (guint i = 0; i < figure->legend->len; i++)
    {
      FlLegendEntry *entry = g_ptr_array_index (figure->legend, i);

      entry->is_off = fl_view_lists (view, "hidden", entry->label);
      for (guint p = 0; entry->is_off && p < figure->plots->len; p++)
        switch_off (figure->plots->pdata[p], entry);
    }
}
