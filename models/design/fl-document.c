#include "models/design/fl-document.h"

#include <string.h>

#define DEFAULT_PRECISION 0.02

static void
subject_free (gpointer data)
{
  FlSubject *subject = data;

  g_free (subject->name);
  fl_design_free (subject->design);
  g_free (subject->model);
  g_free (subject->results);
  fl_settings_free (subject->settings);
  g_free (subject);
}

static gpointer
subject_copy (gconstpointer data, G_GNUC_UNUSED gpointer unused)
{
  const FlSubject *subject = data;
  FlSubject *copy = g_memdup2 (subject, sizeof *subject);

  copy->name = g_strdup (subject->name);
  copy->design = subject->design != NULL ? fl_design_copy (subject->design) : NULL;
  copy->model = g_strdup (subject->model);
  copy->results = g_strdup (subject->results);
  copy->settings = fl_settings_copy (subject->settings);
  return copy;
}

static gboolean
subjects_equal (const FlSubject *a, const FlSubject *b)
{
  gboolean has_designs = a->design != NULL && b->design != NULL;

  return g_strcmp0 (a->name, b->name) == 0 && g_strcmp0 (a->model, b->model) == 0
         && !a->is_hidden == !b->is_hidden && fl_settings_equal (a->settings, b->settings)
         && (has_designs ? fl_design_equal (a->design, b->design) : a->design == b->design);
}

static FlAxis *
axis_new (const char *key, const char *const *values)
{
  FlAxis *axis = g_new (FlAxis, 1);

  *axis = (FlAxis){ g_strdup (key), g_strdupv ((char **) values) };
  return axis;
}

static void
axis_free (gpointer data)
{
  FlAxis *axis = data;

  g_free (axis->key);
  g_strfreev (axis->values);
  g_free (axis);
}

static gpointer
axis_copy (gconstpointer data, G_GNUC_UNUSED gpointer unused)
{
  const FlAxis *axis = data;

  return axis_new (axis->key, (const char *const *) axis->values);
}

static gboolean
axes_equal (const FlAxis *a, const FlAxis *b)
{
  return g_str_equal (a->key, b->key)
         && g_strv_equal ((const char *const *) a->values, (const char *const *) b->values);
}

FlDocument *
fl_document_new (FlDesign *design)
{
  FlDocument *self = g_new0 (FlDocument, 1);

  self->subjects = g_ptr_array_new_with_free_func (subject_free);
  self->axes = g_ptr_array_new_with_free_func (axis_free);
  self->loads = g_array_new (FALSE, FALSE, sizeof (double));
  self->engines = FL_ENGINE_BOTH;
  self->precision = DEFAULT_PRECISION;
  self->warmup = -1;
  self->seed = 1;
  self->view = fl_settings_new ();
  fl_document_add_subject (self)->design = design;
  return self;
}

FlDocument *
fl_document_new_for_model (const char *model, FlSettings *settings)
{
  FlDocument *self = fl_document_new (NULL);
  FlSubject *subject = fl_document_get_subject (self);

  subject->model = g_strdup (model);
  subject->settings = settings != NULL ? settings : fl_settings_new ();
  return self;
}

FlDocument *
fl_document_copy (const FlDocument *self)
{
  FlDocument *copy = g_memdup2 (self, sizeof *self);

  copy->title = g_strdup (self->title);
  copy->description = g_strdup (self->description);
  copy->subjects = g_ptr_array_copy (self->subjects, subject_copy, NULL);
  copy->axes = g_ptr_array_copy (self->axes, axis_copy, NULL);
  copy->loads = g_array_copy (self->loads);
  copy->trace = g_strdup (self->trace);
  copy->trace_options = fl_settings_copy (self->trace_options);
  copy->view = fl_settings_copy (self->view);
  return copy;
}

void
fl_document_free (FlDocument *self)
{
  if (self == NULL)
    return;
  g_free (self->title);
  g_free (self->description);
  g_ptr_array_unref (self->subjects);
  g_ptr_array_unref (self->axes);
  g_array_unref (self->loads);
  fl_document_set_trace (self, NULL, NULL);
  fl_settings_free (self->view);
  g_free (self);
}

gboolean
fl_document_equal (const FlDocument *a, const FlDocument *b)
{
  if (g_strcmp0 (a->title, b->title) != 0 || g_strcmp0 (a->description, b->description) != 0
      || a->engines != b->engines || a->precision != b->precision || a->cycles != b->cycles
      || a->warmup != b->warmup || a->seed != b->seed || !fl_settings_equal (a->view, b->view)
      || a->subjects->len != b->subjects->len || a->axes->len != b->axes->len
      || a->loads->len != b->loads->len || g_strcmp0 (a->trace, b->trace) != 0
      || !fl_settings_equal (a->trace_options, b->trace_options))
    return FALSE;
  for (guint i = 0; i < a->loads->len; i++)
    if (g_array_index (a->loads, double, i) != g_array_index (b->loads, double, i))
      return FALSE;
  for (guint i = 0; i < a->axes->len; i++)
    if (!axes_equal (a->axes->pdata[i], b->axes->pdata[i]))
      return FALSE;
  for (guint i = 0; i < a->subjects->len; i++)
    if (!subjects_equal (a->subjects->pdata[i], b->subjects->pdata[i]))
      return FALSE;
  return TRUE;
}

FlSubject *
fl_document_get_subject (const FlDocument *self)
{
  return g_ptr_array_index (self->subjects, 0);
}

FlDesign *
fl_document_get_design (const FlDocument *self)
{
  return fl_document_get_subject (self)->design;
}

FlSubject *
fl_document_add_subject (FlDocument *self)
{
  FlSubject *subject = g_new0 (FlSubject, 1);

  g_ptr_array_add (self->subjects, subject);
  return subject;
}

/* The place of the axis @key, or the number of axes. */
static guint
locate_axis (const FlDocument *self, const char *key)
{
  guint at = 0;

  while (at < self->axes->len && !g_str_equal (((FlAxis *) self->axes->pdata[at])->key, key))
    at++;
  return at;
}

void
fl_document_set_axis (FlDocument *self, const char *key, const char *const *values)
{
  guint at = locate_axis (self, key);
  FlAxis *axis = values != NULL ? axis_new (key, values) : NULL;

  if (at < self->axes->len)
    g_ptr_array_remove_index (self->axes, at);
  if (axis != NULL)
    g_ptr_array_insert (self->axes, (gint) at, axis);
}

const FlAxis *
fl_document_get_axis (const FlDocument *self, const char *key)
{
  guint at = locate_axis (self, key);

  return at < self->axes->len ? self->axes->pdata[at] : NULL;
}

void
fl_document_set_trace (FlDocument *self, const char *path, const FlSettings *options)
{
  g_free (self->trace);
  fl_settings_free (self->trace_options);
  self->trace = g_strdup (path);
  self->trace_options = fl_settings_copy (options);
}
