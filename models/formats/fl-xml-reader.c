#include "models/formats/fl-xml-reader.h"

#include <glib/gi18n-lib.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>

/* libxml2 compares every attribute of an element with every other. */
#define MAX_ATTRIBUTES 256

#if LIBXML_VERSION >= 21200
typedef const xmlError ReportedError;
#else
typedef xmlError ReportedError;
#endif

typedef struct
{
  const FlSource *source;
  const char *unread;
  const FlXmlHandler *handler;
  gpointer data;
  xmlParserCtxt *parser;
  guint depth;
  GString *text;
  GError *error;
} Reading;

static guint
current_line (const Reading *self)
{
  return (guint) xmlSAX2GetLineNumber (self->parser);
}

static void
stop (Reading *self)
{
  fl_source_locate (self->source, current_line (self), &self->error);
  xmlStopParser (self->parser);
}

static int
feed (void *context, char *buffer, int size)
{
  Reading *self = context;
  gsize length = strnlen (self->unread, (gsize) size);

  memcpy (buffer, self->unread, length);
  self->unread += length;
  return (int) length;
}

/* A parser that replaces no entities passes an ampersand on as a character reference. */
static const char *
keep_value (GPtrArray *kept, const xmlChar *start, const xmlChar *end)
{
  char *value = g_strndup ((const char *) start, (gsize) (end - start));
  char *to = value;

  for (const char *from = value; *from != '\0'; from += strncmp (from, "&#38;", 5) == 0 ? 5 : 1)
    *to++ = *from;
  *to = '\0';
  g_ptr_array_add (kept, value);
  return value;
}

static void
on_start (void *context, const xmlChar *name, const xmlChar *prefix G_GNUC_UNUSED,
          const xmlChar *uri G_GNUC_UNUSED, int n_namespaces G_GNUC_UNUSED,
          const xmlChar **namespaces G_GNUC_UNUSED, int n_attributes, int n_defaulted G_GNUC_UNUSED,
          const xmlChar **fields)
{
  Reading *self = context;
  g_autoptr (GPtrArray) values = g_ptr_array_new_with_free_func (g_free);
  g_autofree FlXmlAttribute *attributes = g_new (FlXmlAttribute, (gsize) n_attributes);
  FlXmlElement element = { (const char *) name, self->depth++, current_line (self), attributes, 0 };

  if (self->error != NULL)
    return;
  if (self->depth > FL_MAX_NESTING)
    {
      fl_source_refuse_nesting (self->source, element.line, &self->error);
      xmlStopParser (self->parser);
      return;
    }

  /* Five fields each: name, prefix, namespace, and the start and end of the value. Those of the
   * schema language are for editors. */
  for (int i = 0; i < n_attributes; i++, fields += 5)
    if (!xmlStrEqual (fields[1], BAD_CAST "xsi"))
      attributes[element.n_attributes++] = (FlXmlAttribute){
        .key = (const char *) fields[0],
        .value = keep_value (values, fields[3], fields[4]),
      };
  g_string_truncate (self->text, 0);
  if (!self->handler->start (self->data, &element, &self->error))
    stop (self);
}

static void
on_end (void *context, const xmlChar *name, const xmlChar *prefix G_GNUC_UNUSED,
        const xmlChar *uri G_GNUC_UNUSED)
{
  Reading *self = context;
  FlXmlElement element = { (const char *) name, --self->depth, current_line (self), NULL, 0 };

  if (self->error == NULL
      && !self->handler->end (self->data, &element, self->text->str, &self->error))
    stop (self);
  g_string_truncate (self->text, 0);
}

static void
on_text (void *context, const xmlChar *text, int length)
{
  g_string_append_len (((Reading *) context)->text, (const char *) text, length);
}

static void
on_error (void *context, ReportedError *reported)
{
  Reading *self = context;
  g_autofree char *cause = NULL;

  if (self->error != NULL
      || (reported->level != XML_ERR_FATAL && reported->code != XML_WAR_UNDECLARED_ENTITY))
    return;
  cause = g_strchomp (g_strdup (reported->message != NULL ? reported->message : ""));
  fl_source_fail (self->source, (guint) reported->line, &self->error,
                  _ ("The XML is not well-formed (%s). Mend it there, or go back to a copy."),
                  cause);
}

/* Refuses, before libxml2 sees them, declarations that would make a small file large or slow, and
 * tags with very many attributes. */
static gboolean
screen (const FlSource *source, GError **error)
{
  for (const char *tag = strchr (source->text, '<'); tag != NULL; tag = strchr (tag + 1, '<'))
    {
      guint n_attributes = 0;
      char quote = '\0';

      if (strncmp (tag, "<!ENTITY", 8) == 0 || strncmp (tag, "<!ATTLIST", 9) == 0)
        return fl_source_fail (source, fl_source_line_at (source, tag), error,
                               _ ("Entities and other declarations are not read. Write the text "
                                  "out, and remove the DOCTYPE."));
      if (tag[1] == '!')
        continue;
      for (const char *next = tag + 1; *next != '\0' && *next != '<'; next++)
        if (quote != '\0')
          quote = *next == quote ? '\0' : quote;
        else if (*next == '"' || *next == '\'')
          quote = *next;
        else if (*next == '>')
          break;
        else if (*next == '=' && ++n_attributes > MAX_ATTRIBUTES)
          return fl_source_refuse (source, fl_source_line_at (source, tag), error,
                                   _ ("An element has more attributes than the limit of %d."),
                                   MAX_ATTRIBUTES);
    }
  return TRUE;
}

/* libxml2 takes no blanks before the declaration, so this moves them behind it, which keeps the
 * numbers of the lines that follow. NULL if there are none. */
static char *
move_declaration_first (const char *text)
{
  const char *start = text + strspn (text, " \t\n");
  const char *end = strstr (start, "?>");
  GString *moved;

  if (start == text || !g_str_has_prefix (start, "<?xml") || end == NULL)
    return NULL;
  moved = g_string_new_len (start, end + 2 - start);
  g_string_append_len (moved, text, start - text);
  return g_string_free (g_string_append (moved, end + 2), FALSE);
}

gboolean
fl_xml_read (const FlSource *source, const FlXmlHandler *handler, gpointer data, GError **error)
{
  xmlSAXHandler callbacks = {
    .initialized = XML_SAX2_MAGIC,
    .startElementNs = on_start,
    .endElementNs = on_end,
    .characters = on_text,
    .ignorableWhitespace = on_text,
    .cdataBlock = on_text,
    .serror = on_error,
  };
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *moved = move_declaration_first (source->text);
  Reading self = { source, moved != NULL ? moved : source->text, handler, data, .text = text };

  if (!screen (source, error))
    return FALSE;

  xmlInitParser ();
  self.parser =
      xmlCreateIOParserCtxt (&callbacks, &self, feed, NULL, &self, XML_CHAR_ENCODING_NONE);
  xmlCtxtUseOptions (self.parser, XML_PARSE_NONET | XML_PARSE_IGNORE_ENC);
  if (xmlParseDocument (self.parser) != 0 && self.error == NULL)
    fl_source_fail (source, current_line (&self), &self.error, _ ("The XML is not well-formed."));
  xmlFreeParserCtxt (self.parser);

  if (self.error == NULL)
    return TRUE;
  g_propagate_error (error, self.error);
  return FALSE;
}

const char *
fl_xml_take (FlXmlElement *element, const char *key)
{
  for (guint i = 0; i < element->n_attributes; i++)
    if (g_str_equal (element->attributes[i].key, key))
      {
        element->attributes[i].is_taken = TRUE;
        return element->attributes[i].value;
      }
  return NULL;
}

const char *
fl_xml_require (FlXmlElement *element, const char *key, GError **error)
{
  const char *value = fl_xml_take (element, key);

  if (value == NULL)
    g_set_error (error, FL_ERROR, FL_ERROR_FORMAT, _ ("<%s> needs the attribute “%s”."),
                 element->name, key);
  return value;
}

char *
fl_xml_find_root (const FlSource *source)
{
  const char *tag = source->text + strspn (source->text, " \t\n");

  if (*tag != '<')
    return NULL;
  while (tag != NULL && (tag[1] == '?' || tag[1] == '!'))
    {
      const char *end = strncmp (tag, "<!--", 4) == 0 ? strstr (tag, "-->") : tag + 1;

      tag = end != NULL ? strchr (end, '<') : NULL;
    }
  return tag != NULL ? g_strndup (tag + 1, strcspn (tag + 1, " \t\n/>")) : g_strdup ("");
}
