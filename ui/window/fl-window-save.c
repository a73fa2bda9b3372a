/* Saving the document, exporting its design, and asking before it is left. */
#include "models/formats/fl-formats.h"
#include "ui/fl-compat.h"
#include "ui/window/fl-job.h"
#include "ui/window/fl-notes-view.h"
#include "ui/window/fl-window-private.h"

#include <glib/gi18n-lib.h>

/* One wish to save, on its way through questions, the file chooser and a worker. Each of them
 * holds a reference. */
struct _FlSaving
{
  char *extension; /* of the format */
  char *path;
  FlDocument *document; /* taken when the writing starts */
  guint n_documents;    /* the window's at that time */
  GPtrArray *notes;
  char *stamp; /* of the written file */

  FlWindowFunc proceed; /* after success; may be NULL */
  gpointer data;
  GDestroyNotify destroy;
};

static void choose_path (FlWindow *self, FlSaving *saving);
static void save_in_place (FlWindow *self, FlSaving *saving);

static FlSaving *
saving_new (const char *extension)
{
  FlSaving *saving = g_rc_box_new0 (FlSaving);

  saving->extension = g_strdup (extension);
  saving->notes = fl_notes_new ();
  return saving;
}

static void
saving_clear (gpointer data)
{
  FlSaving *saving = data;

  if (saving->destroy != NULL)
    saving->destroy (saving->data);
  g_free (saving->extension);
  g_free (saving->path);
  fl_document_free (saving->document);
  g_ptr_array_unref (saving->notes);
  g_free (saving->stamp);
}

static void
saving_unref (gpointer saving)
{
  g_rc_box_release_full (saving, saving_clear);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlSaving, saving_unref)

static gboolean
is_export (const FlSaving *saving)
{
  return !g_str_equal (saving->extension, FL_DOCUMENT_EXTENSION);
}

static void
set_path (FlSaving *saving, char *path)
{
  g_free (saving->path);
  saving->path = path;
}

static gboolean
write_in_thread (gpointer data, GError **error)
{
  FlSaving *saving = data;

  if (!fl_formats_save (saving->document, saving->path, saving->notes, error))
    return FALSE;
  saving->stamp = fl_origin_read_stamp (saving->path);
  return TRUE;
}

static void
report_export (FlWindow *self, const FlSaving *saving)
{
  g_autofree char *name = g_filename_display_basename (saving->path);
  g_autofree char *text = g_strdup_printf (_ ("Exported “%s”"), name);

  if (fl_notes_view_count_warnings (saving->notes) > 0)
    fl_notes_view_present (GTK_WIDGET (self), text, saving->notes);
  else
    fl_window_tell (self, text, NULL, NULL);
}

static void
on_written (GtkWidget *owner, gpointer data, const GError *error)
{
  FlWindow *self = FL_WINDOW (owner);
  FlSaving *saving = data;
  g_autoptr (FlSaving) next = NULL;

  if (is_export (saving))
    {
      if (error != NULL)
        fl_window_show_error (self, _ ("The Design Was Not Exported"), error);
      else
        report_export (self, saving);
      return;
    }

  self->is_saving = FALSE;
  next = g_steal_pointer (&self->next_saving);
  if (error != NULL)
    {
      fl_window_show_error (self, _ ("The Document Was Not Saved"), error);
      return;
    }

  fl_window_add_recent (self, saving->path);
  if (saving->n_documents != self->n_documents)
    return;
  fl_origin_set_file (&self->origin, saving->path, saving->stamp);
  fl_window_set_saved (self, g_steal_pointer (&saving->document));
  if (next != NULL)
    save_in_place (self, next);
  else if (saving->proceed != NULL)
    saving->proceed (self, saving->data);
}

static void
start_writing (FlWindow *self, FlSaving *saving)
{
  saving->document = fl_workspace_dup_for_saving (self->workspace);
  saving->n_documents = self->n_documents;
  self->is_saving |= !is_export (saving);
  fl_job_run (self, write_in_thread, on_written, g_rc_box_acquire (saving), saving_unref);
}

static void
on_overwrite_answered (GtkWidget *owner, const char *answer, gpointer saving)
{
  if (g_str_equal (answer, "replace"))
    start_writing (FL_WINDOW (owner), saving);
  else if (g_str_equal (answer, "rename"))
    choose_path (FL_WINDOW (owner), saving);
}

static void
ask_before_overwriting (FlWindow *self, FlSaving *saving, const char *heading, const char *body)
{
  const FlAnswer answers[] = {
    { "cancel", _ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "replace", _ ("_Replace"), ADW_RESPONSE_DESTRUCTIVE },
    { "rename", _ ("Save _As…"), ADW_RESPONSE_SUGGESTED },
    { 0 },
  };

  fl_compat_ask (GTK_WIDGET (self), &(FlQuestion){ heading, body, NULL, answers },
                 on_overwrite_answered, g_rc_box_acquire (saving), saving_unref);
}

/* The chooser has asked about the name as it was typed, but not with the extension added. */
static void
on_path_chosen (GtkWidget *owner, const char *path, gpointer data)
{
  FlSaving *saving = data;
  g_autofree char *lower = g_ascii_strdown (path, -1);
  gboolean lacks_extension = !g_str_has_suffix (lower, saving->extension);

  set_path (saving, g_strconcat (path, lacks_extension ? saving->extension : "", NULL));
  if (lacks_extension && g_file_test (saving->path, G_FILE_TEST_EXISTS))
    {
      g_autofree char *name = g_filename_display_basename (saving->path);
      g_autofree char *body = g_strdup_printf (_ ("There is already a file named “%s”."), name);

      ask_before_overwriting (FL_WINDOW (owner), saving, _ ("Replace the File?"), body);
    }
  else
    start_writing (FL_WINDOW (owner), saving);
}

static void
choose_path (FlWindow *self, FlSaving *saving)
{
  g_autofree char *name = fl_origin_suggest_name (&self->origin, saving->extension);
  const FlFileRequest request = { .title =
                                      is_export (saving) ? _ ("Export the Design") : _ ("Save As"),
                                  .saves = TRUE,
                                  .name = name,
                                  .folder = self->origin.folder };

  fl_compat_choose_file (GTK_WIDGET (self), &request, on_path_chosen, g_rc_box_acquire (saving),
                         saving_unref);
}

static void
save_in_place (FlWindow *self, FlSaving *saving)
{
  if (self->is_saving)
    {
      g_clear_pointer (&self->next_saving, saving_unref);
      self->next_saving = g_rc_box_acquire (saving);
      return;
    }

  set_path (saving, g_strdup (self->origin.path));
  if (saving->path == NULL)
    choose_path (self, saving);
  else if (fl_origin_has_changed (&self->origin))
    {
      g_autofree char *body =
          g_strdup_printf (_ ("Another program has changed “%s” since it was opened or saved here. "
                              "Replacing it loses those changes."),
                           self->origin.name);

      ask_before_overwriting (self, saving, _ ("The File Has Changed"), body);
    }
  else
    start_writing (self, saving);
}

/* A field hands over what was typed when it loses the keyboard. */
static void
finish_typing (FlWindow *self)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));

  if (GTK_IS_TEXT (focus))
    gtk_window_set_focus (GTK_WINDOW (self), NULL);
}

void
fl_window_save (FlWindow *self, gboolean under_new_name)
{
  g_autoptr (FlSaving) saving = saving_new (FL_DOCUMENT_EXTENSION);

  finish_typing (self);
  if (under_new_name)
    choose_path (self, saving);
  else
    save_in_place (self, saving);
}

void
fl_window_export_design (FlWindow *self, const char *extension)
{
  g_autoptr (FlSaving) saving = saving_new (extension);

  choose_path (self, saving);
}

static void
on_leaving_answered (GtkWidget *owner, const char *answer, gpointer data)
{
  FlSaving *saving = data;

  if (g_str_equal (answer, "save"))
    save_in_place (FL_WINDOW (owner), saving);
  else if (g_str_equal (answer, "discard"))
    saving->proceed (FL_WINDOW (owner), saving->data);
}

void
fl_window_leave_document (FlWindow *self, FlWindowFunc proceed, gpointer data,
                          GDestroyNotify destroy)
{
  const FlAnswer answers[] = {
    { "cancel", _ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "discard", _ ("_Discard"), ADW_RESPONSE_DESTRUCTIVE },
    { "save", _ ("_Save"), ADW_RESPONSE_SUGGESTED },
    { 0 },
  };
  g_autoptr (FlSaving) saving = saving_new (FL_DOCUMENT_EXTENSION);
  g_autofree char *body =
      g_strdup_printf (_ ("“%s” has changes that are not saved. Discarding them cannot be undone."),
                       self->origin.name);

  saving->proceed = proceed;
  saving->data = data;
  saving->destroy = destroy;
  finish_typing (self);
  if (self->is_saving)
    save_in_place (self, saving);
  else if (self->is_modified)
    fl_compat_ask (GTK_WIDGET (self), &(FlQuestion){ _ ("Save Changes?"), body, NULL, answers },
                   on_leaving_answered, g_steal_pointer (&saving), saving_unref);
  else
    proceed (self, data);
}
