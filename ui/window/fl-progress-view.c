#include "ui/window/fl-progress-view.h"

#include "ui/fl-style.h"

#include <glib/gi18n-lib.h>

#define PULSE_MS 500

struct _FlProgressView
{
  GtkBox parent_instance;
  GtkWidget *meter, *count, *bar, *stop, *resume;
  guint pulse_source;
};

G_DEFINE_FINAL_TYPE (FlProgressView, fl_progress_view, GTK_TYPE_BOX)

static void
fl_progress_view_dispose (GObject *object)
{
  g_clear_handle_id (&FL_PROGRESS_VIEW (object)->pulse_source, g_source_remove);
  G_OBJECT_CLASS (fl_progress_view_parent_class)->dispose (object);
}

static void
fl_progress_view_class_init (FlProgressViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = fl_progress_view_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               FL_RESOURCE_PATH "/window/fl-progress-view.ui");
  gtk_widget_class_bind_template_child (widget_class, FlProgressView, meter);
  gtk_widget_class_bind_template_child (widget_class, FlProgressView, count);
  gtk_widget_class_bind_template_child (widget_class, FlProgressView, bar);
  gtk_widget_class_bind_template_child (widget_class, FlProgressView, stop);
  gtk_widget_class_bind_template_child (widget_class, FlProgressView, resume);
}

static void
fl_progress_view_init (FlProgressView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static char *
describe (FlWorkProgress progress)
{
  gboolean is_stopped = progress.state == FL_WORK_STOPPED;

  if (progress.n_total == 0)
    return g_strdup (is_stopped ? _ ("Stopped") : _ ("Starting…"));
  return g_strdup_printf (is_stopped ? _ ("Stopped at %u of %u") : _ ("%u of %u done"),
                          progress.n_done, progress.n_total);
}

static gboolean
pulse (gpointer bar)
{
  gtk_progress_bar_pulse (bar);
  return G_SOURCE_CONTINUE;
}

/* A large network takes long over its first point, and an empty bar would look stuck. */
static void
show_bar (FlProgressView *self, FlWorkProgress progress)
{
  gboolean pulses = progress.state == FL_WORK_RUNNING && progress.n_done == 0;

  if (pulses && self->pulse_source != 0)
    return;
  g_clear_handle_id (&self->pulse_source, g_source_remove);
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->bar),
                                 (double) progress.n_done / MAX (progress.n_total, 1));
  if (pulses)
    self->pulse_source = g_timeout_add (PULSE_MS, pulse, self->bar);
}

void
fl_progress_view_show (FlProgressView *self, FlWorkProgress progress)
{
  g_autofree char *text = describe (progress);

  gtk_label_set_text (GTK_LABEL (self->count), text);
  show_bar (self, progress);
  gtk_widget_set_visible (self->meter, progress.state != FL_WORK_FINISHED);
  gtk_widget_set_visible (self->stop, progress.state == FL_WORK_RUNNING);
  gtk_widget_set_visible (self->resume, progress.state == FL_WORK_STOPPED);
}
