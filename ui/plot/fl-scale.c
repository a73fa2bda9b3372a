#include "ui/plot/fl-scale.h"

#include <math.h>

/* As a share of a step: what rounding errors may add without moving an end to the next tick. */
#define SLACK 1e-6
/* Larger values are off every scale, so that differences never overflow. */
#define HUGE_VALUE 1e100

/* The least of 1, 2 and 5 times a power of ten that is at least @least. */
static double
round_step (double least)
{
  double power = pow (10, floor (log10 (least)));
  double mantissa = least / power - SLACK;

  return power * (mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10);
}

static void
add_tick (FlScale *self, double value)
{
  if (self->n_ticks < FL_MAX_TICKS && fl_scale_holds (self, value))
    self->ticks[self->n_ticks++] = value + 0.0; /* never -0 */
}

static void
add_even_ticks (FlScale *self)
{
  double first = ceil (self->min / self->step - SLACK);

  for (guint i = 0; i < FL_MAX_TICKS; i++)
    add_tick (self, (first + i) * self->step);
}

static double
choose_step (const FlPlotAxis *axis, double span, guint max_intervals)
{
  double step = round_step (span / max_intervals);

  return axis->is_integer || axis->categories != NULL ? fmax (step, 1) : step;
}

/* Moves an end out to the next tick, unless that would leave much of the plot empty. */
static double
round_end (double end, double outwards, double step, double span)
{
  double tick = outwards * ceil (outwards * end / step - SLACK) * step;

  return fabs (tick - end) <= 0.15 * span ? tick : end + outwards * 0.04 * span;
}

static void
fit_linear (FlScale *self, const FlPlotAxis *axis, guint max_intervals)
{
  double span = self->max - self->min;
  double low = self->min, high = self->max;

  self->step = choose_step (axis, span, max_intervals);
  if (!isfinite (axis->min))
    self->min = round_end (low, -1, self->step, span);
  if (!isfinite (axis->max))
    self->max = round_end (high, 1, self->step, span);
  if (low >= 0)
    self->min = fmax (self->min, 0);
  add_even_ticks (self);
}

static void
fit_log (FlScale *self, const FlPlotAxis *axis, guint max_intervals)
{
  double decades = log10 (self->max / self->min);
  gboolean has_halves = 3 * decades <= max_intervals + 1;
  int stride = (int) ceil (decades / max_intervals);

  if (!isfinite (axis->min))
    self->min =
        has_halves ? 1 / round_step (1 / self->min) : pow (10, floor (log10 (self->min) + SLACK));
  if (!isfinite (axis->max))
    self->max = has_halves ? round_step (self->max) : pow (10, ceil (log10 (self->max) - SLACK));

  for (int power = (int) floor (log10 (self->min)); power <= (int) ceil (log10 (self->max));
       power++)
    if (has_halves || power % stride == 0)
      {
        add_tick (self, pow (10, power));
        if (has_halves)
          {
            add_tick (self, 2 * pow (10, power));
            add_tick (self, 5 * pow (10, power));
          }
      }

  if (self->n_ticks < 2)
    {
      self->n_ticks = 0;
      self->step = round_step ((self->max - self->min) / max_intervals);
      add_even_ticks (self);
    }
}

static gboolean
is_usable (double value, gboolean is_log)
{
  return fabs (value) < HUGE_VALUE && (!is_log || value > 1 / HUGE_VALUE);
}

FlScale
fl_scale_fit (const FlPlotAxis *axis, double low, double high, guint max_intervals)
{
  FlScale self = { .end = 1, .is_log = axis->is_log && axis->categories == NULL };
  FlPlotAxis ends = *axis;

  max_intervals = CLAMP (max_intervals, 3, FL_MAX_TICKS / 2);
  if (!is_usable (low, self.is_log) || !is_usable (high, self.is_log) || low > high)
    {
      low = self.is_log ? 1 : 0;
      high = self.is_log ? 10 : 1;
    }
  if (axis->limit > low)
    high = fmin (high, axis->limit);
  if (axis->from_zero && !self.is_log)
    {
      low = fmin (low, 0);
      high = fmax (high, 0);
    }
  if (axis->categories != NULL)
    {
      ends.min = isfinite (axis->min) ? axis->min : -0.5;
      ends.max = isfinite (axis->max) ? axis->max : g_strv_length (axis->categories) - 0.5;
    }
  if (!is_usable (ends.min, self.is_log))
    ends.min = NAN;
  if (!is_usable (ends.max, self.is_log))
    ends.max = NAN;
  self.min = isfinite (ends.min) ? ends.min : fmin (low, ends.max);
  self.max = isfinite (ends.max) ? ends.max : fmax (high, ends.min);

  if (self.max - self.min <= fmax (1e-9 * fabs (self.min), self.is_log ? 0 : 1 / HUGE_VALUE))
    {
      double centre = fabs (self.min) > 1 / HUGE_VALUE ? self.min : 0;

      self.min = centre - fabs (centre) / 2;
      self.max = centre == 0 ? 1 : centre + fabs (centre) / 2;
    }
  (self.is_log ? fit_log : fit_linear) (&self, &ends, max_intervals);
  return self;
}

static void
widen (double value, gboolean is_log, double *low, double *high)
{
  if (is_usable (value, is_log))
    {
      *low = fmin (*low, value);
      *high = fmax (*high, value);
    }
}

FlScale
fl_scale_fit_x (const FlPlot *plot, guint max_intervals)
{
  FlPlotAxis axis = plot->x;
  double low = INFINITY, high = -INFINITY;

  for (guint s = 0; s < plot->series->len; s++)
    {
      const FlSeries *series = g_ptr_array_index (plot->series, s);

      for (guint i = 0; i < series->points->len; i++)
        widen (g_array_index (series->points, FlPlotPoint, i).x, axis.is_log, &low, &high);
    }
  if (fl_plot_has_bars (plot) && !axis.is_log && axis.categories == NULL)
    {
      axis.min = isfinite (axis.min) ? axis.min : round (low) - 0.6;
      axis.max = isfinite (axis.max) ? axis.max : round (fmin (high, axis.limit)) + 0.6;
    }
  return fl_scale_fit (&axis, low, high, max_intervals);
}

FlScale
fl_scale_fit_y (const FlPlot *plot, const FlScale *x, guint max_intervals)
{
  double low = INFINITY, high = -INFINITY;

  for (guint s = 0; s < plot->series->len; s++)
    {
      const FlSeries *series = g_ptr_array_index (plot->series, s);

      for (guint i = 0; i < series->points->len; i++)
        {
          FlPlotPoint point = g_array_index (series->points, FlPlotPoint, i);

          if (!fl_scale_holds (x, point.x))
            continue;
          point.y += fl_plot_get_base (plot, s, i);
          widen (point.y, plot->y.is_log, &low, &high);
          widen (point.y + point.ci, plot->y.is_log, &low, &high);
          if (!plot->y.is_log && !plot->y.from_zero)
            widen (point.y - point.ci, FALSE, &low, &high);
        }
    }
  /* A curve that levels off must not run along the frame. */
  if (high > 0)
    high += 0.02 * (high - (plot->y.from_zero ? 0 : low));
  return fl_scale_fit (&plot->y, low, high, max_intervals);
}

/* 0 at the scale's start and 1 at its end. */
static double
share_of (const FlScale *self, double value)
{
  if (self->is_log)
    return log (value / self->min) / log (self->max / self->min);
  return (value - self->min) / (self->max - self->min);
}

double
fl_scale_place (const FlScale *self, double value)
{
  return self->start + share_of (self, value) * (self->end - self->start);
}

double
fl_scale_value_at (const FlScale *self, double place)
{
  double share = (place - self->start) / (self->end - self->start);

  if (self->is_log)
    return self->min * pow (self->max / self->min, share);
  return self->min + share * (self->max - self->min);
}

gboolean
fl_scale_holds (const FlScale *self, double value)
{
  double share = share_of (self, value);

  return share >= -SLACK && share <= 1 + SLACK;
}

static char *
format_with (char conversion, int precision, double value)
{
  char format[16], text[G_ASCII_DTOSTR_BUF_SIZE];

  g_snprintf (format, sizeof format, "%%.%d%c", CLAMP (precision, 0, 15), conversion);
  g_ascii_formatd (text, sizeof text, format, value);
  return text[0] == '-' ? g_strconcat ("−", text + 1, NULL) : g_strdup (text);
}

/* The power of ten of the first digit. */
static int
magnitude (double value)
{
  return value == 0 ? 0 : (int) floor (log10 (fabs (value)) + SLACK);
}

/* "10⁻⁶", "2×10⁷" */
static char *
format_scientific (double value, int digits)
{
  static const char *const raised[] = { "⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹" };
  g_autofree char *mantissa = format_with ('g', digits, value / pow (10, magnitude (value)));
  g_autofree char *exponent = g_strdup_printf ("%d", magnitude (value));
  GString *text = g_string_new (NULL);

  if (!g_str_equal (mantissa, "1"))
    g_string_append_printf (text, "%s×", mantissa);
  g_string_append (text, "10");
  for (const char *p = exponent; *p != '\0'; p++)
    g_string_append (text, *p == '-' ? "⁻" : raised[*p - '0']);
  return g_string_free (text, FALSE);
}

char *
fl_scale_label_tick (const FlScale *self, const FlPlotAxis *axis, guint tick)
{
  double value = self->ticks[tick];
  double finest = self->step > 0 ? self->step : self->ticks[0];
  double largest = fmax (fabs (self->ticks[0]), fabs (self->ticks[self->n_ticks - 1]));

  if (axis->categories != NULL)
    {
      gboolean is_named = value >= 0 && value < g_strv_length (axis->categories);

      return g_strdup (is_named ? axis->categories[(guint) value] : "");
    }
  if (value == 0)
    return g_strdup ("0");
  if (magnitude (largest) >= 6 || magnitude (self->step > 0 ? largest : finest) < -3)
    return format_scientific (value, 12);
  return format_with ('f', -magnitude (self->step > 0 ? self->step : value), value);
}

char *
fl_format_value (double value, double ci)
{
  g_autofree char *mean = NULL;
  g_autofree char *half_width = NULL;
  int decimals;

  if (!isfinite (value))
    return g_strdup (isnan (value) ? "–" : "∞");
  if (value == 0)
    return g_strdup ("0");
  if (magnitude (value) >= 9 || magnitude (value) < -4)
    return format_scientific (value, 3);

  decimals = MAX (2 - magnitude (value), 0);
  if (!(ci > 0 && ci < 1e9))
    return format_with ('f', decimals, value);

  decimals = CLAMP (-magnitude (ci), decimals, decimals + 1);
  mean = format_with ('f', decimals, value);
  /* An interval never shows as narrower than its last digit. */
  half_width = format_with ('f', decimals, fmax (ci, pow (10, -decimals)));
  return g_strdup_printf ("%s ± %s", mean, half_width);
}
