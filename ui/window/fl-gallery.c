#include "ui/window/fl-gallery.h"

#include "models/formats/fl-formats.h"
#include "models/study/fl-sweep.h"
#include "ui/fl-style.h"
#include "ui/window/fl-examples.h"

#include <glib/gi18n-lib.h>

#define FL_TYPE_GALLERY (fl_gallery_get_type ())
G_DECLARE_FINAL_TYPE (FlGallery, fl_gallery, FL, GALLERY, AdwWindow)

struct _FlGallery
{
  AdwWindow parent_instance;
  GtkListBox *examples, *models;
  GStrv paths; /* of the rows of examples */
};

G_DEFINE_FINAL_TYPE (FlGallery, fl_gallery, ADW_TYPE_WINDOW)

static void
append_row (GtkListBox *list, const char *title, const char *line)
{
  g_autofree char *title_markup = g_markup_escape_text (title, -1);
  g_autofree char *line_markup = g_markup_escape_text (line, -1);
  AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", title_markup, "subtitle",
                                    line_markup, "activatable", TRUE, NULL);

  adw_action_row_add_suffix (row, gtk_image_new_from_icon_name ("go-next-symbolic"));
  gtk_list_box_append (list, GTK_WIDGET (row));
}

static void
on_row_activated (FlGallery *self, GtkListBoxRow *row, GtkListBox *list)
{
  FlWindow *window = FL_WINDOW (gtk_window_get_transient_for (GTK_WINDOW (self)));
  int index = gtk_list_box_row_get_index (row);

  if (list == self->examples)
    fl_window_open (window, self->paths[index]);
  else
    {
      gsize n_papers;
      const FlPaper *paper = fl_paper_list (&n_papers)[index];

      fl_window_start_document (window, fl_sweep_new_example (paper), _ (paper->title));
    }
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
fl_gallery_finalize (GObject *object)
{
  g_strfreev (FL_GALLERY (object)->paths);
  G_OBJECT_CLASS (fl_gallery_parent_class)->finalize (object);
}

static void
fl_gallery_class_init (FlGalleryClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = fl_gallery_finalize;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               FL_RESOURCE_PATH "/window/fl-gallery.ui");
  gtk_widget_class_bind_template_child (widget_class, FlGallery, examples);
  gtk_widget_class_bind_template_child (widget_class, FlGallery, models);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
}

/* An example that cannot be read is listed by its name; opening it says what is wrong. */
static void
append_example (FlGallery *self, const char *path)
{
  g_autoptr (FlDocument) document = fl_formats_open (path, NULL, NULL, NULL);
  g_autofree char *name = g_filename_display_basename (path);
  gboolean is_described =
      document != NULL && document->title != NULL && document->description != NULL;

  append_row (self->examples, is_described ? _ (document->title) : name,
              is_described ? _ (document->description) : "");
}

static void
fl_gallery_init (FlGallery *self)
{
  gsize n_papers;
  const FlPaper *const *papers = fl_paper_list (&n_papers);

  gtk_widget_init_template (GTK_WIDGET (self));
  self->paths = fl_examples_list ();
  for (guint i = 0; self->paths[i] != NULL; i++)
    append_example (self, self->paths[i]);
  for (gsize i = 0; i < n_papers; i++)
    append_row (self->models, _ (papers[i]->title), _ (papers[i]->summary));
}

void
fl_gallery_present (FlWindow *window)
{
  gtk_window_present (g_object_new (FL_TYPE_GALLERY, "transient-for", window, NULL));
}
