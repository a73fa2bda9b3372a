/* Axes, ticks, numbers and the view's keys. */
#include "ui/plot/fl-readout.h"
#include "ui/plot/fl-text.h"
#include "ui/plot/fl-view.h"

#include <math.h>

typedef struct
{
  const char *name;
  double low, high;
  gboolean is_log, from_zero, is_integer;
  guint max_intervals;
  const char *labels;
} TickCase;

static const TickCase tick_cases[] = {
  { "latency", 22, 68, FALSE, TRUE, FALSE, 8, "0 10 20 30 40 50 60 70" },
  { "load", 0.02, 0.38, FALSE, TRUE, FALSE, 5, "0 0.1 0.2 0.3 0.4" },
  { "equal-decimals", 0, 0.25, FALSE, TRUE, FALSE, 5, "0 0.05 0.10 0.15 0.20 0.25" },
  { "rounding-adds-no-tick", 0, 0.1 + 0.2, FALSE, TRUE, FALSE, 3, "0 0.1 0.2 0.3" },
  { "negative", -4, 4, FALSE, FALSE, FALSE, 4, "−4 −2 0 2 4" },
  { "whole-numbers", 1, 3, FALSE, FALSE, TRUE, 10, "1 2 3" },
  { "one-value", 4, 4, FALSE, FALSE, FALSE, 4, "2 3 4 5 6" },
  { "no-data", INFINITY, -INFINITY, FALSE, TRUE, FALSE, 5, "0 0.2 0.4 0.6 0.8 1.0" },
  { "log-short", 22, 450, TRUE, FALSE, FALSE, 8, "20 50 100 200 500" },
  { "log-long", 2e-6, 0.03, TRUE, FALSE, FALSE, 6, "10⁻⁶ 10⁻⁵ 10⁻⁴ 10⁻³ 10⁻² 10⁻¹" },
};

static FlPlotAxis
make_axis (gboolean is_log, gboolean from_zero, gboolean is_integer)
{
  return (FlPlotAxis){ .is_log = is_log,
                       .from_zero = from_zero,
                       .is_integer = is_integer,
                       .limit = NAN,
                       .min = NAN,
                       .max = NAN };
}

static void
test_ticks (gconstpointer data)
{
  const TickCase *c = data;
  FlPlotAxis axis = make_axis (c->is_log, c->from_zero, c->is_integer);
  FlScale scale = fl_scale_fit (&axis, c->low, c->high, c->max_intervals);
  g_autoptr (GString) labels = g_string_new (NULL);

  for (guint i = 0; i < scale.n_ticks; i++)
    {
      g_autofree char *label = fl_scale_label_tick (&scale, &axis, i);

      g_string_append_printf (labels, "%s%s", i > 0 ? " " : "", label);
    }
  g_assert_cmpstr (labels->str, ==, c->labels);
}

static void
assert_round (double step)
{
  double mantissa = step / pow (10, floor (log10 (step) + 1e-9));

  g_assert_true (fabs (mantissa - 1) < 1e-6 || fabs (mantissa - 2) < 1e-6
                 || fabs (mantissa - 5) < 1e-6);
}

static void
test_random_scales (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint round = 0; round < 5000; round++)
    {
      FlPlotAxis axis = make_axis (round % 3 == 0, round % 2 == 0, FALSE);
      double low = pow (10, g_rand_double_range (random, -12, 12));
      double high = low * (1 + pow (10, g_rand_double_range (random, -4, 6)));
      FlScale scale = fl_scale_fit (&axis, low, high, g_rand_int_range (random, 4, 11));
      g_autofree char *last = NULL;

      g_assert_true (fl_scale_holds (&scale, low) && fl_scale_holds (&scale, high));
      g_assert_cmpfloat_with_epsilon (
          fl_scale_value_at (&scale, fl_scale_place (&scale, high)) / high, 1, 1e-9);
      g_assert_cmpuint (scale.n_ticks, >=, 2);
      g_assert_cmpuint (scale.n_ticks, <=, 14);
      if (scale.step > 0)
        assert_round (scale.step);
      for (guint i = 0; i < scale.n_ticks; i++)
        {
          g_autofree char *before = g_steal_pointer (&last);

          last = fl_scale_label_tick (&scale, &axis, i);
          g_assert_cmpstr (last, !=, before);
        }
    }
}

static void
test_values (void)
{
  static const struct
  {
    double value, ci;
    const char *text;
  } cases[] = {
    { 36.84, NAN, "36.8" },          { 0.41249, NAN, "0.412" },
    { 1250.4, NAN, "1250" },         { 36.84, 0.42, "36.8 ± 0.4" },
    { 36.84, 0.03, "36.84 ± 0.03" }, { 0.5, 1e-7, "0.5000 ± 0.0001" },
    { 2.5e-7, NAN, "2.5×10⁻⁷" },     { NAN, NAN, "–" },
    { INFINITY, NAN, "∞" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = fl_format_value (cases[i].value, cases[i].ci);

      g_assert_cmpstr (text, ==, cases[i].text);
    }
}

static void
test_readout (void)
{
  g_autoptr (FlPlot) plot = fl_plot_new ("x", "y");
  FlSeries *line = fl_plot_add_series (plot, (FlLook){ FL_DRAW_LINE, 0, 0 }, "a");
  FlSeries *points = fl_plot_add_series (plot, (FlLook){ FL_DRAW_POINTS, 0, 0 }, "a");
  const FlPlotFrame frame = { .x = { .max = 1, .end = 500 }, .y = { .max = 50, .start = 500 } };
  static const struct
  {
    double place;
    const char *text;
  } cases[] = { { 100, "0.2\na\t20.0\t" }, { 153, "0.3\na\t25.0\t26.0 ± 0.5" }, { 350, "0.7" } };

  fl_series_add_point (line, 0, 10, NAN);
  fl_series_add_point (line, 0.6, 40, NAN);
  fl_series_add_point (line, 0.8, NAN, NAN);
  fl_series_add_point (points, 0.3, 26, 0.5);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlReadout) readout = fl_readout_new (plot, &frame, cases[i].place, 0, 5);
      g_autofree char *text = fl_readout_to_text (readout);

      g_assert_cmpstr (text, ==, cases[i].text);
    }
}

static void
test_short_labels (void)
{
  g_autofree char *shortened =
      fl_text_shorten_label ("buffer=inf vcs=2 switching=cut-through speculative=no");
  g_autofree char *kept = fl_text_shorten_label ("switching=cut-through");

  g_assert_cmpstr (shortened, ==, "buffer=inf vcs=2 cut-through speculative=no");
  g_assert_cmpstr (kept, ==, "switching=cut-through");
}

static void
test_view_keys (void)
{
  static const char *const refused[][2] = {
    { "size", "10" },      { "size", "88x" },
    { "size", "88x5000" }, { "dpi", "0" },
    { "at_load", "nan" },  { "only", "router.1" },
    { "colour", "blue" },  { "zoom.latency", "1:0:0:1" },
  };
  static const char *const names[] = { "a,b", "100%2C", "<b>&\"" };
  g_autoptr (FlSettings) view = fl_settings_new ();
  double width, height;

  for (guint i = 0; i < G_N_ELEMENTS (refused); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (fl_view_set (view, refused[i][0], refused[i][1], &error));
      g_assert_nonnull (strstr (error->message, refused[i][0]));
    }
  g_assert_cmpuint (fl_settings_count (view), ==, 0);

  g_assert_true (fl_view_set (view, "rate_unit", "mb/s", NULL));
  g_assert_true (fl_view_is (view, "rate_unit", "MB/s"));
  g_assert_true (fl_view_set (view, "size", "127X50.8", NULL));
  fl_view_get_size (view, &width, &height);
  g_assert_cmpfloat_with_epsilon (width, 5 * 72, 1e-9);
  g_assert_cmpfloat_with_epsilon (height, 2 * 72, 1e-9);

  /* As from a file that was edited by hand. */
  fl_settings_set (view, "font_size", "huge");
  g_assert_cmpfloat (fl_view_get_number (view, "font_size"), ==, 8);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    fl_view_set_listed (view, "hidden", names[i], TRUE);
  fl_view_set_listed (view, "hidden", names[2], FALSE);
  g_assert_true (fl_view_lists (view, "hidden", names[0])
                 && fl_view_lists (view, "hidden", names[1]));
  g_assert_false (fl_view_lists (view, "hidden", "a") || fl_view_lists (view, "hidden", names[2]));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (tick_cases); i++)
    {
      g_autofree char *path = g_strconcat ("/scale/ticks/", tick_cases[i].name, NULL);

      g_test_add_data_func (path, &tick_cases[i], test_ticks);
    }
  g_test_add_func ("/scale/random", test_random_scales);
  g_test_add_func ("/scale/values", test_values);
  g_test_add_func ("/readout/values", test_readout);
  g_test_add_func ("/readout/short-labels", test_short_labels);
  g_test_add_func ("/view/keys", test_view_keys);
  return g_test_run ();
}
