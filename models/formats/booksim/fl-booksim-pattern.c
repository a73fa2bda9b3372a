/* BookSim's traffic patterns in our spelling. */
#include "models/formats/booksim/fl-booksim-private.h"
#include "models/formats/fl-lines.h"

#include <glib/gi18n-lib.h>

/* An argument of the pattern, or else the key that stands in for it. */
static int
get_argument (FlForeignConfig *config, GStrv arguments, guint index, const char *key, int min,
              int max)
{
  return index < g_strv_length (arguments)
             ? fl_foreign_parse_integer (config, "traffic", arguments[index], min, max)
             : fl_foreign_get_integer (config, key, min, max);
}

static char *
convert_digit_pattern (FlForeignConfig *config, const char *name, GStrv arguments)
{
  int base = get_argument (config, arguments, 0, "k", 1, FL_MAX_TERMINALS)
             * get_argument (config, arguments, 2, "xr", 1, FL_MAX_PORTS);
  gboolean follows_grid = arguments[0] == NULL && fl_foreign_line (config, "xr") == 0
                          && fl_word_is_among (fl_foreign_peek (config, "topology"), "mesh torus");

  if (g_str_equal (name, "badperm_yarc"))
    return g_strdup_printf ("badperm-yarc:%d", base);
  return follows_grid ? g_strdup (name) : g_strdup_printf ("%s:%d", name, base);
}

static char *
convert_terminal_list (FlForeignConfig *config, const char *name, GStrv arguments,
                       guint n_terminals)
{
  gboolean is_hotspot = g_str_equal (name, "hotspot");
  gboolean has_weights = is_hotspot && g_strv_length (arguments) > 1;
  g_auto (GStrv) terminals = fl_booksim_split_list (arguments[0] != NULL ? arguments[0] : "-1");
  g_auto (GStrv) weights = fl_booksim_split_list (has_weights ? arguments[1] : "1");
  GString *pattern = g_string_new (is_hotspot ? "hotspots" : "background");
  int weight = 1;

  for (char **text = terminals, **next_weight = weights; *text != NULL; text++)
    {
      int terminal = fl_foreign_parse_integer (config, "traffic", *text, is_hotspot ? -1 : 0,
                                               (int) n_terminals - 1);

      if (terminal < 0)
        fl_foreign_note (config, FL_NOTE_APPROXIMATED, "traffic",
                         _ ("BookSim draws this hot spot at random. Terminal 0 stands in."));
      g_string_append_printf (pattern, ":%d", MAX (terminal, 0));
      if (*next_weight != NULL)
        weight = fl_foreign_parse_integer (config, "traffic", *next_weight++, 0, G_MAXINT);
      if (is_hotspot)
        g_string_append_printf (pattern, ":%d", weight);
    }
  return g_string_free (pattern, FALSE);
}

static char *
convert_permutation (FlForeignConfig *config, GStrv arguments)
{
  gboolean is_by_clock = fl_word_is_among (fl_foreign_peek (config, "perm_seed"), "time");

  fl_foreign_note (config, FL_NOTE_APPROXIMATED, "traffic",
                   _ ("traffic = randperm draws another permutation than in BookSim."));
  return g_strdup_printf (
      "randperm:%d",
      is_by_clock ? 0 : get_argument (config, arguments, 0, "perm_seed", 0, G_MAXINT));
}

char *
fl_booksim_convert_pattern (FlForeignConfig *config, const char *text, guint n_terminals)
{
  g_auto (GStrv) arguments = NULL;
  g_autofree char *name = fl_booksim_split_call (text, &arguments);

  if (fl_word_is_among (name,
                        "uniform transpose bitcomp bitrev shuffle diagonal asymmetric taper64"))
    return g_steal_pointer (&name);
  if (fl_word_is_among (name, "tornado neighbor badperm_yarc"))
    return convert_digit_pattern (config, name, arguments);
  if (fl_word_is_among (name, "hotspot background"))
    return convert_terminal_list (config, name, arguments, n_terminals);
  if (g_str_equal (name, "randperm"))
    return convert_permutation (config, arguments);
  if (g_str_equal (name, "bad_dragon"))
    {
      int k = get_argument (config, arguments, 0, "k", 1, FL_MAX_PORTS);

      return g_strdup_printf ("bad-dragon:%d", 2 * k * k);
    }

  fl_foreign_note (config, FL_NOTE_APPROXIMATED, "traffic",
                   _ ("traffic = %s is unknown. Uniform traffic stands in."), text);
  return g_strdup ("uniform");
}
