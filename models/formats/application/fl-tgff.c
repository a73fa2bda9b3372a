/* Task Graphs For Free: an arc's rate is the quantity of its type, once in its graph's period. */
#include "models/formats/application/fl-application-formats.h"
#include "models/formats/application/fl-application.h"
#include "models/formats/fl-lines.h"

#include <glib/gi18n-lib.h>

#define BLANKS " \t"
#define MAX_WORDS 8 /* ARC name FROM a TO b TYPE j */

typedef struct
{
  guint line;
  guint ends[2];
  guint type;
  double period;
} Arc;

typedef struct
{
  const FlSource *source;
  FlApplication *application;
  GArray *arcs;
  GHashTable *quantities; /* double, by type */
  GHashTable *tasks;      /* the open block's, by name */
  double hyperperiod;
  gboolean has_noted_deadlines;

  /* The open block: */
  char *label; /* NULL outside */
  guint block_line, first_arc;
  double period;
  guint n_graphs; /* before it */
} Reader;

static gboolean
read_positive (const Reader *self, guint line, const char *word, double *value, GError **error)
{
  return (word != NULL && fl_word_parse_number (word, value) && *value > 0)
         || fl_source_fail (self->source, line, error, _ ("A period must be a number above 0."));
}

/* Names repeat between graphs, so those of the later ones get their graph's number. */
static gboolean
read_task (Reader *self, guint line, const char *name, GError **error)
{
  g_autofree char *whole =
      self->n_graphs > 0 ? g_strdup_printf ("%s@%u", name, self->n_graphs) : g_strdup (name);
  guint task;

  if (!fl_application_add_task (self->application, line, whole, &task, error))
    return FALSE;
  g_hash_table_insert (self->tasks, g_strdup (name), GUINT_TO_POINTER (task));
  return TRUE;
}

static gboolean
read_arc (Reader *self, guint line, char **words, GError **error)
{
  Arc arc = { .line = line };

  if (!fl_word_parse_index (words[7], &arc.type) || !fl_word_is_among (words[2], "from")
      || !fl_word_is_among (words[4], "to"))
    return fl_source_fail (self->source, line, error,
                           _ ("Write an arc as “ARC name FROM task TO task TYPE number”."));
  for (guint end = 0; end < 2; end++)
    {
      gpointer task;

      if (!g_hash_table_lookup_extended (self->tasks, words[3 + 2 * end], NULL, &task))
        return fl_source_fail (self->source, line, error,
                               _ ("No TASK line before this one in its graph declares “%s”."),
                               words[3 + 2 * end]);
      arc.ends[end] = GPOINTER_TO_UINT (task);
    }
  if (self->arcs->len == FL_MAX_FLOWS)
    return fl_source_refuse (self->source, line, error, _ ("A design can have at most %u flows."),
                             FL_MAX_FLOWS);
  g_array_append_val (self->arcs, arc);
  return TRUE;
}

static gboolean
read_quantity (Reader *self, guint line, char **words, GError **error)
{
  double quantity;
  guint type;

  if (!fl_word_parse_index (words[0], &type) || words[1] == NULL
      || !fl_word_parse_number (words[1], &quantity) || quantity < 0)
    return fl_source_fail (self->source, line, error,
                           _ ("Write a row of @COMMUN_QUANT as a type and its quantity."));
  if (g_hash_table_size (self->quantities) == FL_MAX_FLOWS)
    return fl_source_refuse (self->source, line, error, _ ("A design can have at most %u flows."),
                             FL_MAX_FLOWS);
  g_hash_table_insert (self->quantities, GUINT_TO_POINTER (type),
                       g_memdup2 (&quantity, sizeof quantity));
  return TRUE;
}

static void
close_block (Reader *self)
{
  for (guint i = self->first_arc; i < self->arcs->len; i++)
    g_array_index (self->arcs, Arc, i).period = self->period;
  if (g_hash_table_size (self->tasks) > 0)
    self->n_graphs++;
  else if (!fl_word_is_among (self->label, "@commun_quant"))
    fl_source_note (self->source, FL_NOTE_IGNORED, self->block_line,
                    _ ("The table %s is ignored: it is not about traffic."), self->label);
  g_hash_table_remove_all (self->tasks);
  g_clear_pointer (&self->label, g_free);
}

static gboolean
fail_unclosed (const Reader *self, GError **error)
{
  return fl_source_fail (self->source, self->block_line, error,
                         _ ("The block %s is never closed. Add its }."), self->label);
}

static gboolean
read_outside (Reader *self, guint line, char **words, gboolean opens, GError **error)
{
  if (fl_word_is_among (words[0], "@hyperperiod"))
    return read_positive (self, line, words[1], &self->hyperperiod, error);
  if (*words[0] != '@' || !opens)
    {
      fl_source_note (self->source, FL_NOTE_IGNORED, line,
                      _ ("The key %s is unknown, and is ignored."), words[0]);
      return TRUE;
    }
  self->label = g_strdup (words[0]);
  self->block_line = line;
  self->first_arc = self->arcs->len;
  self->period = 0;
  return TRUE;
}

static gboolean
read_line (Reader *self, FlLines *lines, GError **error)
{
  gboolean opens = strchr (lines->text, '{') != NULL
                   || lines->unread[strspn (lines->unread, BLANKS "\n")] == '{';
  char *words[MAX_WORDS];
  guint line = lines->number;

  for (guint i = 0; i < MAX_WORDS; i++)
    words[i] = fl_lines_next_word (lines, BLANKS "{");
  if (words[0] == NULL)
    return TRUE;
  if (self->label == NULL)
    return read_outside (self, line, words, opens, error);

  if (*words[0] == '@')
    return fail_unclosed (self, error);
  if (*words[0] == '}')
    close_block (self);
  else if (fl_word_is_among (self->label, "@commun_quant"))
    return read_quantity (self, line, words, error);
  else if (fl_word_is_among (words[0], "period"))
    return read_positive (self, line, words[1], &self->period, error);
  else if (fl_word_is_among (words[0], "task") && words[1] != NULL)
    return read_task (self, line, words[1], error);
  else if (fl_word_is_among (words[0], "arc"))
    return read_arc (self, line, words, error);
  else if (fl_word_is_among (words[0], "hard_deadline soft_deadline"))
    {
      if (!self->has_noted_deadlines)
        fl_source_note (self->source, FL_NOTE_IGNORED, line, _ ("Deadlines are ignored."));
      self->has_noted_deadlines = TRUE;
    }
  else if (g_hash_table_size (self->tasks) > 0)
    fl_source_note (self->source, FL_NOTE_IGNORED, line,
                    _ ("The key %s is unknown, and is ignored."), words[0]);
  return TRUE;
}

static gboolean
add_flows (const Reader *self, GError **error)
{
  gboolean has_quantities = g_hash_table_size (self->quantities) > 0;

  if (!has_quantities)
    fl_source_note (self->source, FL_NOTE_APPROXIMATED, 0,
                    _ ("The file has no @COMMUN_QUANT, so every arc has the quantity 1."));
  for (guint i = 0; i < self->arcs->len; i++)
    {
      const Arc *arc = &g_array_index (self->arcs, Arc, i);
      const double *quantity = g_hash_table_lookup (self->quantities, GUINT_TO_POINTER (arc->type));
      double period = arc->period > 0 ? arc->period : self->hyperperiod;

      if (has_quantities && quantity == NULL)
        return fl_source_fail (self->source, arc->line, error,
                               _ ("@COMMUN_QUANT has no row for the type %u. Add one."), arc->type);
      if (period == 0)
        return fl_source_fail (self->source, arc->line, error,
                               _ ("This arc's graph has no period. Add a line “PERIOD time”."));
      if (!fl_application_add_flow (self->application, arc->line, arc->ends[0], arc->ends[1],
                                    (has_quantities ? *quantity : 1) / period, error))
        return FALSE;
    }
  fl_source_note (self->source, FL_NOTE_CONVERTED, 0,
                  _ ("An arc's rate is its quantity divided by its graph's period."));
  return TRUE;
}

gboolean
fl_tgff_read (const FlSource *source, FlDocument *document, GError **error)
{
  g_autoptr (FlApplication) application = fl_application_new (source);
  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (Arc));
  g_autoptr (GHashTable) quantities = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GHashTable) tasks = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Reader self = { source, application, arcs, quantities, .tasks = tasks };
  gboolean is_read = TRUE;
  g_auto (FlLines) lines;

  fl_lines_init (&lines, source, "#");
  while (is_read && fl_lines_next (&lines))
    is_read = read_line (&self, &lines, error);
  if (is_read && self.label != NULL)
    is_read = fail_unclosed (&self, error);
  g_free (self.label);
  return is_read && add_flows (&self, error)
         && fl_application_place (application, "", "bit/s", document, error);
}

gboolean
fl_tgff_recognize (const FlSource *source)
{
  g_auto (FlLines) lines;

  fl_lines_init (&lines, source, "#");
  return fl_lines_next (&lines) && lines.text[0] == '@' && g_ascii_isalpha (lines.text[1]);
}
