#include "ui/workbench/fl-sweep-edit.h"

#include "models/design/fl-number.h"
#include "models/study/fl-values.h"
#include "ui/plot/fl-view.h"

#include <math.h>

/* The values of a family, which has a curve for each. */
#define FAMILY_SIZE 3

const FlPaper *
fl_sweep_get_paper (const FlDocument *document)
{
  const char *model = fl_document_get_subject (document)->model;

  return model != NULL ? fl_paper_find (model, NULL) : NULL;
}

const FlAxis *
fl_sweep_get_family (const FlDocument *document)
{
  for (guint a = 0; a < document->axes->len; a++)
    if (document->axes->pdata[a] != fl_sweep_get_x_axis (document))
      return document->axes->pdata[a];
  return NULL;
}

void
fl_sweep_set_paper (FlDocument *document, const FlPaper *paper)
{
  g_autoptr (FlDocument) example = fl_sweep_new_example (paper);
  g_auto (GStrv) plotted = fl_sweep_list_plotted (document);
  g_autofree char *plots = g_strjoinv (",", plotted);
  FlSubject *subject = fl_document_get_subject (document);
  const FlAxis *x = fl_sweep_get_x_axis (document);
  gboolean compares = document->subjects->len > 1;

  if (compares && x != NULL && fl_param_find (paper->params, paper->n_params, x->key, NULL) != NULL)
    {
      fl_document_set_axis (example, paper->example_x, NULL);
      fl_document_set_axis (example, x->key, (const char *const *) x->values);
    }
  x = fl_sweep_get_x_axis (example);

  g_free (subject->model);
  subject->model = g_strdup (paper->name);
  g_clear_pointer (&subject->name, g_free);
  fl_settings_free (subject->settings);
  subject->settings = fl_paper_new_example (paper);
  g_clear_pointer (&document->title, g_free);
  g_clear_pointer (&document->description, g_free);
  g_ptr_array_set_size (document->axes, 0);
  fl_document_set_axis (document, x->key, (const char *const *) x->values);
  fl_settings_set (document->view, "x", x->key);
  compares &= plotted[0] != NULL && fl_paper_find_measure (paper, plotted[0]) != NULL;
  fl_settings_set (document->view, "plots", compares ? plots : NULL);
  fl_settings_set (document->view, "hidden", NULL);
  fl_view_clear_zoom (document->view);
}

/* @current with its first number times @factor; whole if that was. */
static char *
scale_first (const char *current, double factor, gboolean is_whole)
{
  char *rest;
  double first = g_ascii_strtod (current, &rest);
  double scaled = fl_values_round ((first > 0 ? first : 0.25) * factor, 3);
  g_autofree char *text = fl_number_to_text (is_whole ? ceil (scaled) : scaled);

  return g_strconcat (text, rest, NULL);
}

static GStrv
list_candidates (const FlPaper *paper, const FlParam *param, const char *current)
{
  static const double factors[] = { 0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 3 };
  g_autoptr (GStrvBuilder) values = g_strv_builder_new ();
  gboolean is_whole = param->type == FL_PARAM_INTEGER || param->min == 1;

  if (g_str_equal (param->key, paper->example_x))
    return g_strsplit (paper->example_x_values, ",", -1);
  if (param->type == FL_PARAM_CHOICE || param->type == FL_PARAM_MATRIX
      || param->type == FL_PARAM_TEXT)
    return g_strdupv (param->words != NULL ? (GStrv) param->words
                                           : (char *[]){ (char *) current, NULL });
  if (param->max == 1 && (current == NULL || strchr (current, ':') == NULL))
    return g_strsplit ("0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9", ",", -1);
  if (current == NULL || fl_param_to_number (current) <= 4 || g_str_equal (current, "inf"))
    {
      if (g_str_equal (param->key, "truncation"))
        return g_strsplit ("1,2,3", ",", -1);
      return g_strsplit (is_whole ? "1,2,3,4,6,8,12,16" : "0,0.5,1,1.5,2", ",", -1);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (factors); i++)
    {
      g_autofree char *value = scale_first (current, factors[i], is_whole);

      g_strv_builder_add (values, value);
    }
  return g_strv_builder_end (values);
}

/* Gives @param up to @count values that it takes, spread over its candidates. */
static void
propose_values (FlDocument *document, const FlParam *param, guint count)
{
  const char *current = fl_settings_get (fl_document_get_subject (document)->settings, param->key);
  g_auto (GStrv) candidates = list_candidates (fl_sweep_get_paper (document), param,
                                               current != NULL ? current : param->fallback);
  g_autoptr (GPtrArray) values = g_ptr_array_new_with_free_func (g_free);
  guint n_candidates = g_strv_length (candidates);

  count = MIN (count, n_candidates);
  for (guint i = 0; i < count; i++)
    {
      char *value =
          fl_param_normalize (param, candidates[(2 * i + 1) * n_candidates / (2 * count)], NULL);

      if (value != NULL && !g_ptr_array_find_with_equal_func (values, value, g_str_equal, NULL))
        g_ptr_array_add (values, value);
      else
        g_free (value);
    }
  g_ptr_array_add (values, NULL);
  if (values->len > 1 && fl_document_get_axis (document, param->key) == NULL)
    fl_document_set_axis (document, param->key, (const char *const *) values->pdata);
}

/* A parameter that had only its axis keeps the middle value. */
static void
drop_axis (FlDocument *document, const FlAxis *axis)
{
  FlSubject *subject = fl_document_get_subject (document);
  g_autofree char *key = g_strdup (axis->key);

  if (subject->settings == NULL)
    subject->settings = fl_settings_new ();
  if (fl_settings_get (subject->settings, key) == NULL)
    fl_settings_set (subject->settings, key, axis->values[g_strv_length (axis->values) / 2]);
  fl_document_set_axis (document, key, NULL);
}

void
fl_sweep_set_x (FlDocument *document, const FlParam *param)
{
  const FlAxis *old = fl_sweep_get_x_axis (document);

  if (old != NULL && (param == NULL || fl_document_get_axis (document, param->key) == NULL))
    drop_axis (document, old);
  if (param != NULL)
    propose_values (document, param, G_MAXUINT);
  fl_settings_set (document->view, "x", param != NULL ? param->key : FL_SWEEP_INDEX);
  fl_view_clear_zoom (document->view);
}

void
fl_sweep_set_family (FlDocument *document, const FlParam *param)
{
  const FlAxis *x = fl_sweep_get_x_axis (document);

  fl_settings_set (document->view, "x", x != NULL ? x->key : FL_SWEEP_INDEX);
  while (fl_sweep_get_family (document) != NULL)
    drop_axis (document, fl_sweep_get_family (document));
  if (param != NULL)
    propose_values (document, param, param->type == FL_PARAM_CHOICE ? G_MAXUINT : FAMILY_SIZE);
}

gboolean
fl_sweep_is_plotted (const FlDocument *document, const FlMeasure *measure)
{
  g_auto (GStrv) names = fl_sweep_list_plotted (document);

  for (guint i = 0; names[i] != NULL; i++)
    if (fl_paper_find_measure (fl_sweep_get_paper (document), names[i]) == measure)
      return TRUE;
  return FALSE;
}

void
fl_sweep_set_plotted (FlDocument *document, const FlMeasure *measure, gboolean is_plotted)
{
  g_auto (GStrv) names = fl_sweep_list_plotted (document);
  g_autoptr (GString) list = g_string_new (NULL);

  for (guint i = 0; names[i] != NULL; i++)
    if (fl_paper_find_measure (fl_sweep_get_paper (document), names[i]) != measure)
      g_string_append_printf (list, ",%s", names[i]);
  if (is_plotted)
    g_string_append_printf (list, ",%s", measure->key);
  if (list->len > 0)
    fl_settings_set (document->view, "plots", list->str + 1);
}
