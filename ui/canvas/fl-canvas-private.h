/* What the files of the canvas share. */
#pragma once

#include "models/design/fl-edit.h"
#include "ui/canvas/fl-canvas.h"
#include "ui/canvas/fl-change.h"

/* In pixels. */
#define FL_HANDLE_RADIUS 10.0
#define FL_CARD_ROOM 208 /* that a card takes at a side of the canvas */
/* Between the dots of the grid, in canvas units. */
#define FL_DOT_STEP (FL_GRID_PITCH / 2)

typedef enum
{
  FL_DRAG_NONE,
  FL_DRAG_PRESS, /* the pointer has not gone far enough to be more than a click */
  FL_DRAG_PAN,
  FL_DRAG_BAND,
  FL_DRAG_MOVE,
  FL_DRAG_WIRE,
  FL_DRAG_MESH,
} FlDragKind;

typedef struct
{
  FlDragKind kind;
  FlVec start;
  FlId pressed;     /* the element under the press, if any */
  gboolean extends; /* the selection, rather than replacing it */
  FlDesign *draft;  /* the design with the selection moved */
  GArray *nodes;    /* FlId: those that move */
  FlVec moved;
  guint sizes[2]; /* of the mesh being dragged out */
  guint pan_tick;
} FlDrag;

/* A button at the edge of a mesh that adds a row or column. */
typedef struct
{
  FlId router; /* of the mesh; FL_NO_ID for no handle */
  FlSide side;
} FlHandle;

struct _FlCanvas
{
  GtkWidget parent_instance;

  FlWorkspace *workspace;
  FlInsight *insight;
  GtkWidget *tip, *rename_popover;

  /* Made on demand, and dropped when they go out of date. */
  FlScene *scene;
  GArray *meshes; /* FlMeshBlock */
  cairo_surface_t *picture;

  FlViewport viewport;
  FlVec size;              /* of the widget, as the viewport knows it */
  FlExtent extent;         /* of the drawing, as the viewport knows it */
  gboolean is_fitted;      /* and to be fitted again at another size */
  FlViewport own_viewport; /* while another design is on show; otherwise its scale is 0 */
  FlExtent own_extent;
  gboolean snaps, shows_flows;

  FlTool tool;
  const char *generator;
  guint block_sizes[2];
  FlDesign *block; /* what the tool would place; NULL if nothing */
  FlScene *ghost;  /* of the block */

  FlVec pointer; /* in pixels; the arrow keys move it too, for placing */
  FlVec last_motion;
  gboolean has_pointer, pointer_is_keys, holds_space;
  FlVec menu_place; /* where the pointer opened the last menu; NaN after a key was pressed */
  FlId hovered;
  const FlMeshBlock *hovered_mesh; /* one of the meshes */
  FlHandle hovered_handle;
  FlId wire_start; /* where the link or flow being drawn begins */
  FlId cursor;     /* the element from which the arrow keys go on */
  FlId renamed;
  FlDrag drag;
  double pinch_scale;
};

/* fl-canvas.c */

/* That of the document; an empty one if the document holds a model. */
const FlDesign *fl_canvas_get_design (FlCanvas *self);
const GArray *fl_canvas_get_selection (FlCanvas *self);
gboolean fl_canvas_is_selected (FlCanvas *self, FlId id);
/* Takes over @ids, which may be NULL to leave the selection alone. */
void fl_canvas_take_selection (FlCanvas *self, GArray *ids);
/* What is on show: the design, its draft during a move, or the design that is pointed at. */
const FlScene *fl_canvas_get_scene (FlCanvas *self);
const GArray *fl_canvas_get_meshes (FlCanvas *self);
gboolean fl_canvas_draws_flows (FlCanvas *self);
void fl_canvas_drop_scene (FlCanvas *self);
void fl_canvas_redraw (FlCanvas *self);
void fl_canvas_emit_changed (FlCanvas *self);
void fl_canvas_request_menu (FlCanvas *self, FlVec pixel);

/* fl-canvas-view.c */

void fl_canvas_fit (FlCanvas *self);
/* Keeps what is at @pixel there. */
void fl_canvas_zoom (FlCanvas *self, double factor, FlVec pixel);
void fl_canvas_pan (FlCanvas *self, FlVec pixels);
/* Pans as little as brings @at into view. */
void fl_canvas_reveal (FlCanvas *self, FlVec at);
/* After the widget or the drawing has changed size: what was all in view stays so. */
void fl_canvas_follow_sizes (FlCanvas *self, FlVec size);
void fl_canvas_add_view_controllers (FlCanvas *self);

/* fl-canvas-tools.c */

FlVec fl_canvas_snap (FlCanvas *self, FlVec at);
/* Makes the block that the tool places, for a mesh with other @sizes unless that is NULL. */
gboolean fl_canvas_make_block (FlCanvas *self, const guint *sizes, GError **error);
/* How far the block is moved to be placed where the pointer is. */
FlVec fl_canvas_locate_block (FlCanvas *self);
/* The node at the pointer that the tool would act on, or FL_NO_ID. */
FlId fl_canvas_find_target (FlCanvas *self);
/* What a click or Enter does with a tool other than the selection, on @target or on nothing. */
void fl_canvas_use_tool (FlCanvas *self, FlId target);
void fl_canvas_add_link (FlCanvas *self, FlId from, FlId to);
void fl_canvas_add_flow (FlCanvas *self, FlId from, FlId to);
void fl_canvas_attach_terminals (FlCanvas *self, const FlId *routers, guint n_routers);
void fl_canvas_branch (FlCanvas *self, FlId terminal);
void fl_canvas_grow (FlCanvas *self, FlHandle handle);
void fl_canvas_move_selection (FlCanvas *self, FlVec by);

/* fl-canvas-pointer.c */

static inline FlVec
fl_canvas_get_pointer (FlCanvas *self)
{
  return fl_viewport_to_canvas (self->viewport, self->pointer);
}

/* Works out anew what is under the pointer, or what the drag has come to. */
void fl_canvas_follow_pointer (FlCanvas *self);
/* Abandons a drag, and a link or flow that was begun. Returns whether there was any. */
gboolean fl_canvas_cancel (FlCanvas *self);
/* In pixels. */
FlVec fl_canvas_locate_handle (FlCanvas *self, const FlMeshBlock *mesh, FlSide side);
void fl_canvas_add_pointer_controllers (FlCanvas *self);

/* fl-canvas-keys.c */

void fl_canvas_add_key_controller (FlCanvas *self);

/* fl-canvas-paint.c */

/* Into memory, as GTK would otherwise record every shape and play it back. */
cairo_surface_t *fl_canvas_paint (FlCanvas *self);

/* fl-canvas-rename.c */

void fl_canvas_rename (FlCanvas *self, FlId id);
