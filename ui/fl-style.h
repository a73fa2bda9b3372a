/* The application's own icons, style sheet and templates, which are compiled in. */
#pragma once

#define FL_RESOURCE_PATH "/org/flitscope/Flitscope"

/* Makes them available on the default display. Call it after GTK is set up and before the first
 * widget is made; further calls do nothing. */
void fl_style_load (void);
