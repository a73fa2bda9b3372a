/* Keeping a copy of unsaved work, and offering it back after a crash. */
#include "models/formats/fl-formats.h"
#include "ui/fl-compat.h"
#include "ui/window/fl-job.h"
#include "ui/window/fl-window-private.h"

#include <glib/gi18n-lib.h>

/* The most work that a crash can lose. */
#define RECOVERY_DELAY_MS 1000

typedef struct
{
  FlRecovery *copy; /* NULL once a window has taken it over */
  FlDocument *document;
} LostWork;

static gboolean
update_copy (gpointer data)
{
  FlWindow *self = data;
  g_autoptr (GError) error = fl_recovery_take_error (self->recovery);

  if (self->is_modified)
    fl_recovery_keep (self->recovery, fl_workspace_get_document (self->workspace), &self->origin);
  if (error != NULL && !self->has_warned_of_recovery)
    {
      g_autofree char *text =
          g_strdup_printf (_ ("Unsaved work would not survive a crash. %s"), error->message);

      self->has_warned_of_recovery = TRUE;
      fl_window_tell (self, text, NULL, NULL);
    }
  self->recovery_source = 0;
  return G_SOURCE_REMOVE;
}

void
fl_window_schedule_recovery (FlWindow *self)
{
  if (!self->is_modified)
    fl_recovery_discard (self->recovery);
  else if (self->recovery_source == 0)
    self->recovery_source = g_timeout_add (RECOVERY_DELAY_MS, update_copy, self);
}

static void
lost_work_free (gpointer data)
{
  LostWork *lost = data;

  fl_recovery_free (lost->copy);
  fl_document_free (lost->document);
  g_free (lost);
}

static gboolean
read_in_thread (gpointer data, GError **error)
{
  LostWork *lost = data;

  lost->document = fl_formats_open (fl_recovery_get_path (lost->copy), NULL, NULL, error);
  return lost->document != NULL;
}

/* The window carries on with the same copy, so there is no moment without one. */
static void
on_read (GtkWidget *owner, gpointer data, const GError *error)
{
  FlWindow *self = FL_WINDOW (owner);
  LostWork *lost = data;

  if (error != NULL)
    {
      fl_window_show_error (self, _ ("The Work Could Not Be Restored"), error);
      return;
    }
  if (self->is_modified || self->origin.path != NULL || self->import_notes != NULL)
    self = fl_window_new (gtk_window_get_application (GTK_WINDOW (self)));

  self->n_openings++;
  fl_window_show_document (self, g_steal_pointer (&lost->document),
                           fl_recovery_get_origin (lost->copy));
  fl_recovery_free (self->recovery);
  self->recovery = g_steal_pointer (&lost->copy);
  fl_window_set_saved (self, NULL);
  gtk_window_present (GTK_WINDOW (self));
}

static void
on_answered (GtkWidget *owner, const char *answer, gpointer data)
{
  GPtrArray *copies = data;

  for (guint i = 0; g_str_equal (answer, "discard") && i < copies->len; i++)
    fl_recovery_discard (g_ptr_array_index (copies, i));
  while (g_str_equal (answer, "restore") && copies->len > 0)
    {
      LostWork *lost = g_new0 (LostWork, 1);

      lost->copy = g_ptr_array_steal_index (copies, 0);
      fl_job_run (owner, read_in_thread, on_read, lost, lost_work_free);
    }
}

void
fl_window_offer_lost_work (FlWindow *self)
{
  const FlAnswer answers[] = {
    { "later", _ ("_Not Now"), ADW_RESPONSE_DEFAULT },
    { "discard", _ ("_Discard"), ADW_RESPONSE_DESTRUCTIVE },
    { "restore", _ ("_Restore"), ADW_RESPONSE_SUGGESTED },
    { 0 },
  };
  g_autoptr (GPtrArray) copies = fl_recovery_list_lost ();
  g_autoptr (GString) body = g_string_new (_ ("Flitscope ended before these changes were saved:"));

  if (copies->len == 0)
    return;
  g_string_append_c (body, '\n');
  for (guint i = 0; i < copies->len; i++)
    g_string_append_printf (body, "\n%s", fl_recovery_get_origin (copies->pdata[i])->name);
  fl_compat_ask (GTK_WIDGET (self),
                 &(FlQuestion){ _ ("Restore Unsaved Work?"), body->str, NULL, answers },
                 on_answered, g_steal_pointer (&copies), (GDestroyNotify) g_ptr_array_unref);
}
