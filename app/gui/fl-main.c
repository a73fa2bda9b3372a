#include "app/fl-start.h"
#include "ui/window/fl-application.h"

int
main (int argc, char **argv)
{
  g_autoptr (FlApplication) application = NULL;

  fl_start ();
  g_set_application_name ("Flitscope");
  application = fl_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
