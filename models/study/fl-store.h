/* Remembers results by key, and forgets the longest unused ones past a budget of memory. Any thread
 * may call it. */
#pragma once

#include "models/study/fl-record.h"

typedef struct _FlStore FlStore;

/* @budget is in bytes. */
FlStore *fl_store_new (gsize budget);
void fl_store_free (FlStore *self);

/* Fills in @record, for the caller to clear, if @key is known. */
gboolean fl_store_lookup (FlStore *self, const char *key, FlRecord *record);

/* Remembers @record, unless one with all its detail is known. */
void fl_store_insert (FlStore *self, const char *key, const FlRecord *record);

/* Takes in the simulator's records among the lines of @text, and returns their number. Damaged
 * lines and those of another version of the simulator are passed over. */
guint fl_store_read (FlStore *self, const char *text, gsize length);
