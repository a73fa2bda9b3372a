/* The popover in which a node is named. */
#include "ui/canvas/fl-canvas-private.h"
#include "ui/fl-compat.h"

#include <glib/gi18n-lib.h>

static void
on_activate (GtkEditable *entry, FlCanvas *self)
{
  g_autofree char *name = g_strdup (gtk_editable_get_text (entry));
  FlChange change;

  gtk_popover_popdown (GTK_POPOVER (self->rename_popover));
  if (fl_design_get_node (fl_canvas_get_design (self), self->renamed) == NULL)
    return;
  change = fl_change_begin (self->workspace);
  fl_edit_rename (change.design, self->renamed, name);
  fl_change_finish (&change, _ ("Rename"));
}

static GtkWidget *
make_popover (FlCanvas *self)
{
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "placeholder-text", _ ("Name"), NULL);
  GtkWidget *popover = g_object_new (GTK_TYPE_POPOVER, "child", entry, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (entry), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Name"),
                                  -1);
  g_signal_connect (entry, "activate", G_CALLBACK (on_activate), self);
  g_signal_connect_swapped (popover, "closed", G_CALLBACK (gtk_widget_grab_focus), self);
  gtk_widget_set_parent (popover, GTK_WIDGET (self));
  return fl_compat_renew_popovers (popover);
}

void
fl_canvas_rename (FlCanvas *self, FlId id)
{
  const FlNode *node = fl_design_get_node (fl_canvas_get_design (self), id);
  int radius = (int) ceil (fl_node_radius (node->kind) * self->viewport.scale);
  GtkPopover *popover;
  GtkWidget *entry;
  FlVec at;

  if (self->rename_popover == NULL)
    self->rename_popover = make_popover (self);
  popover = GTK_POPOVER (self->rename_popover);
  entry = gtk_popover_get_child (popover);
  self->renamed = id;

  fl_canvas_reveal (self, fl_node_position (node));
  at = fl_viewport_to_surface (self->viewport, fl_node_position (node));
  gtk_editable_set_text (GTK_EDITABLE (entry), node->name != NULL ? node->name : "");
  gtk_popover_set_pointing_to (
      popover, &(GdkRectangle){ (int) at.x - radius, (int) at.y - radius, 2 * radius, 2 * radius });
  gtk_popover_popup (popover);
  gtk_widget_grab_focus (entry);
}
