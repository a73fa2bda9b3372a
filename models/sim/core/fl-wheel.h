/* A timing wheel: words filed under the cycle in which they fall due. It stands for whatever takes
 * a bounded time: flits and credits on links, routing, the gap to the next arrival. */
#pragma once

#include <glib.h>

typedef struct
{
  guint32 *end, *limit, *begin;
  gpointer padding; /* a power of two makes a slot's address one shift */
} FlWheelSlot;

typedef struct
{
  FlWheelSlot *slots;
  guint64 mask; /* the slots less one, and so the longest delay */
} FlWheel;

void fl_wheel_init (FlWheel *self, guint64 longest_delay);
void fl_wheel_clear (FlWheel *self);
void fl_wheel_slot_grow (FlWheelSlot *slot);

static inline FlWheelSlot *
fl_wheel_slot (FlWheel self, guint64 cycle)
{
  return &self.slots[cycle & self.mask];
}

static inline void
fl_wheel_push (FlWheel self, guint64 cycle, guint32 word)
{
  FlWheelSlot *slot = fl_wheel_slot (self, cycle);

  if (G_UNLIKELY (slot->end == slot->limit))
    fl_wheel_slot_grow (slot);
  *slot->end++ = word;
}

/* Takes the words of @cycle off the wheel. They stay valid until one is filed under that slot. */
static inline const guint32 *
fl_wheel_take (FlWheel self, guint64 cycle, gsize *count)
{
  FlWheelSlot *slot = fl_wheel_slot (self, cycle);

  *count = (gsize) (slot->end - slot->begin);
  slot->end = slot->begin;
  return slot->begin;
}
