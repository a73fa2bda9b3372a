#include "models/analytic/numeric/fl-dense.h"

#include <math.h>
#include <string.h>

#define LANES 4
#define TILE_ROWS 4
#define TILE_COLUMNS (2 * LANES)

/* Doubles side by side, at any address. */
typedef double Lanes
    __attribute__ ((vector_size (LANES * sizeof (double)), aligned (8), may_alias));

#define ALWAYS_INLINE static inline __attribute__ ((always_inline))

/* The hot loops are compiled twice: for any processor, and for one with wide registers. */
#ifdef __x86_64__
#define WIDE static __attribute__ ((target ("avx2")))
#define HAS_WIDE_REGISTERS __builtin_cpu_supports ("avx2")
#else
#define WIDE static
#define HAS_WIDE_REGISTERS FALSE
#endif

double
fl_dense_sum (const double *x, gsize n)
{
  double sum = 0;

  for (gsize i = 0; i < n; i++)
    sum += x[i];
  return sum;
}

double
fl_dense_dot (const double *x, const double *y, gsize n)
{
  double sums[LANES] = { 0 };
  gsize i = 0;

  for (; i + LANES <= n; i += LANES)
    for (gsize lane = 0; lane < LANES; lane++)
      sums[lane] += x[i + lane] * y[i + lane];
  for (; i < n; i++)
    sums[0] += x[i] * y[i];
  return fl_dense_sum (sums, LANES);
}

void
fl_dense_scale (double *x, double factor, gsize n)
{
  for (gsize i = 0; i < n; i++)
    x[i] *= factor;
}

ALWAYS_INLINE void
add_scaled (double *y, double factor, const double *x, gsize n)
{
  gsize i = 0;

  for (; i + LANES <= n; i += LANES)
    *(Lanes *) (y + i) += factor * *(const Lanes *) (x + i);
  for (; i < n; i++)
    y[i] += factor * x[i];
}

WIDE void
add_scaled_wide (double *y, double factor, const double *x, gsize n)
{
  add_scaled (y, factor, x, n);
}

void
fl_dense_add_scaled (double *y, double factor, const double *x, gsize n)
{
  if (factor == 0)
    return;
  if (HAS_WIDE_REGISTERS)
    add_scaled_wide (y, factor, x, n);
  else
    add_scaled (y, factor, x, n);
}

void
fl_dense_apply (double *y, const double *x, const double *matrix, gsize n_rows, gsize n_columns)
{
  memset (y, 0, n_columns * sizeof (double));
  for (gsize row = 0; row < n_rows; row++)
    fl_dense_add_scaled (y, x[row], matrix + row * n_columns, n_columns);
}

/* Sets the first @width columns at @product to @a × @panel, which is @n × TILE_COLUMNS. A tile's
 * sums stay in registers. */
ALWAYS_INLINE void
multiply_panel (double *product, const double *a, const Lanes *panel, gsize n, gsize width)
{
  for (gsize top = 0; top < n; top += TILE_ROWS)
    {
      Lanes sums[TILE_ROWS][2] = { { { 0 } } };
      const double *rows[TILE_ROWS];

      for (gsize r = 0; r < TILE_ROWS; r++)
        rows[r] = a + MIN (top + r, n - 1) * n;
      for (gsize k = 0; k < n; k++)
        {
#pragma GCC unroll 4
          for (gsize r = 0; r < TILE_ROWS; r++)
            {
              sums[r][0] += rows[r][k] * panel[2 * k];
              sums[r][1] += rows[r][k] * panel[2 * k + 1];
            }
        }
#pragma GCC unroll 4
      for (gsize r = 0; r < TILE_ROWS; r++)
        {
          const Lanes row[2] = { sums[r][0], sums[r][1] };

          if (top + r < n)
            memcpy (product + (top + r) * n, row, width * sizeof (double));
        }
    }
}

WIDE void
multiply_panel_wide (double *product, const double *a, const Lanes *panel, gsize n, gsize width)
{
  multiply_panel (product, a, panel, n, width);
}

void
fl_dense_multiply (double *product, const double *a, const double *b, gsize n)
{
  g_autofree Lanes *panel = g_new0 (Lanes, 2 * n);

  for (gsize left = 0; left < n; left += TILE_COLUMNS)
    {
      gsize width = MIN (TILE_COLUMNS, n - left);

      for (gsize k = 0; k < n; k++)
        memcpy (panel + 2 * k, b + k * n + left, width * sizeof (double));
      if (HAS_WIDE_REGISTERS)
        multiply_panel_wide (product + left, a, panel, n, width);
      else
        multiply_panel (product + left, a, panel, n, width);
    }
}

/* Paterson and Stockmeyer's scheme: Horner's rule in matrix^s, with s near the root of the degree,
 * takes about 2s products. */
void
fl_dense_polynomial (double *value, const double *coefficients, guint n_terms, const double *matrix,
                     gsize n)
{
  gsize size = n * n;
  guint step = (guint) ceil (sqrt (n_terms));
  guint n_powers = n_terms > step ? step : step - 1;
  g_autofree double *powers = g_new (double, (n_powers + 1) * size); /* the first, second, … */
  double *scratch = powers + n_powers * size;

  memcpy (powers, matrix, size * sizeof (double));
  for (guint k = 1; k < n_powers; k++)
    fl_dense_multiply (powers + k * size, powers + (k - 1) * size, matrix, n);

  memset (value, 0, size * sizeof (double));
  for (guint k = n_terms; k-- > 0;)
    {
      if (k % step > 0)
        {
          fl_dense_add_scaled (value, coefficients[k], powers + (k % step - 1) * size, size);
          continue;
        }
      for (gsize i = 0; i < n; i++)
        value[i * n + i] += coefficients[k];
      if (k > 0)
        {
          fl_dense_multiply (scratch, value, powers + (step - 1) * size, n);
          memcpy (value, scratch, size * sizeof (double));
        }
    }
}
