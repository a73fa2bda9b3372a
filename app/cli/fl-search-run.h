/* What the commands that search share: optimize, size-buffers and map-tasks. */
#pragma once

#include "app/cli/fl-study-run.h"
#include "models/study/search/fl-trial.h"

/* Reads the document, which must hold a design, after checking the -o against @extensions. */
FlExit fl_search_run_read (const FlOptions *options, const char *const *extensions,
                           FlDocument **document);

/* Runs a search on what fl_study_run_begin() has prepared, with a progress bar. */
FlSearchControl fl_search_run_control (const FlStudyRun *run, const FlOptions *options);

/* Prints why a search gave nothing, which is no failure if it was left on a cluster. */
FlExit fl_search_run_fail (const GError *error);

/* Whether some -o is a .flitscope file. */
gboolean fl_search_run_saves (const FlOptions *options);

/* Writes @document, with @design in place of its own unless that is NULL, to each -o that is a
 * .flitscope file. */
FlExit fl_search_run_save (const FlOptions *options, const FlDocument *document,
                           const FlDesign *design);
