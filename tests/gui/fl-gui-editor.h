/* An editor in a window of its own, driven at places of the drawing. */
#pragma once

#include "tests/gui/fl-gui.h"
#include "ui/canvas/fl-canvas.h"

typedef struct
{
  FlWorkspace *workspace;
  GtkWindow *window;
  GtkWidget *canvas;
  GString *told; /* the last message */
} FlGuiEditor;

/* On the topology @spec with @settings as for fl_test_design_new(), or empty for NULL. Only the
 * model runs, unless a load is given as @simulated_load. */
FlGuiEditor *fl_gui_editor_open (const char *spec, const char *settings, double simulated_load);
void fl_gui_editor_close (FlGuiEditor *self);

const FlDesign *fl_gui_editor_design (FlGuiEditor *self);
guint fl_gui_editor_count_selected (FlGuiEditor *self);
gboolean fl_gui_editor_is_selected (FlGuiEditor *self, FlId id);
/* The link between two routers given by number, or NULL. */
const FlLink *fl_gui_editor_link (FlGuiEditor *self, guint a, guint b);

/* Places on the canvas, in canvas units. */
FlVec fl_gui_editor_router (FlGuiEditor *self, guint number);
FlVec fl_gui_editor_terminal (FlGuiEditor *self, guint number);
FlVec fl_gui_editor_between (FlGuiEditor *self, guint a, guint b);

FlVec fl_gui_editor_to_pixels (FlGuiEditor *self, FlVec at);
void fl_gui_editor_point (FlGuiEditor *self, FlVec at);
void fl_gui_editor_click (FlGuiEditor *self, FlVec at);
void fl_gui_editor_drag (FlGuiEditor *self, FlVec from, FlVec to);
/* Opens the context menu at @at, and chooses @item, in @submenu unless that is NULL. */
void fl_gui_editor_choose (FlGuiEditor *self, FlVec at, const char *submenu, const char *item);

/* Whether @ink, as 0xRRGGBB, is drawn within a pixel or two of @at. */
gboolean fl_gui_editor_draws (FlGuiEditor *self, FlVec at, guint32 ink);
/* Waits until the line under the drawing holds @text, and is about the design as it is. */
void fl_gui_editor_wait_for_verdict (FlGuiEditor *self, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlGuiEditor, fl_gui_editor_close)
