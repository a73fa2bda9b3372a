/* The dialog that exports plots, drawings, reports and tables, with a preview that follows the
 * results as they come in. */
#pragma once

#include "ui/results/fl-export-source.h"

#include <adwaita.h>

#define FL_TYPE_EXPORT_DIALOG (fl_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (FlExportDialog, fl_export_dialog, FL, EXPORT_DIALOG, AdwWindow)

/* Opens on the plot number @plot, or on FL_ALL_PLOTS. */
void fl_export_dialog_present (const FlExportSource *source, guint plot);
