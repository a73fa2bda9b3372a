#include "ui/canvas/fl-editor.h"
#include "ui/fl-compat.h"
#include "ui/fl-style.h"
#include "ui/inspector/fl-inspector.h"
#include "ui/results/fl-results-pane.h"
#include "ui/window/fl-remembered.h"
#include "ui/window/fl-window-private.h"
#include "ui/workbench/fl-workbench.h"

#include <glib/gi18n-lib.h>

#define TOAST_SECONDS 6
/* Of the height under the header bar. */
#define DRAWING_SHARE 0.55

G_DEFINE_FINAL_TYPE (FlWindow, fl_window, ADW_TYPE_APPLICATION_WINDOW)

static char *
abbreviate_home (const char *folder)
{
  const char *home = g_get_home_dir ();
  gsize length = strlen (home);
  gboolean is_inside = length > 1 && g_str_has_prefix (folder, home)
                       && (folder[length] == '\0' || folder[length] == G_DIR_SEPARATOR);
  g_autofree char *brief =
      g_strconcat (is_inside ? "~" : "", folder + (is_inside ? length : 0), NULL);

  return g_filename_display_name (brief);
}

static void
show_title (FlWindow *self)
{
  const FlOrigin *origin = &self->origin;
  g_autofree char *title = g_strconcat (self->is_modified ? "• " : "", origin->name, NULL);
  g_autofree char *full_title = g_strdup_printf ("%s – Flitscope", title);
  g_autofree char *folder = origin->path != NULL ? abbreviate_home (origin->folder) : NULL;

  adw_window_title_set_title (self->title, title);
  adw_window_title_set_subtitle (self->title, folder != NULL ? folder : "");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->title),
                               fl_workspace_get_description (self->workspace));
  gtk_window_set_title (GTK_WINDOW (self), full_title);
}

static void
on_document_changed (FlWindow *self)
{
  const FlDocument *document = fl_workspace_get_document (self->workspace);

  self->is_modified = self->saved == NULL || !fl_document_equal (self->saved, document);
  gtk_stack_set_visible_child (self->pages, fl_document_get_design (document) != NULL
                                                ? GTK_WIDGET (self->design_page)
                                                : self->workbench);
  show_title (self);
  fl_window_update_actions (self);
  fl_window_schedule_recovery (self);
}

static void
on_progress_changed (FlWindow *self)
{
  fl_progress_view_show (self->progress, fl_workspace_get_progress (self->workspace));
}

static void
on_message (FlWindow *self, const char *text)
{
  fl_window_tell (self, text, NULL, NULL);
}

static void
dismiss_toast (FlWindow *self)
{
  g_autoptr (AdwToast) toast = g_steal_pointer (&self->toast);

  if (toast != NULL)
    adw_toast_dismiss (toast);
}

static void
on_toast_dismissed (FlWindow *self, AdwToast *toast)
{
  if (toast == self->toast)
    g_clear_object (&self->toast);
}

/* The newest message replaces the one on show: a queue of them would soon be out of date. */
void
fl_window_tell (FlWindow *self, const char *text, const char *button, const char *action)
{
  GtkWidget *label = g_object_new (
      GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "width-chars",
      (int) MIN (g_utf8_strlen (text, -1), 50), "max-width-chars", 90, NULL);

  dismiss_toast (self);
  self->toast = g_object_new (ADW_TYPE_TOAST, "custom-title", label, "timeout", TOAST_SECONDS,
                              "button-label", button, "action-name", action, NULL);
  g_signal_connect_object (self->toast, "dismissed", G_CALLBACK (on_toast_dismissed), self,
                           G_CONNECT_SWAPPED);
  adw_toast_overlay_add_toast (self->toasts, g_object_ref (self->toast));
}

void
fl_window_show_error (FlWindow *self, const char *heading, const GError *error)
{
  fl_compat_ask (GTK_WIDGET (self), &(FlQuestion){ .heading = heading, .body = error->message },
                 NULL, NULL, NULL);
}

static void
show_recent (FlWindow *self)
{
  g_auto (GStrv) paths = fl_remembered_get_recent ();

  g_menu_remove_all (self->recent_menu);
  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autofree char *name = g_filename_display_basename (paths[i]);
      g_autoptr (GString) label = g_string_new (name);
      g_autoptr (GMenuItem) item = NULL;

      g_string_replace (label, "_", "__", 0); /* not a mnemonic */
      item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target (item, "win.open-path", "^ay", paths[i]);
      g_menu_append_item (self->recent_menu, item);
    }
}

void
fl_window_add_recent (FlWindow *self, const char *path)
{
  fl_remembered_add_recent (path);
  show_recent (self);
}

void
fl_window_set_saved (FlWindow *self, FlDocument *saved)
{
  fl_document_free (self->saved);
  self->saved = saved;
  on_document_changed (self);
}

void
fl_window_show_document (FlWindow *self, FlDocument *document, const FlOrigin *origin)
{
  dismiss_toast (self);
  self->n_documents++;
  fl_origin_copy (&self->origin, origin);
  g_clear_pointer (&self->import_notes, g_ptr_array_unref);
  fl_document_free (self->saved);
  self->saved = fl_document_copy (document);
  fl_workspace_replace_document (self->workspace, document);
  if (fl_document_get_design (document) != NULL)
    fl_editor_focus (FL_EDITOR (self->editor));
}

static void
close_for_good (FlWindow *self, G_GNUC_UNUSED gpointer data)
{
  FlWindowSize size = { .is_maximized = gtk_window_is_maximized (GTK_WINDOW (self)) };

  gtk_window_get_default_size (GTK_WINDOW (self), &size.width, &size.height);
  fl_remembered_set_size (&size);
  fl_recovery_discard (self->recovery);
  gtk_window_destroy (GTK_WINDOW (self));
}

static gboolean
fl_window_close_request (GtkWindow *window)
{
  fl_window_leave_document (FL_WINDOW (window), close_for_good, NULL, NULL);
  return GDK_EVENT_STOP;
}

/* GtkPaned would divide by least heights. Once it has a position, it keeps the proportion. */
static void
on_first_allocation (GtkPaned *paned)
{
  g_signal_handlers_disconnect_by_func (paned, on_first_allocation, NULL);
  gtk_paned_set_position (paned,
                          (int) (DRAWING_SHARE * gtk_widget_get_height (GTK_WIDGET (paned))));
}

static void
fl_window_dispose (GObject *object)
{
  FlWindow *self = FL_WINDOW (object);

  g_clear_handle_id (&self->recovery_source, g_source_remove);
  if (self->workspace != NULL)
    g_signal_handlers_disconnect_by_data (self->workspace, self);
  g_clear_object (&self->workspace);
  g_clear_object (&self->toast);
  /* They hold their panes, and GTK 4.8 never lets go of a window's actions. */
  g_action_map_remove_action (G_ACTION_MAP (self), "show-inspector");
  g_action_map_remove_action (G_ACTION_MAP (self), "show-results");
  G_OBJECT_CLASS (fl_window_parent_class)->dispose (object);
}

static void
fl_window_finalize (GObject *object)
{
  FlWindow *self = FL_WINDOW (object);

  fl_recovery_free (self->recovery);
  fl_origin_clear (&self->origin);
  fl_document_free (self->saved);
  g_clear_pointer (&self->import_notes, g_ptr_array_unref);
  G_OBJECT_CLASS (fl_window_parent_class)->finalize (object);
}

static void
fl_window_class_init (FlWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = fl_window_dispose;
  G_OBJECT_CLASS (klass)->finalize = fl_window_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = fl_window_close_request;

  g_type_ensure (FL_TYPE_PROGRESS_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               FL_RESOURCE_PATH "/window/fl-window.ui");
  gtk_widget_class_bind_template_child (widget_class, FlWindow, title);
  gtk_widget_class_bind_template_child (widget_class, FlWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, FlWindow, progress);
  gtk_widget_class_bind_template_child (widget_class, FlWindow, undo_button);
  gtk_widget_class_bind_template_child (widget_class, FlWindow, redo_button);
  gtk_widget_class_bind_template_child (widget_class, FlWindow, recent_menu);
  gtk_widget_class_bind_template_child (widget_class, FlWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, FlWindow, design_page);
  gtk_widget_class_bind_template_child (widget_class, FlWindow, drawing_row);
}

static void
add_panes (FlWindow *self)
{
  self->editor = fl_editor_new (self->workspace);
  self->inspector = fl_inspector_new (self->workspace);
  self->results = fl_results_pane_new (self->workspace);
  self->workbench = fl_workbench_new (self->workspace);
  gtk_paned_set_start_child (self->drawing_row, self->editor);
  gtk_paned_set_end_child (self->drawing_row, self->inspector);
  gtk_paned_set_end_child (self->design_page, self->results);
  g_signal_connect (self->design_page, "notify::max-position", G_CALLBACK (on_first_allocation),
                    NULL);
  gtk_stack_add_child (self->pages, self->workbench);
}

static void
fl_window_init (FlWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  fl_compat_renew_popovers (GTK_WIDGET (self));
  self->recovery = fl_recovery_new ();
  self->saved = fl_document_new (fl_design_new ());
  self->workspace = fl_workspace_new (fl_document_copy (self->saved));
  fl_origin_set_name (&self->origin, _ ("New Design"));
  add_panes (self);
  fl_window_add_actions (self);
  fl_window_accept_drops (self);
  show_recent (self);

  g_signal_connect_swapped (self->workspace, "document-changed", G_CALLBACK (on_document_changed),
                            self);
  g_signal_connect_swapped (self->workspace, "progress-changed", G_CALLBACK (on_progress_changed),
                            self);
  g_signal_connect_swapped (self->workspace, "message", G_CALLBACK (on_message), self);
  on_document_changed (self);
  on_progress_changed (self);
  fl_editor_focus (FL_EDITOR (self->editor));
}

FlWindow *
fl_window_new (GtkApplication *application)
{
  FlWindowSize size = { 1360, 860, FALSE };

  fl_remembered_get_size (&size);
  return g_object_new (FL_TYPE_WINDOW, "application", application, "default-width", size.width,
                       "default-height", size.height, "maximized", size.is_maximized, NULL);
}

FlWorkspace *
fl_window_get_workspace (FlWindow *self)
{
  return self->workspace;
}
