/* The shape of a design's terminals, for the patterns that work on coordinates or digits. */
#pragma once

#include "models/design/fl-design.h"
#include "models/design/fl-pattern.h"

/* Fills in the box of @space, and @terminal_at, which has room for every terminal and which @space
 * then points to. A grid gives its own shape, and a tree the digits of its arity; any other
 * terminals make one row. Failed links and routers make no difference. */
void fl_terminal_box_find (const FlDesign *design, guint *terminal_at, FlPatternSpace *space);
