#include "models/formats/table/fl-columns.h"

#include "models/formats/fl-lines.h"

#define MAX_NAME_LENGTH 80

/* In the order in which they count, where a name has words of several. */
static const struct
{
  FlColumnRole column;
  const char *words;
} vocabulary[] = {
  { FL_ROLE_RATE, "weight bandwidth bw rate volume traffic demand throughput load per mbps gbps "
                  "gewicht bandbreite" },
  { FL_ROLE_SOURCE, "source src from sender origin producer initiator quelle von" },
  { FL_ROLE_DESTINATION, "destination dst dest target to receiver sink consumer ziel nach senke" },
  { FL_ROLE_SIZE, "size length len flits flit bytes byte bits" },
  { FL_ROLE_TIME, "time cycle cycles timestamp tick t zeit takt" },
};

/* "srcNode (id)" gives src, node and id. */
static GStrv
split_name (const char *name)
{
  g_autoptr (GString) spaced = g_string_new (NULL);

  for (const char *next = name; *next != '\0' && spaced->len < MAX_NAME_LENGTH; next++)
    {
      if (next > name && g_ascii_isupper (*next) && g_ascii_islower (next[-1]))
        g_string_append_c (spaced, ' ');
      if (*next == '/')
        g_string_append (spaced, " per ");
      else
        g_string_append_c (spaced, g_ascii_isalpha (*next) ? *next : ' ');
    }
  return g_strsplit (spaced->str, " ", -1);
}

static gboolean
has_word (GStrv words, const char *wanted)
{
  for (char **word = words; *word != NULL; word++)
    if (**word != '\0' && fl_word_is_among (*word, wanted))
      return TRUE;
  return FALSE;
}

/* FL_N_ROLES if the name has none. */
static FlColumnRole
find_role (GStrv words)
{
  for (gsize i = 0; i < G_N_ELEMENTS (vocabulary); i++)
    if (has_word (words, vocabulary[i].words))
      return vocabulary[i].column;
  return FL_N_ROLES;
}

static void
read_unit (FlColumns *columns, FlColumnRole role, GStrv words)
{
  if (role == FL_ROLE_TIME)
    columns->names_seconds = has_word (words, "ps ns us ms s sec seconds nanoseconds picoseconds");
  if (role != FL_ROLE_SIZE)
    return;
  columns->size_bits = has_word (words, "bytes byte b") ? 8 : (guint) has_word (words, "bits");
  columns->names_size_unit = columns->size_bits > 0 || has_word (words, "flits flit");
}

gboolean
fl_columns_from_names (char *const *names, guint n_names, FlColumns *columns)
{
  gboolean is_coordinate[FL_N_ROLES] = { FALSE };
  guint n_named = 0;

  *columns = (FlColumns){ 0 };
  for (guint i = 0; i < FL_N_ROLES; i++)
    columns->places[i] = FL_NO_COLUMN;

  for (guint place = 0; place < n_names; place++)
    {
      g_auto (GStrv) words = split_name (names[place]);
      FlColumnRole role = find_role (words);

      n_named += *names[place] != '\0';
      /* A terminal's number counts before its coordinates. */
      if (role == FL_N_ROLES || (fl_columns_have (columns, role) && !is_coordinate[role]))
        continue;
      columns->places[role] = place;
      is_coordinate[role] = role <= FL_ROLE_DESTINATION && has_word (words, "x y z row col");
      read_unit (columns, role, words);
    }
  for (guint i = 0; i < FL_N_ROLES; i++)
    n_named -= (guint) fl_columns_have (columns, i);
  columns->has_others = n_named > 0;
  columns->has_coordinates = is_coordinate[FL_ROLE_SOURCE] || is_coordinate[FL_ROLE_DESTINATION];
  return fl_columns_have (columns, FL_ROLE_SOURCE)
         && fl_columns_have (columns, FL_ROLE_DESTINATION);
}

gboolean
fl_columns_parse (const char *text, FlColumns *columns)
{
  g_auto (GStrv) names = g_strsplit_set (text, ",;:", -1);

  return fl_columns_from_names (names, g_strv_length (names), columns);
}
