/* Setting and reading the parameters of a design and of its elements. */
#pragma once

#include "models/design/fl-design.h"

/* Checks @value and stores it, normalised, in *@settings, which is created if NULL. Fails if an
 * element of @scope has no parameter @key. A NULL @value goes back to what is inherited. */
gboolean fl_design_store (FlSettings **settings, FlScope scope, const char *key, const char *value,
                          GError **error);

/* Sets what `--set PATH=VALUE` sets. @path is a key of the design, or one of
 *
 *   router.R.KEY   terminal.T.KEY   class.C.KEY   flow.T-T.KEY
 *   link.A-B.KEY   port.A-B.KEY (the input of router B from A)
 *
 * with routers and terminals by number; in A and B a terminal is written "t3". A class or flow
 * that does not exist yet is added, and so is a link by `link.A-B=yes`; `=no` removes it. */
gboolean fl_design_set (FlDesign *self, const char *path, const char *value, GError **error);

/* The parameter that @path ends in. */
const FlParam *fl_design_param_of_path (const char *path, GError **error);

/* The value in force for @key: that of @inner, else of @outer, else the design's, else the
 * default for the design's timing. Either may be NULL: pass a port's and its router's settings, or
 * one element's, or none. @key must be in the table. */
const char *fl_design_lookup (const FlDesign *self, const FlSettings *inner,
                              const FlSettings *outer, const char *key);

/* The same for the design as a whole. */
const char *fl_design_get (const FlDesign *self, const char *key);

/* The name of the application's task that is placed on @terminal, or NULL. The application's
 * traffic is the flows between such terminals. */
const char *fl_terminal_get_task (const FlNode *terminal);
/* What a user calls @node: its name, or else its task's, or NULL. */
const char *fl_node_get_label (const FlNode *node);
guint fl_design_count_tasks (const FlDesign *self);

/* The bytes per second of one flit per cycle; NaN without a clock. */
double fl_design_get_link_bandwidth (const FlDesign *self);
