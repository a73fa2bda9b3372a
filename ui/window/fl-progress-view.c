#include "ui/window/fl-progress-view.h"

#include "ui/fl-style.h"

#include <glib/gi18n-lib.h>

struct _FlProgressView
{
  GtkBox parent_instance;
  GtkWidget *meter, *count, *bar, *stop, *resume;
};

G_DEFINE_FINAL_TYPE (FlProgressView, fl_progress_view, GTK_TYPE_BOX)

static void
fl_progress_view_class_init (FlProgressViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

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

void
fl_progress_view_show (FlProgressView *self, FlWorkProgress progress)
{
  g_autofree char *text = describe (progress);

  gtk_label_set_text (GTK_LABEL (self->count), text);
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->bar),
                                 (double) progress.n_done / MAX (progress.n_total, 1));
  gtk_widget_set_visible (self->meter, progress.state != FL_WORK_FINISHED);
  gtk_widget_set_visible (self->stop, progress.state == FL_WORK_RUNNING);
  gtk_widget_set_visible (self->resume, progress.state == FL_WORK_STOPPED);
}
