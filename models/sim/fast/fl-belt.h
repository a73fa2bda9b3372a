/* A conveyor of pointers: each is put on some cycles away, and taken off when it arrives. It does
 * the job of a timing wheel in fewer instructions, as its slots have a fixed size and are addressed
 * by the delay alone. It must be advanced in every cycle in which it holds anything. */
#pragma once

#include <glib.h>

typedef struct
{
  gpointer **ends; /* by delay: where the next pointer goes. It slides along the track */
  gpointer **track, **track_end;
  gpointer *slots, *slots_end;
  gpointer *due; /* the slot of this cycle */
  gsize n_slots, capacity;
} FlBelt;

/* At most @capacity pointers may arrive in one cycle. What is not used of that takes no memory. */
void fl_belt_init (FlBelt *self, guint longest_delay, gsize capacity);
void fl_belt_clear (FlBelt *self);
void fl_belt_rewind (FlBelt *self);

/* Puts @pointer on the belt with these @ends if @is_wanted, without a branch on that. */
static inline void
fl_belt_put (gpointer **ends, gsize delay, gpointer pointer, gsize is_wanted)
{
  gpointer *end = ends[delay];

  *end = pointer;
  ends[delay] = end + is_wanted;
}

/* Takes off what has arrived. It stays valid until something else is put on. */
static inline gpointer *
fl_belt_take (FlBelt *self, gpointer **end)
{
  *end = self->ends[0];
  self->ends[0] = self->due;
  return self->due;
}

/* The start of the pointers that arrive in @delay cycles. */
static inline gpointer *
fl_belt_peek (const FlBelt *self, gsize delay)
{
  gpointer *slot = self->due + delay * self->capacity;

  return slot < self->slots_end ? slot : slot - self->n_slots * self->capacity;
}

/* Ends the cycle, whose pointers must have been taken. */
static inline void
fl_belt_advance (FlBelt *self)
{
  gpointer *next = self->due + self->capacity;

  self->ends++;
  self->ends[self->n_slots - 1] = self->due;
  self->due = next < self->slots_end ? next : self->slots;
  if (G_UNLIKELY (self->ends == self->track_end))
    fl_belt_rewind (self);
}
