/* Small studies for the tests of pictures. Each function aborts if it is refused. */
#pragma once

#include "models/study/fl-results.h"

/* @spec and @settings as for fl_test_design_new(); @axes like "buffer=2,4 vcs=1,2". */
FlDocument *fl_test_document_new (const char *spec, const char *settings, const char *axes);

/* @keys are KEY=VALUE between blanks. */
void fl_test_set_view (FlDocument *document, const char *keys);

/* Runs the study with every detail. */
FlResults *fl_test_run (const FlDocument *document);
