#include "models/analytic/numeric/fl-fixed-point.h"

#include "models/analytic/numeric/fl-dense.h"
#include "models/design/fl-error.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* A change of the residual that keeps less of its length than this, once the known directions are
 * taken out, is mostly rounding. */
#define MIN_NOVELTY 1e-7

/* A point is a residual followed by an image. The history holds differences between successive
 * points, combined so that their residuals are orthonormal. */
typedef struct
{
  gsize size;
  guint count;
  double *differences;
} History;

static double *
history_at (const History *self, guint index)
{
  return self->differences + 2 * self->size * index;
}

/* Takes the known directions out of @point's residual, and the matching parts out of its image. */
static void
history_project (const History *self, double *point)
{
  for (guint k = 0; k < self->count; k++)
    {
      const double *known = history_at (self, k);

      fl_dense_add_scaled (point, -fl_dense_dot (known, point, self->size), known, 2 * self->size);
    }
}

static void
history_add (History *self, const double *point, const double *previous)
{
  double *difference = history_at (self, self->count);
  double before, after;

  memcpy (difference, point, 2 * self->size * sizeof (double));
  fl_dense_add_scaled (difference, -1, previous, 2 * self->size);
  before = sqrt (fl_dense_dot (difference, difference, self->size));
  history_project (self, difference);
  after = sqrt (fl_dense_dot (difference, difference, self->size));
  if (after > MIN_NOVELTY * before)
    {
      fl_dense_scale (difference, 1 / after, 2 * self->size);
      self->count++;
    }
  else
    self->count = 0;
}

/* Fills @point for @x, and says whether @x is close enough. */
static gboolean
evaluate (const FlFixedPoint *problem, const double *x, double *point)
{
  double *image = point + problem->size;
  double distance = 0, length = 0;

  problem->map (x, image, problem->data);
  for (gsize i = 0; i < problem->size; i++)
    {
      point[i] = image[i] - x[i];
      distance += fabs (point[i]);
      length += fabs (image[i]);
    }
  return distance <= problem->tolerance * length;
}

gboolean
fl_fixed_point_solve (const FlFixedPoint *problem, double *x, GCancellable *cancellable,
                      GError **error)
{
  gsize size = problem->size;
  g_autofree double *memory = g_new (double, 2 * size * (problem->depth + 2));
  double *point = memory, *previous = memory + 2 * size;
  History history = { size, 0, memory + 4 * size };

  for (guint step = 0; step < problem->max_steps; step++)
    {
      gboolean is_close;

      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      is_close = evaluate (problem, x, point);
      if (!is_close)
        {
          if (history.count == problem->depth)
            history.count = 0;
          if (step > 0)
            history_add (&history, point, previous);
          memcpy (previous, point, 2 * size * sizeof (double));
          history_project (&history, point);
        }
      memcpy (x, point + size, size * sizeof (double));
      if (is_close)
        return TRUE;
    }
  g_set_error (error, FL_ERROR, FL_ERROR_NO_ANSWER, _ ("The Markov chain did not converge."));
  return FALSE;
}
