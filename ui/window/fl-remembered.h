/* What the application remembers from one start to the next, in the user's state folder. Losing it
 * does no harm, so errors pass silently. */
#pragma once

#include <glib.h>

typedef struct
{
  int width, height;
  gboolean is_maximized;
} FlWindowSize;

/* @size is left as it is where nothing is remembered. */
void fl_remembered_get_size (FlWindowSize *size);
void fl_remembered_set_size (const FlWindowSize *size);

/* Paths, the latest first. */
GStrv fl_remembered_get_recent (void);
void fl_remembered_add_recent (const char *path);
