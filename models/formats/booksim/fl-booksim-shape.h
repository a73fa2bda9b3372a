/* Whether a drawing is still what a generator makes. */
#pragma once

#include "models/design/fl-design.h"

/* An exported mesh that BookSim has no name for is a listing with this comment, followed by its
 * generator's spec and its routing. */
#define FL_BOOKSIM_SHAPE_MARK "// flitscope: "

/* Whether @design has exactly the routers, terminals and links of @spec, under the same numbers,
 * with none failed and none given a delay of its own. */
gboolean fl_booksim_has_shape (const FlDesign *design, const char *spec);
