#include "models/formats/application/fl-application.h"

#include "models/design/fl-design-settings.h"
#include "models/design/fl-number.h"
#include "models/formats/application/fl-rate-unit.h"
#include "models/formats/fl-demand.h"
#include "models/formats/fl-import-options.h"
#include "models/formats/fl-import.h"
#include "models/formats/table/fl-cells.h"

#include <glib/gi18n-lib.h>

#define MAX_NAME_LENGTH 1000 /* bytes */
#define NO_NUMBER G_MAXUINT64

typedef struct
{
  char *name;
  guint64 number; /* that the name is, or NO_NUMBER */
  guint index;    /* in the order of the file */
  gboolean has_other_spelling;
} Task;

struct _FlApplication
{
  const FlSource *source;
  GPtrArray *tasks;
  GHashTable *tasks_by_key;
  FlDemand *demand;
};

static void
task_free (gpointer data)
{
  g_free (((Task *) data)->name);
  g_free (data);
}

FlApplication *
fl_application_new (const FlSource *source)
{
  FlApplication *self = g_new (FlApplication, 1);

  self->source = source;
  self->tasks = g_ptr_array_new_with_free_func (task_free);
  self->tasks_by_key = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->demand = fl_demand_new ();
  return self;
}

void
fl_application_free (FlApplication *self)
{
  g_ptr_array_unref (self->tasks);
  g_hash_table_unref (self->tasks_by_key);
  fl_demand_free (self->demand);
  g_free (self);
}

guint
fl_application_count_tasks (const FlApplication *self)
{
  return self->tasks->len;
}

/* The same for spellings that differ in case, width, the coding of accents or a closing stop. */
static char *
make_key (const char *name)
{
  g_autofree char *normal = g_utf8_normalize (name, -1, G_NORMALIZE_NFKC);

  return g_utf8_casefold (normal, (gssize) strlen (normal) - g_str_has_suffix (normal, "."));
}

gboolean
fl_application_has_task (const FlApplication *self, const char *name)
{
  g_autofree char *key = make_key (name);

  return g_hash_table_contains (self->tasks_by_key, key);
}

gboolean
fl_application_add_task (FlApplication *self, guint line, const char *name, guint *index,
                         GError **error)
{
  guint64 number = NO_NUMBER;
  g_autofree char *spelling = NULL, *key = NULL;
  Task *task;

  if (strlen (name) > MAX_NAME_LENGTH)
    return fl_source_refuse (self->source, line, error,
                             _ ("A name is longer than the limit of %d bytes."), MAX_NAME_LENGTH);
  spelling = fl_cell_parse_whole (name, FL_DECIMAL_UNKNOWN, &number)
                 ? g_strdup_printf ("%" G_GUINT64_FORMAT, number)
                 : g_utf8_normalize (name, -1, G_NORMALIZE_NFC);
  key = make_key (spelling);
  task = g_hash_table_lookup (self->tasks_by_key, key);

  if (task == NULL)
    {
      if (self->tasks->len == FL_MAX_TERMINALS)
        return fl_source_refuse (self->source, line, error,
                                 _ ("There are more tasks than the limit of %d."),
                                 FL_MAX_TERMINALS);
      task = g_new (Task, 1);
      *task = (Task){ g_steal_pointer (&spelling), number, self->tasks->len, FALSE };
      g_ptr_array_add (self->tasks, task);
      g_hash_table_insert (self->tasks_by_key, g_steal_pointer (&key), task);
    }
  else if (!task->has_other_spelling && !g_str_equal (task->name, spelling))
    {
      task->has_other_spelling = TRUE;
      fl_source_note (self->source, FL_NOTE_APPROXIMATED, line,
                      _ ("“%s” is taken to be the task “%s”."), spelling, task->name);
    }
  *index = task->index;
  return TRUE;
}

gboolean
fl_application_add_flow (FlApplication *self, guint line, guint from, guint to, double amount,
                         GError **error)
{
  const Task *sender = self->tasks->pdata[from], *receiver = self->tasks->pdata[to];
  guint n_flows = self->demand->flows->len;

  if (amount == 0)
    return TRUE;
  if (!fl_demand_add (self->demand, from, to, amount, error))
    return fl_source_locate (self->source, line, error);
  if (self->demand->flows->len == n_flows)
    fl_source_note (self->source, FL_NOTE_CONVERTED, line,
                    _ ("The flow from %s to %s is given again, and the two are added up."),
                    sender->name, receiver->name);
  else if (from == to)
    fl_source_note (self->source, FL_NOTE_APPROXIMATED, line,
                    _ ("The task %s sends to itself. That flow passes through its router."),
                    sender->name);
  return TRUE;
}

static char *
choose_unit (const FlApplication *self, const char *remarks, const char *usual_unit)
{
  const char *chosen = fl_import_option_get (self->source->options, "unit");
  char *unit = chosen != NULL ? g_strdup (chosen) : fl_rate_unit_find (remarks);
  gboolean is_small = TRUE;

  if (unit != NULL)
    return unit;
  for (guint i = 0; i < self->demand->flows->len; i++)
    is_small &= g_array_index (self->demand->flows, FlDemandFlow, i).amount <= 1;
  unit = g_strdup (is_small ? "flit/cycle" : usual_unit);
  fl_source_note (self->source, FL_NOTE_APPROXIMATED, 0,
                  _ ("The file names no unit, so %s is assumed. The import option “unit” sets "
                     "another."),
                  unit);
  return unit;
}

static int
compare_numbers (gconstpointer a, gconstpointer b)
{
  guint64 first = (*(Task *const *) a)->number, second = (*(Task *const *) b)->number;

  return (first > second) - (first < second);
}

/* Whether every task has a terminal of its own that bears its name, or held it before. */
static gboolean
map_by_name (const FlApplication *self, const FlDesign *design, guint *terminals)
{
  g_autofree gboolean *is_placed = g_new0 (gboolean, self->tasks->len);
  guint n_placed = 0;

  for (guint t = 0; t < design->terminals->len; t++)
    {
      const FlNode *terminal = fl_design_terminal (design, t);
      const char *held = fl_terminal_get_task (terminal);
      const char *name = held != NULL ? held : terminal->name;
      g_autofree char *key = name != NULL ? make_key (name) : NULL;
      const Task *task = key != NULL ? g_hash_table_lookup (self->tasks_by_key, key) : NULL;

      if (task == NULL || is_placed[task->index])
        continue;
      is_placed[task->index] = TRUE;
      terminals[task->index] = t;
      n_placed++;
    }
  return n_placed == self->tasks->len;
}

/* The terminal of each task. */
static guint *
map_tasks (const FlApplication *self, const FlDesign *design)
{
  guint n_tasks = self->tasks->len, *terminals = g_new (guint, n_tasks);
  g_autoptr (GPtrArray) sorted = g_ptr_array_copy (self->tasks, NULL, NULL);
  gboolean is_by_number;

  g_ptr_array_set_free_func (sorted, NULL);
  if (map_by_name (self, design, terminals))
    {
      fl_source_note (self->source, FL_NOTE_CONVERTED, 0,
                      _ ("Each task is on the terminal that has its name."));
      return terminals;
    }
  g_ptr_array_sort (sorted, compare_numbers);
  is_by_number = ((Task *) sorted->pdata[n_tasks - 1])->number < design->terminals->len;
  for (guint i = 0; i < n_tasks; i++)
    {
      const Task *task = sorted->pdata[i];

      terminals[task->index] = is_by_number ? (guint) task->number : i;
    }
  fl_source_note (self->source, FL_NOTE_CONVERTED, 0, "%s",
                  is_by_number ? _ ("Each task is on the terminal that has its number.")
                               : _ ("The tasks are on the terminals in their order, from 0."));
  return terminals;
}

gboolean
fl_application_place (const FlApplication *self, const char *remarks, const char *usual_unit,
                      FlDocument *document, GError **error)
{
  FlDesign *design = fl_document_get_design (document);
  g_autofree char *total = fl_number_format (fl_demand_sum (self->demand), 10);
  g_autofree char *unit = NULL;
  g_autofree guint *terminals = NULL;

  if (self->demand->flows->len == 0)
    return fl_source_fail (self->source, 0, error,
                           _ ("The file holds no flow with a rate above 0."));
  fl_source_note (self->source, FL_NOTE_READ, 0, _ ("Tasks: %u. Flows: %u. Their total: %s."),
                  self->tasks->len, self->demand->flows->len, total);
  if (!fl_import_ensure_terminals (self->source, design, self->tasks->len, error))
    return FALSE;

  terminals = map_tasks (self, design);
  unit = choose_unit (self, remarks, usual_unit);
  if (!fl_demand_apply (self->demand, self->source, terminals,
                        fl_rate_unit_convert (unit, design, self->source), document, error))
    return FALSE;
  for (guint i = 0; i < self->tasks->len; i++)
    fl_design_store (&fl_design_terminal (design, terminals[i])->settings, FL_SCOPE_TERMINAL,
                     "task", ((Task *) self->tasks->pdata[i])->name, NULL);
  return TRUE;
}
