/* The units in which application graphs give their rates. A unit is named as in "mbyte/s" or
 * "packet/cycle": a prefix or none, then bit, byte, flit or packet, then s or cycle. */
#pragma once

#include "models/design/fl-design.h"
#include "models/formats/fl-source.h"

/* The name of the first unit that @text mentions, or NULL. */
char *fl_rate_unit_find (const char *text);

/* The flits per cycle of one @unit in @design, which gets a clock if it needs one. The conversion
 * is noted in the report of @source. */
double fl_rate_unit_convert (const char *unit, FlDesign *design, const FlSource *source);
