/* The document that a command works on: its FILE or --topology, changed by the options. */
#pragma once

#include "app/cli/fl-cli.h"
#include "app/cli/fl-options.h"
#include "models/formats/fl-notes.h"

/* Reads FILE, applies every option that changes a document, and checks the axes. A FILE that holds
 * one of the papers' models is returned with only the options of fl_options_apply(). Prints the
 * report on an import, and the error. */
FlExit fl_input_read (const FlOptions *options, FlDocument **document);

/* Fails, and prints why, if @document holds one of the papers' models. */
FlExit fl_input_require_design (const FlDocument *document);

/* Prints a report on an import or export. */
void fl_input_print_notes (const GPtrArray *notes);
