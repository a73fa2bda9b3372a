/* What a form edits: the design as a whole, or some of its elements of one kind. */
#pragma once

#include "models/design/fl-document.h"

typedef struct
{
  FlId id;     /* of the node, link or flow */
  guint index; /* the link's end for a port; the number of a class */
} FlTargetElement;

typedef struct
{
  FlScope scope;
  GArray *elements; /* FlTargetElement; they must exist in each design that is passed below */
} FlTarget;

/* The target for FL_SCOPE_DESIGN is complete; any other gets its elements from fl_target_add(). */
FlTarget *fl_target_new (FlScope scope);
void fl_target_free (FlTarget *self);
gboolean fl_target_equal (const FlTarget *a, const FlTarget *b);
void fl_target_add (FlTarget *self, FlId id, guint index);

/* The value of @key that is in force for all elements, or NULL if they differ. @is_set tells
 * whether any has a value of its own. */
const char *fl_target_get_value (const FlTarget *self, const FlDesign *design, const char *key,
                                 gboolean *is_set);

/* The path by which an axis names @key of the target, such as "router.5.buffer"; NULL if there is
 * none, as for several elements. */
char *fl_target_get_path (const FlTarget *self, const FlDesign *design, const char *key);

/* Gives all elements @value, or with NULL what they inherit. Elements for which @value is in force
 * already get no override. */
gboolean fl_target_set_value (const FlTarget *self, FlDesign *design, const char *key,
                              const char *value, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlTarget, fl_target_free)
