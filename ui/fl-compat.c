#include "ui/fl-compat.h"

#include "fl-config.h"

#include <glib/gi18n-lib.h>

/* Whom to tell of a dialog's outcome. */
typedef struct
{
  GtkWidget *parent;
  GCallback callback;
  gpointer data;
  GDestroyNotify destroy;
} Caller;

static void
caller_free (gpointer data, G_GNUC_UNUSED GClosure *closure)
{
  Caller *caller = data;

  if (caller->destroy != NULL)
    caller->destroy (caller->data);
  g_clear_weak_pointer (&caller->parent);
  g_free (caller);
}

static void
connect_response (gpointer dialog, GCallback handler, Caller caller)
{
  Caller *kept = g_memdup2 (&caller, sizeof caller);

  g_object_add_weak_pointer (G_OBJECT (kept->parent), (gpointer *) &kept->parent);
  g_signal_connect_data (dialog, "response", handler, kept, caller_free, 0);
}

GdkRGBA
fl_compat_get_color (GtkWidget *widget)
{
  GdkRGBA color;

  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &color);
  return color;
}

GdkRGBA
fl_compat_get_named_color (GtkWidget *widget, const char *name)
{
  GdkRGBA color;

  if (!gtk_style_context_lookup_color (gtk_widget_get_style_context (widget), name, &color))
    return fl_compat_get_color (widget);
  return color;
}

static void
on_file_response (GtkNativeDialog *chooser, int response, Caller *caller)
{
  g_autoptr (GFile) file = NULL;

  if (response == GTK_RESPONSE_ACCEPT)
    file = gtk_file_chooser_get_file (GTK_FILE_CHOOSER (chooser));
  if (file != NULL && caller->parent != NULL)
    {
      /* A place without a local path fails later, under the name that the user chose. */
      g_autofree char *path =
          g_file_peek_path (file) != NULL ? g_file_get_path (file) : g_file_get_uri (file);

      ((FlFileChosenFunc) caller->callback) (caller->parent, path, caller->data);
    }
  g_object_unref (chooser);
}

static void
add_filter (GtkFileChooser *chooser, const char *name, const char *patterns)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();
  g_auto (GStrv) split = g_strsplit (patterns, " ", -1);

  gtk_file_filter_set_name (filter, name);
  for (guint i = 0; split[i] != NULL; i++)
    gtk_file_filter_add_pattern (filter, split[i]);
  gtk_file_chooser_add_filter (chooser, filter);
}

void
fl_compat_choose_file (GtkWidget *parent, const FlFileRequest *request, FlFileChosenFunc chosen,
                       gpointer data, GDestroyNotify destroy)
{
  GtkFileChooserNative *native = gtk_file_chooser_native_new (
      request->title, GTK_WINDOW (gtk_widget_get_root (parent)),
      request->saves ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (native);

  for (guint i = 0; request->filters != NULL && request->filters[i] != NULL; i += 2)
    add_filter (chooser, request->filters[i], request->filters[i + 1]);
  if (request->folder != NULL)
    {
      g_autoptr (GFile) folder = g_file_new_for_path (request->folder);

      gtk_file_chooser_set_current_folder (chooser, folder, NULL);
    }
  if (request->saves && request->name != NULL)
    gtk_file_chooser_set_current_name (chooser, request->name);

  connect_response (native, G_CALLBACK (on_file_response),
                    (Caller){ parent, G_CALLBACK (chosen), data, destroy });
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (native), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (native));
}

static void
on_answer (GtkWindow *dialog, const char *id, Caller *caller)
{
  /* The answer may close the parent, and GTK 4.8 would keep a pointer to it. */
  gtk_window_set_transient_for (dialog, NULL);
  if (caller->callback != NULL && caller->parent != NULL)
    ((FlAnsweredFunc) caller->callback) (caller->parent, id, caller->data);
}

void
fl_compat_ask (GtkWidget *parent, const FlQuestion *question, FlAnsweredFunc answered,
               gpointer data, GDestroyNotify destroy)
{
  const FlAnswer only_close[] = { { "close", _ ("_Close"), ADW_RESPONSE_DEFAULT }, { 0 } };
  const FlAnswer *answers = question->answers != NULL ? question->answers : only_close;
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
      GTK_WINDOW (gtk_widget_get_root (parent)), question->heading, question->body));

  gtk_window_set_title (GTK_WINDOW (dialog), question->heading);
  adw_message_dialog_set_extra_child (dialog, question->extra);
  adw_message_dialog_set_close_response (dialog, answers[0].id);
  for (const FlAnswer *answer = answers; answer->id != NULL; answer++)
    {
      adw_message_dialog_add_response (dialog, answer->id, answer->label);
      adw_message_dialog_set_response_appearance (dialog, answer->id, answer->appearance);
      if (answer == answers || answer->appearance == ADW_RESPONSE_SUGGESTED)
        adw_message_dialog_set_default_response (dialog, answer->id);
    }

  connect_response (dialog, G_CALLBACK (on_answer),
                    (Caller){ parent, G_CALLBACK (answered), data, destroy });
  gtk_window_present (GTK_WINDOW (dialog));
}

void
fl_compat_show_about (GtkWindow *parent)
{
  adw_show_about_window (parent, "application-name", "Flitscope", "application-icon", FL_APP_ID,
                         "version", FL_VERSION, "license-type", GTK_LICENSE_GPL_3_0, "comments",
                         _ ("Draw a network on chip or a packet switch, and see its latency and "
                            "throughput from queueing models and a flit-level simulator."),
                         NULL);
}

GtkWidget *
fl_compat_renew_popovers (GtkWidget *widget)
{
  if (GTK_IS_POPOVER (widget))
    g_signal_connect_after (widget, "hide", G_CALLBACK (gtk_widget_unrealize), NULL);
  else
    for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
         child = gtk_widget_get_next_sibling (child))
      fl_compat_renew_popovers (child);
  return widget;
}
