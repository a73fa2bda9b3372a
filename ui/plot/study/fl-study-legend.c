/* What a study's figure says besides its plots: the legend, the keys and the notes. */
#include "models/design/fl-number.h"
#include "ui/plot/fl-scale.h"
#include "ui/plot/study/fl-study-plots.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* More than this many variants with something to note would crowd out the plots. */
#define MAX_NOTES 4

FlLook
fl_study_get_look (const FlStudyPlots *self, guint v, guint index)
{
  const FlVariant *variant = self->variants[v];
  const FlCurve *curve = g_ptr_array_index (variant->curves, index);
  gboolean has_model = fl_variant_get_curve (variant, FL_ENGINE_MODEL) != NULL;

  if (curve->engine == FL_ENGINE_SIM)
    return (FlLook){ FL_DRAW_POINTS | (has_model ? 0 : FL_DRAW_LINE), v, 0 };
  /* With one variant, colours are free to tell its models apart. */
  if (self->n_variants == 1)
    return (FlLook){ FL_DRAW_LINE, index, 0 };
  return (FlLook){ FL_DRAW_LINE, v, index };
}

char *
fl_study_label_curve (const FlStudyPlots *self, guint v, guint index)
{
  const FlVariant *variant = self->variants[v];
  const FlCurve *curve = g_ptr_array_index (variant->curves, index);

  if (index == 0 || curve->engine == FL_ENGINE_SIM)
    return g_strdup (fl_variant_get_name (variant));
  if (self->n_variants == 1)
    return g_strdup (curve->fit->title);
  return g_strdup_printf ("%s: %s", fl_variant_get_name (variant), curve->fit->title);
}

static gboolean
has_entry (const GPtrArray *entries, FlLook look, const char *label)
{
  for (guint i = 0; i < entries->len; i++)
    {
      const FlLegendEntry *entry = g_ptr_array_index (entries, i);

      if (entry->look.as == look.as && entry->look.style == look.style
          && g_str_equal (entry->label, label))
        return TRUE;
    }
  return FALSE;
}

void
fl_study_add_legend (const FlStudyPlots *self, FlLook look, const char *label, const char *detail)
{
  if (!has_entry (self->figure->legend, look, label))
    fl_figure_add_legend (self->figure, look, label, detail);
}

void
fl_study_add_key (const FlStudyPlots *self, FlDrawAs as, const char *label)
{
  if (!has_entry (self->figure->keys, (FlLook){ as, FL_STYLE_NEUTRAL, 0 }, label))
    fl_figure_add_key (self->figure, as, label);
}

static char *
describe_variant (const FlStudyPlots *self, const FlVariant *variant)
{
  const FlCurve *sim = fl_variant_get_curve (variant, FL_ENGINE_SIM);
  gboolean is_simulated = sim != NULL && isfinite (sim->saturation_load);
  double load = fl_study_get_saturation (variant);
  g_autofree char *text =
      fl_format_value (load * fl_study_get_factor (self, FL_UNIT_LOAD, variant), NAN);

  if (variant->error != NULL)
    return g_strdup (_ ("cannot run"));
  if (isnan (load))
    return NULL;
  if (sim != NULL && sim->deadlocks)
    return g_strdup_printf (_ ("deadlocks above %s"), text);
  if (load >= 1)
    return g_strdup (_ ("saturates only at full load"));
  if (sim != NULL && !is_simulated)
    return g_strdup_printf (_ ("saturates at %s (model)"), text);
  return g_strdup_printf (_ ("saturates at %s"), text);
}

void
fl_study_explain_variants (const FlStudyPlots *self)
{
  for (guint v = 0; v < self->n_variants; v++)
    {
      const FlVariant *variant = self->variants[v];
      g_autofree char *detail = NULL;

      if (!fl_study_has_room_for (self, v))
        continue;
      detail = describe_variant (self, variant);
      if (!fl_variant_is_blank (variant))
        fl_study_add_legend (self, fl_variant_get_look (variant, v), fl_variant_get_name (variant),
                             detail);

      for (guint i = 1; i < variant->curves->len; i++)
        {
          const FlCurve *curve = g_ptr_array_index (variant->curves, i);
          g_autofree char *label = fl_study_label_curve (self, v, i);

          if (curve->engine == FL_ENGINE_MODEL)
            fl_study_add_legend (self, fl_study_get_look (self, v, i), label,
                                 fl_exactness_to_text (curve->fit->exactness));
        }
    }
}

/* Names the model if all variants have the same one, and it stands alike to each. */
static char *
label_models (const FlStudyPlots *self)
{
  const FlModelFit *shared = NULL;

  for (guint v = 0; v < self->n_variants; v++)
    {
      const FlCurve *curve = fl_variant_get_curve (self->variants[v], FL_ENGINE_MODEL);

      if (curve == NULL)
        continue;
      if (shared != NULL
          && (!g_str_equal (shared->name, curve->fit->name)
              || shared->exactness != curve->fit->exactness))
        return g_strdup (_ ("Models"));
      shared = curve->fit;
    }
  if (shared == NULL)
    return g_strdup (_ ("Model"));
  return g_strdup_printf ("%s (%s)", shared->title, fl_exactness_to_text (shared->exactness));
}

void
fl_study_explain_engine (const FlStudyPlots *self, FlEngines engine, FlDrawAs as)
{
  g_autofree char *label =
      /* xgettext:no-c-format */
      engine == FL_ENGINE_SIM ? g_strdup (_ ("Simulation, 95% interval")) : label_models (self);

  fl_study_add_key (self, as, label);
}

const char *
fl_study_name_guarantee (const FlQuantity *quantity)
{
  return quantity->unit == FL_UNIT_TIME ? _ ("Guaranteed worst case") : _ ("Guaranteed throughput");
}

static char *
note_variant (const FlVariant *variant)
{
  const FlCurve *sim = fl_variant_get_curve (variant, FL_ENGINE_SIM);

  if (variant->error != NULL)
    return g_strdup (variant->error->message);
  for (guint i = 0; sim != NULL && i < sim->points->len; i++)
    {
      const FlOutcome *point = g_ptr_array_index (sim->points, i);
      g_autofree char *load = fl_number_format (point->load, 3);

      if (point->total.status == FL_STATUS_DEADLOCK)
        return g_strdup_printf (_ ("The simulation deadlocked at load %s."), load);
    }
  return variant->deadlock_cycle != NULL ? g_strdup (_ ("This design can deadlock.")) : NULL;
}

void
fl_study_add_notes (const FlStudyPlots *self)
{
  guint n_notes = 0;

  for (guint v = 0; v < self->n_variants; v++)
    {
      const FlVariant *variant = self->variants[v];
      g_autofree char *note = note_variant (variant);
      g_autofree char *named = NULL;

      if (note == NULL || !fl_study_shows_variant (self, variant) || ++n_notes > MAX_NOTES)
        continue;
      named = g_strdup_printf ("%s: %s", fl_variant_get_name (variant), note);
      fl_figure_add_note (self->figure, self->n_variants > 1 ? named : note);
    }
  if (n_notes > MAX_NOTES)
    {
      guint rest = n_notes - MAX_NOTES;
      g_autofree char *note = g_strdup_printf (
          g_dngettext (GETTEXT_PACKAGE, "%u more variant cannot run or can deadlock.",
                       "%u more variants cannot run or can deadlock.", rest),
          rest);

      fl_figure_add_note (self->figure, note);
    }
  if (self->results != NULL && (self->results->was_stopped || !self->results->is_finished))
    fl_figure_add_note (self->figure, _ ("The study has not run to its end."));
}
