/* Running a study from the command line: progress, interrupts, resuming and the cluster. */
#pragma once

#include "app/cli/fl-cli.h"
#include "app/cli/fl-options.h"
#include "models/study/fl-runner.h"

typedef struct
{
  GCancellable *interrupt;
  FlRunner *runner;
  FlRunOptions options; /* with the journal and the cluster; the caller sets the rest */
  FlSettings *cluster;
} FlStudyRun;

/* Prepares to run @document, or several studies that follow from it, as @options say. It resumes
 * what an interrupted call with an equal document has left. Start @self as { 0 }, before any
 * thread. Prints the error. */
FlExit fl_study_run_begin (FlStudyRun *self, const FlOptions *options, const FlDocument *document);

/* Runs @document to its end. Without results, which is no failure with --detach, it has printed
 * why. */
FlExit fl_study_run_wait (FlStudyRun *self, const FlDocument *document, FlResults **results);

/* Forgets what was kept for resuming, once the results are written. */
void fl_study_run_end (FlStudyRun *self);
void fl_study_run_clear (FlStudyRun *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FlStudyRun, fl_study_run_clear)
