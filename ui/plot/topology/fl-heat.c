#include "ui/plot/topology/fl-heat.h"

#include <glib/gi18n-lib.h>

#define TEXT_SIZE 10.5
#define BAR_WIDTH 12.0
#define TITLE_HEIGHT 38.0
/* The routers' scale reaches at least this share of a router's room, counting no more than a usual
 * buffer for each channel. Otherwise the fullest router would look full at any load. */
#define LEAST_SCALE 0.25
#define USUAL_BUFFER 8

FlStep
fl_step_of_arc (const FlNetwork *network, guint arc)
{
  const FlArc *way = &network->arcs[arc];

  return (FlStep){ way->link, way->from_terminal ? network->terminals[way->from].id
                                                 : network->routers[way->from].id };
}

/* The least of 1, 2, 4, 10, 20, 40 … that is at least @flits, so that its half is round too. */
static double
round_up (double flits)
{
  double decade = pow (10, floor (log10 (MAX (flits, 1))));
  double leading = flits / decade;

  return decade * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 4 ? 4 : 10);
}

static void
add_up_routers (FlHeat *self, const FlNetwork *network, const FlOutcome *outcome)
{
  self->routers = g_hash_table_new (NULL, NULL);
  self->occupancies = g_new0 (double, network->n_routers);
  for (guint r = 0; r < network->n_routers; r++)
    {
      const FlRouter *router = &network->routers[r];
      double *sum = &self->occupancies[r], room = 0;

      for (guint i = 0; i < router->n_inputs; i++)
        {
          guint buffer = network->arcs[router->first_input + i].buffer;

          *sum += outcome->arcs[router->first_input + i].occupancy;
          room += MIN (buffer, USUAL_BUFFER) * network->vcs;
        }
      if (router->n_inputs == 0 || !isfinite (*sum))
        continue;
      g_hash_table_insert (self->routers, GUINT_TO_POINTER (router->id), sum);
      self->full_occupancy = MAX (self->full_occupancy, round_up (MAX (*sum, LEAST_SCALE * room)));
    }
}

FlHeat *
fl_heat_new (const FlNetwork *network, const FlOutcome *outcome)
{
  FlHeat *self;

  if (outcome->arcs == NULL)
    return NULL;
  g_return_val_if_fail (outcome->n_arcs == network->n_arcs, NULL);

  self = g_new0 (FlHeat, 1);
  self->lanes = g_array_sized_new (FALSE, FALSE, sizeof (FlHeatLane), network->n_arcs);
  for (guint arc = 0; arc < network->n_arcs; arc++)
    {
      const FlArcMeasures *measures = &outcome->arcs[arc];
      FlHeatLane lane = { fl_step_of_arc (network, arc), CLAMP (measures->utilization, 0, 1),
                          network->arcs[arc].to_terminal ? NAN : measures->occupancy };

      if (!isnan (lane.utilization))
        g_array_append_val (self->lanes, lane);
    }
  add_up_routers (self, network, outcome);
  return self;
}

void
fl_heat_free (FlHeat *self)
{
  g_array_unref (self->lanes);
  g_hash_table_unref (self->routers);
  g_free (self->occupancies);
  g_free (self);
}

double
fl_heat_get_occupancy (const FlHeat *self, FlId router)
{
  const double *occupancy = g_hash_table_lookup (self->routers, GUINT_TO_POINTER (router));

  return occupancy != NULL ? *occupancy : NAN;
}

static void
draw_bar (const FlPen *pen, FlExtent bar)
{
  const guint n_bands = 32;
  double height = bar.max.y - bar.min.y;

  /* Bands that overlap, since a gradient would make some PDF viewers draw a bitmap. */
  for (guint band = 0; band < n_bands; band++)
    {
      fl_pen_set_ink (pen, fl_inks_heat (pen->inks, band / (n_bands - 1.0)), 1);
      cairo_rectangle (pen->cr, bar.min.x, bar.min.y, BAR_WIDTH,
                       height * (n_bands - band) / n_bands);
      cairo_fill (pen->cr);
    }
}

/* The title and three ticks on one @side of @bar: 1 for the left, 0 for the right. */
static void
draw_axis (const FlPen *pen, FlExtent bar, double side, const char *title, const char *unit,
           double top_value)
{
  double x = side > 0 ? bar.min.x - 5 : bar.max.x + 5;
  double title_x = (bar.min.x + bar.max.x) / 2 + (side > 0 ? -5 : 5);
  double room = FL_HEAT_SCALE_WIDTH / 2 - 5;

  fl_pen_set_ink (pen, pen->inks->text, 1);
  fl_pen_write (pen, title, TEXT_SIZE, (FlVec){ title_x, bar.min.y - TITLE_HEIGHT },
                (FlVec){ side, 0 }, room);
  fl_pen_set_ink (pen, pen->inks->dim_text, 1);
  fl_pen_write (pen, unit, TEXT_SIZE, (FlVec){ title_x, bar.min.y - TITLE_HEIGHT + 14 },
                (FlVec){ side, 0 }, room);
  for (guint tick = 0; tick <= 2; tick++)
    {
      g_autofree char *value = g_strdup_printf ("%g", top_value * tick / 2);

      fl_pen_write (pen, value, TEXT_SIZE,
                    (FlVec){ x, bar.max.y - (bar.max.y - bar.min.y) * tick / 2 },
                    (FlVec){ side, 0.5 }, 0);
    }
}

void
fl_heat_draw_scale (const FlHeat *self, const FlPen *pen, FlVec at)
{
  double left = round (at.x + (FL_HEAT_SCALE_WIDTH - BAR_WIDTH) / 2);
  FlExtent bar = { { left, at.y + TITLE_HEIGHT },
                   { left + BAR_WIDTH, at.y + FL_HEAT_SCALE_HEIGHT - TEXT_SIZE } };

  draw_bar (pen, bar);
  /* Translators: the unit of a link's utilisation, on a colour scale. */
  draw_axis (pen, bar, 1, _ ("Links"), /* xgettext:no-c-format */ _ ("% busy"), 100);
  if (self->full_occupancy > 0)
    draw_axis (pen, bar, 0, _ ("Routers"), _ ("flits held"), self->full_occupancy);
}
