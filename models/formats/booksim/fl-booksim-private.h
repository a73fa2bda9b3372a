/* The steps of importing a BookSim configuration. Errors stick to the FlForeignConfig. */
#pragma once

#include "models/formats/fl-foreign-config.h"

FlForeignConfig *fl_booksim_parse (const FlSource *source);

/* The items of "{a,{b,c}}"; any other text is one item, and "" is none. */
GStrv fl_booksim_split_list (const char *text);
/* Item @index of the list @text, or its last item. Free with g_free(). */
char *fl_booksim_pick (const char *text, guint index);
/* Cuts "name({a,b})" into the name, in lower case, and the items in parentheses. */
char *fl_booksim_split_call (const char *text, GStrv *arguments);

/* Each adds to @design. */
void fl_booksim_read_topology (FlForeignConfig *config, FlDesign *design);
void fl_booksim_read_router (FlForeignConfig *config, FlDesign *design);
/* Returns the load, in flits per cycle and terminal. */
double fl_booksim_read_traffic (FlForeignConfig *config, FlDesign *design);

/* Our `traffic` for BookSim's pattern @text. Free with g_free(). */
char *fl_booksim_convert_pattern (FlForeignConfig *config, const char *text, guint n_terminals);
