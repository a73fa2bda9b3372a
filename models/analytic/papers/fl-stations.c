#include "models/analytic/papers/fl-stations.h"

#include "models/analytic/papers/fl-paper-private.h"
#include "models/analytic/papers/fl-polling-rule.h"
#include "models/design/fl-number.h"

#define MAX_NODES 1024
#define MAX_SOURCES 4096
#define MAX_QUEUES (FL_MAX_PORTS - 1)
/* More nodes than this are slow even if each is quick. */
#define MAX_QUICK_NODES 8

static FlStations *
stations_new (void)
{
  FlStations *self = g_new0 (FlStations, 1);

  self->nodes = g_array_new (FALSE, TRUE, sizeof (FlTreeNode));
  self->sources = g_array_new (FALSE, TRUE, sizeof (FlTreeSource));
  self->rules = g_ptr_array_new_with_free_func (g_free);
  return self;
}

void
fl_stations_free (FlStations *self)
{
  g_array_unref (self->nodes);
  g_array_unref (self->sources);
  g_ptr_array_unref (self->rules);
  g_free (self);
}

static FlTreeNode *
get_node (const FlStations *self, guint node)
{
  return &g_array_index (self->nodes, FlTreeNode, node);
}

static gboolean
parse_entry (FlStations *self, const char *entry, guint node, guint queue, GError **error)
{
  FlTreeSource source = { .node = node, .queue = queue };
  guint64 child;

  if (fl_number_parse (entry, &source.load) && source.load >= TINY && source.load <= HUGE_VALUE)
    {
      g_array_append_val (self->sources, source);
      return TRUE;
    }
  if (g_ascii_tolower (entry[0]) != 'n'
      || !g_ascii_string_to_unsigned (entry + 1, 10, 0, G_MAXUINT, &child, NULL))
    g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                 _ ("“%s” is neither a source's positive weight nor a node, as in n1:2/1:1."),
                 entry);
  else if (child <= node || child >= self->nodes->len)
    g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                 _ ("Node %u is fed by %s, which has no later row. Rows count from 0."), node,
                 entry);
  else if (get_node (self, (guint) child)->parent != G_MAXUINT)
    g_set_error (error, FL_ERROR, FL_ERROR_VALUE, _ ("%s feeds two queues. Name it once."), entry);
  else
    {
      get_node (self, (guint) child)->parent = node;
      get_node (self, (guint) child)->parent_queue = queue;
      return TRUE;
    }
  return FALSE;
}

static gboolean
check_size (guint count, guint limit, GError **error)
{
  if (count > limit)
    g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                 _ ("The limits are %u nodes, %u queues at a node and %u sources."), MAX_NODES,
                 MAX_QUEUES, MAX_SOURCES);
  return count <= limit;
}

/* Leaves the weights in the sources' loads. */
static gboolean
parse_notation (FlStations *self, const char *text, GError **error)
{
  g_auto (GStrv) rows = g_strsplit (text[0] != '\0' ? text : " ", "/", MAX_NODES + 1);
  guint n_nodes = g_strv_length (rows);

  if (!check_size (n_nodes, MAX_NODES, error))
    return FALSE;
  g_array_set_size (self->nodes, n_nodes);
  for (guint node = 1; node < n_nodes; node++)
    get_node (self, node)->parent = G_MAXUINT;

  for (guint node = 0; node < n_nodes; node++)
    {
      g_auto (GStrv) entries =
          g_strsplit (rows[node][0] != '\0' ? rows[node] : " ", ":", MAX_QUEUES + 1);
      guint n_queues = g_strv_length (entries);

      if (get_node (self, node)->parent == G_MAXUINT)
        {
          g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
                       _ ("Node %u feeds nothing. Name it as n%u in an earlier row."), node, node);
          return FALSE;
        }
      if (!check_size (n_queues, MAX_QUEUES, error))
        return FALSE;
      get_node (self, node)->rule.n_queues = n_queues;
      for (guint queue = 0; queue < n_queues; queue++)
        if (!parse_entry (self, g_strstrip (entries[queue]), node, queue, error))
          return FALSE;
    }
  return check_size (self->sources->len, MAX_SOURCES, error);
}

gboolean
fl_stations_check_notation (const char *text, GError **error)
{
  g_autoptr (FlStations) self = stations_new ();

  return parse_notation (self, text, error);
}

static void
share_load (FlStations *self, const FlSettings *settings)
{
  FlTreeSource *sources = &g_array_index (self->sources, FlTreeSource, 0);
  FlArrivals arrivals = fl_setting_is (settings, "arrivals", "poisson")     ? FL_ARRIVALS_POISSON
                        : fl_setting_is (settings, "arrivals", "geometric") ? FL_ARRIVALS_GEOMETRIC
                                                                            : FL_ARRIVALS_BERNOULLI;
  double load = fl_setting_number (settings, "load"), total = 0;

  for (guint s = 0; s < self->sources->len; s++)
    total += sources[s].load;
  for (guint s = 0; s < self->sources->len; s++)
    {
      sources[s].load *= load / total;
      sources[s].arrivals = arrivals;
    }
}

/* The method `auto` is the chain wherever that fits, at the given truncation. */
static gboolean
read_method (FlStations *self, const FlSettings *settings, GError **error)
{
  self->truncation = fl_setting_count (settings, "truncation");
  self->method = fl_setting_is (settings, "method", "batch")           ? FL_POLLING_BATCH
                 : fl_setting_is (settings, "method", "boxma-meister") ? FL_POLLING_BOXMA_MEISTER
                                                                       : FL_POLLING_CHAIN;
  for (guint node = 0; fl_setting_is (settings, "method", "chain") && node < self->nodes->len;
       node++)
    if (!fl_polling_check_chain_size (get_node (self, node)->rule.n_queues, self->truncation,
                                      error))
      return FALSE;
  return TRUE;
}

FlStations *
fl_stations_read (const FlSettings *settings, GError **error)
{
  const char *key = fl_settings_get (settings, "tree") != NULL ? "tree" : "weights";
  g_autoptr (FlStations) self = stations_new ();

  if (fl_setting_number (settings, "load") >= 1)
    {
      fl_setting_refuse (error, "load", _ ("The queues have no steady state at load 1. Use less."));
      return NULL;
    }
  if (!parse_notation (self, fl_settings_get (settings, key), error))
    {
      g_prefix_error (error, "%s: ", key);
      return NULL;
    }
  for (guint node = 0; node < self->nodes->len; node++)
    {
      FlPollingRule *rule =
          fl_polling_rule_read (settings, get_node (self, node)->rule.n_queues, error);

      if (rule == NULL)
        return NULL;
      g_ptr_array_add (self->rules, rule);
      get_node (self, node)->rule = *rule;
    }
  if (!read_method (self, settings, error))
    return NULL;

  share_load (self, settings);
  self->tree = (FlTree){ self->nodes->len, self->sources->len, get_node (self, 0),
                         &g_array_index (self->sources, FlTreeSource, 0),
                         fl_setting_count (settings, "packet") };
  return g_steal_pointer (&self);
}

gboolean
fl_stations_check (const FlSettings *settings, GError **error)
{
  g_autoptr (FlStations) self = fl_stations_read (settings, error);

  return self != NULL;
}

gboolean
fl_stations_are_slow (const FlSettings *settings)
{
  g_autoptr (FlStations) self = fl_stations_read (settings, NULL);
  gboolean is_slow = self->tree.n_nodes > MAX_QUICK_NODES;

  for (guint node = 0; node < self->tree.n_nodes; node++)
    is_slow |= fl_polling_chain_is_slow (self->tree.nodes[node].rule.n_queues, self->truncation);
  return is_slow && self->method == FL_POLLING_CHAIN;
}
