/* Adding and removing the traffic classes of a document's design. */
#pragma once

#include "models/design/fl-document.h"

/* Adds a class that starts like the design's own traffic; there must be room for it. A design
 * without classes has one in effect, so it gets two. */
void fl_classes_add (FlDocument *document);

/* Flows and axes follow the later classes to their new numbers. The flows of the class itself go
 * to class 0, and its axes are removed. */
void fl_classes_remove (FlDocument *document, guint number);
