/* Opening and importing files, and adding them to the design. */
#include "models/design/fl-error.h"
#include "models/formats/fl-formats.h"
#include "ui/fl-compat.h"
#include "ui/window/fl-examples.h"
#include "ui/window/fl-import-dialog.h"
#include "ui/window/fl-job.h"
#include "ui/window/fl-notes-view.h"
#include "ui/window/fl-window-private.h"

#include <glib/gi18n-lib.h>

/* A document on its way into the window. The worker and each question hold a reference. */
typedef struct
{
  char *path; /* NULL for one that comes from no file */
  guint serial;
  FlDocument *document;
  FlOrigin origin;
  GPtrArray *notes;
  FlSettings *options;
  FlDocument *base; /* that the file is added to; NULL if it is opened */
  gboolean was_imported, is_example;
  gboolean is_addition; /* it has no network of its own */
} Opening;

static void start_reading (FlWindow *self, const char *path, const FlSettings *options,
                           gboolean adds);

static Opening *
opening_new (FlWindow *self, const char *path)
{
  Opening *opening = g_rc_box_new0 (Opening);

  opening->path = path != NULL ? g_canonicalize_filename (path, NULL) : NULL;
  opening->serial = ++self->n_openings;
  opening->notes = fl_notes_new ();
  opening->options = fl_settings_new ();
  return opening;
}

static void
opening_clear (gpointer data)
{
  Opening *opening = data;

  g_free (opening->path);
  fl_document_free (opening->document);
  fl_document_free (opening->base);
  fl_settings_free (opening->options);
  fl_origin_clear (&opening->origin);
  g_ptr_array_unref (opening->notes);
}

static void
opening_unref (gpointer opening)
{
  g_rc_box_release_full (opening, opening_clear);
}

void
fl_window_show_import_report (FlWindow *self)
{
  fl_notes_view_present (GTK_WIDGET (self), _ ("Import Report"), self->import_notes);
}

static void
on_options_answered (GtkWidget *parent, const char *id, gpointer data)
{
  const Opening *opening = data;

  if (g_str_equal (id, "import"))
    start_reading (FL_WINDOW (parent), opening->path, opening->options, opening->base != NULL);
}

static void
ask_for_options (FlWindow *self, Opening *opening, const char *doubt)
{
  fl_import_dialog_present (GTK_WIDGET (self), doubt, opening->options, on_options_answered,
                            g_rc_box_acquire (opening), opening_unref);
}

static void
on_report_answered (GtkWidget *parent, const char *id, gpointer data)
{
  if (g_str_equal (id, "options"))
    ask_for_options (FL_WINDOW (parent), data, NULL);
}

/* Warnings must be seen; a report without any is a click away. */
static void
report_import (FlWindow *self, Opening *opening)
{
  const FlAnswer answers[] = {
    { "close", _ ("_Close"), ADW_RESPONSE_DEFAULT },
    { opening->is_addition ? "options" : NULL, _ ("Import _Options…"), ADW_RESPONSE_DEFAULT },
    { 0 },
  };
  g_autofree char *name = g_filename_display_basename (opening->path);
  g_autofree char *text = g_strdup_printf (_ ("Imported “%s”"), name);

  g_clear_pointer (&self->import_notes, g_ptr_array_unref);
  self->import_notes = g_ptr_array_ref (opening->notes);
  fl_window_update_actions (self);
  if (fl_notes_view_count_warnings (opening->notes) > 0)
    fl_compat_ask (GTK_WIDGET (self),
                   &(FlQuestion){ text, NULL, fl_notes_view_new (opening->notes), answers },
                   on_report_answered, g_rc_box_acquire (opening), opening_unref);
  else
    fl_window_tell (self, text, _ ("_Report"), "win.import-report");
}

static void
show_opened (FlWindow *self, gpointer data)
{
  Opening *opening = data;

  fl_window_show_document (self, g_steal_pointer (&opening->document), &opening->origin);
  if (opening->path != NULL && !opening->is_example)
    fl_window_add_recent (self, opening->path);
  if (opening->was_imported)
    report_import (self, opening);
}

/* Only a document of the user's own is saved back to where it came from. */
static gboolean
read_in_thread (gpointer data, GError **error)
{
  Opening *opening = data;
  g_autofree char *stamp = fl_origin_read_stamp (opening->path);

  opening->is_addition = fl_formats_is_addition (opening->path, opening->options);
  if (opening->base != NULL)
    {
      opening->document = fl_document_copy (opening->base);
      return fl_formats_add (opening->document, opening->path, opening->options, opening->notes,
                             error);
    }
  opening->document = fl_formats_open_with (opening->path, opening->options, opening->notes,
                                            &opening->was_imported, error);
  if (opening->document == NULL)
    return FALSE;

  opening->is_example = fl_examples_contain (opening->path);
  fl_origin_set_file (&opening->origin, opening->path, stamp);
  if (opening->is_example && opening->document->title != NULL)
    fl_origin_set_name (&opening->origin, _ (opening->document->title));
  else if (opening->was_imported)
    g_clear_pointer (&opening->origin.path, g_free);
  return TRUE;
}

/* An edit that was made meanwhile is not lost: the file is added again. */
static void
commit_addition (FlWindow *self, Opening *opening)
{
  if (!fl_document_equal (opening->base, fl_workspace_get_document (self->workspace)))
    {
      start_reading (self, opening->path, opening->options, TRUE);
      return;
    }
  fl_workspace_commit (self->workspace, g_steal_pointer (&opening->document), _ ("Add File"));
  report_import (self, opening);
}

static void
on_read (GtkWidget *owner, gpointer data, const GError *error)
{
  FlWindow *self = FL_WINDOW (owner);
  Opening *opening = data;

  if (opening->serial != self->n_openings)
    return;
  if (g_error_matches (error, FL_ERROR, FL_ERROR_AMBIGUOUS))
    ask_for_options (self, opening, error->message);
  else if (error != NULL)
    fl_window_show_error (self, _ ("The File Cannot Be Opened"), error);
  else if (opening->base != NULL)
    commit_addition (self, opening);
  else
    fl_window_leave_document (self, show_opened, g_rc_box_acquire (opening), opening_unref);
}

static void
start_reading (FlWindow *self, const char *path, const FlSettings *options, gboolean adds)
{
  Opening *opening = opening_new (self, path);

  if (options != NULL)
    {
      fl_settings_free (opening->options);
      opening->options = fl_settings_copy (options);
    }
  if (adds)
    opening->base = fl_document_copy (fl_workspace_get_document (self->workspace));
  fl_job_run (self, read_in_thread, on_read, opening, opening_unref);
}

void
fl_window_open (FlWindow *self, const char *path)
{
  start_reading (self, path, NULL, FALSE);
}

void
fl_window_open_file (FlWindow *self, GFile *file)
{
  g_autofree char *uri = g_file_get_uri (file);
  g_autofree char *text =
      g_strdup_printf (_ ("“%s” is not on this computer. Copy it here first."), uri);

  if (g_file_peek_path (file) != NULL)
    fl_window_open (self, g_file_peek_path (file));
  else
    fl_window_show_error (self, _ ("The File Cannot Be Opened"), &(GError){ .message = text });
}

void
fl_window_start_document (FlWindow *self, FlDocument *document, const char *name)
{
  Opening *opening = opening_new (self, NULL);

  opening->document = document;
  fl_origin_set_name (&opening->origin, name);
  fl_window_leave_document (self, show_opened, opening, opening_unref);
}

static void
on_chosen (GtkWidget *owner, const char *path, G_GNUC_UNUSED gpointer data)
{
  fl_window_open (FL_WINDOW (owner), path);
}

/* Files are told by their content, and BookSim's often have no extension, so all are shown. */
void
fl_window_choose_and_open (FlWindow *self)
{
  const char *const filters[] = { _ ("All Files"), "*", _ ("Flitscope Documents"),
                                  ("*" FL_DOCUMENT_EXTENSION), NULL };
  const FlFileRequest request = { .title = _ ("Open"),
                                  .folder = self->origin.folder,
                                  .filters = filters };

  fl_compat_choose_file (GTK_WIDGET (self), &request, on_chosen, NULL, NULL);
}

static void
on_chosen_to_add (GtkWidget *owner, const char *path, G_GNUC_UNUSED gpointer data)
{
  start_reading (FL_WINDOW (owner), path, NULL, TRUE);
}

void
fl_window_choose_and_add (FlWindow *self)
{
  const FlFileRequest request = { .title = _ ("Add to Design"), .folder = self->origin.folder };

  fl_compat_choose_file (GTK_WIDGET (self), &request, on_chosen_to_add, NULL, NULL);
}

static void
on_drop_answered (GtkWidget *parent, const char *id, gpointer path)
{
  if (!g_str_equal (id, "cancel"))
    start_reading (FL_WINDOW (parent), path, NULL, g_str_equal (id, "add"));
}

/* Asks what to do with a file that has no network of its own, and returns whether it did. */
static gboolean
offer_to_add (FlWindow *self, const char *path)
{
  const FlDesign *design = fl_document_get_design (fl_workspace_get_document (self->workspace));
  const FlAnswer answers[] = {
    { "cancel", _ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "open", _ ("_Open by Itself"), ADW_RESPONSE_DEFAULT },
    { "add", _ ("_Add"), ADW_RESPONSE_SUGGESTED },
    { 0 },
  };
  const FlQuestion question = { _ ("Add to Design?"),
                                _ ("The file holds traffic or routes, but no network."), NULL,
                                answers };

  if (path == NULL || design == NULL || design->terminals->len == 0
      || !fl_formats_is_addition (path, NULL))
    return FALSE;
  fl_compat_ask (GTK_WIDGET (self), &question, on_drop_answered, g_strdup (path), g_free);
  return TRUE;
}

/* The first file opens here, the others in windows of their own. */
static gboolean
on_drop (FlWindow *self, const GValue *value)
{
  GSList *files = g_value_get_boxed (value);

  for (GSList *item = files; item != NULL; item = item->next)
    {
      FlWindow *window =
          item == files ? self : fl_window_new (gtk_window_get_application (GTK_WINDOW (self)));

      gtk_window_present (GTK_WINDOW (window));
      if (window != self || !offer_to_add (self, g_file_peek_path (item->data)))
        fl_window_open_file (window, item->data);
    }
  return files != NULL;
}

void
fl_window_accept_drops (FlWindow *self)
{
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  g_signal_connect_swapped (target, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self->toasts), GTK_EVENT_CONTROLLER (target));
}
