/* Keys with text values, sorted by key. It checks nothing: see fl-param.h. Wherever a const
 * FlSettings is read, NULL stands for an empty one. */
#pragma once

#include <glib.h>

typedef struct _FlSettings FlSettings;

FlSettings *fl_settings_new (void);
/* NULL for NULL. */
FlSettings *fl_settings_copy (const FlSettings *self);
void fl_settings_free (FlSettings *self);

/* A NULL @value removes the key. */
void fl_settings_set (FlSettings *self, const char *key, const char *value);
/* NULL if the key is not set. */
const char *fl_settings_get (const FlSettings *self, const char *key);

guint fl_settings_count (const FlSettings *self);
const char *fl_settings_key_at (const FlSettings *self, guint index);
const char *fl_settings_value_at (const FlSettings *self, guint index);
gboolean fl_settings_equal (const FlSettings *a, const FlSettings *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlSettings, fl_settings_free)
