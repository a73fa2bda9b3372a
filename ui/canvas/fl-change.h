/* One edit of a workspace's design, which takes effect whole or not at all. */
#pragma once

#include "ui/workspace/fl-workspace.h"

typedef struct
{
  FlDesign *design; /* a copy, to be changed */
  GError *error;    /* set it if the edit fails */

  /*< private >*/
  FlWorkspace *workspace;
  FlDocument *document;
} FlChange;

/* The document of @workspace must hold a design. */
FlChange fl_change_begin (FlWorkspace *workspace);

void fl_change_abandon (FlChange *self);

/* Makes the change a step of the history called @label; or tells the user of the error, and
 * returns FALSE. */
gboolean fl_change_finish (FlChange *self, const char *label);
