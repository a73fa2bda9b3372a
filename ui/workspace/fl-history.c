#include "ui/workspace/fl-history.h"

/* Some hundreds of megabytes: 10,000 steps on an 8×8 mesh, or 600 on one of 32×32. */
#define MAX_ELEMENTS 3000000

typedef struct
{
  FlDocument *document;
  char *label; /* of the edit that led here; NULL for the first version */
  gsize n_elements;
} Version;

struct _FlHistory
{
  GPtrArray *versions; /* oldest first */
  guint current;
};

static gsize
count_elements (const FlDocument *document)
{
  gsize count = 0;

  for (guint i = 0; i < document->subjects->len; i++)
    {
      const FlSubject *subject = g_ptr_array_index (document->subjects, i);
      const FlDesign *design = subject->design;

      count++;
      if (design != NULL)
        count += (gsize) design->routers->len + design->terminals->len + design->links->len
                 + design->flows->len + design->table->len;
    }
  return count;
}

static void
version_free (gpointer data)
{
  Version *version = data;

  fl_document_free (version->document);
  g_free (version->label);
  g_free (version);
}

static const Version *
version_at (const FlHistory *self, guint index)
{
  return g_ptr_array_index (self->versions, index);
}

static void
append_version (FlHistory *self, FlDocument *document, const char *label)
{
  Version *version = g_new (Version, 1);

  *version = (Version){ document, g_strdup (label), count_elements (document) };
  self->current = self->versions->len;
  g_ptr_array_add (self->versions, version);
}

/* Always keeps one step to undo. */
static void
forget_oldest (FlHistory *self)
{
  guint first_kept = self->current - 1;
  gsize total = version_at (self, self->current)->n_elements;

  for (; first_kept > 0; first_kept--)
    {
      total += version_at (self, first_kept)->n_elements;
      if (total > MAX_ELEMENTS)
        break;
    }
  g_ptr_array_remove_range (self->versions, 0, first_kept);
  self->current -= first_kept;
}

FlHistory *
fl_history_new (FlDocument *document)
{
  FlHistory *self = g_new (FlHistory, 1);

  self->versions = g_ptr_array_new_with_free_func (version_free);
  append_version (self, document, NULL);
  return self;
}

void
fl_history_free (FlHistory *self)
{
  g_ptr_array_unref (self->versions);
  g_free (self);
}

const FlDocument *
fl_history_get_document (const FlHistory *self)
{
  return version_at (self, self->current)->document;
}

void
fl_history_push (FlHistory *self, FlDocument *edited, const char *label)
{
  /* The label may belong to a step that is about to go. */
  g_autofree char *kept_label = g_strdup (label);

  g_ptr_array_set_size (self->versions, (int) self->current + 1);
  append_version (self, edited, kept_label);
  forget_oldest (self);
}

const char *
fl_history_get_undo_label (const FlHistory *self)
{
  return self->current > 0 ? version_at (self, self->current)->label : NULL;
}

const char *
fl_history_get_redo_label (const FlHistory *self)
{
  return self->current + 1 < self->versions->len ? version_at (self, self->current + 1)->label
                                                 : NULL;
}

void
fl_history_undo (FlHistory *self)
{
  g_return_if_fail (fl_history_get_undo_label (self) != NULL);
  self->current--;
}

void
fl_history_redo (FlHistory *self)
{
  g_return_if_fail (fl_history_get_redo_label (self) != NULL);
  self->current++;
}
