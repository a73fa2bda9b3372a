/* The .flitscope file. data/flitscope.rng is its schema, and docs/formats.md its reference. */
#pragma once

#include "models/design/fl-document.h"
#include "models/formats/fl-source.h"

/* Rises with any change that an older program would refuse or misread. */
#define FL_FORMAT_VERSION 1

/* The word for @engines in the file, or NULL if there is none. */
const char *fl_document_format_engines (FlEngines engines);

FlDocument *fl_document_format_read (const FlSource *source, GError **error);
/* @path is where it will be saved, or NULL. */
GBytes *fl_document_format_write (const FlDocument *document, const char *path);
