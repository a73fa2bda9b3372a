#include "ui/results/fl-notices.h"

#include "models/design/fl-deadlock.h"
#include "models/design/fl-design-settings.h"
#include "models/design/fl-number.h"
#include "ui/plot/fl-study-figure.h"

#include <glib/gi18n-lib.h>

#define MAX_NOTICES 40

static void
notice_free (gpointer data)
{
  FlNotice *notice = data;

  g_free (notice->text);
  g_clear_pointer (&notice->remedy, fl_settings_free);
  g_clear_pointer (&notice->values, fl_settings_free);
  g_free (notice);
}

GPtrArray *
fl_notices_new (void)
{
  return g_ptr_array_new_with_free_func (notice_free);
}

FlNotice *
fl_notices_add (GPtrArray *notices, FlNoticeLevel level, const char *text)
{
  FlNotice *notice = g_new0 (FlNotice, 1);
  guint place = notices->len;

  notice->level = level;
  notice->text = g_strdup (text);
  while (place > 0 && ((const FlNotice *) notices->pdata[place - 1])->level > level)
    place--;
  g_ptr_array_insert (notices, (int) place, notice);
  return notice;
}

typedef struct
{
  GPtrArray *notices;
  const FlVariant *variant;
  gboolean is_named;
} Subject;

G_GNUC_PRINTF (3, 4)
static FlNotice *
add (const Subject *subject, FlNoticeLevel level, const char *format, ...)
{
  g_autofree char *text = NULL;
  g_autofree char *named = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  named = g_strdup_printf ("%s: %s", fl_variant_get_name (subject->variant), text);
  return fl_notices_add (subject->notices, level, subject->is_named ? named : text);
}

static const FlOutcome *
find_status (const FlCurve *curve, FlStatus status)
{
  for (guint i = 0; curve != NULL && i < curve->points->len; i++)
    if (((const FlOutcome *) curve->points->pdata[i])->total.status == status)
      return curve->points->pdata[i];
  return NULL;
}

static void
add_deadlock (const Subject *subject)
{
  const FlVariant *variant = subject->variant;
  const FlOutcome *stuck =
      find_status (fl_variant_get_curve (variant, FL_ENGINE_SIM), FL_STATUS_DEADLOCK);
  const GArray *cycle =
      stuck != NULL && stuck->deadlock != NULL ? stuck->deadlock : variant->deadlock_cycle;
  g_autofree char *channels =
      cycle != NULL ? fl_deadlock_describe_cycle (variant->network, cycle) : NULL;
  g_autofree char *load = stuck != NULL ? fl_number_format (stuck->load, 3) : NULL;
  FlNotice *notice;

  if (stuck != NULL && cycle != NULL)
    notice =
        add (subject, FL_NOTICE_ERROR,
             _ ("The simulation deadlocked at load %s. These channels wait for each other: %s."),
             load, channels);
  else if (stuck != NULL)
    notice = add (subject, FL_NOTICE_ERROR, _ ("The simulation deadlocked at load %s."), load);
  else if (cycle != NULL)
    notice = add (subject, FL_NOTICE_WARNING,
                  _ ("This design can deadlock, as these channels can wait for each other: %s."),
                  channels);
  else
    return;
  notice->remedy = fl_settings_copy (variant->deadlock_remedy);
  notice->values = fl_settings_copy (variant->values);
  notice->subject = variant->subject;
}

static const FlOutcome *
find_warning (const GPtrArray *outcomes)
{
  for (guint i = 0; outcomes != NULL && i < outcomes->len; i++)
    if (((const FlOutcome *) outcomes->pdata[i])->warning != NULL)
      return outcomes->pdata[i];
  return NULL;
}

static void
add_doubts (const Subject *subject, const FlCurve *curve)
{
  const FlOutcome *doubted = find_warning (curve->points);
  const FlOutcome *imprecise = curve->is_final ? find_status (curve, FL_STATUS_IMPRECISE) : NULL;

  if (doubted == NULL)
    doubted = find_warning (curve->line);
  if (doubted != NULL)
    {
      g_autofree char *load = fl_number_format (doubted->load, 3);

      /* Translators: a model's name, a number and a sentence. */
      add (subject, FL_NOTICE_WARNING, _ ("%s, at load %s: %s"),
           curve->fit != NULL ? curve->fit->title : _ ("Simulation"), load, doubted->warning);
    }
  if (imprecise != NULL)
    {
      g_autofree char *load = fl_number_format (imprecise->load, 3);

      add (subject, FL_NOTICE_INFO,
           _ ("At load %s the simulation ended before its interval was as narrow as asked."), load);
    }
}

void
fl_notices_add_results (GPtrArray *notices, const FlResults *results)
{
  for (guint v = 0; v < results->variants->len && notices->len < MAX_NOTICES; v++)
    {
      const FlVariant *variant = g_ptr_array_index (results->variants, v);
      Subject subject = { notices, variant, results->n_variants > 1 };

      if (variant->error != NULL && !fl_variant_is_blank (variant))
        add (&subject, FL_NOTICE_ERROR, "%s", variant->error->message);
      if (variant->model_warning != NULL)
        add (&subject, FL_NOTICE_INFO, "%s", variant->model_warning);
      add_deadlock (&subject);
      for (guint i = 0; i < variant->curves->len; i++)
        add_doubts (&subject, variant->curves->pdata[i]);
    }
}

char *
fl_notice_describe_remedy (const FlNotice *self)
{
  g_autoptr (GString) settings = g_string_new (NULL);

  for (guint i = 0; i < fl_settings_count (self->remedy); i++)
    g_string_append_printf (settings, "%s%s=%s", i > 0 ? " " : "",
                            fl_settings_key_at (self->remedy, i),
                            fl_settings_value_at (self->remedy, i));
  /* Translators: settings such as "routing=up-down". */
  return g_strdup_printf (_ ("Set %s"), settings->str);
}

static void
replace_on_axis (FlDocument *document, const char *key, const char *faulty, const char *safe)
{
  GStrv old = fl_document_get_axis (document, key)->values;
  gboolean has_safe = g_strv_contains ((const char *const *) old, safe);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) values = NULL;

  for (guint i = 0; old[i] != NULL; i++)
    if (g_strcmp0 (old[i], faulty) != 0 || g_str_equal (old[i], safe))
      g_strv_builder_add (builder, old[i]);
    else if (!has_safe)
      g_strv_builder_add (builder, safe);
  values = g_strv_builder_end (builder);
  fl_document_set_axis (document, key, (const char *const *) values);
}

gboolean
fl_notice_apply_remedy (const FlNotice *self, FlDocument *document, GError **error)
{
  const FlSubject *subject;

  g_return_val_if_fail (self->subject < document->subjects->len, FALSE);

  subject = g_ptr_array_index (document->subjects, self->subject);
  for (guint i = 0; i < fl_settings_count (self->remedy); i++)
    {
      const char *key = fl_settings_key_at (self->remedy, i);
      const char *value = fl_settings_value_at (self->remedy, i);

      if (self->subject == 0 && fl_document_get_axis (document, key) != NULL)
        replace_on_axis (document, key, fl_settings_get (self->values, key), value);
      else if (!fl_design_set (subject->design, key, value, error))
        return FALSE;
    }
  return TRUE;
}
