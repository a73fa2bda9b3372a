#include "models/design/fl-number.h"
#include "models/formats/document/fl-attributes.h"
#include "models/formats/document/fl-design-elements.h"
#include "models/formats/document/fl-document-format.h"
#include "models/formats/fl-import-options.h"

#include <glib/gi18n-lib.h>

#define MAX_SUBJECTS 256
#define MAX_AXES 64
#define MAX_KEYS 4096    /* of a model, or of the view */
#define MAX_VALUES 65536 /* of an axis, or loads */
/* A few bytes of <generate> make a large design, so the designs also have a limit together. */
#define MAX_LINKS_IN_ALL (4 * FL_MAX_LINKS)

typedef struct _Rule Rule;

typedef struct
{
  const FlSource *source;
  FlDocument *document;
  FlSubject *subject;   /* the last one; NULL before the first */
  FlSettings *settings; /* of the open <model> or <view> */
  char *axis;           /* the key of the open <vary> */
  GPtrArray *values;    /* and its values */
  guint n_links;        /* of the designs before the last */
  const Rule *open[FL_MAX_NESTING];
} Reader;

/* What to do with one element in one parent. Each of the functions may be NULL. */
struct _Rule
{
  const char *parent, *name;
  gboolean (*start) (Reader *self, FlXmlElement *element, GError **error);
  gboolean (*end) (Reader *self, const char *text, GError **error);
  gboolean (*add_to_design) (FlDesign *design, FlXmlElement *element, GError **error);
  gboolean holds_text;
};

static gboolean
check_count (const char *name, guint count, guint limit, GError **error)
{
  if (count > limit)
    g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                 _ ("There are more <%s> elements than the limit of %u."), name, limit);
  return count <= limit;
}

static gboolean
start_root (Reader *self G_GNUC_UNUSED, FlXmlElement *element, GError **error)
{
  const char *text = fl_xml_require (element, "version", error);
  guint64 version;

  if (text != NULL && g_ascii_strtod (text, NULL) > FL_FORMAT_VERSION)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_FORMAT,
                   _ ("This file has format version %s, and this Flitscope reads up to version %d. "
                      "Open it with a newer Flitscope."),
                   text, FL_FORMAT_VERSION);
      return FALSE;
    }
  return text != NULL
         && fl_attribute_get_integer (element, "version", 1, FL_FORMAT_VERSION, &version, error);
}

static gboolean
end_root (Reader *self, const char *text G_GNUC_UNUSED, GError **error)
{
  if (self->subject == NULL)
    g_set_error (error, FL_ERROR, FL_ERROR_FORMAT,
                 _ ("The document holds nothing to study. Add a <design> or a <model>."));
  return self->subject != NULL;
}

static gboolean
end_title (Reader *self, const char *text, GError **error G_GNUC_UNUSED)
{
  g_free (self->document->title);
  self->document->title = g_strdup (text);
  return TRUE;
}

static gboolean
end_description (Reader *self, const char *text, GError **error G_GNUC_UNUSED)
{
  g_free (self->document->description);
  self->document->description = g_strdup (text);
  return TRUE;
}

static gboolean
start_subject (Reader *self, FlXmlElement *element, GError **error)
{
  if (self->subject != NULL && self->subject->design != NULL)
    self->n_links += self->subject->design->links->len;
  self->subject = fl_document_add_subject (self->document);
  self->subject->name = g_strdup (fl_xml_take (element, "name"));
  return check_count (element->name, self->document->subjects->len, MAX_SUBJECTS, error)
         && check_count ("link", self->n_links, MAX_LINKS_IN_ALL, error)
         && fl_attribute_get_boolean (element, "hidden", &self->subject->is_hidden, error);
}

static gboolean
start_design (Reader *self, FlXmlElement *element, GError **error)
{
  if (!start_subject (self, element, error))
    return FALSE;
  self->subject->design = fl_design_new ();
  return TRUE;
}

static gboolean
end_results (Reader *self, const char *text, GError **error G_GNUC_UNUSED)
{
  g_free (self->subject->results);
  self->subject->results = g_strdup (text);
  return TRUE;
}

static gboolean
start_model (Reader *self, FlXmlElement *element, GError **error)
{
  if (!start_subject (self, element, error))
    return FALSE;
  self->subject->model = g_strdup (fl_xml_require (element, "kind", error));
  self->settings = self->subject->settings = fl_settings_new ();
  return self->subject->model != NULL;
}

static gboolean
start_view (Reader *self, FlXmlElement *element G_GNUC_UNUSED, GError **error G_GNUC_UNUSED)
{
  self->settings = self->document->view;
  return TRUE;
}

/* What the keys of a model or the view mean is known only to the layers above. */
static gboolean
start_unchecked_set (Reader *self, FlXmlElement *element, GError **error)
{
  const char *key = fl_xml_require (element, "key", error);
  const char *value = key != NULL ? fl_xml_require (element, "value", error) : NULL;

  if (value == NULL)
    return FALSE;
  fl_settings_set (self->settings, key, value);
  return check_count (element->name, fl_settings_count (self->settings), MAX_KEYS, error);
}

static gboolean
start_axis (Reader *self, FlXmlElement *element, GError **error)
{
  g_free (self->axis);
  self->axis = g_strdup (fl_xml_require (element, "key", error));
  g_ptr_array_set_size (self->values, 0);
  if (self->axis == NULL)
    return FALSE;
  if (fl_document_get_axis (self->document, self->axis) != NULL)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_FORMAT,
                   _ ("%s is varied twice. Put all its values into one <vary>."), self->axis);
      return FALSE;
    }
  return check_count (element->name, self->document->axes->len + 1, MAX_AXES, error);
}

static gboolean
end_value (Reader *self, const char *text, GError **error)
{
  g_ptr_array_add (self->values, g_strdup (text));
  return check_count ("value", self->values->len, MAX_VALUES, error);
}

static gboolean
end_axis (Reader *self, const char *text G_GNUC_UNUSED, GError **error)
{
  if (self->values->len == 0)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_FORMAT,
                   _ ("%s is varied over nothing. Add a <value>."), self->axis);
      return FALSE;
    }
  g_ptr_array_add (self->values, NULL);
  fl_document_set_axis (self->document, self->axis, (const char *const *) self->values->pdata);
  return TRUE;
}

static gboolean
read_engines (FlDocument *document, FlXmlElement *element, GError **error)
{
  const char *word = fl_xml_take (element, "engine");

  if (word == NULL)
    return TRUE;
  for (document->engines = FL_ENGINE_MODEL; document->engines <= FL_ENGINE_BOTH;
       document->engines++)
    if (g_str_equal (word, fl_document_format_engines (document->engines)))
      return TRUE;
  g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
               _ ("engine cannot be “%s”. Use model, sim or both."), word);
  return FALSE;
}

static gboolean
start_run (Reader *self, FlXmlElement *element, GError **error)
{
  FlDocument *document = self->document;
  guint64 warmup = G_MAXUINT64;

  if (!read_engines (document, element, error)
      || !fl_attribute_get_numbers (element, "loads", 0, 1e6, MAX_VALUES, document->loads, error)
      || !fl_attribute_get_number (element, "precision", 1e-6, 1, &document->precision, error)
      || !fl_attribute_get_integer (element, "cycles", 0, G_MAXINT64, &document->cycles, error)
      || !fl_attribute_get_integer (element, "warmup", 0, G_MAXINT64, &warmup, error)
      || !fl_attribute_get_integer (element, "seed", 0, G_MAXUINT64, &document->seed, error))
    return FALSE;
  document->warmup = warmup == G_MAXUINT64 ? -1 : (gint64) warmup;
  g_array_sort (document->loads, fl_number_compare);
  return TRUE;
}

/* The attributes besides the file's name are import options. */
static gboolean
start_trace (Reader *self, FlXmlElement *element, GError **error)
{
  const char *name = fl_xml_require (element, "file", error);
  g_autofree char *own_path =
      g_canonicalize_filename (self->source->path ? self->source->path : "-", NULL);
  g_autofree char *folder = g_path_get_dirname (own_path);
  g_autofree char *path = name != NULL ? g_canonicalize_filename (name, folder) : NULL;
  g_autoptr (FlSettings) options = fl_settings_new ();

  if (path == NULL)
    return FALSE;
  for (FlXmlAttribute *next = element->attributes;
       next < element->attributes + element->n_attributes; next++)
    {
      if (!next->is_taken && !fl_import_option_set (options, next->key, next->value, error))
        return FALSE;
      next->is_taken = TRUE;
    }
  fl_document_set_trace (self->document, path, options);
  return TRUE;
}

static const Rule rules[] = {
  { "design", "link", .add_to_design = fl_design_read_link },
  { "design", "results", .end = end_results, .holds_text = TRUE },
  { "design", "router", .add_to_design = fl_design_read_node },
  { "design", "terminal", .add_to_design = fl_design_read_node },
  { "design", "flow", .add_to_design = fl_design_read_flow },
  { "design", "route", .add_to_design = fl_design_read_route },
  { "design", "class", .add_to_design = fl_design_read_class },
  { "design", "set", .add_to_design = fl_design_read_set },
  { "design", "generate", .add_to_design = fl_design_read_generate },
  { "link", "port", .add_to_design = fl_design_read_port },
  { "", "flitscope", .start = start_root, .end = end_root },
  { "flitscope", "title", .end = end_title, .holds_text = TRUE },
  { "flitscope", "description", .end = end_description, .holds_text = TRUE },
  { "flitscope", "design", .start = start_design },
  { "flitscope", "model", .start = start_model },
  { "flitscope", "vary", .start = start_axis, .end = end_axis },
  { "flitscope", "run", .start = start_run },
  { "flitscope", "trace", .start = start_trace },
  { "flitscope", "view", .start = start_view },
  { "model", "set", .start = start_unchecked_set },
  { "view", "set", .start = start_unchecked_set },
  { "vary", "value", .end = end_value, .holds_text = TRUE },
};

static void
explain_misplaced (const char *parent, const char *name, GError **error)
{
  g_autoptr (GString) allowed = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (rules); i++)
    if (g_str_equal (rules[i].parent, parent))
      g_string_append_printf (allowed, "%s<%s>", allowed->len > 0 ? ", " : "", rules[i].name);

  if (*parent == '\0')
    g_set_error (error, FL_ERROR, FL_ERROR_FORMAT,
                 _ ("This XML begins with <%s>, but a document begins with <flitscope>."), name);
  else if (allowed->len == 0)
    g_set_error (error, FL_ERROR, FL_ERROR_FORMAT,
                 _ ("<%s> cannot stand in <%s>, which holds no elements. Close that first."), name,
                 parent);
  else
    g_set_error (error, FL_ERROR, FL_ERROR_FORMAT, _ ("<%s> cannot stand in <%s>. Use one of %s."),
                 name, parent, allowed->str);
}

static gboolean
on_start (gpointer data, FlXmlElement *element, GError **error)
{
  Reader *self = data;
  const char *parent = element->depth > 0 ? self->open[element->depth - 1]->name : "";

  for (const Rule *rule = rules; rule < rules + G_N_ELEMENTS (rules); rule++)
    if (g_str_equal (rule->name, element->name) && g_str_equal (rule->parent, parent))
      {
        self->open[element->depth] = rule;
        return (rule->start == NULL || rule->start (self, element, error))
               && (rule->add_to_design == NULL
                   || rule->add_to_design (self->subject->design, element, error))
               && fl_attribute_check_rest (element, error);
      }
  explain_misplaced (parent, element->name, error);
  return FALSE;
}

static gboolean
on_end (gpointer data, const FlXmlElement *element, const char *text, GError **error)
{
  Reader *self = data;
  const Rule *rule = self->open[element->depth];

  if (!rule->holds_text && text[strspn (text, " \t\n")] != '\0')
    {
      g_set_error (error, FL_ERROR, FL_ERROR_FORMAT,
                   _ ("<%s> holds no text. Put values into attributes or elements."), rule->name);
      return FALSE;
    }
  return rule->end == NULL || rule->end (self, text, error);
}

FlDocument *
fl_document_format_read (const FlSource *source, GError **error)
{
  static const FlXmlHandler handler = { on_start, on_end };
  g_autoptr (FlDocument) document = fl_document_new (fl_design_new ());
  g_autoptr (GPtrArray) values = g_ptr_array_new_with_free_func (g_free);
  Reader self = { .source = source, .document = document, .values = values };
  gboolean is_read;

  g_ptr_array_set_size (document->subjects, 0);
  is_read = fl_xml_read (source, &handler, &self, error);
  g_free (self.axis);
  return is_read ? g_steal_pointer (&document) : NULL;
}
