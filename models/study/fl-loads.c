#include "models/study/fl-loads.h"

#include "models/study/fl-values.h"

#include <math.h>

/* All as shares of the saturation load. The cycles that a point needs grow with the inverse square
 * of its distance from saturation, so no chosen load comes closer than the knee's last. */
#define STEPS_END 0.72
static const double knee[] = { 0.78, 0.85, 0.91 };
static const double overload[] = { 1.12, 1.5 };

/* Above this saturation load, load 1 is too close to the edge to end soon. */
#define NEARLY_FULL 0.97

/* Keeps the steps finite for a network that carries next to nothing. */
#define MIN_SATURATION 1e-6

double
fl_loads_round_step (double value)
{
  static const double mantissas[] = { 5, 2.5, 2, 1 };
  double decade = pow (10, floor (log10 (value) + 1e-9));
  gsize i = 0;

  while (i + 1 < G_N_ELEMENTS (mantissas) && mantissas[i] * decade > value * (1 + 1e-9))
    i++;
  return fl_values_round (mantissas[i] * decade, 2);
}

static double
sane_saturation (double saturation)
{
  return isnan (saturation) ? 1 : CLAMP (saturation, MIN_SATURATION, 1);
}

static gboolean
has_load_near (const GArray *loads, double load, double distance)
{
  for (guint i = 0; loads != NULL && i < loads->len; i++)
    if (fabs (g_array_index (loads, double, i) - load) <= distance)
      return TRUE;
  return FALSE;
}

/* Adds @load to @chosen, unless that or @known has one within @distance. */
static void
choose (GArray *chosen, const GArray *known, double load, double distance)
{
  load = fl_values_round (load, 6);
  if (load <= 1 && !has_load_near (chosen, load, distance)
      && !has_load_near (known, load, distance))
    g_array_append_val (chosen, load);
}

static void
choose_steps (GArray *chosen, const GArray *known, double saturation)
{
  double step = fl_loads_round_step (saturation / 5.5);

  for (guint i = 1; i * step <= STEPS_END * saturation; i++)
    choose (chosen, known, i * step, 0.08 * saturation);
}

static void
choose_knee (GArray *chosen, const GArray *known, double saturation, double share)
{
  double step = fl_loads_round_step (saturation / 25);

  choose (chosen, known, round (share * saturation / step) * step, 0.02 * saturation);
}

/* The further out, the rounder the load and the wider the gap that it needs. */
static void
choose_overload (GArray *chosen, const GArray *known, double saturation, double share)
{
  double step = fl_loads_round_step ((share - 1) * saturation / 3);
  double load = ceil (share * saturation / step) * step;

  if (load < NEARLY_FULL)
    choose (chosen, known, load, (share - 1) * saturation / 2);
}

GArray *
fl_loads_choose_first (double estimate)
{
  GArray *chosen = g_array_new (FALSE, FALSE, sizeof (double));
  double limit = sane_saturation (estimate);

  choose_steps (chosen, NULL, limit);
  choose_knee (chosen, NULL, limit, knee[0]);
  choose_overload (chosen, NULL, limit, overload[G_N_ELEMENTS (overload) - 1]);
  if (limit < NEARLY_FULL)
    choose (chosen, NULL, 1, 0);
  return chosen;
}

GArray *
fl_loads_choose_rest (const GArray *loads, double saturation)
{
  GArray *chosen = g_array_new (FALSE, FALSE, sizeof (double));
  double limit = sane_saturation (saturation);

  choose_steps (chosen, loads, limit);
  for (gsize i = 0; i < G_N_ELEMENTS (knee); i++)
    choose_knee (chosen, loads, limit, knee[i]);
  for (gsize i = 0; i < G_N_ELEMENTS (overload); i++)
    choose_overload (chosen, loads, limit, overload[i]);
  if (limit < NEARLY_FULL || limit == 1)
    choose (chosen, loads, 1, 0);
  return chosen;
}

GArray *
fl_loads_choose_line (double saturation, guint count)
{
  GArray *chosen = g_array_new (FALSE, FALSE, sizeof (double));
  double limit = sane_saturation (saturation);
  guint n_above = count / 4;
  guint n_below = count - n_above;

  choose (chosen, NULL, limit / 1000, 0);
  for (guint i = 1; i < n_below; i++)
    choose (chosen, NULL, limit * (1 - pow (1 - (double) i / n_below, 2)), 0);
  for (guint i = 1; i <= n_above; i++)
    choose (chosen, NULL, limit + (1 - limit) * pow ((double) i / n_above, 2), 0);
  return chosen;
}
