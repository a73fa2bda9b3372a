#include "ui/canvas/fl-player.h"

#include <math.h>

#define FRAME_MS 16
/* A frame that comes later than this slows the playback down, rather than making it jump. */
#define LONGEST_FRAME_SECONDS 0.05
#define STEP_SPEED 5.0
/* So that there is traffic to see at once, it starts after this many cycles; in a large network
 * after as many as there is time for, counted in cycles × arcs. */
#define HEAD_START 300
#define HEAD_START_WORK 60000

struct _FlPlayer
{
  GObject parent_instance;

  FlTrafficFrame traffic; /* its playback is NULL while stopped */
  double load, speed;
  guint64 seed;
  gboolean is_playing;
  guint timer;
  gint64 frame_time;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (FlPlayer, fl_player, G_TYPE_OBJECT)

static gboolean
on_frame (gpointer data)
{
  FlPlayer *self = data;
  gint64 now = g_get_monotonic_time ();
  double seconds = MIN ((double) (now - self->frame_time) / G_USEC_PER_SEC, LONGEST_FRAME_SECONDS);
  double *phase = &self->traffic.phase;
  gboolean goes_on;

  self->frame_time = now;
  *phase += seconds * (self->is_playing ? self->speed : MAX (self->speed, STEP_SPEED));
  while (self->is_playing && *phase > 1)
    {
      fl_playback_step (self->traffic.playback);
      *phase -= 1;
    }
  *phase = MIN (*phase, 1);

  goes_on = self->is_playing || *phase < 1;
  if (!goes_on)
    self->timer = 0;
  g_signal_emit (self, changed_signal, 0);
  return goes_on;
}

/* Returns whether there is a playback. */
static gboolean
start (FlPlayer *self)
{
  FlTrafficFrame *traffic = &self->traffic;

  if (traffic->playback != NULL || traffic->network == NULL)
    return traffic->playback != NULL;
  traffic->playback = fl_playback_new (traffic->network, self->load, self->seed);
  traffic->phase = 1;
  for (guint i = MIN (HEAD_START, HEAD_START_WORK / traffic->network->n_arcs); i > 0; i--)
    fl_playback_step (traffic->playback);
  return TRUE;
}

/* After a pause too, the frames go on to the end of the cycle. */
static void
animate (FlPlayer *self)
{
  if (self->timer == 0)
    {
      self->frame_time = g_get_monotonic_time ();
      self->timer = g_timeout_add_full (G_PRIORITY_DEFAULT_IDLE, FRAME_MS, on_frame, self, NULL);
    }
  g_signal_emit (self, changed_signal, 0);
}

void
fl_player_set_playing (FlPlayer *self, gboolean is_playing)
{
  if (!start (self))
    return;
  self->is_playing = is_playing;
  animate (self);
}

void
fl_player_step (FlPlayer *self)
{
  if (!start (self))
    return;
  self->is_playing = FALSE;
  self->traffic.phase = 0;
  fl_playback_step (self->traffic.playback);
  animate (self);
}

void
fl_player_stop (FlPlayer *self)
{
  if (self->traffic.playback == NULL)
    return;
  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->traffic.playback, fl_playback_free);
  self->is_playing = FALSE;
  g_signal_emit (self, changed_signal, 0);
}

void
fl_player_offer (FlPlayer *self, const FlNetwork *network, double load, guint64 seed)
{
  FlTrafficFrame *traffic = &self->traffic;
  gboolean restarts = traffic->playback != NULL && (load != self->load || seed != self->seed);

  self->load = load;
  self->seed = seed;
  if (network != traffic->network)
    {
      fl_player_stop (self);
      g_clear_pointer (&traffic->network, fl_network_unref);
      traffic->network = network != NULL ? fl_network_ref (network) : NULL;
    }
  else if (restarts)
    {
      g_clear_pointer (&traffic->playback, fl_playback_free);
      fl_player_set_playing (self, self->is_playing);
    }
}

const FlTrafficFrame *
fl_player_get_traffic (FlPlayer *self)
{
  return self->traffic.playback != NULL ? &self->traffic : NULL;
}

gboolean
fl_player_is_playing (FlPlayer *self)
{
  return self->is_playing;
}

void
fl_player_set_speed (FlPlayer *self, double cycles_per_second)
{
  self->speed = cycles_per_second;
}

static void
fl_player_finalize (GObject *object)
{
  FlPlayer *self = FL_PLAYER (object);

  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->traffic.playback, fl_playback_free);
  g_clear_pointer (&self->traffic.network, fl_network_unref);
  G_OBJECT_CLASS (fl_player_parent_class)->finalize (object);
}

static void
fl_player_class_init (FlPlayerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_player_finalize;
  changed_signal = g_signal_new ("changed", FL_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
fl_player_init (FlPlayer *self)
{
  self->speed = FL_PLAYER_USUAL;
}

FlPlayer *
fl_player_new (void)
{
  return g_object_new (FL_TYPE_PLAYER, NULL);
}
