#include "models/formats/fl-xml-writer.h"

#include "models/design/fl-number.h"

#include <libxml/chvalid.h>
#include <libxml/parser.h>
#include <libxml/xmlwriter.h>

struct _FlXmlWriter
{
  GByteArray *bytes;
  xmlTextWriter *writer; /* writes to memory, and so cannot fail */
};

static int
collect (void *context, const char *data, int size)
{
  g_byte_array_append (context, (const guint8 *) data, (guint) size);
  return size;
}

FlXmlWriter *
fl_xml_writer_new (void)
{
  FlXmlWriter *self = g_new (FlXmlWriter, 1);

  xmlInitParser ();
  self->bytes = g_byte_array_new ();
  self->writer = xmlNewTextWriter (xmlOutputBufferCreateIO (collect, NULL, self->bytes, NULL));
  xmlTextWriterSetIndent (self->writer, TRUE);
  xmlTextWriterSetIndentString (self->writer, BAD_CAST "  ");
  xmlTextWriterStartDocument (self->writer, NULL, "UTF-8", NULL);
  return self;
}

GBytes *
fl_xml_writer_finish (FlXmlWriter *self)
{
  GBytes *bytes;

  xmlTextWriterEndDocument (self->writer);
  xmlFreeTextWriter (self->writer);
  bytes = g_byte_array_free_to_bytes (self->bytes);
  g_free (self);
  return bytes;
}

static char *
make_legal (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *legal = g_string_new (NULL);

  for (const char *next = valid; *next != '\0'; next = g_utf8_next_char (next))
    {
      gunichar character = g_utf8_get_char (next);

      g_string_append_unichar (legal, xmlIsCharQ (character) ? character : 0xfffd);
    }
  return g_string_free (legal, FALSE);
}

void
fl_xml_open (FlXmlWriter *self, const char *name)
{
  xmlTextWriterStartElement (self->writer, BAD_CAST name);
}

void
fl_xml_close (FlXmlWriter *self)
{
  xmlTextWriterEndElement (self->writer);
}

void
fl_xml_put (FlXmlWriter *self, const char *key, const char *value)
{
  g_autofree char *legal = value != NULL ? make_legal (value) : NULL;

  if (legal != NULL)
    xmlTextWriterWriteAttribute (self->writer, BAD_CAST key, BAD_CAST legal);
}

void
fl_xml_put_number (FlXmlWriter *self, const char *key, double value)
{
  g_autofree char *text = fl_number_to_text (value);

  fl_xml_put (self, key, text);
}

void
fl_xml_put_integer (FlXmlWriter *self, const char *key, guint64 value)
{
  char text[24];

  g_snprintf (text, sizeof text, "%" G_GUINT64_FORMAT, value);
  fl_xml_put (self, key, text);
}

void
fl_xml_put_text (FlXmlWriter *self, const char *text)
{
  g_autofree char *legal = make_legal (text);

  xmlTextWriterWriteString (self->writer, BAD_CAST legal);
}

void
fl_xml_put_element (FlXmlWriter *self, const char *name, const char *text)
{
  if (text == NULL)
    return;
  fl_xml_open (self, name);
  fl_xml_put_text (self, text);
  fl_xml_close (self);
}
