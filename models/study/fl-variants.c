#include "models/study/fl-variants.h"

#include "models/design/fl-design-settings.h"
#include "models/design/fl-error.h"
#include "models/design/fl-generate.h"

#include <glib/gi18n-lib.h>

static gboolean
is_studied (const FlSubject *subject)
{
  return subject->design != NULL && !subject->is_hidden;
}

static gboolean
is_topology (const FlAxis *axis)
{
  return g_str_equal (axis->key, "topology");
}

/* A double, which no number of axes overflows. */
static double
count_of_subject (const FlDocument *document, guint subject)
{
  double count = is_studied (document->subjects->pdata[subject]) ? 1 : 0;

  for (guint i = 0; subject == 0 && count > 0 && i < document->axes->len; i++)
    count *= g_strv_length (((FlAxis *) document->axes->pdata[i])->values);
  return count;
}

static double
mean_routers (const FlDocument *document, guint subject)
{
  const FlDesign *design = ((FlSubject *) document->subjects->pdata[subject])->design;
  const FlAxis *axis = subject == 0 ? fl_document_get_axis (document, "topology") : NULL;
  double sum = 0;

  if (axis == NULL)
    return design->routers->len;
  for (guint i = 0; axis->values[i] != NULL; i++)
    sum += fl_generate_count_routers (axis->values[i], NULL);
  return sum / g_strv_length (axis->values);
}

gboolean
fl_variants_count (const FlDocument *document, guint *count, GError **error)
{
  double n_variants = 0;
  double n_routers = 0;

  for (guint i = 0; i < document->subjects->len; i++)
    {
      double n = count_of_subject (document, i);

      n_variants += n;
      n_routers += n > 0 ? n * mean_routers (document, i) : 0;
    }

  if (n_variants > FL_MAX_VARIANTS)
    g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                 _ ("The study has %.0f variants, past the limit of %u. Compare fewer values."),
                 n_variants, (guint) FL_MAX_VARIANTS);
  else if (document->loads->len > FL_MAX_LOADS)
    g_set_error (error, FL_ERROR, FL_ERROR_LIMIT, _ ("A study takes at most %u loads."),
                 (guint) FL_MAX_LOADS);
  else if (n_variants * document->loads->len > FL_MAX_STUDY_POINTS)
    g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                 _ ("The study has %.0f points, past the limit of %u. Use fewer values or loads."),
                 n_variants * document->loads->len, (guint) FL_MAX_STUDY_POINTS);
  else if (n_routers > FL_MAX_STUDY_ROUTERS)
    g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                 _ ("The study's variants have %.0f routers in all, past the limit of %u. Compare "
                    "fewer values."),
                 n_routers, (guint) FL_MAX_STUDY_ROUTERS);
  else
    {
      *count = (guint) n_variants;
      return TRUE;
    }
  return FALSE;
}

static FlSettings *
pick_values (const FlDocument *document, guint combination)
{
  FlSettings *values = fl_settings_new ();

  for (guint i = document->axes->len; i-- > 0;)
    {
      const FlAxis *axis = document->axes->pdata[i];
      guint n_values = g_strv_length (axis->values);

      fl_settings_set (values, axis->key, axis->values[combination % n_values]);
      combination /= n_values;
    }
  return values;
}

/* Labels end up in files, and so are the same in every language. */
static char *
make_label (const FlDocument *document, const FlVariant *variant)
{
  const FlSubject *subject = document->subjects->pdata[variant->subject];
  GString *label = g_string_new (NULL);
  guint n_subjects = 0;

  for (guint i = 0; i < document->subjects->len; i++)
    n_subjects += is_studied (document->subjects->pdata[i]) ? 1 : 0;
  if (n_subjects > 1 && subject->name != NULL && *subject->name != '\0')
    g_string_append (label, subject->name);
  else if (n_subjects > 1 && (variant->subject > 0 || document->axes->len == 0))
    g_string_append_printf (label, "Design %u", variant->subject + 1);

  for (guint i = 0; variant->subject == 0 && i < document->axes->len; i++)
    {
      const FlAxis *axis = document->axes->pdata[i];

      g_string_append_printf (label, "%s%s=%s", label->len > 0 ? " " : "", axis->key,
                              fl_settings_get (variant->values, axis->key));
    }
  return g_string_free (label, FALSE);
}

/* The topology comes first, as other axes may name its elements. */
FlDesign *
fl_variants_make_design (const FlDocument *document, const FlVariant *variant, GError **error)
{
  const FlSubject *subject = document->subjects->pdata[variant->subject];
  const char *topology = fl_settings_get (variant->values, "topology");
  g_autoptr (FlDesign) design = topology != NULL ? fl_generate (topology, subject->design, error)
                                                 : fl_design_copy (subject->design);

  for (guint i = 0; design != NULL && variant->subject == 0 && i < document->axes->len; i++)
    {
      const FlAxis *axis = document->axes->pdata[i];

      if (!is_topology (axis)
          && !fl_design_set (design, axis->key, fl_settings_get (variant->values, axis->key),
                             error))
        return NULL;
    }
  return g_steal_pointer (&design);
}

void
fl_variants_name (const FlDocument *document, guint index, FlVariant *variant)
{
  guint subject = 0;

  for (; index >= count_of_subject (document, subject); subject++)
    index -= (guint) count_of_subject (document, subject);

  *variant = (FlVariant){
    .subject = subject,
    .values = subject == 0 ? pick_values (document, index) : fl_settings_new (),
    .culprits = g_array_new (FALSE, FALSE, sizeof (FlId)),
  };
  variant->label = make_label (document, variant);
}

void
fl_variants_build (const FlDocument *document, guint index, FlVariant *variant)
{
  const FlSubject *subject;

  fl_variants_name (document, index, variant);
  subject = document->subjects->pdata[variant->subject];
  variant->design = variant->subject > 0 || document->axes->len == 0
                        ? fl_design_share (subject->design)
                        : fl_variants_make_design (document, variant, &variant->error);
  if (variant->design != NULL)
    variant->network = fl_network_compile (variant->design, variant->culprits, &variant->error);
}

void
fl_variants_clear (FlVariant *variant)
{
  g_clear_pointer (&variant->label, g_free);
  g_clear_pointer (&variant->values, fl_settings_free);
  g_clear_pointer (&variant->design, fl_design_free);
  g_clear_pointer (&variant->network, fl_network_unref);
  g_clear_pointer (&variant->culprits, g_array_unref);
  g_clear_error (&variant->error);
}

static char *
normalize_value (const FlAxis *axis, const char *value, GError **error)
{
  const FlParam *param;

  if (is_topology (axis))
    return fl_generate_count_routers (value, error) > 0 ? g_strdup (value) : NULL;
  param = fl_design_param_of_path (axis->key, error);
  return param != NULL ? fl_param_normalize (param, value, error) : NULL;
}

gboolean
fl_variants_normalize_axes (FlDocument *document, GError **error)
{
  for (guint i = 0; i < document->axes->len; i++)
    {
      FlAxis *axis = document->axes->pdata[i];
      g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
      g_autoptr (GStrvBuilder) values = g_strv_builder_new ();

      for (guint v = 0; axis->values[v] != NULL; v++)
        {
          char *value = normalize_value (axis, axis->values[v], error);

          if (value == NULL)
            return FALSE;
          if (g_hash_table_add (seen, value))
            g_strv_builder_add (values, value);
        }
      g_strfreev (axis->values);
      axis->values = g_strv_builder_end (values);
    }
  return TRUE;
}
