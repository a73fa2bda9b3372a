#include "ui/results/fl-notice-bar.h"

#include "ui/results/fl-widgets.h"

#include <glib/gi18n-lib.h>

/* Characters in the two lines of the strip. */
#define ALWAYS_FITS 160

struct _FlNoticeBar
{
  GtkBox parent_instance;
  FlWorkspace *workspace;
  GPtrArray *notices;
  GtkBox *first, *list;
  GtkMenuButton *more;
};

G_DEFINE_FINAL_TYPE (FlNoticeBar, fl_notice_bar, GTK_TYPE_BOX)

static const struct
{
  const char *icon, *style;
} levels[] = {
  [FL_NOTICE_ERROR] = { "dialog-error-symbolic", "grave" },
  [FL_NOTICE_WARNING] = { "dialog-warning-symbolic", "doubtful" },
  [FL_NOTICE_INFO] = { "dialog-information-symbolic", "plain" },
};

static void
on_remedy_clicked (FlNoticeBar *self, GObject *button)
{
  const FlNotice *notice =
      self->notices->pdata[GPOINTER_TO_UINT (g_object_get_data (button, "index"))];
  g_autoptr (FlDocument) edited = fl_document_copy (fl_workspace_get_document (self->workspace));
  g_autoptr (GError) error = NULL;

  gtk_menu_button_popdown (self->more);
  if (fl_notice_apply_remedy (notice, edited, &error))
    fl_workspace_commit (self->workspace, g_steal_pointer (&edited), _ ("Avoid Deadlock"));
  else if (error != NULL)
    fl_workspace_tell (self->workspace, error->message);
}

static GtkWidget *
make_row (FlNoticeBar *self, guint index, gboolean is_brief)
{
  const FlNotice *notice = g_ptr_array_index (self->notices, index);
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *label = fl_paragraph_new (notice->text, NULL);

  gtk_widget_set_hexpand (label, TRUE);
  if (is_brief)
    g_object_set (label, "lines", 2, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_box_append (GTK_BOX (row), gtk_image_new_from_icon_name (levels[notice->level].icon));
  gtk_box_append (GTK_BOX (row), label);
  if (notice->remedy != NULL)
    {
      g_autofree char *text = fl_notice_describe_remedy (notice);
      GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", text, "valign", GTK_ALIGN_CENTER,
                                        "name", "remedy", NULL);

      g_object_set_data (G_OBJECT (button), "index", GUINT_TO_POINTER (index));
      g_signal_connect_swapped (button, "clicked", G_CALLBACK (on_remedy_clicked), self);
      gtk_box_append (GTK_BOX (row), button);
    }
  return row;
}

static gboolean
look_alike (const GPtrArray *a, const GPtrArray *b)
{
  if (a->len != b->len)
    return FALSE;
  for (guint i = 0; i < a->len; i++)
    {
      const FlNotice *first = g_ptr_array_index (a, i), *second = g_ptr_array_index (b, i);

      if (!g_str_equal (first->text, second->text)
          || !fl_settings_equal (first->remedy, second->remedy))
        return FALSE;
    }
  return TRUE;
}

void
fl_notice_bar_set_notices (FlNoticeBar *self, GPtrArray *notices)
{
  g_autoptr (GPtrArray) old = g_steal_pointer (&self->notices);
  g_autofree char *more = NULL;
  const char *classes[] = { NULL, NULL };

  self->notices = notices;
  if (look_alike (old, notices))
    return;

  fl_box_clear (self->first);
  fl_box_clear (self->list);
  gtk_widget_set_visible (GTK_WIDGET (self), notices->len > 0);
  if (notices->len == 0)
    return;

  classes[0] = levels[((const FlNotice *) notices->pdata[0])->level].style;
  gtk_widget_set_css_classes (GTK_WIDGET (self), classes);
  gtk_box_append (self->first, make_row (self, 0, TRUE));
  for (guint i = 0; i < notices->len; i++)
    gtk_box_append (self->list, make_row (self, i, FALSE));
  more = g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u More", "%u More", notices->len - 1),
                          notices->len - 1);
  gtk_widget_set_visible (GTK_WIDGET (self->more),
                          notices->len > 1
                              || g_utf8_strlen (((const FlNotice *) notices->pdata[0])->text, -1)
                                     > ALWAYS_FITS);
  gtk_menu_button_set_label (self->more, notices->len > 1 ? more : _ ("In Full"));
}

static void
fl_notice_bar_finalize (GObject *object)
{
  g_ptr_array_unref (FL_NOTICE_BAR (object)->notices);
  G_OBJECT_CLASS (fl_notice_bar_parent_class)->finalize (object);
}

static void
fl_notice_bar_class_init (FlNoticeBarClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_notice_bar_finalize;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "notices");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_STATUS);
}

static void
fl_notice_bar_init (FlNoticeBar *self)
{
  self->notices = fl_notices_new ();
  self->first = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));
  self->list = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 12));
  self->more =
      g_object_new (GTK_TYPE_MENU_BUTTON, "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, "popover",
                    fl_scrolling_popover_new (GTK_WIDGET (self->list), 480), NULL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->first));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->more));
}

GtkWidget *
fl_notice_bar_new (FlWorkspace *workspace)
{
  FlNoticeBar *self = g_object_new (FL_TYPE_NOTICE_BAR, "spacing", 6, "visible", FALSE, NULL);

  self->workspace = workspace;
  return GTK_WIDGET (self);
}
