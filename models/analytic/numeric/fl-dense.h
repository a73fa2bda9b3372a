/* The dense arithmetic of the Markov chains. Matrices are stored by rows.
 *
 * A tuned BLAS picks its kernels by processor, so its sums differ in their last digits from one
 * machine to the next, and OpenBLAS starts threads in every program that links it. These routines
 * add in one order everywhere. */
#pragma once

#include <glib.h>

double fl_dense_sum (const double *x, gsize n);
double fl_dense_dot (const double *x, const double *y, gsize n);
void fl_dense_scale (double *x, double factor, gsize n);

/* @y += @factor × @x */
void fl_dense_add_scaled (double *y, double factor, const double *x, gsize n);

/* Sets the row vector @y, of @n_columns, to @x × @matrix. */
void fl_dense_apply (double *y, const double *x, const double *matrix, gsize n_rows,
                     gsize n_columns);

/* @product = @a × @b, all @n × @n. The product overlaps neither. */
void fl_dense_multiply (double *product, const double *a, const double *b, gsize n);

/* Sets @value to the sum of @coefficients[k] × @matrix^k over k < @n_terms, all @n × @n. */
void fl_dense_polynomial (double *value, const double *coefficients, guint n_terms,
                          const double *matrix, gsize n);
