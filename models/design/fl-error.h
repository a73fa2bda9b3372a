/* The one error domain of everything under models/. Cancellation is G_IO_ERROR_CANCELLED. */
#pragma once

#include <glib.h>

#define FL_ERROR (fl_error_quark ())

typedef enum
{
  FL_ERROR_UNKNOWN_KEY, /* no such parameter, element, topology or model */
  FL_ERROR_VALUE,       /* a value that is malformed or out of range */
  FL_ERROR_DESIGN,      /* a design that cannot run */
  FL_ERROR_FORMAT,      /* a faulty file */
  FL_ERROR_LIMIT,       /* past a stated limit */
  FL_ERROR_NO_ANSWER,   /* a method that does not apply or did not converge */
  FL_ERROR_AMBIGUOUS,   /* a file that an import option would settle */
} FlError;

GQuark fl_error_quark (void);
