/* The results of a search as a table and in words. */
#include "models/study/fl-results-table.h"
#include "models/study/fl-variants.h"
#include "models/study/search/fl-search.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define BRIEF_DIGITS 4

void
fl_search_results_make_design (const FlSearchResults *self, const FlSearchPoint *point,
                               FlDesign **design, char **label)
{
  FlVariant variant;

  fl_variants_name (self->setup->space, point->design, &variant);
  if (design != NULL)
    *design = fl_variants_make_design (self->setup->space, &variant, NULL);
  if (label != NULL)
    *label = g_steal_pointer (&variant.label);
  fl_variants_clear (&variant);
}

/* That of the first goal that has one, else the document's first, else NaN. */
static double
choose_load (const FlSearchSetup *setup)
{
  for (guint g = 0; g < setup->goals->len; g++)
    if (!isnan (fl_search_setup_get_goal (setup, g)->load))
      return fl_search_setup_get_goal (setup, g)->load;
  return setup->space->loads->len > 0 ? g_array_index (setup->space->loads, double, 0) : NAN;
}

static double
unless_infinite (double value)
{
  return isinf (value) ? NAN : value;
}

static void
add_study_row (FlTable *table, const FlSearchSetup *setup, const FlTrial *trial,
               const FlVariant *named)
{
  g_autoptr (FlOutcome) blank = fl_outcome_new (NAN);
  const FlOutcome *point = fl_trial_get_point (trial, choose_load (setup));
  FlVariant variant = *trial->variant;

  variant.label = named->label;
  variant.values = named->values;
  fl_results_table_add_point (table, setup->space, &variant, trial->curve,
                              point != NULL ? point : blank);
  fl_table_set_number (table, "zero_load_latency", trial->curve->zero_load_latency);
  fl_table_set_number (table, "saturation_load", trial->curve->saturation_load);
  fl_table_set_number (table, "saturation_load_ci", trial->curve->saturation_load_ci);
  fl_table_set_number (table, "overload_throughput", trial->curve->overload_throughput);
}

static void
add_row (FlTable *table, const FlSearchSetup *setup, const FlSearchPoint *point, gboolean is_brief)
{
  FlVariant named;

  fl_variants_name (setup->space, point->design, &named);
  if (is_brief)
    {
      fl_table_add_row (table);
      fl_table_set_text (table, "variant", named.label);
    }
  else
    add_study_row (table, setup, point->trial, &named);
  fl_table_set_number (table, "cost", unless_infinite (point->cost));
  fl_table_set_number (table, "energy_per_flit", unless_infinite (point->trial->energy));
  for (guint g = 0; g < setup->goals->len; g++)
    {
      g_autofree char *column = fl_goal_to_text (fl_search_setup_get_goal (setup, g), FALSE);

      fl_table_set_number (table, column, unless_infinite (point->trial->readings[g].value));
    }
  fl_variants_clear (&named);
}

gboolean
fl_search_results_has_on_front (const FlSearchResults *self, const FlSearchPoint *point)
{
  for (guint i = 0; i < self->front->len; i++)
    if (g_array_index (self->front, FlSearchPoint, i).design == point->design)
      return TRUE;
  return FALSE;
}

FlTable *
fl_search_results_to_table (const FlSearchResults *self, gboolean has_all, gboolean is_brief)
{
  const GArray *points = has_all ? self->simulated : self->front;
  g_autoptr (GPtrArray) no_variants = g_ptr_array_new ();
  FlResults nothing = { .document = self->setup->space, .variants = no_variants };
  FlTable *table = is_brief ? fl_table_new (BRIEF_DIGITS)
                            : fl_results_table_new (&nothing, FL_BY_NETWORK, FALSE);
  g_auto (GStrv) columns = g_strsplit (
      is_brief ? "variant cost energy_per_flit"
               : "cost energy_per_flit zero_load_latency saturation_load saturation_load_ci "
                 "overload_throughput",
      " ", -1);

  for (guint i = 0; columns[i] != NULL; i++)
    fl_table_add_column (table, columns[i]);
  for (guint g = 0; g < self->setup->goals->len; g++)
    {
      g_autofree char *column = fl_goal_to_text (fl_search_setup_get_goal (self->setup, g), FALSE);

      fl_table_add_column (table, column);
    }
  if (has_all)
    {
      fl_table_add_column (table, "meets");
      fl_table_add_column (table, "on_front");
    }
  for (guint i = 0; i < points->len; i++)
    {
      const FlSearchPoint *point = &g_array_index (points, FlSearchPoint, i);

      add_row (table, self->setup, point, is_brief);
      if (!has_all)
        continue;
      fl_table_set_text (table, "meets", point->trial->meets ? "yes" : "no");
      fl_table_set_text (table, "on_front",
                         fl_search_results_has_on_front (self, point) ? "yes" : "no");
    }
  return table;
}

G_GNUC_PRINTF (2, 3)
static void
say (GString *text, const char *format, ...)
{
  va_list arguments;

  if (text->len > 0)
    g_string_append_c (text, ' ');
  va_start (arguments, format);
  g_string_append_vprintf (text, format, arguments);
  va_end (arguments);
}

static void
describe_cheapest (const FlSearchResults *self, GString *text)
{
  const FlSearchPoint *point = &g_array_index (self->front, FlSearchPoint, 0);
  g_autofree char *label = NULL;

  fl_search_results_make_design (self, point, NULL, &label);
  if (self->setup->goals->len == 1)
    say (text, _ ("The cheapest design is %s, at %.3g mm²."), label, point->cost);
  else if (self->is_settled)
    say (text, _ ("The cheapest design that meets the requirements is %s, at %.3g mm²."), label,
         point->cost);
  else
    say (text, _ ("So far, the cheapest design that meets the requirements is %s, at %.3g mm²."),
         label, point->cost);
  for (guint g = 1; g < self->setup->goals->len; g++)
    {
      const FlGoal *goal = fl_search_setup_get_goal (self->setup, g);
      FlGoalReading reading = point->trial->readings[g];
      g_autofree char *requirement = fl_goal_to_text (goal, TRUE);

      if (fabs (reading.value - goal->limit) < reading.ci)
        say (text, _ ("It meets %s only within the noise: %.4g ± %.2g."), requirement,
             reading.value, reading.ci);
    }
}

static void
describe_closest (const FlSearchResults *self, GString *text)
{
  const FlTrial *trial = self->closest->trial;
  const FlVariant *variant = trial->variant;
  g_autofree char *label = NULL;
  gboolean lacks_capacity = FALSE;

  fl_search_results_make_design (self, self->closest, NULL, &label);
  say (text, "%s",
       self->is_settled ? _ ("No design meets the requirements.")
                        : _ ("So far, no design meets the requirements."));
  say (text, _ ("The closest is %s."), label);
  for (guint g = 1; g < self->setup->goals->len; g++)
    {
      const FlGoal *goal = fl_search_setup_get_goal (self->setup, g);
      const FlOutcome *point = fl_trial_get_point (trial, goal->load);
      double value = trial->readings[g].value;
      g_autofree char *requirement = fl_goal_to_text (goal, TRUE);

      if (fl_goal_is_met (goal, value))
        continue;
      if (!isnan (value))
        say (text, _ ("It misses %s with %.4g."), requirement, value);
      else if (point != NULL && point->total.status == FL_STATUS_SATURATED)
        say (text, _ ("It misses %s, as it is saturated at that load."), requirement);
      else
        say (text, _ ("It misses %s, as it has no such figure."), requirement);
      if (goal->kind->unit == FL_GOAL_TIME && point != NULL && goal->detail == FL_DETAIL_NONE
          && trial->curve->zero_load_latency > goal->limit)
        say (text, _ ("Even without contention, its routes and delays take %.4g cycles."),
             trial->curve->zero_load_latency);
      else
        lacks_capacity |= goal->kind->unit == FL_GOAL_RATE || point != NULL;
    }
  if (lacks_capacity && variant->bottleneck != NULL)
    {
      g_autofree char *cause =
          fl_bottleneck_describe (variant->bottleneck, variant->design, variant->network);

      say (text, "%s", cause);
    }
}

char *
fl_search_results_describe (const FlSearchResults *self)
{
  GString *text = g_string_new (NULL);

  if (self->front->len > 0)
    describe_cheapest (self, text);
  else if (self->closest != NULL)
    describe_closest (self, text);
  else
    say (text, "%s", _ ("No design has been simulated yet."));
  return g_string_free (text, FALSE);
}

char *
fl_search_results_describe_effort (const FlSearchResults *self)
{
  GString *text = g_string_new (NULL);

  if (self->was_stopped)
    say (text, "%s", _ ("Stopped."));
  say (text, _ ("Designs screened with the model: %u of %u. Simulated: %u."), self->n_screened,
       self->setup->n_designs, self->simulated->len);
  if (self->n_unsafe > 0)
    say (text, _ ("Left out because they can deadlock: %u."), self->n_unsafe);
  if (self->n_invalid > 0)
    say (text, _ ("Left out because they cannot run: %u, such as %s"), self->n_invalid,
         self->first_fault);
  return g_string_free (text, FALSE);
}
