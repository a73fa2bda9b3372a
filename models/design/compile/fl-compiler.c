#include "models/design/compile/fl-compiler.h"

#include <math.h>

gboolean
fl_compiler_fail (FlCompiler *self, FlId culprit, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (self->error,
                     g_error_new_valist (FL_ERROR, FL_ERROR_DESIGN, format, arguments));
  va_end (arguments);
  fl_compiler_blame (self, culprit);
  return FALSE;
}

void
fl_compiler_blame (FlCompiler *self, FlId culprit)
{
  if (self->culprits != NULL && culprit != FL_NO_ID)
    g_array_append_val (self->culprits, culprit);
}

double
fl_compiler_real (const FlCompiler *self, const FlSettings *settings, const char *key)
{
  return fl_param_to_number (fl_design_lookup (self->design, settings, NULL, key));
}

guint
fl_compiler_integer (const FlCompiler *self, const FlSettings *settings, const char *key)
{
  double value = fl_compiler_real (self, settings, key);

  return isfinite (value) ? (guint) value : FL_UNBOUNDED;
}

guint
fl_compiler_choice (const FlCompiler *self, const FlSettings *settings, const char *key)
{
  return (guint) fl_param_word_index (fl_param_table_find (key, NULL),
                                      fl_design_lookup (self->design, settings, NULL, key));
}

const FlSettings *
fl_compiler_class_settings (const FlCompiler *self, guint index)
{
  return self->design->classes->len > 0 ? g_ptr_array_index (self->design->classes, index) : NULL;
}
