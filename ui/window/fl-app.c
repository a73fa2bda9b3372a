#include "ui/window/fl-app.h"

#include "fl-config.h"
#include "ui/fl-style.h"
#include "ui/window/fl-examples.h"
#include "ui/window/fl-shortcuts.h"
#include "ui/window/fl-window.h"

#include <glib/gi18n-lib.h>

/* build.sh relies on it. */
#define EXIT_NO_DISPLAY 3

struct _FlApp
{
  AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE (FlApp, fl_app, ADW_TYPE_APPLICATION)

static FlWindow *
present_window (gpointer self)
{
  FlWindow *window = fl_window_new (self);

  gtk_window_present (GTK_WINDOW (window));
  return window;
}

static void
on_new_window (G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
               gpointer self)
{
  present_window (self);
}

/* Each window asks about its own unsaved work. */
static void
on_quit (G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer self)
{
  g_autoptr (GList) windows = g_list_copy (gtk_application_get_windows (self));

  for (GList *item = windows; item != NULL; item = item->next)
    gtk_window_close (item->data);
}

static void
fl_app_startup (GApplication *application)
{
  static const GActionEntry entries[] = {
    { .name = "new-window", .activate = on_new_window },
    { .name = "quit", .activate = on_quit },
  };

  G_APPLICATION_CLASS (fl_app_parent_class)->startup (application);
  fl_style_load ();
  gtk_window_set_default_icon_name (FL_APP_ID);
  g_action_map_add_action_entries (G_ACTION_MAP (application), entries, G_N_ELEMENTS (entries),
                                   application);
  fl_shortcuts_bind (GTK_APPLICATION (application));
}

static void
fl_app_open (GApplication *application, GFile **files, int n_files, G_GNUC_UNUSED const char *hint)
{
  for (int i = 0; i < n_files; i++)
    {
      FlWindow *window = present_window (application);

      fl_window_open_file (window, files[i]);
      if (i == n_files - 1)
        fl_window_offer_lost_work (window);
    }
}

static void
fl_app_activate (GApplication *application)
{
  g_autofree char *path = fl_examples_get_path (FL_FIRST_EXAMPLE);
  g_autoptr (GFile) example = g_file_new_for_path (path);

  fl_app_open (application, &example, 1, "");
}

static int
fl_app_handle_local_options (G_GNUC_UNUSED GApplication *application, GVariantDict *options)
{
  if (g_variant_dict_contains (options, "version"))
    {
      g_print ("flitscope %s\n", FL_VERSION);
      return EXIT_SUCCESS;
    }
  if (!gtk_init_check ())
    {
      g_printerr ("flitscope: %s\n", _ ("There is no display. flitscope-cli works without one."));
      return EXIT_NO_DISPLAY;
    }
  return -1;
}

static void
fl_app_class_init (FlAppClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  application_class->startup = fl_app_startup;
  application_class->activate = fl_app_activate;
  application_class->open = fl_app_open;
  application_class->handle_local_options = fl_app_handle_local_options;
}

static void
fl_app_init (FlApp *self)
{
  GApplication *application = G_APPLICATION (self);

  g_application_add_main_option (application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                 _ ("Print the version"), NULL);
  g_application_set_option_context_parameter_string (application, _ ("[FILE…]"));
  g_application_set_option_context_summary (
      application,
      _ ("Draw a network on chip or a packet switch, and see its latency and throughput."));
  g_application_set_option_context_description (
      application, _ ("Examples:\n"
                      "  flitscope                  open on an example\n"
                      "  flitscope soc.flitscope    open a design\n"
                      "  flitscope mesh88.cfg       import a BookSim configuration\n"
                      "\n"
                      "flitscope-cli does the same work without a display.\n"));
}

/* Every start is a process of its own, so a crash takes no other design with it. */
FlApp *
fl_app_new (void)
{
  return g_object_new (FL_TYPE_APP, "application-id", FL_APP_ID, "flags",
                       G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE, NULL);
}
