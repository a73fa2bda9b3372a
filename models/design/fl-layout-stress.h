/* Laying out a graph so that distances on the canvas follow those along its links. */
#pragma once

#include "models/design/fl-edit-private.h"

/* Places @routers, which are one connected part, with links about @link_length long. */
void fl_layout_by_stress (const FlIncidence *incidence, const GPtrArray *routers,
                          double link_length);
