/* The part of flitscope-cli run that replays a packet trace. */
#pragma once

#include "app/cli/fl-cli.h"
#include "app/cli/fl-options.h"
#include "models/study/fl-results-table.h"

/* Whether @document has a trace, and the call asks for nothing that only curves give. */
gboolean fl_command_run_wants_replay (const FlOptions *options, const FlDocument *document,
                                      FlBreakdown by);
FlExit fl_command_run_trace (const FlOptions *options, const FlDocument *document, FlBreakdown by);
