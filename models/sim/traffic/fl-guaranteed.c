#include "models/sim/traffic/fl-guaranteed.h"

#include "models/sim/core/fl-wheel.h"

#include <math.h>

/* Keeps a creation time that is a whole number from being rounded up by the division's error. */
#define ROUNDING_SLACK 1e-9

typedef struct
{
  guint64 n_packets;         /* wholly sent */
  guint64 created, injected; /* of the packet being sent or awaited */
  guint n_flits;             /* of it that have left */
  guint next_slot;           /* among the reservation's */
} Sender;

struct _FlGuaranteed
{
  const FlNetwork *network;
  FlStats *stats;
  Sender *senders;
  FlWheel claims;         /* arcs */
  guint64 *claimed_until; /* by arc */
};

FlGuaranteed *
fl_guaranteed_new (const FlNetwork *network, FlStats *stats)
{
  if (network->n_reservations == 0)
    return NULL;

  FlGuaranteed *self = g_new0 (FlGuaranteed, 1);
  guint longest = 0;

  self->network = network;
  self->stats = stats;
  self->senders = g_new0 (Sender, network->n_reservations);
  self->claimed_until = g_new0 (guint64, network->n_arcs);
  for (guint i = 0; i < network->n_reservations; i++)
    longest = MAX (longest, network->reservations[i].transit_time);
  fl_wheel_init (&self->claims, longest);
  return self;
}

void
fl_guaranteed_free (FlGuaranteed *self)
{
  g_free (self->senders);
  g_free (self->claimed_until);
  fl_wheel_clear (&self->claims);
  g_free (self);
}

static void
send_flit (FlGuaranteed *self, const FlReservation *reservation, Sender *sender, guint64 now)
{
  for (guint i = 0; i < reservation->n_arcs; i++)
    fl_wheel_push (self->claims, now + reservation->offsets[i], reservation->arcs[i]);
  if (sender->n_flits++ == 0)
    sender->injected = now;
  if (sender->n_flits < reservation->length)
    return;

  /* Nothing can hold the flit up, so its packet is counted as it leaves. */
  guint64 delivered = now + reservation->transit_time;

  fl_stats_add_guaranteed (self->stats, reservation, delivered - sender->created,
                           delivered - sender->injected);
  sender->n_flits = 0;
  sender->n_packets++;
  sender->created = (guint64) ceil (
      (double) sender->n_packets * reservation->length / reservation->rate - ROUNDING_SLACK);
}

const guint32 *
fl_guaranteed_step (FlGuaranteed *self, guint64 now, gsize *n_arcs)
{
  const FlNetwork *network = self->network;
  guint slot = (guint) (now % network->slot_table);
  const guint32 *arcs;

  for (guint i = 0; i < network->n_reservations; i++)
    {
      const FlReservation *reservation = &network->reservations[i];
      Sender *sender = &self->senders[i];

      if (reservation->n_slots == 0 || reservation->slots[sender->next_slot] != slot)
        continue;
      sender->next_slot = (sender->next_slot + 1) % reservation->n_slots;
      if (sender->created <= now)
        send_flit (self, reservation, sender, now);
    }

  arcs = fl_wheel_take (self->claims, now, n_arcs);
  for (gsize i = 0; i < *n_arcs; i++)
    {
      /* The slot allocation promises that two guaranteed flits never meet. */
      g_assert (self->claimed_until[arcs[i]] <= now);
      self->claimed_until[arcs[i]] = now + network->arcs[arcs[i]].flit_time;
      self->stats->arc_counts[arcs[i]].flits++;
    }
  return arcs;
}
