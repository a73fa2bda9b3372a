#include "models/formats/booksim/fl-anynet.h"

#include "models/formats/fl-import.h"
#include "models/formats/fl-lines.h"

#include <glib/gi18n-lib.h>

#define COMMENT_MARKS "#/%"
#define BLANKS " \t"

typedef struct
{
  gboolean is_router;
  guint number;
  guint delay; /* cycles */
} Item;

typedef struct
{
  guint line; /* where it was first named; 0 if never */
  guint router, delay;
} Terminal;

typedef struct
{
  guint line;
  guint part; /* towards the lowest router that it is connected to */
} Router;

typedef struct
{
  guint ends[2];   /* rising */
  guint delays[2]; /* from each end */
} Pair;

typedef struct
{
  const FlSource *source;
  guint line;
  GArray *routers, *terminals;
  GHashTable *pairs; /* Pair, by the numbers of both ends */
  gboolean has_noted_quirk;
} Listing;

static gboolean
name_item (Listing *self, const Item *item, GError **error)
{
  GArray *array = item->is_router ? self->routers : self->terminals;

  if (item->number >= (item->is_router ? FL_MAX_ROUTERS : FL_MAX_TERMINALS))
    return fl_source_refuse (self->source, self->line, error,
                             _ ("The number %u is past the limits of %d routers and %d terminals."),
                             item->number, FL_MAX_ROUTERS, FL_MAX_TERMINALS);
  g_array_set_size (array, MAX (array->len, item->number + 1));
  if (item->is_router && g_array_index (array, Router, item->number).line == 0)
    g_array_index (array, Router, item->number) = (Router){ self->line, item->number };
  return TRUE;
}

/* Reads the item that begins at *@word, and leaves *@word at the next. */
static gboolean
read_item (Listing *self, FlLines *lines, const char **word, Item *item, GError **error)
{
  *item = (Item){ .is_router = fl_word_is_among (*word, "router"), .delay = 1 };
  if (!fl_word_is_among (*word, "router node"))
    return fl_source_fail (self->source, self->line, error,
                           _ ("“%s” is out of place. Write “router” or “node”, its number, and "
                              "perhaps a latency in whole cycles."),
                           *word);
  if (!fl_word_parse_index (fl_lines_next_word (lines, BLANKS), &item->number))
    return fl_source_fail (self->source, self->line, error,
                           _ ("“%s” must be followed by a whole number from 0."), *word);
  do
    *word = fl_lines_next_word (lines, BLANKS);
  while (fl_word_parse_index (*word, &item->delay));
  if (item->delay > FL_MAX_DELAY)
    return fl_source_refuse (self->source, self->line, error,
                             _ ("The latency %u is past the limit of %d cycles."), item->delay,
                             FL_MAX_DELAY);
  return name_item (self, item, error);
}

static guint
find_part (const Listing *self, guint number)
{
  Router *routers = (Router *) (gpointer) self->routers->data;

  while (routers[number].part != number)
    number = routers[number].part = routers[routers[number].part].part;
  return number;
}

static gboolean
join_routers (Listing *self, guint from, guint to, guint delay, GError **error)
{
  guint low = MIN (from, to), high = MAX (from, to);
  gpointer key = GUINT_TO_POINTER (low * FL_MAX_ROUTERS + high);
  Pair *pair = g_hash_table_lookup (self->pairs, key);
  guint parts[] = { find_part (self, from), find_part (self, to) };

  if (from == to)
    {
      fl_source_note (self->source, FL_NOTE_IGNORED, self->line,
                      _ ("The link from router %u to itself is ignored."), from);
      return TRUE;
    }
  if (pair == NULL)
    {
      if (g_hash_table_size (self->pairs) == FL_MAX_LINKS)
        return fl_source_refuse (self->source, self->line, error,
                                 _ ("A design can have at most %u links."), FL_MAX_LINKS);
      pair = g_memdup2 (&(Pair){ { low, high }, { 1, 1 } }, sizeof *pair);
      g_hash_table_insert (self->pairs, key, pair);
    }
  pair->delays[from == high] = delay;
  g_array_index (self->routers, Router, MAX (parts[0], parts[1])).part = MIN (parts[0], parts[1]);
  return TRUE;
}

static gboolean
join (Listing *self, const Item *head, const Item *item, GError **error)
{
  const Item *node = head->is_router ? item : head, *router = head->is_router ? head : item;
  Terminal *terminal;

  if (!router->is_router)
    return fl_source_fail (self->source, self->line, error,
                           _ ("A link cannot join two terminals. Put a router between them."));
  if (node->is_router)
    return join_routers (self, head->number, item->number, item->delay, error);

  terminal = &g_array_index (self->terminals, Terminal, node->number);
  if (terminal->line != 0 && terminal->router != router->number)
    return fl_source_fail (
        self->source, self->line, error,
        _ ("Node %u already hangs on router %u, in line %u. Name it at one router."), node->number,
        terminal->router, terminal->line);
  *terminal = (Terminal){ self->line, router->number, item->delay };
  if ((item->delay != 1 || head == node) && !self->has_noted_quirk)
    {
      fl_source_note (self->source, FL_NOTE_APPROXIMATED, self->line,
                      _ ("Latencies of nodes, and lines that begin with a node, are read as "
                         "BookSim's manual says. BookSim itself misreads them."));
      self->has_noted_quirk = TRUE;
    }
  return TRUE;
}

static gboolean
read_line (Listing *self, FlLines *lines, GError **error)
{
  const char *word = fl_lines_next_word (lines, BLANKS);
  Item head, item;

  self->line = lines->number;
  if (!read_item (self, lines, &word, &head, error))
    return FALSE;
  while (word != NULL)
    if (!read_item (self, lines, &word, &item, error) || !join (self, &head, &item, error))
      return FALSE;
  return TRUE;
}

static gboolean
check_whole (const Listing *self, GError **error)
{
  if (self->terminals->len == 0)
    return fl_source_fail (self->source, 0, error,
                           _ ("The listing has no nodes. Add them as in “router 0 node 0”."));
  for (guint i = 0; i < self->terminals->len; i++)
    if (g_array_index (self->terminals, Terminal, i).line == 0)
      return fl_source_fail (
          self->source, 0, error,
          _ ("Node %u hangs on no router. Number the nodes from 0 without gaps."), i);
  for (guint i = 0; i < self->routers->len; i++)
    if (g_array_index (self->routers, Router, i).line == 0)
      return fl_source_fail (self->source, 0, error,
                             _ ("Router %u is missing. Number the routers from 0 without gaps."),
                             i);
  for (guint i = 0; i < self->routers->len; i++)
    if (find_part (self, i) != 0)
      return fl_source_fail (
          self->source, g_array_index (self->routers, Router, i).line, error,
          _ ("Router %u is cut off from router 0. Add a link between their parts."), i);
  return TRUE;
}

static int
compare_pairs (gconstpointer first, gconstpointer second)
{
  const Pair *a = first, *b = second;
  guint end = a->ends[0] == b->ends[0];

  return (int) a->ends[end] - (int) b->ends[end];
}

/* Ports come in BookSim's order: terminals, then routers, each by number. */
static gboolean
build (const Listing *self, FlDesign *design, GError **error)
{
  g_autoptr (GList) pairs = g_list_sort (g_hash_table_get_values (self->pairs), compare_pairs);

  for (guint i = 0; i < self->routers->len; i++)
    fl_design_add_node (design, FL_NO_ID, FL_NODE_ROUTER, 0, 0, NULL);
  for (guint i = 0; i < self->terminals->len; i++)
    {
      const Terminal *terminal = &g_array_index (self->terminals, Terminal, i);

      fl_import_add_link (design,
                          fl_design_add_node (design, FL_NO_ID, FL_NODE_TERMINAL, 0, 0, NULL),
                          fl_design_router (design, terminal->router),
                          terminal->delay == 1 ? -1 : (int) terminal->delay, NULL);
    }
  for (const GList *next = pairs; next != NULL; next = next->next)
    {
      const Pair *pair = next->data;
      FlLink *link = fl_import_add_link (design, fl_design_router (design, pair->ends[0]),
                                         fl_design_router (design, pair->ends[1]),
                                         pair->delays[0] == 1 ? -1 : (int) pair->delays[0], error);

      if (link == NULL)
        return fl_source_locate (self->source, 0, error);
      if (pair->delays[1] != pair->delays[0])
        fl_import_set_integer (&link->settings, "reverse_delay", pair->delays[1]);
    }
  return TRUE;
}

gboolean
fl_anynet_build (const FlSource *source, FlDesign *design, GError **error)
{
  g_autoptr (GArray) routers = g_array_new (FALSE, TRUE, sizeof (Router));
  g_autoptr (GArray) terminals = g_array_new (FALSE, TRUE, sizeof (Terminal));
  g_autoptr (GHashTable) pairs = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  Listing self = { source, 0, routers, terminals, pairs, FALSE };
  g_auto (FlLines) lines;

  fl_lines_init (&lines, source, COMMENT_MARKS);
  while (fl_lines_next (&lines))
    if (!read_line (&self, &lines, error))
      return FALSE;
  return check_whole (&self, error) && build (&self, design, error);
}

gboolean
fl_anynet_read (const FlSource *source, FlDocument *document, GError **error)
{
  FlDesign *design = fl_document_get_design (document);

  if (!fl_anynet_build (source, design, error) || !fl_import_count_network (source, design, error))
    return FALSE;
  fl_import_find_mesh (source, design);
  fl_source_note (source, FL_NOTE_APPROXIMATED, 0,
                  _ ("A listing holds only the network, so the settings are Flitscope's defaults. "
                     "Open the configuration that names it to get BookSim's."));
  return TRUE;
}

gboolean
fl_anynet_recognize (const FlSource *source)
{
  g_auto (FlLines) lines;
  const char *words[3] = { NULL };
  guint number;

  fl_lines_init (&lines, source, COMMENT_MARKS);
  if (!fl_lines_next (&lines))
    return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    words[i] = fl_lines_next_word (&lines, BLANKS);
  return fl_word_parse_index (words[1], &number) && fl_word_is_among (words[0], "router node")
         && (words[2] == NULL || fl_word_is_among (words[2], "router node"));
}
