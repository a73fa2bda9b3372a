/* Curves the links that a straight line would hide. */
#pragma once

#include "ui/plot/topology/fl-scene.h"

/* Sets the bend of each link that would pass through a node or lie on another link. The extent of
 * @scene must hold its nodes. */
void fl_bend_links (FlScene *scene);
