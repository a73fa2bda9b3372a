#include "models/study/search/fl-goal.h"

#include "models/design/fl-design-settings.h"
#include "models/design/fl-error.h"
#include "models/design/fl-number.h"
#include "models/study/fl-values.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define TIME N_ ("cycles"), FL_GOAL_TIME
#define RATE N_ ("flits per cycle"), FL_GOAL_RATE
#define OF_POINT(field) FL_GOAL_OF_POINT, offsetof (FlMeasures, field)
#define OF_CURVE(field) FL_GOAL_OF_CURVE, offsetof (FlCurve, field)

/* clang-format off */
static const FlGoalKind kinds[] = {
  { "latency", N_("Latency"), TIME, OF_POINT (latency), TRUE },
  { "latency_p99", N_("99th percentile of latency"), TIME, OF_POINT (latency_p99), FALSE },
  { "network_latency", N_("Network latency"), TIME, OF_POINT (network_latency), TRUE },
  { "throughput", N_("Throughput"), RATE, OF_POINT (throughput), TRUE },
  { "loss", N_("Loss"), N_("share of packets"), FL_GOAL_SHARE, OF_POINT (loss), TRUE },
  { "zero_load_latency", N_("Zero-load latency"), TIME, OF_CURVE (zero_load_latency), FALSE },
  { "saturation_load", N_("Saturation load"), RATE, OF_CURVE (saturation_load), TRUE },
  { "overload_throughput", N_("Overload throughput"), RATE, OF_CURVE (overload_throughput), TRUE },
  { "cost", N_("Cost"), N_("mm²"), FL_GOAL_AMOUNT, FL_GOAL_COST, 0, FALSE },
  { "energy_per_flit", N_("Energy"), N_("pJ per flit"), FL_GOAL_AMOUNT, FL_GOAL_ENERGY, 0, FALSE },
};
/* clang-format on */

#define SYNTAX                                                                                     \
  "^(?:flow\\.t?(?<from>\\d{1,5})-t?(?<to>\\d{1,5})\\.|source\\.t?(?<source>\\d{1,5})\\.)?"        \
  "(?<name>\\w+)(?:@(?<load>[^<>=≤≥]+?)(?<load_unit>mb/s)?)?"                                  \
  "(?:(?<relation><=|>=|<|>|≤|≥)(?<limit>.+?)(?<unit>ns|mb/s)?)?$"

typedef struct
{
  FlGoal *goal;
  const char *text;
  const FlDesign *design;
  GMatchInfo *match;
  GError **error;
} Parser;

G_GNUC_PRINTF (2, 3)
static gboolean
fail (const Parser *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (self->error, g_error_new_valist (FL_ERROR, FL_ERROR_VALUE, format, arguments));
  va_end (arguments);
  g_prefix_error (self->error, "“%s”: ", self->text);
  return FALSE;
}

/* The text of a group, which is "" if it did not match. */
static char *
fetch (const Parser *self, const char *group)
{
  char *text = g_match_info_fetch_named (self->match, group);

  return text != NULL ? text : g_strdup ("");
}

static gboolean
read_kind (const Parser *self)
{
  g_autofree char *name = fetch (self, "name");
  g_autoptr (GString) names = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      self->goal->kind = &kinds[i];
      if (g_str_equal (name, kinds[i].name))
        return TRUE;
      g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", kinds[i].name);
    }
  return fail (self, _ ("There is no such measure. Use one of %s."), names->str);
}

static guint
find_flow (const FlGoal *self, const FlDesign *design)
{
  for (guint f = 0; f < design->flows->len; f++)
    {
      const FlFlow *flow = design->flows->pdata[f];

      if (fl_design_get_node (design, flow->source)->number == self->source
          && fl_design_get_node (design, flow->destination)->number == self->destination)
        return f;
    }
  return FL_NO_INDEX;
}

static gboolean
read_part (const Parser *self)
{
  FlGoal *goal = self->goal;
  g_autofree char *from = fetch (self, "from");
  g_autofree char *to = fetch (self, "to");
  g_autofree char *source = fetch (self, "source");

  if (*from == '\0' && *source == '\0')
    return TRUE;
  goal->detail = *from != '\0' ? FL_DETAIL_FLOWS : FL_DETAIL_SOURCES;
  goal->source = (guint) g_ascii_strtoull (*from != '\0' ? from : source, NULL, 10);
  goal->destination = (guint) g_ascii_strtoull (to, NULL, 10);
  if (goal->kind->source != FL_GOAL_OF_POINT)
    return fail (self, _ ("Only the whole network has a %s."), goal->kind->name);
  if (goal->source >= self->design->terminals->len)
    return fail (self, _ ("There is no terminal %u. The design has %u, counted from 0."),
                 goal->source, self->design->terminals->len);
  if (goal->detail == FL_DETAIL_FLOWS && find_flow (goal, self->design) == FL_NO_INDEX)
    return fail (self, _ ("The design has no flow from terminal %u to terminal %u."), goal->source,
                 goal->destination);
  return TRUE;
}

/* Reads a number, in the engines' @unit or in ns or MB/s. */
static gboolean
read_number (const Parser *self, const char *group, const char *unit_group, FlGoalUnit unit,
             double *value)
{
  g_autofree char *number = fetch (self, group);
  g_autofree char *suffix = fetch (self, unit_group);
  double clock = fl_param_to_number (fl_design_get (self->design, "clock"));

  if (!fl_number_parse (number, value) || *value < 0)
    return fail (self, _ ("Write numbers of at least 0, with a decimal point."));
  if (*suffix == '\0')
    return TRUE;
  if (unit != (g_str_equal (suffix, "ns") ? FL_GOAL_TIME : FL_GOAL_RATE))
    return fail (self, _ ("Only times can be in ns, and only rates in MB/s."));
  if (isnan (clock))
    return fail (self, _ ("This unit needs a clock. Set one in MHz."));
  *value *= unit == FL_GOAL_TIME ? clock / 1000 : 1e6 / fl_design_get_link_bandwidth (self->design);
  *value = fl_values_round (*value, 6);
  return TRUE;
}

static gboolean
read_load (const Parser *self)
{
  FlGoal *goal = self->goal;
  g_autofree char *load = fetch (self, "load");
  g_autoptr (FlNetwork) network = NULL;

  if (goal->kind->source != FL_GOAL_OF_POINT)
    return *load == '\0' || fail (self, _ ("%s does not depend on a load."), goal->kind->name);
  if (*load != '\0' && !read_number (self, "load", "load_unit", FL_GOAL_RATE, &goal->load))
    return FALSE;
  network = *load == '\0' ? fl_network_compile (self->design, NULL, NULL) : NULL;
  if (network != NULL && network->drawn_load > 0)
    goal->load = fl_values_round (network->drawn_load, 6);
  if (isnan (goal->load))
    return fail (self, _ ("Say at which load, as in %s@0.2."), goal->kind->name);
  return (goal->load > 0 && goal->load <= 1) || fail (self, _ ("A load lies above 0, up to 1."));
}

static gboolean
read_limit (const Parser *self, gboolean has_limit)
{
  FlGoal *goal = self->goal;
  g_autofree char *relation = fetch (self, "relation");
  gboolean is_least = *relation == '>' || g_str_equal (relation, "≥");
  gboolean more_is_better = goal->kind->unit == FL_GOAL_RATE;

  if (!has_limit)
    return *relation == '\0' || fail (self, _ ("Name only the measure here, without a limit."));
  if (*relation == '\0' || is_least != more_is_better)
    return fail (self, _ ("Give %s a limit with %s."), goal->kind->name,
                 more_is_better ? ">=" : "<=");
  goal->excludes_limit = relation[1] == '\0';
  return read_number (self, "limit", "unit", goal->kind->unit, &goal->limit);
}

gboolean
fl_goal_parse (FlGoal *self, const char *text, gboolean has_limit, const FlDesign *design,
               GError **error)
{
  g_autofree char *valid = g_strdelimit (g_utf8_make_valid (text, -1), "\t\r\n", ' ');
  g_autofree char *start = g_utf8_substring (valid, 0, MIN (g_utf8_strlen (valid, -1), 60));
  g_autoptr (GString) plain = g_string_ascii_down (g_string_new (valid));
  g_autoptr (GRegex) syntax = g_regex_new (SYNTAX, 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  Parser parser = { self, start, design, NULL, error };

  *self = (FlGoal){ .load = NAN, .limit = NAN };
  g_string_replace (plain, " ", "", 0);
  if (!g_regex_match (syntax, plain->str, 0, &match))
    return fail (&parser, _ ("Write it like %s."),
                 has_limit ? "latency@0.2<=40, saturation_load>=0.35, flow.0-3.latency@0.1<=30"
                           : "latency@0.2, saturation_load");
  parser.match = match;
  return read_kind (&parser) && read_part (&parser) && read_load (&parser)
         && read_limit (&parser, has_limit);
}

char *
fl_goal_to_text (const FlGoal *self, gboolean with_limit)
{
  GString *text = g_string_new (NULL);
  g_autofree char *load = fl_number_to_text (self->load);
  g_autofree char *limit = fl_number_to_text (self->limit);

  if (self->detail == FL_DETAIL_FLOWS)
    g_string_printf (text, "flow.%u-%u.", self->source, self->destination);
  else if (self->detail == FL_DETAIL_SOURCES)
    g_string_printf (text, "source.%u.", self->source);
  g_string_append (text, self->kind->name);
  if (!isnan (self->load))
    g_string_append_printf (text, "@%s", load);
  if (with_limit && !isnan (self->limit))
    g_string_append_printf (text, "%s%s%s", self->kind->unit == FL_GOAL_RATE ? ">" : "<",
                            self->excludes_limit ? "" : "=", limit);
  return g_string_free (text, FALSE);
}

char *
fl_goal_to_label (const FlGoal *self)
{
  GString *label = g_string_new (_ (self->kind->title));

  if (self->detail == FL_DETAIL_FLOWS)
    g_string_append_printf (label, " %u → %u", self->source, self->destination);
  else if (self->detail == FL_DETAIL_SOURCES)
    /* Translators: follows a measure, as in "Latency from terminal 3". */
    g_string_append_printf (g_string_append_c (label, ' '), _ ("from terminal %u"), self->source);
  if (!isnan (self->load))
    /* Translators: follows a measure, as in "Latency at load 0.2". */
    g_string_append_printf (g_string_append_c (label, ' '), _ ("at load %g"), self->load);
  g_string_append_printf (label, " (%s)", _ (self->kind->unit_name));
  return g_string_free (label, FALSE);
}

gboolean
fl_goal_has_same_measure (const FlGoal *a, const FlGoal *b)
{
  return a->kind == b->kind && a->detail == b->detail && a->source == b->source
         && a->destination == b->destination && (a->load == b->load || isnan (a->load));
}

const FlMeasures *
fl_goal_find_measures (const FlGoal *self, const FlDesign *design, const FlOutcome *outcome)
{
  guint flow = self->detail == FL_DETAIL_FLOWS ? find_flow (self, design) : FL_NO_INDEX;

  if (self->detail == FL_DETAIL_NONE)
    return &outcome->total;
  if (self->detail == FL_DETAIL_SOURCES)
    return self->source < outcome->n_sources ? &outcome->sources[self->source] : NULL;
  return flow < outcome->n_flows ? &outcome->flows[flow] : NULL;
}

FlGoalReading
fl_goal_read (const FlGoal *self, gconstpointer record)
{
  if (record == NULL)
    return (FlGoalReading){ NAN, NAN };
  return (FlGoalReading){ G_STRUCT_MEMBER (double, record, self->kind->offset),
                          self->kind->has_ci ? G_STRUCT_MEMBER (
                              double, record, self->kind->offset + sizeof (double))
                                             : NAN };
}

gboolean
fl_goal_is_met (const FlGoal *self, double value)
{
  if (isnan (self->limit))
    return TRUE;
  if (value == self->limit)
    return !self->excludes_limit;
  return self->kind->unit == FL_GOAL_RATE ? value > self->limit : value < self->limit;
}

double
fl_goal_to_merit (const FlGoal *self, double value)
{
  if (isnan (value))
    return 0;
  if (self->kind->unit == FL_GOAL_RATE)
    return value;
  return self->kind->unit == FL_GOAL_SHARE ? 1 - value : 1 / MAX (value, 1e-30);
}
