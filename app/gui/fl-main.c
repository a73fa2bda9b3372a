#include "app/fl-start.h"
#include "ui/window/fl-app.h"

int
main (int argc, char **argv)
{
  g_autoptr (FlApp) application = NULL;

  fl_start ();
  g_set_application_name ("Flitscope");
  application = fl_app_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
