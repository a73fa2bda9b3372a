#include "ui/results/fl-preview.h"

#include "ui/fl-style.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define LARGEST_SCALE 2.0
#define MAX_LINES 60

struct _FlPreview
{
  GtkBox parent_instance;
  FlPicture *picture; /* NULL unless one is shown */
  guint page;

  GtkStack *stack;
  GtkWidget *paper, *scroller, *grey, *turners, *previous, *next;
  GtkLabel *text, *message, *caption;
};

G_DEFINE_FINAL_TYPE (FlPreview, fl_preview, GTK_TYPE_BOX)

static void
draw_paper (G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  FlPreview *self = data;
  const FlPicture *picture = self->picture;
  double scale;
  FlRect sheet;

  if (picture == NULL)
    return;
  scale = fmin (fmin ((width - 2) / picture->width, (height - 2) / picture->height), LARGEST_SCALE);
  sheet = (FlRect){ .width = round (scale * picture->width),
                    .height = round (scale * picture->height) };
  sheet.x = floor ((width - sheet.width) / 2);
  sheet.y = floor ((height - sheet.height) / 2);
  cairo_rectangle (cr, sheet.x - 1, sheet.y - 1, sheet.width + 2, sheet.height + 2);
  cairo_set_source_rgba (cr, 0, 0, 0, 0.25);
  cairo_fill (cr);
  cairo_rectangle (cr, sheet.x, sheet.y, sheet.width, sheet.height);
  cairo_clip (cr);
  cairo_translate (cr, sheet.x, sheet.y);
  cairo_scale (cr, scale, scale);
  fl_picture_paint (picture, cr, self->page, NULL);
  if (gtk_check_button_get_active (GTK_CHECK_BUTTON (self->grey)))
    {
      cairo_set_operator (cr, CAIRO_OPERATOR_HSL_SATURATION);
      cairo_set_source_rgb (cr, 0.5, 0.5, 0.5);
      cairo_paint (cr);
    }
}

static void
show (FlPreview *self, gpointer child, const char *caption)
{
  guint n_pages = self->picture != NULL ? self->picture->n_pages : 0;

  gtk_stack_set_visible_child (self->stack, child);
  gtk_label_set_text (self->caption, caption);
  gtk_widget_set_visible (self->grey, n_pages > 0);
  gtk_widget_set_visible (self->turners, n_pages > 1);
  gtk_widget_set_sensitive (self->previous, self->page > 0);
  gtk_widget_set_sensitive (self->next, self->page + 1 < n_pages);
  gtk_widget_queue_draw (self->paper);
}

static void
show_page (FlPreview *self)
{
  const FlPicture *picture = self->picture;
  g_autofree char *caption =
      picture->n_pages > 1 ? g_strdup_printf (_ ("Page %u of %u"), self->page + 1, picture->n_pages)
                           : g_strdup_printf (_ ("%.0f × %.0f mm"), picture->width * 25.4 / 72,
                                              picture->height * 25.4 / 72);

  show (self, self->paper, caption);
}

static void
on_turn (FlPreview *self, GtkWidget *button)
{
  self->page = button == self->next ? self->page + 1 : self->page - 1;
  show_page (self);
}

gboolean
fl_preview_show_picture (FlPreview *self, FlPicture *picture)
{
  cairo_t *nowhere = fl_picture_new_measuring_context ();
  g_autoptr (GError) error = NULL;

  fl_picture_free (self->picture);
  self->picture = picture;
  self->page = MIN (self->page, picture->n_pages - 1);
  if (picture->n_pages > 1 || fl_picture_paint (picture, nowhere, 0, &error))
    show_page (self);
  else
    fl_preview_show_message (self, error->message);
  cairo_destroy (nowhere);
  return error == NULL;
}

void
fl_preview_show_table (FlPreview *self, const FlTable *table, FlTableFormat format)
{
  g_autoptr (GBytes) bytes = fl_table_write (table, format);
  guint n_rows = fl_table_count_rows (table), n_lines = 0;
  g_autofree char *caption =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u row", "%u rows", n_rows), n_rows);
  gsize size, length = 0;
  const char *all = g_bytes_get_data (bytes, &size);
  g_autofree char *text = NULL;

  while (length < size && n_lines < MAX_LINES)
    n_lines += all[length++] == '\n';
  text = g_strdup_printf ("%.*s%s", (int) length, all, length < size ? "…" : "");
  g_clear_pointer (&self->picture, fl_picture_free);
  gtk_label_set_text (self->text, text);
  show (self, self->scroller, caption);
}

void
fl_preview_show_message (FlPreview *self, const char *message)
{
  g_clear_pointer (&self->picture, fl_picture_free);
  gtk_label_set_text (self->message, message);
  show (self, self->message, "");
}

static void
fl_preview_dispose (GObject *object)
{
  g_clear_pointer (&FL_PREVIEW (object)->picture, fl_picture_free);
  gtk_widget_dispose_template (GTK_WIDGET (object), FL_TYPE_PREVIEW);
  G_OBJECT_CLASS (fl_preview_parent_class)->dispose (object);
}

static void
fl_preview_class_init (FlPreviewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = fl_preview_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               FL_RESOURCE_PATH "/results/fl-preview.ui");
  gtk_widget_class_bind_template_child (widget_class, FlPreview, stack);
  gtk_widget_class_bind_template_child (widget_class, FlPreview, paper);
  gtk_widget_class_bind_template_child (widget_class, FlPreview, scroller);
  gtk_widget_class_bind_template_child (widget_class, FlPreview, grey);
  gtk_widget_class_bind_template_child (widget_class, FlPreview, turners);
  gtk_widget_class_bind_template_child (widget_class, FlPreview, previous);
  gtk_widget_class_bind_template_child (widget_class, FlPreview, next);
  gtk_widget_class_bind_template_child (widget_class, FlPreview, text);
  gtk_widget_class_bind_template_child (widget_class, FlPreview, message);
  gtk_widget_class_bind_template_child (widget_class, FlPreview, caption);
  gtk_widget_class_bind_template_callback (widget_class, gtk_widget_queue_draw);
  gtk_widget_class_bind_template_callback (widget_class, on_turn);
}

static void
fl_preview_init (FlPreview *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->paper), draw_paper, self, NULL);
}
