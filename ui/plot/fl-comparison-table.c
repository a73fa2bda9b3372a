#include "ui/plot/fl-comparison-table.h"

#include "models/design/fl-number.h"
#include "models/study/fl-comparison.h"
#include "ui/plot/fl-scale.h"
#include "ui/plot/fl-study-figure.h"
#include "ui/plot/fl-unit.h"
#include "ui/plot/fl-view.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A smaller change would be printed as 0.0%. */
#define LEAST_CHANGE 0.0005

static const struct
{
  const char *heading;
  gsize offset; /* in FlComparisonRow */
  FlUnit unit;
  int better; /* the sign of a change for the better; 0 where it is a matter of cost */
} columns[FL_N_COLUMNS] = {
  { N_ ("Zero-load latency"), offsetof (FlComparisonRow, zero_load_latency), FL_UNIT_TIME, -1 },
  { N_ ("Saturation load"), offsetof (FlComparisonRow, saturation_load), FL_UNIT_LOAD, 1 },
  { N_ ("Overload throughput"), offsetof (FlComparisonRow, overload_throughput), FL_UNIT_LOAD, 1 },
  { NULL, offsetof (FlComparisonRow, latency), FL_UNIT_TIME, -1 },
  { N_ ("Buffer space"), offsetof (FlComparisonRow, buffer_space), FL_UNIT_FLITS, 0 },
};

typedef struct
{
  const FlSettings *view;
  const FlComparisonRow *baseline;
  gboolean has_noise, has_stand_in, has_interpolation;
} Filling;

/* Designs may differ in clock and flit width, so the change too depends on the unit. */
static FlCompared
read_column (const Filling *self, const FlComparisonRow *row, FlColumn column)
{
  FlCompared figure = G_STRUCT_MEMBER (FlCompared, row, columns[column].offset);
  double factor = fl_unit_get_factor (columns[column].unit, self->view, row->variant->design);
  double ratio =
      factor
      / fl_unit_get_factor (columns[column].unit, self->view, self->baseline->variant->design);

  figure.value *= factor;
  figure.ci *= factor;
  figure.change = (1 + figure.change) * ratio - 1;
  figure.is_noise &= ratio == 1;
  return figure;
}

static char *
format_change (double change)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  if (change >= 9)
    return g_strconcat ("×", g_ascii_formatd (digits, sizeof digits, "%.0f", 1 + change), NULL);
  g_ascii_formatd (digits, sizeof digits, fabs (change) < 0.0995 ? "%.1f" : "%.0f",
                   100 * fabs (change));
  return g_strconcat (change < 0 ? "−" : "+", digits, "%", NULL);
}

static void
fill_change (Filling *self, FlComparisonCell *cell, FlCompared figure, int better, GString *words)
{
  const char *baseline = fl_variant_get_name (self->baseline->variant);
  g_autofree char *change = isfinite (figure.change) ? format_change (figure.change) : NULL;

  if (change == NULL)
    cell->change = g_strdup ("");
  else if (fabs (figure.change) < LEAST_CHANGE && !(figure.ci > 0))
    {
      cell->change = g_strdup ("=");
      g_string_append_c (words, '\n');
      g_string_append_printf (words, _ ("The same as %s."), baseline);
    }
  else if (figure.is_noise)
    {
      cell->change = g_strdup ("≈");
      self->has_noise = TRUE;
      g_string_append_c (words, '\n');
      g_string_append_printf (words, _ ("%s from %s, which is within the noise."), change,
                              baseline);
    }
  else
    {
      cell->verdict = figure.change > 0 ? better : -better;
      g_string_append_c (words, '\n');
      /* Translators: a change such as "+12%", and a variant's name. */
      g_string_append_printf (words, _ ("%s from %s."), change, baseline);
      cell->change = g_steal_pointer (&change);
    }
}

static const char *
name_missing (const FlComparisonRow *row, FlColumn column)
{
  if (column != FL_COLUMN_LATENCY)
    return NULL;
  if (row->variant->error != NULL)
    return _ ("cannot run");
  return row->is_saturated ? _ ("saturated") : NULL;
}

/* @stand_in may be NULL. */
static void
fill_cell (Filling *self, FlComparisonCell *cell, FlColumn column, const FlComparisonRow *row,
           const FlComparisonRow *stand_in)
{
  FlCompared figure = read_column (self, row, column);
  GString *words = g_string_new (NULL);
  gboolean is_interpolated;

  if (isnan (figure.value) && name_missing (row, column) == NULL && stand_in != NULL
      && (row->curve == NULL || !row->curve->is_final))
    {
      row = stand_in;
      figure = read_column (self, row, column);
      /* Its change is from the baseline's model, which is then not what the table shows. */
      if (!isnan (read_column (self, self->baseline, column).value))
        figure.change = NAN;
      cell->is_stand_in = !isnan (figure.value) || name_missing (row, column) != NULL;
      self->has_stand_in |= cell->is_stand_in;
    }
  is_interpolated = column == FL_COLUMN_LATENCY && row->is_interpolated && isfinite (figure.value)
                    && row->curve->engine == FL_ENGINE_SIM;
  self->has_interpolation |= is_interpolated;

  if (isnan (figure.value) && name_missing (row, column) != NULL)
    {
      cell->value = g_strconcat (name_missing (row, column), cell->is_stand_in ? "*" : "", NULL);
      cell->exact = g_strdup (cell->value);
    }
  else
    {
      g_autofree char *value = column == FL_COLUMN_BUFFER_SPACE && isfinite (figure.value)
                                   ? fl_number_format (figure.value, 15)
                                   : fl_format_value (figure.value, NAN);

      cell->value =
          g_strconcat (is_interpolated ? "~" : "", value, cell->is_stand_in ? "*" : "", NULL);
      cell->exact = figure.ci > 0 && !is_interpolated ? fl_format_value (figure.value, figure.ci)
                                                      : g_strdup (cell->value);
    }

  g_string_append (words, cell->exact);
  if (!isnan (figure.value))
    g_string_append_printf (words, " %s", fl_unit_get_name (columns[column].unit, self->view));
  if (cell->is_stand_in)
    g_string_append_printf (words, "\n%s", _ ("From the model, until the simulation has it."));
  fill_change (self, cell, figure, columns[column].better, words);
  cell->explanation = g_string_free (words, FALSE);
}

static void
line_clear (gpointer data)
{
  FlComparisonLine *line = data;

  g_free (line->name);
  for (guint column = 0; column < FL_N_COLUMNS; column++)
    {
      g_free (line->cells[column].value);
      g_free (line->cells[column].exact);
      g_free (line->cells[column].change);
      g_free (line->cells[column].explanation);
    }
}

static char *
write_footnote (const Filling *self, FlEngines engine, guint n_left_out)
{
  GString *text = g_string_new (engine == FL_ENGINE_SIM ? _ ("Simulated.") : _ ("From the model."));

  if (self->has_stand_in)
    g_string_append_printf (text, " %s", _ ("*: from the model."));
  if (self->has_noise)
    g_string_append_printf (text, " %s", _ ("≈: the difference is within the noise."));
  if (self->has_interpolation)
    g_string_append_printf (text, " %s", _ ("~: interpolated between two loads."));
  if (n_left_out > 0)
    {
      g_string_append_c (text, ' ');
      g_string_append_printf (text,
                              g_dngettext (GETTEXT_PACKAGE, "%u more variant is not listed.",
                                           "%u more variants are not listed.", n_left_out),
                              n_left_out);
    }
  return g_string_free (text, FALSE);
}

FlComparisonTable *
fl_comparison_table_new (const FlDocument *document, const FlResults *results, guint max_lines)
{
  FlComparisonTable *self = g_new0 (FlComparisonTable, 1);
  FlEngines engine = document->engines & FL_ENGINE_SIM ? FL_ENGINE_SIM : FL_ENGINE_MODEL;
  guint n_variants = results->variants->len;
  g_autoptr (FlSettings) view = fl_unit_settle (document->view, results);
  Filling filling = { .view = view };
  g_autoptr (GArray) rows = NULL;
  g_autoptr (GArray) stand_ins = NULL;
  g_autofree char *load = NULL;

  self->baseline = fl_comparison_pick_baseline (document->view, results);
  self->load = fl_comparison_pick_load (document, results);
  load = fl_number_format (self->load, 3);
  for (guint column = 0; column < FL_N_COLUMNS; column++)
    {
      const char *heading = columns[column].heading;

      self->headings[column] = heading != NULL ? g_strdup (_ (heading))
                                               : g_strdup_printf (_ ("Latency at load %s"), load);
      self->units[column] = fl_unit_get_name (columns[column].unit, view);
    }

  self->lines = g_array_new (FALSE, TRUE, sizeof (FlComparisonLine));
  g_array_set_clear_func (self->lines, line_clear);
  g_array_set_size (self->lines, MIN (n_variants, max_lines));
  if (n_variants > 0)
    {

      rows = fl_comparison_new (results, engine, self->load, self->baseline);
      stand_ins = fl_comparison_new (results, FL_ENGINE_MODEL, self->load, self->baseline);
      filling.baseline = &g_array_index (rows, FlComparisonRow, self->baseline);
    }
  for (guint v = 0; v < self->lines->len; v++)
    {
      FlComparisonLine *line = &g_array_index (self->lines, FlComparisonLine, v);

      line->name = g_strdup (fl_variant_get_name (results->variants->pdata[v]));
      line->look = fl_variant_get_look (results->variants->pdata[v], v);
      line->is_off = fl_view_lists (document->view, "hidden", line->name);
      for (guint column = 0; column < FL_N_COLUMNS; column++)
        fill_cell (&filling, &line->cells[column], column,
                   &g_array_index (rows, FlComparisonRow, v),
                   engine == FL_ENGINE_SIM ? &g_array_index (stand_ins, FlComparisonRow, v) : NULL);
    }
  self->footnote = write_footnote (&filling, engine, n_variants - self->lines->len);
  return self;
}

void
fl_comparison_table_free (FlComparisonTable *self)
{
  if (self == NULL)
    return;
  g_array_unref (self->lines);
  for (guint column = 0; column < FL_N_COLUMNS; column++)
    g_free (self->headings[column]);
  g_free (self->footnote);
  g_free (self);
}
