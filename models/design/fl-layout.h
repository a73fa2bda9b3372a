/* Positions for a graph that has none, or has lost its shape. */
#pragma once

#include "models/design/fl-design.h"

/* Places every node: a plane grid by its coordinates, a tree or fat tree by its levels, anything
 * else so that distances on the canvas follow those in the graph. Parts that are not linked stand
 * side by side. The same graph always gets the same positions. */
void fl_layout_design (FlDesign *design);

/* Lays out the tree that @router is in, leaving its root in place and the branches in their order
 * from left to right. FALSE, with nothing changed, unless the routers linked to it form a tree. */
gboolean fl_layout_tree (FlDesign *design, FlId router);
