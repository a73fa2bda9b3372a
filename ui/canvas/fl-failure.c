#include "ui/canvas/fl-failure.h"

#include "models/design/fl-edit.h"

/* Counted atomically. The worker writes the last two fields, which are read only once it is done.
 */
struct _FlFailure
{
  FlDesign *design; /* mended */
  FlNetwork *network;
  GArray *failed;
  GCancellable *cancellable;
  FlFailureDoneFunc done;
  gpointer data;
  gboolean is_done;

  FlNetwork *mended;
  FlReroute *reroute;
};

GArray *
fl_failure_list (const FlDesign *design, const GArray *ids)
{
  GArray *failed = g_array_new (FALSE, FALSE, sizeof (FlId));

  for (guint i = 0; i < ids->len; i++)
    {
      FlId id = g_array_index (ids, FlId, i);
      const FlNode *node = fl_design_get_node (design, id);
      const FlLink *link = fl_design_get_link (design, id);
      const FlSettings *settings = node != NULL   ? node->settings
                                   : link != NULL ? link->settings
                                                  : NULL;

      if (g_strcmp0 (fl_settings_get (settings, "failed"), "yes") == 0)
        g_array_append_val (failed, id);
    }
  return failed;
}

static void
clear (gpointer data)
{
  FlFailure *self = data;

  fl_design_free (self->design);
  fl_network_unref (self->network);
  g_array_unref (self->failed);
  g_object_unref (self->cancellable);
  g_clear_pointer (&self->mended, fl_network_unref);
  g_clear_pointer (&self->reroute, fl_reroute_free);
}

static void
work (GTask *task, G_GNUC_UNUSED gpointer source, gpointer data, GCancellable *cancellable)
{
  FlFailure *self = data;

  if (!g_cancellable_is_cancelled (cancellable))
    self->mended = fl_network_compile (self->design, NULL, NULL);
  if (self->mended != NULL)
    self->reroute = fl_reroute_new (self->mended, self->network, cancellable);
  g_task_return_boolean (task, TRUE);
}

static void
on_finished (G_GNUC_UNUSED GObject *source, GAsyncResult *result, gpointer data)
{
  FlFailure *self = data;

  self->is_done = g_task_propagate_boolean (G_TASK (result), NULL);
  if (self->is_done)
    self->done (self->data);
  g_atomic_rc_box_release_full (self, clear);
}

FlFailure *
fl_failure_new (const FlDesign *design, const FlNetwork *network, GArray *failed,
                FlFailureDoneFunc done, gpointer data)
{
  FlFailure *self = g_atomic_rc_box_new0 (FlFailure);
  g_autoptr (GTask) task = NULL;

  *self = (FlFailure){ .design = fl_design_copy (design),
                       .network = fl_network_ref (network),
                       .failed = g_array_ref (failed),
                       .cancellable = g_cancellable_new (),
                       .done = done,
                       .data = data };
  fl_edit_set_switch (self->design, failed, "failed", FALSE);
  task = g_task_new (NULL, self->cancellable, on_finished, g_atomic_rc_box_acquire (self));
  g_task_set_task_data (task, self, NULL);
  g_task_run_in_thread (task, work);
  return self;
}

void
fl_failure_free (FlFailure *self)
{
  g_cancellable_cancel (self->cancellable);
  g_atomic_rc_box_release_full (self, clear);
}

gboolean
fl_failure_is_about (const FlFailure *self, const FlNetwork *network, const GArray *failed)
{
  return self->network == network && self->failed->len == failed->len
         && memcmp (self->failed->data, failed->data, failed->len * sizeof (FlId)) == 0;
}

const FlNetwork *
fl_failure_get_mended (const FlFailure *self)
{
  return self->is_done ? self->mended : NULL;
}

const FlReroute *
fl_failure_get_reroute (const FlFailure *self)
{
  return self->is_done ? self->reroute : NULL;
}
