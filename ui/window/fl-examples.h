/* The example documents that come with the program. */
#pragma once

#include <glib.h>

/* The one that a new window opens on. */
#define FL_FIRST_EXAMPLE "mesh-buffers.flitscope"

/* The path of the example @name, in the build tree or wherever the program is installed. */
char *fl_examples_get_path (const char *name);

/* The paths of all, by name, but FL_FIRST_EXAMPLE first. */
GStrv fl_examples_list (void);

/* Whether @path is one of them. */
gboolean fl_examples_contain (const char *path);
