/* Indented XML in memory, through libxml2. Any text is safe to pass: what XML cannot hold, such as
 * a control character, becomes U+FFFD. */
#pragma once

#include <glib.h>

typedef struct _FlXmlWriter FlXmlWriter;

FlXmlWriter *fl_xml_writer_new (void);
/* Closes the open elements and frees the writer. */
GBytes *fl_xml_writer_finish (FlXmlWriter *self);

void fl_xml_open (FlXmlWriter *self, const char *name);
void fl_xml_close (FlXmlWriter *self);

/* Attributes of the element just opened. A NULL @value writes nothing. */
void fl_xml_put (FlXmlWriter *self, const char *key, const char *value);
void fl_xml_put_number (FlXmlWriter *self, const char *key, double value);
void fl_xml_put_integer (FlXmlWriter *self, const char *key, guint64 value);

void fl_xml_put_text (FlXmlWriter *self, const char *text);
/* A whole element that holds only @text; nothing for NULL. */
void fl_xml_put_element (FlXmlWriter *self, const char *name, const char *text);
