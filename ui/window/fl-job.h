/* Reading and writing files away from the main loop. */
#pragma once

#include <gtk/gtk.h>

/* Runs on a worker thread, and may touch nothing but @data. */
typedef gboolean (*FlJobFunc) (gpointer data, GError **error);

/* Runs on the main thread. @error is NULL if the work succeeded. */
typedef void (*FlJobDoneFunc) (GtkWidget *owner, gpointer data, const GError *error);

/* Calls @work, then @done unless @owner has gone meanwhile, then @destroy. The application does
 * not quit before that. */
void fl_job_run (gpointer owner, FlJobFunc work, FlJobDoneFunc done, gpointer data,
                 GDestroyNotify destroy);
