/* Typed attributes of the document's elements. Each getter marks its attribute as taken, and leaves
 * *@value alone if it is absent. */
#pragma once

#include "models/formats/fl-xml-reader.h"

gboolean fl_attribute_get_integer (FlXmlElement *element, const char *key, guint64 min, guint64 max,
                                   guint64 *value, GError **error);
gboolean fl_attribute_get_number (FlXmlElement *element, const char *key, double min, double max,
                                  double *value, GError **error);
gboolean fl_attribute_get_boolean (FlXmlElement *element, const char *key, gboolean *value,
                                   GError **error);
/* Appends at most @max_length numbers, given between blanks, to @values, an array of double. */
gboolean fl_attribute_get_numbers (FlXmlElement *element, const char *key, double min, double max,
                                   guint max_length, GArray *values, GError **error);

/* Fails if an attribute was not taken. */
gboolean fl_attribute_check_rest (const FlXmlElement *element, GError **error);
