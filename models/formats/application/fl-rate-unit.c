#include "models/formats/application/fl-rate-unit.h"

#include "models/design/fl-design-settings.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define USUAL_CLOCK "1000" /* MHz */

/* "mb/s" and "MBPS" are left out, since their letter case does not tell bits from bytes. */
#define PER "(?:[ _]?/[ _]?|[ _\\n]?(?i:per)[ _\\n]?)"
#define WORD "(?i:bytes?|bits?)"
#define PER_SECOND                                                                                 \
  "(?:([kKMGT]i?|[mgt](?=bps|" WORD "))?(" WORD "|B|b)(?:" PER "s(?:ec(?:ond)?)?|ps))"
#define PER_CYCLE "(?:()((?i:flits?|packets?|pkts?)|" WORD "|B)" PER "((?i:cycle)))"

static const char *
name_quantity (const char *word)
{
  if (g_ascii_tolower (*word) == 'f')
    return "flit";
  if (g_ascii_tolower (*word) == 'p')
    return "packet";
  return g_str_equal (word, "B") || g_ascii_tolower (word[1]) == 'y' ? "byte" : "bit";
}

char *
fl_rate_unit_find (const char *text)
{
  g_autoptr (GRegex) pattern =
      g_regex_new ("(?<![A-Za-z])(?|" PER_SECOND "|" PER_CYCLE ")(?![A-Za-z])", 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_auto (GStrv) parts = NULL; /* all, the prefix, the quantity, and "cycle" or NULL */

  if (!g_regex_match (pattern, text, 0, &match))
    return NULL;
  parts = g_match_info_fetch_all (match);
  *parts[1] = g_ascii_tolower (*parts[1]);
  return g_strconcat (parts[1], name_quantity (parts[2]), parts[3] != NULL ? "/cycle" : "/s", NULL);
}

static double
count_bits (const char *unit)
{
  static const char prefixes[] = "bkmgt";
  double base = *unit != 'b' && unit[1] == 'i' ? 1024 : 1000;

  return pow (base, (double) (strchr (prefixes, *unit) - prefixes))
         * (strstr (unit, "byte") != NULL ? 8 : 1);
}

double
fl_rate_unit_convert (const char *unit, FlDesign *design, const FlSource *source)
{
  const char *width = fl_design_get (design, "flit_width");

  if (g_str_equal (unit, "flit/cycle"))
    return 1;
  if (g_str_equal (unit, "packet/cycle"))
    {
      double length = fl_param_to_number (fl_design_get (design, "packet"));

      fl_source_note (source, FL_NOTE_CONVERTED, 0,
                      _ ("Rates in packets become flits, with %g flits a packet."), length);
      return length;
    }
  if (g_str_has_suffix (unit, "/cycle"))
    {
      fl_source_note (source, FL_NOTE_CONVERTED, 0,
                      _ ("Rates in %s become flits per cycle, with flit_width = %s bits."), unit,
                      width);
      return count_bits (unit) / fl_param_to_number (width);
    }

  if (isnan (fl_design_get_link_bandwidth (design)))
    fl_settings_set (design->settings, "clock", USUAL_CLOCK);
  fl_source_note (source, FL_NOTE_CONVERTED, 0,
                  _ ("Rates in %s become flits per cycle, with clock = %s MHz and flit_width = %s "
                     "bits."),
                  unit, fl_design_get (design, "clock"), fl_design_get (design, "flit_width"));
  return count_bits (unit) / 8 / fl_design_get_link_bandwidth (design);
}
