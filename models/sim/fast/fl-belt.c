#include "models/sim/fast/fl-belt.h"

#include <string.h>

#define CYCLES_BETWEEN_REWINDS 256

void
fl_belt_init (FlBelt *self, guint longest_delay, gsize capacity)
{
  self->n_slots = longest_delay + 1;
  self->capacity = capacity + 1; /* for a pointer that is written but not wanted */
  self->due = self->slots = g_new (gpointer, self->n_slots * self->capacity);
  self->slots_end = self->slots + self->n_slots * self->capacity;
  self->ends = self->track = g_new (gpointer *, self->n_slots + CYCLES_BETWEEN_REWINDS);
  self->track_end = self->track + CYCLES_BETWEEN_REWINDS;
  for (gsize i = 0; i < self->n_slots; i++)
    self->ends[i] = self->slots + i * self->capacity;
}

void
fl_belt_clear (FlBelt *self)
{
  g_free (self->slots);
  g_free (self->track);
}

void
fl_belt_rewind (FlBelt *self)
{
  self->ends = memmove (self->track, self->ends, self->n_slots * sizeof (gpointer *));
}
