/* Streaming XML through libxml2, with no entities, no external files and no network. */
#pragma once

#include "models/formats/fl-source.h"

typedef struct
{
  const char *key; /* without a namespace prefix */
  const char *value;
  gboolean is_taken;
} FlXmlAttribute;

typedef struct
{
  const char *name; /* without a namespace prefix */
  guint depth;      /* 0 for the root */
  guint line;
  FlXmlAttribute *attributes;
  guint n_attributes;
} FlXmlElement;

/* An error from either stops the reading, and gets the file and line put before it. */
typedef struct
{
  gboolean (*start) (gpointer data, FlXmlElement *element, GError **error);
  /* @element has no attributes here. @text is what came since its last child began or ended. */
  gboolean (*end) (gpointer data, const FlXmlElement *element, const char *text, GError **error);
} FlXmlHandler;

gboolean fl_xml_read (const FlSource *source, const FlXmlHandler *handler, gpointer data,
                      GError **error);

/* The value of the attribute @key, which is then marked as taken, or NULL. */
const char *fl_xml_take (FlXmlElement *element, const char *key);
/* The same, with an error if it is absent. */
const char *fl_xml_require (FlXmlElement *element, const char *key, GError **error);

/* The name of the root element, or NULL if @source does not begin like XML. Free with g_free(). */
char *fl_xml_find_root (const FlSource *source);
