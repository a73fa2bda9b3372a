#include "models/sim/traffic/fl-windows.h"

struct _FlWindows
{
  const FlNetwork *network;
  guint *by_source;          /* flits under way */
  GHashTable *by_connection; /* the same where each destination has a window; else NULL */
  FlWheel returns;           /* source, destination, flits */
  guint n_returning;
};

FlWindows *
fl_windows_new (const FlNetwork *network)
{
  gboolean is_needed = FALSE;

  for (guint i = 0; i < network->n_terminals; i++)
    is_needed |= network->terminals[i].window != FL_UNBOUNDED;
  if (!is_needed)
    return NULL;

  FlWindows *self = g_new0 (FlWindows, 1);

  self->network = network;
  self->by_source = g_new0 (guint, network->n_terminals);
  self->by_connection = network->window_per_connection ? g_hash_table_new (NULL, NULL) : NULL;
  fl_wheel_init (&self->returns, network->window_delay + 1);
  return self;
}

void
fl_windows_free (FlWindows *self)
{
  g_free (self->by_source);
  g_clear_pointer (&self->by_connection, g_hash_table_unref);
  fl_wheel_clear (&self->returns);
  g_free (self);
}

static gpointer
connection_key (guint source, guint destination)
{
  return GUINT_TO_POINTER (source * FL_MAX_TERMINALS + destination);
}

static guint
get_under_way (const FlWindows *self, guint source, guint destination)
{
  if (self->by_connection == NULL)
    return self->by_source[source];
  return GPOINTER_TO_UINT (
      g_hash_table_lookup (self->by_connection, connection_key (source, destination)));
}

static void
set_under_way (FlWindows *self, guint source, guint destination, guint flits)
{
  if (self->by_connection == NULL)
    self->by_source[source] = flits;
  else if (flits > 0)
    g_hash_table_insert (self->by_connection, connection_key (source, destination),
                         GUINT_TO_POINTER (flits));
  else
    g_hash_table_remove (self->by_connection, connection_key (source, destination));
}

gboolean
fl_windows_admit (const FlWindows *self, guint source, guint destination, guint flits)
{
  return get_under_way (self, source, destination) + flits
         <= self->network->terminals[source].window;
}

void
fl_windows_take (FlWindows *self, guint source, guint destination, guint flits)
{
  set_under_way (self, source, destination, get_under_way (self, source, destination) + flits);
}

void
fl_windows_send_back (FlWindows *self, guint64 now, guint source, guint destination, guint flits)
{
  guint64 due = now + self->network->window_delay;

  fl_wheel_push (self->returns, due, source);
  fl_wheel_push (self->returns, due, destination);
  fl_wheel_push (self->returns, due, flits);
  self->n_returning++;
}

void
fl_windows_receive (FlWindows *self, guint64 now,
                    void (*wake) (gpointer data, guint source, guint64 now), gpointer data)
{
  gsize count;
  const guint32 *words = fl_wheel_take (self->returns, now, &count);

  for (gsize i = 0; i < count; i += 3)
    {
      guint source = words[i], destination = words[i + 1];

      set_under_way (self, source, destination,
                     get_under_way (self, source, destination) - words[i + 2]);
      self->n_returning--;
      wake (data, source, now);
    }
}

gboolean
fl_windows_are_returning (const FlWindows *self)
{
  return self->n_returning > 0;
}
