/* The files that hold an application graph. Each reader places it as fl_application_place() does.
 */
#pragma once

#include "models/design/fl-document.h"
#include "models/formats/table/fl-sheet.h"

/* Rows of source, destination and rate, which ProNoC's .app files are too. */
gboolean fl_edges_read (const FlSource *source, FlDocument *document, GError **error);

/* Whether a row of labels stands above the body of @sheet, and the same labels begin its rows. */
gboolean fl_matrix_is_labelled (const FlSheet *sheet);
gboolean fl_matrix_read (const FlSource *source, FlDocument *document, GError **error);

gboolean fl_tgff_recognize (const FlSource *source);
gboolean fl_tgff_read (const FlSource *source, FlDocument *document, GError **error);
