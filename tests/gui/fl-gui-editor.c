#include "tests/gui/fl-gui-editor.h"

#include "tests/support/fl-test-design.h"
#include "ui/canvas/fl-editor.h"

/* What a window of 1366 × 768 leaves to the editor. */
#define WIDTH 1000
#define HEIGHT 420
#define SIMULATED_CYCLES 4000

FlGuiEditor *
fl_gui_editor_open (const char *spec, const char *settings, double simulated_load)
{
  FlGuiEditor *self = g_new0 (FlGuiEditor, 1);
  FlDocument *document =
      fl_document_new (spec != NULL ? fl_test_design_new (spec, settings) : fl_design_new ());
  GtkWidget *editor;

  document->engines = simulated_load > 0 ? FL_ENGINE_BOTH : FL_ENGINE_MODEL;
  if (simulated_load > 0)
    {
      g_array_append_vals (document->loads, (double[]){ simulated_load / 2, simulated_load }, 2);
      document->cycles = SIMULATED_CYCLES;
      document->precision = 0.2;
    }
  self->workspace = fl_workspace_new (document);
  self->told = g_string_new (NULL);
  g_signal_connect_swapped (self->workspace, "message", G_CALLBACK (g_string_assign), self->told);
  editor = fl_editor_new (self->workspace);
  self->window = fl_gui_show (editor, WIDTH, HEIGHT);
  self->canvas = fl_gui_find_type (self->window, FL_TYPE_CANVAS);
  fl_editor_focus (FL_EDITOR (editor));
  return self;
}

void
fl_gui_editor_close (FlGuiEditor *self)
{

  fl_gui_close (self->window);
  g_object_add_weak_pointer (G_OBJECT (self->workspace), (gpointer *) &self->workspace);
  g_object_unref (self->workspace);
  fl_gui_wait_until (self->workspace == NULL);
  g_string_free (self->told, TRUE);
  g_free (self);
}

const FlDesign *
fl_gui_editor_design (FlGuiEditor *self)
{
  return fl_document_get_design (fl_workspace_get_document (self->workspace));
}

guint
fl_gui_editor_count_selected (FlGuiEditor *self)
{
  return fl_workspace_get_selection (self->workspace)->len;
}

gboolean
fl_gui_editor_is_selected (FlGuiEditor *self, FlId id)
{
  for (guint i = 0; i < fl_gui_editor_count_selected (self); i++)
    if (g_array_index (fl_workspace_get_selection (self->workspace), FlId, i) == id)
      return TRUE;
  return FALSE;
}

const FlLink *
fl_gui_editor_link (FlGuiEditor *self, guint a, guint b)
{
  const FlDesign *design = fl_gui_editor_design (self);

  return fl_design_find_link (design, fl_design_router (design, a)->id,
                              fl_design_router (design, b)->id);
}

FlVec
fl_gui_editor_router (FlGuiEditor *self, guint number)
{
  return fl_node_position (fl_design_router (fl_gui_editor_design (self), number));
}

FlVec
fl_gui_editor_terminal (FlGuiEditor *self, guint number)
{
  return fl_node_position (fl_design_terminal (fl_gui_editor_design (self), number));
}

FlVec
fl_gui_editor_between (FlGuiEditor *self, guint a, guint b)
{
  return fl_vec_scale (fl_vec_add (fl_gui_editor_router (self, a), fl_gui_editor_router (self, b)),
                       0.5);
}

FlVec
fl_gui_editor_to_pixels (FlGuiEditor *self, FlVec at)
{
  return fl_viewport_to_surface (fl_canvas_get_viewport (FL_CANVAS (self->canvas)), at);
}

void
fl_gui_editor_point (FlGuiEditor *self, FlVec at)
{
  FlVec pixel = fl_gui_editor_to_pixels (self, at);

  fl_gui_move_to (self->canvas, pixel.x, pixel.y);
}

void
fl_gui_editor_click (FlGuiEditor *self, FlVec at)
{
  FlVec pixel = fl_gui_editor_to_pixels (self, at);

  fl_gui_click_at (self->canvas, pixel.x, pixel.y, GDK_BUTTON_PRIMARY, 1);
}

void
fl_gui_editor_drag (FlGuiEditor *self, FlVec from, FlVec to)
{
  FlVec start = fl_gui_editor_to_pixels (self, from), end = fl_gui_editor_to_pixels (self, to);

  fl_gui_drag (self->canvas, start.x, start.y, end.x, end.y);
}

void
fl_gui_editor_choose (FlGuiEditor *self, FlVec at, const char *submenu, const char *item)
{
  FlVec pixel = fl_gui_editor_to_pixels (self, at);
  GtkWidget *menu;

  fl_gui_click_at (self->canvas, pixel.x, pixel.y, GDK_BUTTON_SECONDARY, 1);
  menu = fl_gui_find_type (self->window, GTK_TYPE_POPOVER_MENU);
  fl_gui_screenshot ("canvas-menu");
  if (submenu != NULL)
    fl_gui_click (fl_gui_find (menu, submenu));
  fl_gui_click (fl_gui_find (menu, item));
}

gboolean
fl_gui_editor_draws (FlGuiEditor *self, FlVec at, guint32 ink)
{
  static const FlVec around[] = { { 0, 0 }, { -1, -1 }, { 1, 1 } };
  FlVec pixel = fl_gui_editor_to_pixels (self, at);

  for (gsize i = 0; i < G_N_ELEMENTS (around); i++)
    {
      GdkRGBA color = fl_gui_get_pixel (self->canvas, (int) (pixel.x + around[i].x),
                                        (int) (pixel.y + around[i].y));

      if ((lroundf (255 * color.red) << 16 | lroundf (255 * color.green) << 8
           | lroundf (255 * color.blue))
          == ink)
        return TRUE;
    }
  return FALSE;
}

void
fl_gui_editor_wait_for_verdict (FlGuiEditor *self, const char *text)
{
  GtkWidget *verdict = fl_gui_find (self->window, "verdict");

  fl_gui_wait_until (gtk_widget_is_sensitive (verdict)
                     && strstr (gtk_label_get_text (GTK_LABEL (verdict)), text) != NULL);
  fl_gui_settle ();
}
