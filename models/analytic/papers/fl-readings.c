#include "models/analytic/papers/fl-readings.h"

#include <math.h>
#include <string.h>

guint
fl_measure_count_indices (const FlMeasure *self)
{
  return (guint) (self->index_labels[0] != NULL) + (guint) (self->index_labels[1] != NULL);
}

char *
fl_reading_to_name (const FlReading *self)
{
  const char *key = self->measure->key;
  GString *name = g_string_new_len (key, (gssize) strcspn (key, "."));

  for (guint i = 0; i < fl_measure_count_indices (self->measure); i++)
    g_string_append_printf (name, ".%u", self->index[i]);
  return g_string_free (name, FALSE);
}

FlReadings *
fl_readings_new (const FlMeasure *measures, gsize n_measures)
{
  FlReadings *self = g_atomic_rc_box_new0 (FlReadings);

  self->values = g_array_new (FALSE, FALSE, sizeof (FlReading));
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  self->measures = measures;
  self->n_measures = n_measures;
  return self;
}

FlReadings *
fl_readings_ref (const FlReadings *self)
{
  return g_atomic_rc_box_acquire ((FlReadings *) self);
}

static void
clear_readings (gpointer data)
{
  FlReadings *self = data;

  g_array_unref (self->values);
  g_ptr_array_unref (self->warnings);
}

void
fl_readings_unref (FlReadings *self)
{
  g_atomic_rc_box_release_full (self, clear_readings);
}

void
fl_readings_add_full (FlReadings *self, const char *key, guint first, guint second, double value,
                      double ci)
{
  FlReading reading = { NULL, { first, second }, value, ci };

  for (gsize i = 0; i < self->n_measures; i++)
    if (g_str_equal (self->measures[i].key, key))
      reading.measure = &self->measures[i];
  g_return_if_fail (reading.measure != NULL);

  if (!isnan (value))
    g_array_append_val (self->values, reading);
}

void
fl_readings_add (FlReadings *self, const char *key, double value)
{
  fl_readings_add_full (self, key, 0, 0, value, NAN);
}

void
fl_readings_add_at (FlReadings *self, const char *key, guint index, double value)
{
  fl_readings_add_full (self, key, index, 0, value, NAN);
}

void
fl_readings_warn (FlReadings *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_ptr_array_add (self->warnings, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

static int
compare_readings (gconstpointer first, gconstpointer second)
{
  const FlReading *a = first, *b = second;

  if (a->measure != b->measure)
    return a->measure < b->measure ? -1 : 1;
  for (guint i = 0; i < G_N_ELEMENTS (a->index); i++)
    if (a->index[i] != b->index[i])
      return a->index[i] < b->index[i] ? -1 : 1;
  return 0;
}

void
fl_readings_finish (FlReadings *self)
{
  g_array_sort (self->values, compare_readings);
}
