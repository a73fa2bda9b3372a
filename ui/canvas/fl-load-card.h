/* The card for the load on show: which it is, the scale of its colours, and the playback. */
#pragma once

#include "ui/canvas/fl-insight.h"

#include <gtk/gtk.h>

#define FL_TYPE_LOAD_CARD (fl_load_card_get_type ())
G_DECLARE_FINAL_TYPE (FlLoadCard, fl_load_card, FL, LOAD_CARD, GtkBox)

/* It shows itself while a load is pointed at. */
GtkWidget *fl_load_card_new (FlInsight *insight);
