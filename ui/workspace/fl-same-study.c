#include "ui/workspace/fl-same-study.h"

/* The keys of a document's view that fl_runner_start() reads. */
static const char *const study_keys[] = { "at_load", "method", "models", "on", "cluster_folder" };

static void
copy_text (char **to, const char *from)
{
  g_free (*to);
  *to = g_strdup (from);
}

static void
copy_looks (GPtrArray *nodes, const GPtrArray *models)
{
  for (guint i = 0; i < MIN (nodes->len, models->len); i++)
    {
      FlNode *node = g_ptr_array_index (nodes, i);
      const FlNode *model = g_ptr_array_index (models, i);

      node->x = model->x;
      node->y = model->y;
      copy_text (&node->name, model->name);
    }
}

/* Gives a copy of @b the looks of @a and compares the rest, so that a field which is added to
 * documents later counts as mattering. */
gboolean
fl_same_study (const FlDocument *a, const FlDocument *b)
{
  const FlDesign *design_a = fl_document_get_design (a);
  const FlDesign *design_b = fl_document_get_design (b);
  g_autoptr (FlDocument) disguised = NULL;

  if (design_a == NULL || design_b == NULL || design_a->links->len != design_b->links->len
      || !fl_settings_equal (design_a->settings, design_b->settings))
    return FALSE;

  disguised = fl_document_copy (b);
  copy_text (&disguised->title, a->title);
  copy_text (&disguised->description, a->description);
  copy_looks (fl_document_get_design (disguised)->routers, design_a->routers);
  copy_looks (fl_document_get_design (disguised)->terminals, design_a->terminals);
  fl_settings_free (disguised->view);
  disguised->view = fl_settings_copy (a->view);
  for (gsize i = 0; i < G_N_ELEMENTS (study_keys); i++)
    fl_settings_set (disguised->view, study_keys[i], fl_settings_get (b->view, study_keys[i]));
  return fl_document_equal (a, disguised);
}
