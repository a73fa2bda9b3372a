/* Storing a pattern and drawing from it. The named patterns are in pattern/fl-pattern-kinds.c. */
#include "models/design/pattern/fl-pattern-private.h"

#define SHORT_TABLE 16

static void
table_free (gpointer data)
{
  FlWeightTable *table = data;

  g_free (table->terminals);
  g_free (table->chances);
  g_free (table->thresholds);
  g_free (table->aliases);
  g_free (table->entries);
  g_free (table);
}

/* Tops up each entry that has less than an even share from one that has more. */
static void
table_pair_entries (FlWeightTable *table)
{
  g_autofree guint *queue = g_new (guint, table->n); /* the light ones, then the heavy ones */
  guint n_light = 0;
  guint heavy = table->n;

  for (guint i = 0; i < table->n; i++)
    {
      table->thresholds[i] = table->chances[i] * table->n;
      table->aliases[i] = table->terminals[i];
      queue[table->thresholds[i] < 1 ? n_light++ : --heavy] = i;
    }
  for (guint light = 0; light < heavy && heavy < table->n; light++)
    {
      guint donor = queue[heavy];

      table->aliases[queue[light]] = table->terminals[donor];
      table->thresholds[donor] -= 1 - table->thresholds[queue[light]];
      if (table->thresholds[donor] < 1)
        heavy++;
    }
}

static void
table_index_entries (FlWeightTable *table, guint n_terminals)
{
  table->entries = g_new (guint, n_terminals);
  for (guint t = 0; t < n_terminals; t++)
    table->entries[t] = table->n;
  for (guint i = 0; i < table->n; i++)
    table->entries[table->terminals[i]] = i;
}

static gboolean
receives (const FlPattern *self, guint terminal)
{
  return self->receiver_index[terminal] < self->n_terminals;
}

/* A table of those of the @n @terminals that receive and are not @left_out; NULL if there are none.
 * Without @terminals, they are 0 .. @n - 1. Only a short list may name a terminal twice. */
static const FlWeightTable *
add_table (FlPattern *self, const guint *terminals, const double *weights, guint n, guint left_out)
{
  FlWeightTable *table = g_new0 (FlWeightTable, 1);
  double total = 0;

  table->terminals = g_new (guint, n);
  table->chances = g_new (double, n);
  g_ptr_array_add (self->tables, table);
  for (guint i = 0; i < n; i++)
    {
      guint terminal = terminals != NULL ? terminals[i] : i;
      double weight = weights != NULL ? weights[i] : 1;

      if (weight > 0 && terminal != left_out && receives (self, terminal))
        {
          table->terminals[table->n] = terminal;
          table->chances[table->n++] = weight;
          total += weight;
        }
    }
  if (table->n == 0)
    return NULL;

  for (guint i = 0; i < table->n; i++)
    table->chances[i] /= total;
  table->thresholds = g_new (double, table->n);
  table->aliases = g_new (guint, table->n);
  table_pair_entries (table);
  if (table->n > SHORT_TABLE)
    table_index_entries (table, self->n_terminals);
  return table;
}

static double
table_chance (const FlWeightTable *table, guint terminal)
{
  double chance = 0;

  if (table->entries != NULL)
    return table->entries[terminal] < table->n ? table->chances[table->entries[terminal]] : 0;
  for (guint i = 0; i < table->n; i++)
    if (table->terminals[i] == terminal)
      chance += table->chances[i];
  return chance;
}

static guint
table_draw (const FlWeightTable *table, FlRandom *random)
{
  guint entry;

  if (table->n == 1)
    return table->terminals[0];
  entry = fl_random_below (random, table->n);
  return fl_random_real (random) < table->thresholds[entry] ? table->terminals[entry]
                                                            : table->aliases[entry];
}

static guint
forbidden_to (const FlPattern *self, guint source)
{
  return self->self_traffic ? self->n_terminals : source;
}

/* Among how many terminals the uniform part of @source's packets is spread. */
static guint
count_uniform (const FlPattern *self, guint source)
{
  return self->n_receivers - (!self->self_traffic && receives (self, source));
}

/* Lets @source send @share of its packets by a @table that other sources use too. If it may not
 * send to itself it draws again, unless that would be usual: then it gets a table of its own. */
static void
use_table (FlPattern *self, guint source, const FlWeightTable *table, double share)
{
  FlPatternSource *entry = &self->sources[source];
  double own = table != NULL && !self->self_traffic ? table_chance (table, source) : 0;

  *entry = (FlPatternSource){ table, table != NULL ? share : 0, 0, self->n_terminals, 1 };
  if (own > 0.5)
    entry->table = add_table (self, table->terminals, table->chances, table->n, source);
  else if (own > 0)
    {
      entry->refused = source;
      entry->scale = 1 / (1 - own);
    }
  if (entry->table == NULL)
    entry->table_share = 0;
}

void
fl_pattern_send_to_list (FlPattern *self, guint source, const guint *terminals,
                         const double *weights, guint n)
{
  use_table (self, source, add_table (self, terminals, weights, n, forbidden_to (self, source)), 1);
}

void
fl_pattern_send_by_weights (FlPattern *self, const double *weights, gboolean rest_is_uniform)
{
  const FlWeightTable *table =
      add_table (self, NULL, weights, self->n_terminals, self->n_terminals);
  double total = 0;

  for (guint t = 0; t < self->n_terminals; t++)
    total += receives (self, t) ? weights[t] : 0;

  for (guint s = 0; s < self->n_terminals; s++)
    {
      double own = !self->self_traffic && receives (self, s) ? weights[s] : 0;

      use_table (self, s, table, rest_is_uniform ? MIN (total - own, 1) : 1);
      if (rest_is_uniform && count_uniform (self, s) > 0)
        self->sources[s].uniform_share = 1 - self->sources[s].table_share;
    }
}

void
fl_pattern_send_to_groups (FlPattern *self, const guint *group_of, const guint *wanted,
                           guint n_groups)
{
  g_autofree const FlWeightTable **tables = g_new (const FlWeightTable *, n_groups);
  g_autofree guint *members = g_new (guint, self->n_terminals);

  for (guint group = 0; group < n_groups; group++)
    {
      guint n_members = 0;

      for (guint t = 0; t < self->n_terminals; t++)
        if (group_of[t] == group)
          members[n_members++] = t;
      tables[group] = add_table (self, members, NULL, n_members, self->n_terminals);
    }
  for (guint s = 0; s < self->n_terminals; s++)
    use_table (self, s, tables[wanted[s]], 1);
}

FlPattern *
fl_pattern_new (const char *text, const char *matrix, gboolean self_traffic,
                const FlPatternSpace *space, GError **error)
{
  g_autoptr (FlPattern) self = g_new0 (FlPattern, 1);

  self->n_terminals = space->n_terminals;
  self->self_traffic = self_traffic;
  self->sources = g_new0 (FlPatternSource, space->n_terminals);
  self->tables = g_ptr_array_new_with_free_func (table_free);
  self->receivers = g_new (guint, space->n_terminals);
  self->receiver_index = g_new (guint, space->n_terminals);
  for (guint t = 0; t < space->n_terminals; t++)
    {
      self->receiver_index[t] = space->receives[t] ? self->n_receivers : space->n_terminals;
      if (space->receives[t])
        self->receivers[self->n_receivers++] = t;
    }
  return fl_pattern_fill (self, text, matrix, space, error) ? g_steal_pointer (&self) : NULL;
}

void
fl_pattern_free (FlPattern *self)
{
  if (self == NULL)
    return;
  g_free (self->sources);
  g_ptr_array_unref (self->tables);
  g_free (self->receivers);
  g_free (self->receiver_index);
  g_free (self);
}

gboolean
fl_pattern_sends (const FlPattern *self, guint source)
{
  return self->sources[source].table_share > 0 || self->sources[source].uniform_share > 0;
}

guint
fl_pattern_draw (const FlPattern *self, guint source, FlRandom *random)
{
  const FlPatternSource *entry = &self->sources[source];
  guint drawn;

  if (entry->table_share > 0
      && (entry->uniform_share == 0 || fl_random_real (random) < entry->table_share))
    {
      do
        drawn = table_draw (entry->table, random);
      while (drawn == entry->refused);
      return drawn;
    }

  drawn = fl_random_below (random, count_uniform (self, source));
  if (!self->self_traffic && drawn >= self->receiver_index[source])
    drawn++;
  return self->receivers[drawn];
}

double
fl_pattern_probability (const FlPattern *self, guint source, guint destination)
{
  const FlPatternSource *entry = &self->sources[source];
  double chance = 0;

  if (destination == forbidden_to (self, source))
    return 0;
  if (entry->table_share > 0)
    chance = entry->table_share * entry->scale * table_chance (entry->table, destination);
  if (entry->uniform_share > 0 && receives (self, destination))
    chance += entry->uniform_share / count_uniform (self, source);
  return chance;
}
