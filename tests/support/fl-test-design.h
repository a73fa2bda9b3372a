/* Designs and networks from a line of text. Each function aborts if its input is refused. */
#pragma once

#include "models/design/fl-network.h"

/* The topology @spec with @settings, which are PATH=VALUE between spaces, as for fl_design_set().
 */
FlDesign *fl_test_design_new (const char *spec, const char *settings);
/* The same, compiled. */
FlNetwork *fl_test_network_new (const char *spec, const char *settings);

FlNetwork *fl_test_compile_design (const FlDesign *design);
