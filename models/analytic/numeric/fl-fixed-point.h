/* Solves x = f(x) with Anderson's acceleration. For a linear f it needs as few steps as GMRES, and
 * it keeps every linear quantity that f keeps, such as the sum of a distribution. */
#pragma once

#include <gio/gio.h>

typedef struct
{
  /* Sets all of @image to f(@x). */
  void (*map) (const double *x, double *image, gpointer data);
  gpointer data;
  gsize size;
  guint depth; /* steps that it remembers, at two vectors each, before it starts afresh */
  guint max_steps;
  double tolerance; /* for the sum of |f(x) - x|, as a share of the sum of |f(x)| */
} FlFixedPoint;

/* Improves the guess @x. Fails with FL_ERROR_NO_ANSWER if it does not converge. */
gboolean fl_fixed_point_solve (const FlFixedPoint *problem, double *x, GCancellable *cancellable,
                               GError **error);
