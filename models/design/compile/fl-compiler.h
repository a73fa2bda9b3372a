/* The steps by which fl_network_compile() makes a network, and what they share. */
#pragma once

#include "models/design/fl-design-settings.h"
#include "models/design/fl-error.h"
#include "models/design/fl-network.h"

typedef struct
{
  const FlDesign *design;
  FlNetwork *network; /* as far as it is made */
  GArray *culprits;   /* may be NULL */
  GError **error;
} FlCompiler;

/* Each returns FALSE after fl_compiler_fail(), and needs those before it. */
gboolean fl_compile_graph (FlCompiler *self);
gboolean fl_compile_classes (FlCompiler *self);
gboolean fl_compile_check_settings (FlCompiler *self);
gboolean fl_compile_streams (FlCompiler *self);
gboolean fl_compile_routing (FlCompiler *self);
gboolean fl_compile_check_reach (FlCompiler *compiler);
gboolean fl_compile_reservations (FlCompiler *compiler);
char *fl_compile_fingerprint (const FlCompiler *self);

/* Reports FL_ERROR_DESIGN, marks @culprit unless it is FL_NO_ID, and returns FALSE. */
gboolean fl_compiler_fail (FlCompiler *self, FlId culprit, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
/* Marks one more element. */
void fl_compiler_blame (FlCompiler *self, FlId culprit);

/* The value in force for an element with @settings, as fl_design_lookup() finds it. */
double fl_compiler_real (const FlCompiler *self, const FlSettings *settings, const char *key);
/* "inf" and other words are FL_UNBOUNDED, and "yes" is 1. */
guint fl_compiler_integer (const FlCompiler *self, const FlSettings *settings, const char *key);
/* The place of a choice among its words. */
guint fl_compiler_choice (const FlCompiler *self, const FlSettings *settings, const char *key);

/* The settings of the design's class @index; NULL for the one that the design itself makes. */
const FlSettings *fl_compiler_class_settings (const FlCompiler *self, guint index);

/* The classes that are not replies. */
static inline guint
fl_compiler_count_design_classes (const FlCompiler *self)
{
  return MAX (self->design->classes->len, 1);
}
