/* What one of the papers' models, or its simulated twin, gives for one set of parameters. */
#pragma once

#include <glib.h>

/* A quantity, or a family of them. The texts are marked with N_(). */
typedef struct
{
  /* A letter after each dot stands for an index: "throughput", "waiting_time.i",
   * "queue_probability.i.n". */
  const char *key;
  const char *label;
  const char *unit;            /* may be NULL */
  const char *index_labels[2]; /* what each index counts, such as "Queue"; NULL without it */
  gboolean is_distribution;    /* its values are probabilities over the last index */
} FlMeasure;

typedef struct
{
  const FlMeasure *measure;
  guint index[2]; /* as printed: queues and sources count from 1, levels and tree nodes from 0 */
  double value;   /* INFINITY if unbounded */
  double ci;      /* the half-width of a simulated value's 95% interval; otherwise NaN */
} FlReading;

/* Immutable once returned, and counted atomically. */
typedef struct
{
  GArray *values;      /* FlReading, by measure and then by index */
  GPtrArray *warnings; /* translated sentences on why the values are in doubt */

  /*< private >*/
  const FlMeasure *measures;
  gsize n_measures;
} FlReadings;

guint fl_measure_count_indices (const FlMeasure *self);

/* "waiting_time.3". Free it with g_free(). */
char *fl_reading_to_name (const FlReading *self);

/* Empty readings of @measures, which must outlive them. */
FlReadings *fl_readings_new (const FlMeasure *measures, gsize n_measures);
FlReadings *fl_readings_ref (const FlReadings *self);
void fl_readings_unref (FlReadings *self);

/* Each adds a value of the measure @key, with no index, one or two. NaN is left out. */
void fl_readings_add (FlReadings *self, const char *key, double value);
void fl_readings_add_at (FlReadings *self, const char *key, guint index, double value);
void fl_readings_add_full (FlReadings *self, const char *key, guint first, guint second,
                           double value, double ci);
void fl_readings_warn (FlReadings *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Puts the values in order; call it after the last one is added. */
void fl_readings_finish (FlReadings *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlReadings, fl_readings_unref)
