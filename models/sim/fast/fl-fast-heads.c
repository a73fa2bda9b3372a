/* Routing and virtual-channel allocation in the fast kernel.
 *
 * A head asks for channels of one arc only, so an allocation falls apart into one for each arc.
 * Most arcs have one bidder, who has nothing to do but choose. */
#include "models/sim/fast/fl-fast.h"

static void
gather (FlFast *self, guint64 now)
{
  const FlPacket *packets = self->traffic->pool.packets;
  gsize count;
  const guint32 *due = fl_wheel_take (self->gathering, now, &count);

  for (gsize i = 0; i < count; i++)
    {
      gboolean is_whole =
          self->counters[FL_FLITS (due[i])] >= packets[self->channels[due[i]].front].length;

      fl_wheel_push_if (self->routed, now + self->routing_delay, due[i], is_whole);
      fl_wheel_push_if (self->gathering, now + 1, due[i], !is_whole);
    }
}

static FlFastRoute
draw_route (const FlFast *self, guint index, const FlPacket *packet)
{
  const FlRouting *routing = &self->network->routing;
  const FlRoute *route = &routing->routes[index];
  const FlHop *hop = &routing->hops[route->first_hop + fl_packet_draw_hop (packet, route->n_hops)];

  return (FlFastRoute){ self->network->classes[0].lanes[hop->lane], hop->port, hop->next_state, 1 };
}

void
fl_fast_route (FlFast *self, guint64 now)
{
  const FlRouting routing = self->network->routing;
  const guint *outputs = self->network->outputs;
  FlPacket *packets = self->traffic->pool.packets;
  FlHead *heads = self->heads + self->n_heads;
  const guint32 *due;
  gsize count;

  if (self->gathers)
    gather (self, now);
  due = fl_wheel_take (self->routed, now, &count);
  for (gsize i = 0; i < count; i++)
    {
      const FlFastChannel *channel = &self->channels[due[i]];
      const FlFastArc *input = &self->arcs[channel->arc];
      FlPacket *packet = &packets[channel->front];
      guint32 goes_on = -(guint32) (packet->target != input->router); /* all ones, or 0 */
      guint index =
          *fl_routing_entry (&routing, input->router, packet->state, packet->target) & goes_on;
      FlFastRoute route = self->routes[index];

      if (route.n_hops > 1)
        route = draw_route (self, index, packet);
      packet->state = route.next_state;
      packet->routers++;
      heads[i] = (FlHead){
        .allowed = route.allowed,
        .channel = due[i],
        .arc =
            (outputs[input->first_output + route.port] & goes_on) | (packet->ejection & ~goes_on),
        .length = packet->length,
      };
    }
  self->n_heads += (guint) count;
}

/* Takes out of @open the channels that are not yet empty, or lack room for the packet. */
static guint64
keep_roomy (const FlFast *self, FlHead *head, guint64 open)
{
  gboolean waits = self->network->waits_for_tail_credit;
  guint needed = waits ? self->arcs[head->arc].capacity : head->length;
  guint64 roomy = 0;

  for (guint vc = 0; vc < self->vcs; vc++)
    roomy |= (guint64) (self->counters[FL_CREDITS (head->arc * self->vcs + vc)] >= needed) << vc;
  head->lacks_room = !waits && (open & ~roomy) != 0;
  return open & roomy;
}

/* Links the bidders of each arc. Lists the arcs that have several, and returns their count. */
static inline guint
place_bids (FlFast *self)
{
  gboolean checks_room = self->needs_room || self->network->waits_for_tail_credit;
  FlHead *heads = self->heads;
  guint32 *contested = self->words;
  guint n_contested = 0;

  for (guint i = 0, count = self->n_heads; i < count; i++)
    {
      FlHead *head = &heads[i];
      FlFastArc *arc = &self->arcs[head->arc];
      guint64 open = arc->free & head->allowed;

      if (checks_room)
        open = keep_roomy (self, head, open);

      guint32 bids = -(guint32) (open != 0), rival = arc->bidders & bids;

      head->open = open;
      head->rival = rival;
      arc->bidders += (i + 1 - arc->bidders) & bids;
      contested[n_contested] = head->arc;
      n_contested += rival != 0;
    }
  return n_contested;
}

/* Of the channels that are open to @head, the first from its pointer on. */
static inline guint
choose_vc (const FlFast *self, const FlHead *head)
{
  guint32 first = self->channels[head->channel].accept_pointer - head->arc * self->vcs;
  guint64 ahead = head->open & G_MAXUINT64 << (first & -(guint32) (first < self->vcs));

  return (guint) __builtin_ctzll (ahead | (head->open & -(guint64) (ahead == 0)));
}

/* Leaves each channel of @arc open only to the bidder that is first in its round robin. */
static void
settle_contest (FlFast *self, guint32 arc)
{
  FlHead *heads = self->heads;
  guint32 last = self->arcs[arc].bidders;
  guint64 wanted = 0, seen = 0;

  /* An arc with three bidders is listed twice. */
  self->arcs[arc].bidders = 0;
  for (guint32 i = last; i != 0; i = heads[i - 1].rival)
    {
      FlHead *head = &heads[i - 1];

      if (self->vc_input_first)
        head->open = (guint64) 1 << choose_vc (self, head);
      wanted |= seen & head->open;
      seen |= head->open;
    }
  for (; wanted != 0; wanted &= wanted - 1)
    {
      guint64 bit = wanted & -wanted, best = G_MAXUINT64;
      guint32 pointer =
          self->channels[arc * self->vcs + (guint) __builtin_ctzll (bit)].grant_pointer;

      for (guint32 i = last; i != 0; i = heads[i - 1].rival)
        {
          FlHead *head = &heads[i - 1];
          guint64 key =
              (guint64) (head->channel - pointer) << 32 | i | -(guint64) ((head->open & bit) == 0);

          best = MIN (best, key);
          head->open &= ~bit;
        }
      heads[(guint32) best - 1].open |= bit;
    }
}

static inline void
make_worm (FlFast *self, const FlHead *head, FlWorm *worm)
{
  FlFastChannel *channel = &self->channels[head->channel];
  const FlFastArc *input = &self->arcs[channel->arc];
  FlFastArc *output = &self->arcs[head->arc];
  guint speedup = self->input_speedup;
  guint32 vc = choose_vc (self, head), target = head->arc * self->vcs + vc;
  guint32 input_vc = head->channel - channel->arc * self->vcs;
  guint32 crossbar_input = speedup > 1 ? input_vc % speedup : 0;

  *worm = (FlWorm){
    .flits = FL_FLITS (head->channel),
    .credits = FL_CREDITS (target),
    .arrival = FL_FLITS (target) + output->to_terminal,
    .arrival_delay = (guint16) (output->forward_delay + output->credit_delay * output->to_terminal),
    .credit_delay = input->credit_delay,
    .input = channel->arc * (1 + speedup) + 1 + crossbar_input,
    .output = head->arc * (1 + speedup),
    .input_turn = FL_TURN (output->from_port, input_vc),
    .output_turn = FL_TURN (input->to_port * speedup + crossbar_input, input_vc),
    .packet = channel->front,
    .arc = head->arc,
    .length = head->length,
    .left = head->length,
  };
  output->free ^= (guint64) 1 << vc;
  output->bidders = 0;
  channel->accept_pointer = target + 1;
  self->channels[target].grant_pointer = head->channel + 1;
}

void
fl_fast_allocate_channels (FlFast *self)
{
  FlHead *heads = self->heads, *winners = self->winners;
  FlWorm *worms = self->worms + self->n_worms;
  guint n_waiting = 0, n_winners = 0;

  for (guint i = 0, count = place_bids (self); i < count; i++)
    settle_contest (self, self->words[i]);
  for (guint i = 0, count = self->n_heads; i < count; i++)
    {
      FlHead head = heads[i];

      winners[n_winners] = heads[n_waiting] = head;
      n_winners += head.open != 0;
      n_waiting += head.open == 0;
    }
  for (guint i = 0; i < n_winners; i++)
    make_worm (self, &winners[i], &worms[i]);
  self->n_heads = n_waiting;
  self->n_worms += n_winners;
}
