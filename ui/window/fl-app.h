/* The application: its windows, its command line and its keys. */
#pragma once

#include <adwaita.h>

#define FL_TYPE_APP (fl_app_get_type ())
G_DECLARE_FINAL_TYPE (FlApp, fl_app, FL, APP, AdwApplication)

FlApp *fl_app_new (void);
