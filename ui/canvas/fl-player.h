/* Plays the simulation slowly. It emits "changed" for every picture. */
#pragma once

#include "ui/plot/topology/fl-traffic-frame.h"

#include <glib-object.h>

#define FL_TYPE_PLAYER (fl_player_get_type ())
G_DECLARE_FINAL_TYPE (FlPlayer, fl_player, FL, PLAYER, GObject)

/* In cycles a second. */
#define FL_PLAYER_SLOWEST 0.5
#define FL_PLAYER_USUAL 2.0
#define FL_PLAYER_FASTEST 64.0

FlPlayer *fl_player_new (void);

/* What there is to play; NULL for nothing. Playback of another network stops, and at another load
 * it starts again. */
void fl_player_offer (FlPlayer *self, const FlNetwork *network, double load, guint64 seed);

/* NULL while it is stopped. */
const FlTrafficFrame *fl_player_get_traffic (FlPlayer *self);
gboolean fl_player_is_playing (FlPlayer *self);

/* Both start it if it is stopped and something is on offer. A step pauses it. */
void fl_player_set_playing (FlPlayer *self, gboolean is_playing);
void fl_player_step (FlPlayer *self);
void fl_player_stop (FlPlayer *self);
void fl_player_set_speed (FlPlayer *self, double cycles_per_second);
