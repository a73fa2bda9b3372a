#include "models/sim/core/fl-wheel.h"

#define FIRST_CAPACITY 8

void
fl_wheel_init (FlWheel *self, guint64 longest_delay)
{
  gsize n_slots = (gsize) 1 << g_bit_storage ((gulong) MAX (longest_delay, 1));

  self->slots = g_new0 (FlWheelSlot, n_slots);
  self->mask = n_slots - 1;
}

void
fl_wheel_clear (FlWheel *self)
{
  for (guint64 i = 0; self->slots != NULL && i <= self->mask; i++)
    g_free (self->slots[i].begin);
  g_clear_pointer (&self->slots, g_free);
}

void
fl_wheel_slot_grow (FlWheelSlot *slot)
{
  gsize count = (gsize) (slot->end - slot->begin);
  gsize capacity = MAX (2 * count, FIRST_CAPACITY);

  slot->begin = g_renew (guint32, slot->begin, capacity);
  slot->end = slot->begin + count;
  slot->limit = slot->begin + capacity;
}
