/* End-to-end credits. A packet takes one for each flit as it comes to the front of its source's
 * queue, and they all come back together after its delivery or loss. */
#pragma once

#include "models/design/fl-network.h"
#include "models/sim/core/fl-wheel.h"

typedef struct _FlWindows FlWindows;

/* NULL if no terminal of @network has a window. */
FlWindows *fl_windows_new (const FlNetwork *network);
void fl_windows_free (FlWindows *self);

gboolean fl_windows_admit (const FlWindows *self, guint source, guint destination, guint flits);
void fl_windows_take (FlWindows *self, guint source, guint destination, guint flits);

/* Starts the credits of a packet that was delivered or lost in cycle @now on their way back. */
void fl_windows_send_back (FlWindows *self, guint64 now, guint source, guint destination,
                           guint flits);

/* Takes in the credits that are due in cycle @now, and tells @wake of each one's source. */
void fl_windows_receive (FlWindows *self, guint64 now,
                         void (*wake) (gpointer data, guint source, guint64 now), gpointer data);

gboolean fl_windows_are_returning (const FlWindows *self);
