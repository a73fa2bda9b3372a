/* Noxim's traffic table: "src dst pir por t_on t_off t_period". */
#include "models/design/fl-design-settings.h"
#include "models/formats/fl-demand.h"
#include "models/formats/fl-import.h"
#include "models/formats/fl-lines.h"
#include "models/formats/noxim/fl-noxim.h"

#include <glib/gi18n-lib.h>

#define COMMENT_MARKS "%#/"
#define EXAMPLE_PIR 0.01 /* of the configuration that Noxim comes with */

/* What may follow a flow's source and destination. */
enum
{
  PIR,
  POR,
  T_ON,
  T_OFF,
  T_PERIOD,
  N_FIELDS
};

/* The share of the time in which t_on < cycle mod t_period < t_off. */
static double
read_duty (const FlSource *source, guint line, const double *fields, guint n_fields)
{
  if (n_fields <= T_ON)
    return 1;
  if (n_fields <= T_PERIOD || fields[T_PERIOD] < 1 || fields[T_ON] < 0)
    {
      fl_source_note (source, FL_NOTE_IGNORED, line,
                      _ ("Without a period, t_on and t_off are ignored: the flow is always on."));
      return 1;
    }
  return MAX (MIN (fields[T_OFF], fields[T_PERIOD]) - fields[T_ON] - 1, 0) / fields[T_PERIOD];
}

/* Returns packets per cycle. *@is_uneven is set if they do not come independently. */
static double
read_rate (const FlSource *source, FlLines *lines, const char *separators, double usual_pir,
           gboolean *is_uneven)
{
  double fields[N_FIELDS] = { 0 }, duty;
  guint n_fields = 0;

  for (const char *word; n_fields < N_FIELDS && (word = fl_lines_next_word (lines, separators));
       n_fields++)
    if (!fl_word_parse_number (word, &fields[n_fields]))
      {
        fl_source_note (source, FL_NOTE_IGNORED, lines->number,
                        _ ("“%s” is no number, and the line is ignored from there on."), word);
        break;
      }
  if (n_fields <= PIR || fields[PIR] < 0 || fields[PIR] > 1)
    {
      fl_source_note (source, FL_NOTE_APPROXIMATED, lines->number,
                      _ ("The flow has no pir between 0 and 1. As in Noxim, "
                         "packet_injection_rate = %g stands in."),
                      usual_pir);
      fields[PIR] = usual_pir;
    }
  if (n_fields <= POR || fields[POR] < 0 || fields[POR] > 1)
    fields[POR] = fields[PIR];
  duty = read_duty (source, lines->number, fields, n_fields);
  *is_uneven |= duty < 1 || fields[POR] != fields[PIR];
  return fl_noxim_mean_rate (fields[PIR], fields[POR]) * duty;
}

/* Fills @demand with packets per cycle, and returns how many terminals it needs; 0 on failure. */
static guint
read_flows (const FlSource *source, double usual_pir, const FlDesign *design, FlDemand *demand,
            GError **error)
{
  g_autofree double *sent = g_new0 (double, FL_MAX_TERMINALS);
  gboolean is_uneven = FALSE;
  guint n_terminals = 0;
  g_auto (FlLines) lines;

  fl_lines_init (&lines, source, COMMENT_MARKS);
  while (fl_lines_next (&lines))
    {
      const char *separators = strpbrk (lines.text, " \t;") != NULL ? " \t;" : ",";
      guint from, to;
      double rate;

      if (!fl_word_parse_index (fl_lines_next_word (&lines, separators), &from)
          || !fl_word_parse_index (fl_lines_next_word (&lines, separators), &to))
        {
          fl_source_note (source, FL_NOTE_IGNORED, lines.number,
                          _ ("The line is ignored: it does not begin with two terminals."));
          continue;
        }
      if (design->terminals->len > 0
          && !fl_import_check_terminal (source, lines.number, design, MAX (from, to), error))
        return 0;
      if (MAX (from, to) >= FL_MAX_TERMINALS)
        return (guint) fl_source_refuse (source, lines.number, error,
                                         _ ("A design can have at most %u terminals."),
                                         FL_MAX_TERMINALS);
      rate = read_rate (source, &lines, separators, usual_pir, &is_uneven);
      if (rate == 0)
        fl_source_note (source, FL_NOTE_IGNORED, lines.number,
                        _ ("A flow with a rate of 0 is ignored."));
      else if (!fl_demand_add (demand, from, to, rate, error))
        return (guint) fl_source_locate (source, lines.number, error);
      if (sent[from] <= 1 && (sent[from] += rate) > 1)
        fl_source_note (source, FL_NOTE_APPROXIMATED, lines.number,
                        _ ("Terminal %u now sends more than a packet a cycle. Noxim starves its "
                           "later flows; here all are offered."),
                        from);
      n_terminals = MAX (n_terminals, MAX (from, to) + 1);
    }
  if (is_uneven)
    fl_source_note (source, FL_NOTE_APPROXIMATED, 0,
                    _ ("por, t_on and t_off count in the mean rates, but the packets arrive "
                       "independently."));
  if (demand->flows->len == 0)
    return (guint) fl_source_fail (source, 0, error,
                                   _ ("The file holds no flow with a rate above 0."));
  return n_terminals;
}

gboolean
fl_noxim_add_traffic (const FlSource *source, double usual_pir, double mean_length,
                      FlDocument *document, GError **error)
{
  FlDesign *design = fl_document_get_design (document);
  g_autoptr (FlDemand) demand = fl_demand_new ();
  guint n_terminals = read_flows (source, usual_pir, design, demand, error);

  if (n_terminals == 0 || !fl_import_ensure_terminals (source, design, n_terminals, error))
    return FALSE;
  fl_source_note (source, FL_NOTE_READ, 0, _ ("Flows: %u."), demand->flows->len);
  fl_source_note (source, FL_NOTE_CONVERTED, 0,
                  _ ("Rates in packets become flits, with %g flits a packet."), mean_length);
  return fl_demand_apply (demand, source, NULL, mean_length, document, error);
}

gboolean
fl_noxim_read_traffic (const FlSource *source, FlDocument *document, GError **error)
{
  const char *length = fl_design_get (fl_document_get_design (document), "packet");

  return fl_noxim_add_traffic (source, EXAMPLE_PIR, fl_param_to_number (length), document, error);
}
