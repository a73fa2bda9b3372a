#include "models/study/fl-bottleneck.h"

#include "models/analytic/network/fl-walk.h"

#include <glib/gi18n-lib.h>

/* A pair is worth naming if it sends this much more than the mean of the pairs. */
#define NOTABLE_EXCESS 1.5

typedef struct
{
  FlBottleneck *result;
  const FlNetwork *network;
  double packet_length; /* flits, of the class being walked */
  double flits;         /* per cycle over the arc, of all pairs */
  double *from_source;  /* the same by terminal, for one leg */
  gboolean *is_source, *is_destination;
} Search;

/* Keeps the heaviest causes, and among equals the first. */
static void
add_cause (FlBottleneck *self, FlBottleneckCause cause)
{
  guint place = self->n_causes;

  while (place > 0 && cause.share > self->causes[place - 1].share * (1 + 1e-9))
    place--;
  if (place == FL_MAX_BOTTLENECK_CAUSES)
    return;
  self->n_causes = MIN (self->n_causes + 1, FL_MAX_BOTTLENECK_CAUSES);
  memmove (&self->causes[place + 1], &self->causes[place],
           (self->n_causes - 1 - place) * sizeof cause);
  self->causes[place] = cause;
}

static void
add_pair (Search *self, guint source, guint destination, double flits)
{
  FlBottleneck *result = self->result;

  self->flits += flits;
  result->n_pairs++;
  result->n_sources += self->is_source[source] ? 0 : 1;
  self->is_source[source] = TRUE;
  if (destination != FL_NO_INDEX && !self->is_destination[destination])
    {
      result->n_destinations++;
      self->is_destination[destination] = TRUE;
    }
  add_cause (result, (FlBottleneckCause){ source, destination, flits });
}

/* A step's cost is the chance of crossing the arc from there on. */
static gboolean
visit_leg (FlLeg *leg, gpointer data)
{
  Search *self = data;
  guint destination = leg->n_given == 0 ? self->network->arcs[leg->steps[0].arc].to : FL_NO_INDEX;

  for (FlWalkStep *step = leg->steps + leg->n_given; step < leg->steps + leg->n_steps; step++)
    {
      step->cost = step->arc == self->result->arc ? 1 : 0;
      for (guint n = step->first_next; n < step->first_next + step->n_next; n++)
        step->cost += leg->steps[n].share * leg->steps[n].cost;
    }

  for (const FlStart *start = leg->starts; start < leg->starts + leg->n_starts; start++)
    self->from_source[start->terminal] +=
        leg->steps[start->step].packets * leg->steps[start->step].cost * self->packet_length;
  for (const FlStart *start = leg->starts; start < leg->starts + leg->n_starts; start++)
    if (self->from_source[start->terminal] > 0)
      {
        add_pair (self, start->terminal, destination, self->from_source[start->terminal]);
        self->from_source[start->terminal] = 0;
      }
  return TRUE;
}

FlBottleneck *
fl_bottleneck_new (const FlNetwork *network, guint arc, double load_bound,
                   GCancellable *cancellable)
{
  g_autofree FlBottleneck *self = g_new0 (FlBottleneck, 1);
  g_autofree double *from_source = g_new0 (double, network->n_terminals);
  g_autofree gboolean *is_source = g_new0 (gboolean, network->n_terminals);
  g_autofree gboolean *is_destination = g_new0 (gboolean, network->n_terminals);
  Search search = { self, network, 0, 0, from_source, is_source, is_destination };

  self->arc = arc;
  self->load_bound = load_bound;
  for (guint c = 0; c < network->n_classes; c++)
    {
      search.packet_length = network->classes[c].mean_length;
      if (!fl_walk (network, c, visit_leg, &search, cancellable))
        return NULL;
    }
  for (guint i = 0; i < self->n_causes; i++)
    self->causes[i].share /= search.flits;
  return g_steal_pointer (&self);
}

gboolean
fl_bottleneck_fills (const FlBottleneck *self)
{
  return self->load_bound < 1 - 1e-9;
}

static char *
describe_node (const FlDesign *design, guint number, gboolean is_terminal)
{
  return fl_design_describe (
      design,
      (is_terminal ? fl_design_terminal (design, number) : fl_design_router (design, number))->id);
}

static void
append_causes (GString *text, const FlBottleneck *self, const FlDesign *design, double least_share)
{
  for (guint i = 0; i < self->n_causes && self->causes[i].share >= least_share; i++)
    {
      g_autofree char *source = describe_node (design, self->causes[i].source, TRUE);
      g_autofree char *destination = describe_node (design, self->causes[i].destination, TRUE);

      g_string_append_printf (text, "%s %s → %s (%.0f%%)", i > 0 ? "," : "", source, destination,
                              100 * self->causes[i].share);
    }
  g_string_append_c (text, '.');
}

static void
append_traffic (GString *text, const FlBottleneck *self, const FlDesign *design)
{
  double notable_share = NOTABLE_EXCESS / self->n_pairs;
  g_autofree char *source = describe_node (design, self->causes[0].source, TRUE);
  g_autofree char *destination = NULL;

  if (self->n_destinations == 0)
    {
      g_string_append_printf (text,
                              g_dngettext (GETTEXT_PACKAGE, "It carries the traffic of %u source.",
                                           "It carries the traffic of %u sources.",
                                           self->n_sources),
                              self->n_sources);
      return;
    }
  if (self->n_pairs <= FL_MAX_BOTTLENECK_CAUSES)
    {
      g_string_append (text, _ ("It carries"));
      append_causes (text, self, design, 0);
      return;
    }

  destination = describe_node (design, self->causes[0].destination, TRUE);
  if (self->n_destinations == 1)
    g_string_append_printf (text, _ ("It carries the traffic from %u sources to %s."),
                            self->n_sources, destination);
  else if (self->n_sources == 1)
    g_string_append_printf (text, _ ("It carries the traffic from %s to %u destinations."), source,
                            self->n_destinations);
  else
    g_string_append_printf (text, _ ("It carries the traffic from %u sources to %u destinations."),
                            self->n_sources, self->n_destinations);
  if (self->causes[0].share >= MAX (notable_share, 0.01))
    {
      g_string_append_printf (text, " %s", _ ("The heaviest:"));
      append_causes (text, self, design, notable_share);
    }
}

char *
fl_bottleneck_describe (const FlBottleneck *self, const FlDesign *design, const FlNetwork *network)
{
  const FlArc *arc = &network->arcs[self->arc];
  g_autofree char *from = describe_node (design, arc->from, arc->from_terminal);
  g_autofree char *to = describe_node (design, arc->to, arc->to_terminal);
  GString *text;

  if (!fl_bottleneck_fills (self))
    return g_strdup (_ ("No link is full below load 1. Any lower limit comes from the routers and "
                        "the flow control."));

  text = g_string_new (NULL);
  g_string_printf (text, _ ("The link from %s to %s is full at load %.3g."), from, to,
                   self->load_bound);
  if (self->n_causes > 0)
    append_traffic (g_string_append_c (text, ' '), self, design);
  return g_string_free (text, FALSE);
}
