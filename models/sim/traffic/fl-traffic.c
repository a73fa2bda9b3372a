#include "models/sim/traffic/fl-traffic.h"

#include "models/sim/core/fl-kernel.h"

/* Cycles that the calendar looks ahead; a later alarm is set in steps. */
#define CALENDAR_SPAN 1023
/* Even an unbounded reply queue must end somewhere. Replies past this many are lost. */
#define MAX_QUEUED_REPLIES 16384

static void
draw_next_packet (const FlTraffic *self, guint index)
{
  const FlStream *stream = &self->network->streams[index];
  const FlClass *packet_class = &self->network->classes[stream->class_index];
  FlStreamState *state = &self->streams[index];

  state->created = fl_arrival_process_next (&state->arrivals, &state->random);
  state->length = fl_arrivals_draw_length (packet_class, &state->random);
  state->destination =
      stream->destination != FL_NO_INDEX
          ? stream->destination
          : fl_pattern_draw (packet_class->pattern, stream->terminal, &state->random);
}

/* Has @feed looked at in cycle @when, or sooner. */
static void
set_alarm (FlTraffic *self, guint feed, guint64 now, guint64 when)
{
  guint64 alarm = MIN (when, now + CALENDAR_SPAN);

  if (when < FL_NEVER && alarm < self->feeds[feed].alarm)
    {
      self->feeds[feed].alarm = alarm;
      fl_wheel_push (self->calendar, alarm, feed);
    }
}

/* Makes a feed for each class that a terminal sends or may have to answer in. */
static void
add_feeds (FlTraffic *self, guint terminal, guint first_stream, guint end_stream)
{
  const FlNetwork *network = self->network;

  for (guint c = 0; c < network->n_classes; c++)
    {
      FlFeed feed = { terminal, c, FL_NO_INDEX, .alarm = FL_NEVER };

      for (guint s = end_stream; s-- > first_stream;)
        if (network->streams[s].class_index == c)
          {
            self->streams[s].next = feed.first_stream;
            feed.first_stream = s;
          }
      if (feed.first_stream == FL_NO_INDEX && !network->classes[c].is_reply)
        continue;
      self->feeds[self->n_feeds] = feed;
      set_alarm (self, self->n_feeds++, 0, 0);
    }
}

FlTraffic *
fl_traffic_new (const FlNetwork *network, double load, guint64 seed, FlStats *stats)
{
  FlTraffic *self = g_new0 (FlTraffic, 1);
  gsize max_feeds = (gsize) network->n_terminals * network->n_classes;

  self->network = network;
  self->stats = stats;
  self->feeds = g_new (FlFeed, max_feeds);
  self->first_feed = g_new0 (guint, network->n_terminals + 1);
  self->offers = g_new (guint32, max_feeds);
  self->n_owed = g_new0 (guint, network->n_terminals);
  self->streams = g_new (FlStreamState, network->n_streams);
  self->windows = fl_windows_new (network);
  fl_packet_pool_grow (&self->pool);
  fl_wheel_init (&self->calendar, CALENDAR_SPAN);
  fl_wheel_init (&self->deliveries, fl_kernel_longest_delay (network));

  for (guint s = 0; s < network->n_streams; s++)
    {
      const FlClass *packet_class = &network->classes[network->streams[s].class_index];
      FlStreamState *state = &self->streams[s];

      state->random = fl_random_stream (seed, s);
      fl_arrival_process_init (&state->arrivals, packet_class,
                               load * network->streams[s].rate / packet_class->mean_length,
                               &state->random);
      draw_next_packet (self, s);
    }
  for (guint t = 0, s = 0; t < network->n_terminals; t++)
    {
      guint first = s;

      while (s < network->n_streams && network->streams[s].terminal == t)
        s++;
      add_feeds (self, t, first, s);
      self->first_feed[t + 1] = self->n_feeds;
    }
  return self;
}

void
fl_traffic_free (FlTraffic *self)
{
  fl_packet_pool_clear (&self->pool);
  g_free (self->feeds);
  g_free (self->first_feed);
  g_free (self->offers);
  g_free (self->n_owed);
  g_free (self->streams);
  g_clear_pointer (&self->windows, fl_windows_free);
  fl_wheel_clear (&self->calendar);
  fl_wheel_clear (&self->deliveries);
  g_free (self);
}

static guint
exit_router (const FlNetwork *network, guint terminal)
{
  return network->arcs[network->terminals[terminal].ejection].from;
}

static void
choose_detour (const FlNetwork *network, FlPacket *packet, FlRandom *random)
{
  guint via;

  do
    via = fl_random_below (random, network->n_terminals);
  while (network->terminals[via].ejection == FL_NO_INDEX);
  packet->target = (guint16) exit_router (network, via);
  packet->is_on_detour = TRUE;
}

static inline guint32
create_packet (FlTraffic *self, guint feed, guint stream, guint destination, guint length,
               guint64 created, FlRandom *random)
{
  const FlNetwork *network = self->network;
  guint class_index = self->feeds[feed].class_index;
  guint subnet = network->classes[class_index].subnet;
  guint32 index = fl_packet_pool_take (&self->pool);
  FlPacket *packet = &self->pool.packets[index];

  if (subnet == FL_NO_INDEX)
    subnet = network->subnets > 1 ? fl_random_below (random, network->subnets) : 0;
  *packet = (FlPacket){
    .created = created,
    .dice = (guint32) fl_random_next (random),
    .stream = stream,
    .feed = feed,
    .ejection = network->terminals[destination].ejection,
    .destination = (guint16) destination,
    .target = (guint16) exit_router (network, destination),
    .length = (guint16) length,
    .class_index = (guint8) class_index,
    .subnet = (guint8) subnet,
  };
  if (network->routing.state_after_detour != 0)
    choose_detour (network, packet, random);
  self->feeds[feed].under_way += length;
  self->n_created++;
  return index;
}

static void
offer (FlTraffic *self, FlFeed *feed, guint32 packet)
{
  feed->is_busy = TRUE;
  self->offers[self->n_offers++] = packet;
}

/* Offers the oldest packet of the feed's streams that its window admits, or else sets the alarm. */
static void
poll_streams (FlTraffic *self, guint index, guint64 now)
{
  FlFeed *feed = &self->feeds[index];
  guint oldest = FL_NO_INDEX;
  guint64 next = FL_NEVER;

  for (guint s = feed->first_stream; s != FL_NO_INDEX; s = self->streams[s].next)
    {
      const FlStreamState *state = &self->streams[s];

      if (state->created > now)
        next = MIN (next, state->created);
      else if ((oldest == FL_NO_INDEX || state->created < self->streams[oldest].created)
               && (self->windows == NULL
                   || fl_windows_admit (self->windows, feed->terminal, state->destination,
                                        state->length)))
        oldest = s;
    }
  if (oldest == FL_NO_INDEX)
    {
      set_alarm (self, index, now, next);
      return;
    }

  FlStreamState *state = &self->streams[oldest];

  if (self->windows != NULL)
    fl_windows_take (self->windows, feed->terminal, state->destination, state->length);
  offer (self, feed,
         create_packet (self, index, oldest, state->destination, state->length, state->created,
                        &state->random));
  draw_next_packet (self, oldest);
}

static void
poll_queue (FlTraffic *self, FlFeed *feed)
{
  guint32 index = feed->first_queued;
  const FlPacket *packet = &self->pool.packets[index];

  if (self->windows != NULL && feed->first_stream != FL_NO_INDEX)
    {
      if (!fl_windows_admit (self->windows, feed->terminal, packet->destination, packet->length))
        return;
      fl_windows_take (self->windows, feed->terminal, packet->destination, packet->length);
    }
  feed->first_queued = packet->next;
  feed->n_queued--;
  offer (self, feed, index);
}

static void
enqueue (FlTraffic *self, guint index, guint32 packet, guint64 now, guint64 ready)
{
  FlFeed *feed = &self->feeds[index];

  if (feed->n_queued++ == 0)
    feed->first_queued = packet;
  else
    self->pool.packets[feed->last_queued].next = packet;
  feed->last_queued = packet;
  set_alarm (self, index, now, ready);
}

guint
fl_traffic_find_feed (const FlTraffic *self, guint terminal, guint class_index)
{
  for (guint feed = self->first_feed[terminal]; feed < self->first_feed[terminal + 1]; feed++)
    if (self->feeds[feed].class_index == class_index)
      return feed;
  return FL_NO_INDEX;
}

void
fl_traffic_add_packet (FlTraffic *self, guint source, guint destination, guint length, guint64 now)
{
  guint feed = fl_traffic_find_feed (self, source, 0), stream = self->feeds[feed].first_stream;

  enqueue (
      self, feed,
      create_packet (self, feed, stream, destination, length, now, &self->streams[stream].random),
      now, now);
}

void
fl_traffic_sent (FlTraffic *self, guint index, guint64 now)
{
  FlFeed *feed = &self->feeds[index];
  guint64 next = feed->n_queued > 0 ? now : FL_NEVER;

  feed->is_busy = FALSE;
  if (feed->first_stream == FL_NO_INDEX)
    self->n_owed[feed->terminal]--;
  for (guint s = feed->first_stream; s != FL_NO_INDEX; s = self->streams[s].next)
    next = MIN (next, self->streams[s].created);
  set_alarm (self, index, now, MAX (next, now + 1));
}

static void
wake_terminal (gpointer data, guint terminal, guint64 now)
{
  FlTraffic *self = data;

  for (guint feed = self->first_feed[terminal]; feed < self->first_feed[terminal + 1]; feed++)
    set_alarm (self, feed, now, now);
}

/* Ends the life of a packet, whose window starts back in cycle @when. */
static inline void
retire (FlTraffic *self, guint32 index, guint64 when)
{
  const FlPacket *packet = &self->pool.packets[index];
  FlFeed *feed = &self->feeds[packet->feed];

  feed->under_way -= packet->length;
  feed->retired += packet->length;
  self->last_retirement = when;
  if (self->windows != NULL && feed->first_stream != FL_NO_INDEX)
    fl_windows_send_back (self->windows, when, feed->terminal, packet->destination, packet->length);
  fl_packet_pool_release (&self->pool, index);
}

void
fl_traffic_lose (FlTraffic *self, guint32 packet, guint64 now)
{
  fl_stats_add_loss (self->stats, &self->pool.packets[packet]);
  self->n_lost++;
  retire (self, packet, now + 1);
}

static void
queue_reply (FlTraffic *self, guint32 asked, guint reply_class, guint64 now)
{
  FlPacket request =
      self->pool.packets[asked]; /* a copy, as creating the reply can move the pool */
  FlRandom random = { request.dice };
  guint index = fl_traffic_find_feed (self, request.destination, reply_class);
  FlFeed *feed = &self->feeds[index];
  guint length = fl_arrivals_draw_length (&self->network->classes[reply_class], &random);
  guint32 reply = create_packet (self, index, request.stream, self->feeds[request.feed].terminal,
                                 length, now, &random);

  if (feed->n_queued == MAX_QUEUED_REPLIES)
    {
      self->n_owed[feed->terminal]--;
      fl_traffic_lose (self, reply, now);
      return;
    }
  /* BookSim's terminals answer in the next cycle. */
  enqueue (self, index, reply, now, self->network->is_ideal ? now : now + 1);
}

static void
deliver_packets (FlTraffic *self, guint64 now)
{
  gsize count;
  const guint32 *due = fl_wheel_take (self->deliveries, now, &count);

  for (gsize i = 0; i < count; i++)
    {
      const FlPacket *packet = &self->pool.packets[due[i]];
      guint reply_class = self->network->classes[packet->class_index].reply_class;

      fl_stats_add_delivery (self->stats, packet, now);
      if (reply_class != FL_NO_INDEX)
        queue_reply (self, due[i], reply_class, now);
      retire (self, due[i], now);
    }
  self->n_delivered += count;
}

void
fl_traffic_step (FlTraffic *self, guint64 now)
{
  gsize count;
  const guint32 *due;

  deliver_packets (self, now);
  if (self->windows != NULL)
    fl_windows_receive (self->windows, now, wake_terminal, self);

  self->n_offers = 0;
  due = fl_wheel_take (self->calendar, now, &count);
  for (gsize i = 0; i < count; i++)
    {
      FlFeed *feed = &self->feeds[due[i]];

      if (feed->alarm != now)
        continue;
      feed->alarm = FL_NEVER;
      if (feed->is_busy)
        continue;
      if (feed->n_queued > 0)
        poll_queue (self, feed);
      else
        poll_streams (self, due[i], now);
    }
}

guint64
fl_traffic_next_event (const FlTraffic *self, guint64 now, guint64 end)
{
  if (self->windows != NULL && fl_windows_are_returning (self->windows))
    return now;
  while (now < end
         && fl_wheel_slot (self->calendar, now)->end == fl_wheel_slot (self->calendar, now)->begin)
    now++;
  return now;
}

double
fl_traffic_get_backlog (const FlTraffic *self, guint feed, guint64 now)
{
  double mean_length = self->network->classes[self->feeds[feed].class_index].mean_length;
  double backlog = (double) self->feeds[feed].under_way;

  for (guint s = self->feeds[feed].first_stream; s != FL_NO_INDEX; s = self->streams[s].next)
    {
      const FlStreamState *state = &self->streams[s];

      if (state->created < now)
        backlog += (double) (now - state->created) * state->arrivals.rate * mean_length;
    }
  return backlog;
}

double
fl_traffic_get_rate (const FlTraffic *self, guint feed)
{
  double packets = 0;

  for (guint s = self->feeds[feed].first_stream; s != FL_NO_INDEX; s = self->streams[s].next)
    packets += self->streams[s].arrivals.rate;
  return packets * self->network->classes[self->feeds[feed].class_index].mean_length;
}
