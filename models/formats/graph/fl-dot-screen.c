#include "models/formats/graph/fl-dot-screen.h"

#include "models/formats/fl-import.h"
#include "models/formats/fl-lines.h"
#include "models/formats/graph/fl-graph.h"

#include <glib/gi18n-lib.h>

/* Keywords and ports count as names here. */
#define MAX_NAMES (2 * FL_MAX_GRAPH_NODES)
#define MAX_SUBGRAPHS 65536
#define MAX_NAME_LENGTH 16000 /* bytes; about what cgraph's scanner holds */

typedef struct
{
  GHashTable *lines, *attribute_names;
  GHashTable *subgraphs;              /* guint64, by name: how many nodes each has at most */
  guint64 *sizes[FL_MAX_NESTING + 2]; /* of the open ones that have a name */
  GString *name, *tail;               /* the last name, and the one before an edge operator */
  guint line, n_names, n_subgraphs, depth;
  gboolean is_in_list, follows_operator, follows_subgraph;
  /* An edge between two groups in braces joins every node of one to every node of the other. */
  guint64 n_mentions, n_edges;
  guint64 opened_at[FL_MAX_NESTING + 2]; /* n_mentions then */
  guint64 tails[FL_MAX_NESTING + 2]; /* nodes before the last edge operator; 0 if none is open */
  guint64 last_group;                /* the nodes of what came last */
} Screen;

static const char *
advance_to (const char *text, const char *end, guint *line)
{
  for (; text < end; text++)
    *line += *text == '\n';
  return end;
}

const char *
fl_dot_skip_blanks (const char *text, guint *line)
{
  for (;;)
    if (g_ascii_isspace (*text))
      *line += *text++ == '\n';
    else if (*text == '#' || (text[0] == '/' && text[1] == '/'))
      text += strcspn (text, "\n");
    else if (text[0] == '/' && text[1] == '*')
      {
        const char *end = text + 2;

        while (*end != '\0' && (end[0] != '*' || end[1] != '/'))
          end++;
        text = advance_to (text, *end != '\0' ? end + 2 : end, line);
      }
    else
      return text;
}

static gboolean
is_in_word (const char *text)
{
  return g_ascii_isalnum (*text) || *text == '_' || *text == '.' || (*text & 0x80) != 0;
}

/* Returns the end of the word, "string" or <HTML> at @text, or @text if there is none. */
static const char *
scan_name (Screen *self, const char *text)
{
  gboolean is_enclosed = *text == '"' || *text == '<';
  const char *end = text + is_enclosed;

  if (*text == '"')
    for (; *end != '\0' && *end != '"'; end++)
      end += *end == '\\' && end[1] != '\0';
  else if (*text == '<')
    for (int depth = 1; *end != '\0' && (depth += (*end == '<') - (*end == '>')) > 0;)
      end++;
  else
    while (is_in_word (end))
      end++;
  if (end > text)
    g_string_append_len (g_string_truncate (self->name, 0), text + is_enclosed,
                         end - text - is_enclosed);
  return advance_to (text, end + (is_enclosed && *end != '\0'), &self->line);
}

static gboolean
remember (Screen *self, const char *key)
{
  return !g_hash_table_contains (self->lines, key)
         && g_hash_table_insert (self->lines, g_strdup (key), GUINT_TO_POINTER (self->line));
}

static void
end_group (Screen *self, guint64 n_nodes)
{
  self->n_edges += self->tails[self->depth] * n_nodes;
  self->tails[self->depth] = 0;
  self->last_group = n_nodes;
}

/* A subgraph that is named again has its earlier nodes. */
static void
open_group (Screen *self)
{
  guint64 *size = NULL;

  if (self->follows_subgraph && !fl_word_is_among (self->name->str, "subgraph")
      && (size = g_hash_table_lookup (self->subgraphs, self->name->str)) == NULL)
    g_hash_table_insert (self->subgraphs, g_strdup (self->name->str), size = g_new0 (guint64, 1));
  self->sizes[++self->depth] = size;
  self->opened_at[self->depth] = self->n_mentions;
  self->n_mentions += size != NULL ? *size : 0;
  self->n_subgraphs += self->depth > 1;
  self->follows_subgraph = FALSE;
}

static void
close_group (Screen *self)
{
  guint64 n_nodes = MIN (self->n_mentions - self->opened_at[self->depth], self->n_names);

  if (self->sizes[self->depth] != NULL)
    *self->sizes[self->depth] = n_nodes;
  self->depth--;
  end_group (self, n_nodes);
}

static void
take_node (Screen *self, gboolean is_bare)
{
  self->follows_subgraph |= is_bare && fl_word_is_among (self->name->str, "subgraph");
  if (self->follows_subgraph)
    return;
  self->n_names += (guint) remember (self, self->name->str);
  if (self->follows_operator)
    remember (self, g_string_append (g_string_append_c (self->tail, '\n'), self->name->str)->str);
  self->follows_operator = FALSE;
  self->n_mentions++;
  end_group (self, 1);
}

/* Returns the length of the mark at @text. */
static guint
take_mark (Screen *self, const char *text)
{
  if (text[0] == '-' && (text[1] == '-' || text[1] == '>'))
    {
      self->tails[self->depth] = self->last_group;
      self->follows_operator = TRUE;
      g_string_assign (self->tail, self->name->str);
      return 2;
    }
  if (*text == '[' || *text == ']')
    self->is_in_list = *text == '[';
  else if (*text == '{')
    open_group (self);
  else if (*text == '}' && self->depth > 0)
    close_group (self);
  return 1;
}

static gboolean
check_limits (const Screen *self, const FlSource *source, GError **error)
{
  if (self->depth > FL_MAX_NESTING)
    return fl_source_refuse_nesting (source, self->line, error);
  if (self->name->len > MAX_NAME_LENGTH)
    return fl_source_refuse (source, self->line, error,
                             _ ("A name is longer than the limit of %d bytes."), MAX_NAME_LENGTH);
  if (g_hash_table_size (self->attribute_names) > FL_MAX_GRAPH_ATTRIBUTES)
    return fl_source_refuse (source, self->line, error,
                             _ ("The graph has more kinds of attribute than the limit of %d."),
                             FL_MAX_GRAPH_ATTRIBUTES);
  if (self->n_subgraphs > MAX_SUBGRAPHS)
    return fl_source_refuse (source, self->line, error,
                             _ ("A graph can have at most %d subgraphs."), MAX_SUBGRAPHS);
  if (self->n_names > MAX_NAMES || self->n_edges > FL_MAX_GRAPH_EDGES)
    fl_import_set_size_error (error);
  else if (fl_graph_check_attribute_size ((self->n_names + self->n_edges) * sizeof (char *)
                                              * g_hash_table_size (self->attribute_names),
                                          error))
    return TRUE;
  return fl_source_locate (source, self->line, error);
}

GHashTable *
fl_dot_screen (const FlSource *source, gsize *length, GError **error)
{
  g_autoptr (GHashTable) lines = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GString) name = g_string_new (NULL);
  g_autoptr (GString) tail = g_string_new (NULL);
  g_autoptr (GHashTable) subgraphs =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  Screen self = { lines, keys, subgraphs, .name = name, .tail = tail, .line = 1 };
  guint last_line = 1;
  const char *next = source->text;

  while (*(next = fl_dot_skip_blanks (next, &self.line)) != '\0')
    {
      const char *end;
      guint ignored_lines = 0;

      last_line = self.line;
      end = scan_name (&self, next);
      if (end == next)
        end += take_mark (&self, next);
      else if (*fl_dot_skip_blanks (end, &ignored_lines) == '=')
        g_hash_table_add (keys, g_strdup (name->str));
      else if (!self.is_in_list)
        take_node (&self, is_in_word (next));
      if (!check_limits (&self, source, error))
        return NULL;
      if (*next == '}' && self.depth == 0)
        {
          *length = (gsize) (end - source->text);
          if (*fl_dot_skip_blanks (end, &self.line) != '\0')
            fl_source_note (source, FL_NOTE_IGNORED, self.line,
                            _ ("What follows the first graph is ignored."));
          return g_steal_pointer (&lines);
        }
      next = end;
    }
  fl_source_fail (source, last_line, error,
                  _ ("The file ends within the graph. Close its braces, quotes and comments."));
  return NULL;
}
