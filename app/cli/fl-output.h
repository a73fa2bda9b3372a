/* Where a command's results go: the files named by -o, or standard output. */
#pragma once

#include "app/cli/fl-cli.h"
#include "app/cli/fl-options.h"
#include "models/study/fl-table.h"

/* Runs a document that holds one of the papers' models, after --set, and writes its results. */
FlExit fl_command_run_sweep (const FlOptions *options, FlDocument *document);

/* Checks --format and that each -o has one of the NULL-terminated @extensions (".csv"), is no
 * input and can be written, so that a long run is not lost at its end. Prints the error. */
FlExit fl_output_check (const FlOptions *options, const char *const *extensions);

/* Whether @path names a .flitscope file. */
gboolean fl_output_is_document (const char *path);

/* Whether a table will be printed aligned, for people to read. */
gboolean fl_output_is_aligned (const FlOptions *options);

/* Applies --columns to @table and writes it to each -o that is a .csv or .json, leaving the others
 * to the caller. Prints it if there is no -o, with "-o -" or with --format. Prints the error. */
FlExit fl_output_write_table (const FlOptions *options, FlTable *table);
/* The same, but @brief, if not NULL, is printed in its place where that is for people to read. */
FlExit fl_output_write_tables (const FlOptions *options, FlTable *table, const FlTable *brief);

/* Applies --columns to @table. */
gboolean fl_output_select_columns (const FlOptions *options, FlTable *table, GError **error);
