#include "ui/canvas/fl-status-line.h"

#include "ui/canvas/fl-commands.h"
#include "ui/canvas/fl-drawing-verdict.h"

#include <glib/gi18n-lib.h>

struct _FlStatusLine
{
  GtkBox parent_instance;

  FlWorkspace *workspace;
  FlInsight *insight;
  FlCanvas *canvas; /* not owned */
  GtkWidget *message, *icon, *text, *button;
  FlOffer offer;
};

G_DEFINE_FINAL_TYPE (FlStatusLine, fl_status_line, GTK_TYPE_BOX)

static FlNotice
make_remedy (FlStatusLine *self)
{
  const FlVariant *variant = fl_insight_get_variant (self->insight);

  return (FlNotice){ .remedy = variant->deadlock_remedy,
                     .values = variant->values,
                     .subject = variant->subject };
}

static char *
describe_offer (FlStatusLine *self)
{
  FlNotice remedy;

  switch (self->offer)
    {
    case FL_OFFER_JOIN:
      return g_strdup (_ ("Join Blocks"));
    case FL_OFFER_RETURN:
      return g_strdup (_ ("Back to the Drawing"));
    case FL_OFFER_REMEDY:
      remedy = make_remedy (self);
      return fl_notice_describe_remedy (&remedy);
    default:
      return g_strdup (_ ("Show"));
    }
}

static void
update (FlStatusLine *self)
{
  static const char *const icons[] = {
    [FL_NOTICE_ERROR] = "dialog-error-symbolic", [FL_NOTICE_WARNING] = "dialog-warning-symbolic"
  };
  FlDrawingVerdict verdict = fl_drawing_verdict_make (self->workspace, self->insight);
  g_autofree char *text = verdict.text, *offer = NULL;

  /* What was said of the design before an edit fades, rather than flickering away and back. */
  gtk_widget_set_sensitive (self->message, text != NULL);
  if (text == NULL
      || (verdict.offer == self->offer
          && g_str_equal (text, gtk_label_get_text (GTK_LABEL (self->text)))))
    return;

  self->offer = verdict.offer;
  offer = describe_offer (self);
  gtk_label_set_text (GTK_LABEL (self->text), text);
  gtk_widget_set_tooltip_text (self->text, text);
  gtk_button_set_label (GTK_BUTTON (self->button), offer);
  gtk_widget_set_visible (self->button, verdict.offer != FL_OFFER_NONE);
  gtk_widget_set_visible (self->icon, verdict.level != FL_NOTICE_INFO);
  if (verdict.level == FL_NOTICE_INFO)
    return;
  gtk_image_set_from_icon_name (GTK_IMAGE (self->icon), icons[verdict.level]);
  gtk_widget_set_css_classes (
      self->icon, (const char *[]){ verdict.level == FL_NOTICE_ERROR ? "error" : "warning", NULL });
}

static void
apply_remedy (FlStatusLine *self)
{
  g_autoptr (FlDocument) document = fl_document_copy (fl_workspace_get_document (self->workspace));
  FlNotice remedy = make_remedy (self);
  g_autofree char *label = fl_notice_describe_remedy (&remedy);
  g_autoptr (GError) error = NULL;

  if (fl_notice_apply_remedy (&remedy, document, &error))
    fl_workspace_commit (self->workspace, g_steal_pointer (&document), label);
  else
    fl_workspace_tell (self->workspace, error->message);
}

static void
take_offer (FlStatusLine *self)
{
  const FlVariant *variant = fl_insight_get_variant (self->insight);

  switch (self->offer)
    {
    case FL_OFFER_SHOW_CULPRITS:
      fl_canvas_point_out (self->canvas, (const FlId *) variant->culprits->data,
                           variant->culprits->len);
      break;
    case FL_OFFER_SHOW_BOTTLENECK:
      fl_canvas_point_out (self->canvas, &variant->network->arcs[variant->bottleneck->arc].link, 1);
      fl_insight_show_load (self->insight);
      break;
    case FL_OFFER_JOIN:
      gtk_widget_activate_action (GTK_WIDGET (self), "editor.join", NULL);
      break;
    case FL_OFFER_REMEDY:
      apply_remedy (self);
      break;
    default:
      fl_insight_return_to_own_design (self->insight);
    }
}

static void
fl_status_line_finalize (GObject *object)
{
  g_object_unref (FL_STATUS_LINE (object)->insight);
  g_object_unref (FL_STATUS_LINE (object)->workspace);
  G_OBJECT_CLASS (fl_status_line_parent_class)->finalize (object);
}

static void
fl_status_line_class_init (FlStatusLineClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_status_line_finalize;
}

static void
fl_status_line_init (FlStatusLine *self)
{
  GtkBox *box = GTK_BOX (self);

  self->message = g_object_new (GTK_TYPE_BOX, "spacing", 8, "margin-end", 8, NULL);
  self->icon = g_object_new (GTK_TYPE_IMAGE, "visible", FALSE, "accessible-role",
                             GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  self->text =
      g_object_new (GTK_TYPE_LABEL, "name", "verdict", "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE,
                    "lines", 2, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 20, NULL);
  self->button = g_object_new (GTK_TYPE_BUTTON, "visible", FALSE, "valign", GTK_ALIGN_CENTER,
                               "focus-on-click", FALSE, NULL);
  g_signal_connect_swapped (self->button, "clicked", G_CALLBACK (take_offer), self);
  gtk_box_append (GTK_BOX (self->message), self->icon);
  gtk_box_append (GTK_BOX (self->message), self->text);
  gtk_box_append (GTK_BOX (self->message), self->button);
  gtk_box_append (box, self->message);
  gtk_box_append (box, fl_command_button_new ("zoom-out", "zoom-out-symbolic"));
  gtk_box_append (box, fl_command_button_new ("zoom-fit", "zoom-fit-best-symbolic"));
  gtk_box_append (box, fl_command_button_new ("zoom-in", "zoom-in-symbolic"));
  gtk_widget_add_css_class (GTK_WIDGET (self), "status-line");
}

GtkWidget *
fl_status_line_new (FlWorkspace *workspace, FlInsight *insight, FlCanvas *canvas)
{
  FlStatusLine *self = g_object_new (FL_TYPE_STATUS_LINE, NULL);

  self->workspace = g_object_ref (workspace);
  self->insight = g_object_ref (insight);
  self->canvas = canvas;
  g_signal_connect_object (insight, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
  return GTK_WIDGET (self);
}
