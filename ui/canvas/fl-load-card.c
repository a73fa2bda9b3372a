#include "ui/canvas/fl-load-card.h"

#include "ui/canvas/fl-commands.h"

#include <glib/gi18n-lib.h>

struct _FlLoadCard
{
  GtkBox parent_instance;

  FlInsight *insight;
  GtkWidget *load, *origin, *scale, *playing, *cycle, *play, *stop;
};

G_DEFINE_FINAL_TYPE (FlLoadCard, fl_load_card, GTK_TYPE_BOX)

/* A label that is given its text again would have the window laid out again. */
static void
show_text (GtkWidget *label, char *text)
{
  if (!g_str_equal (text, gtk_label_get_text (GTK_LABEL (label))))
    gtk_label_set_text (GTK_LABEL (label), text);
  g_free (text);
}

static char *
describe_origin (const FlVariant *variant, const FlCurve *curve, const FlOutcome *outcome)
{
  GString *text;

  if (outcome == NULL)
    return g_strdup (_ ("No results yet"));
  text = g_string_new (curve->engine == FL_ENGINE_SIM ? _ ("Simulation") : _ ("Model"));

  if (outcome->total.status == FL_STATUS_SATURATED)
    g_string_append_printf (text, ", %s", _ ("saturated"));
  else if (outcome->total.status == FL_STATUS_DEADLOCK)
    g_string_append_printf (text, ", %s", _ ("deadlocked"));
  if (*variant->label != '\0')
    g_string_append_printf (text, "\n%s", variant->label);
  return g_string_free (text, FALSE);
}

static void
update (FlLoadCard *self)
{
  const FlCurve *curve;
  const FlOutcome *outcome = fl_insight_get_outcome (self->insight, &curve);
  double load = fl_insight_get_load (self->insight);
  FlPlayer *player = fl_insight_get_player (self->insight);
  const FlTrafficFrame *traffic = fl_player_get_traffic (player);
  const char *icon = fl_player_is_playing (player) ? "media-playback-pause-symbolic"
                                                   : "media-playback-start-symbolic";

  gtk_widget_set_visible (GTK_WIDGET (self), !isnan (load));
  if (isnan (load))
    return;
  show_text (self->load, g_strdup_printf (_ ("Load %.3g"), load));
  show_text (self->origin,
             describe_origin (fl_insight_get_variant (self->insight), curve, outcome));
  gtk_widget_set_visible (self->origin, traffic == NULL);
  gtk_widget_set_visible (self->scale, traffic == NULL);
  gtk_widget_set_visible (self->playing, traffic != NULL);
  gtk_widget_set_visible (self->stop, traffic != NULL);
  gtk_widget_queue_draw (self->scale);
  if (!g_str_equal (icon, gtk_button_get_icon_name (GTK_BUTTON (self->play))))
    gtk_button_set_icon_name (GTK_BUTTON (self->play), icon);
  if (traffic != NULL)
    show_text (self->cycle, g_strdup_printf (_ ("Cycle %lu"),
                                             (gulong) fl_playback_get_cycle (traffic->playback)));
}

static void
draw_scale (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const FlHeat *heat = fl_insight_get_marks (FL_LOAD_CARD (data)->insight)->heat;
  FlPen pen = fl_pen_make (cr, fl_canvas_get_inks (GTK_WIDGET (area)), (FlViewport){ .scale = 1 },
                           width, height, 1);

  if (heat != NULL)
    fl_heat_draw_scale (heat, &pen, (FlVec){ (width - FL_HEAT_SCALE_WIDTH) / 2, 0 });
}

static void
on_speed_changed (GtkRange *range, FlLoadCard *self)
{
  fl_player_set_speed (fl_insight_get_player (self->insight), exp2 (gtk_range_get_value (range)));
}

static GtkWidget *
append (gpointer box, GtkWidget *child)
{
  gtk_box_append (box, child);
  return child;
}

static GtkWidget *
append_caption (gpointer box, const char *text)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                    "max-width-chars", 1, "justify", GTK_JUSTIFY_CENTER, NULL);

  gtk_widget_set_css_classes (label, (const char *[]){ "caption", "dim-label", NULL });
  return append (box, label);
}

static void
add_playing (FlLoadCard *self)
{
  GtkWidget *speed = gtk_scale_new_with_range (GTK_ORIENTATION_HORIZONTAL, log2 (FL_PLAYER_SLOWEST),
                                               log2 (FL_PLAYER_FASTEST), 0.5);

  self->playing = append (self, gtk_box_new (GTK_ORIENTATION_VERTICAL, 4));
  self->cycle = append (self->playing, gtk_label_new (""));
  gtk_widget_add_css_class (self->cycle, "numeric");
  append_caption (self->playing, _ ("Dots are flits and bars are buffers, in the colour of their "
                                    "packet. What is blocked is red."));
  gtk_range_set_value (GTK_RANGE (speed), log2 (FL_PLAYER_USUAL));
  gtk_widget_set_tooltip_text (speed, _ ("Speed"));
  gtk_accessible_update_property (GTK_ACCESSIBLE (speed), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Speed"), -1);
  g_signal_connect (speed, "value-changed", G_CALLBACK (on_speed_changed), self);
  append (self->playing, speed);
}

static void
fl_load_card_finalize (GObject *object)
{
  g_object_unref (FL_LOAD_CARD (object)->insight);
  G_OBJECT_CLASS (fl_load_card_parent_class)->finalize (object);
}

static void
fl_load_card_class_init (FlLoadCardClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_load_card_finalize;
}

static void
fl_load_card_init (FlLoadCard *self)
{
  GtkWidget *loads = append (self, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));
  GtkWidget *buttons, *close;

  gtk_widget_add_css_class (GTK_WIDGET (self), "floating");
  append (loads, fl_command_button_new ("lower-load", "go-previous-symbolic"));
  self->load = append (loads, g_object_new (GTK_TYPE_LABEL, "hexpand", TRUE, NULL));
  gtk_widget_set_css_classes (self->load, (const char *[]){ "heading", "numeric", NULL });
  append (loads, fl_command_button_new ("higher-load", "go-next-symbolic"));
  self->origin = append_caption (self, "");

  self->scale =
      append (self, g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", (int) FL_HEAT_SCALE_WIDTH,
                                  "content-height", (int) FL_HEAT_SCALE_HEIGHT, "accessible-role",
                                  GTK_ACCESSIBLE_ROLE_IMG, NULL));
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->scale), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Scale of the colours"), -1);
  gtk_widget_set_margin_top (self->scale, 4);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->scale), draw_scale, self, NULL);

  /* Above what comes and goes, so that they stay under the pointer. */
  buttons = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_box_insert_child_after (GTK_BOX (self), buttons, loads);
  self->play = append (buttons, fl_command_button_new ("play", "media-playback-start-symbolic"));
  append (buttons, fl_command_button_new ("step", "media-skip-forward-symbolic"));
  self->stop = append (buttons, fl_command_button_new ("stop", "media-playback-stop-symbolic"));
  close = append (buttons, fl_command_button_new ("hide-load", "window-close-symbolic"));
  g_object_set (close, "hexpand", TRUE, "halign", GTK_ALIGN_END, NULL);
  add_playing (self);
}

GtkWidget *
fl_load_card_new (FlInsight *insight)
{
  FlLoadCard *self =
      g_object_new (FL_TYPE_LOAD_CARD, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2,
                    "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_START, "hexpand", FALSE, NULL);

  self->insight = g_object_ref (insight);
  g_signal_connect_object (insight, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
  return GTK_WIDGET (self);
}
