/* What the tools do, whether the pointer or the keyboard uses them. */
#include "models/design/fl-error.h"
#include "models/design/fl-generate.h"
#include "ui/canvas/fl-canvas-private.h"

#include <glib/gi18n-lib.h>

/* Positions snap to FL_SNAP_STEP, but from this near they go to the dots of the grid. */
#define DOT_PULL 12.0
/* In pixels: how far beside a node a link or flow still takes hold of it. */
#define WIRE_REACH 12.0

static double
snap_coordinate (double value)
{
  double dot = round (value / FL_DOT_STEP) * FL_DOT_STEP;

  return fabs (value - dot) <= DOT_PULL ? dot : value;
}

FlVec
fl_canvas_snap (FlCanvas *self, FlVec at)
{
  if (!self->snaps)
    return fl_vec_snap (at, 1);
  return fl_vec_snap ((FlVec){ snap_coordinate (at.x), snap_coordinate (at.y) }, FL_SNAP_STEP);
}

static FlDesign *
make_block (FlCanvas *self, const guint *sizes, GError **error)
{
  g_autofree char *spec = NULL;
  FlDesign *block;

  if (self->tool == FL_TOOL_ROUTER || self->tool == FL_TOOL_TERMINAL)
    {
      block = fl_design_new ();
      fl_design_add_node (block, FL_NO_ID,
                          self->tool == FL_TOOL_ROUTER ? FL_NODE_ROUTER : FL_NODE_TERMINAL, 0, 0,
                          NULL);
      return block;
    }
  if (self->tool < FL_TOOL_MESH || self->generator == NULL)
    return NULL;
  spec = sizes[1] > 0 ? g_strdup_printf ("%s:%ux%u", self->generator, sizes[0], sizes[1])
                      : g_strdup_printf ("%s:%u", self->generator, sizes[0]);
  return fl_generate (spec, NULL, error);
}

gboolean
fl_canvas_make_block (FlCanvas *self, const guint *sizes, GError **error)
{
  g_clear_pointer (&self->block, fl_design_free);
  g_clear_pointer (&self->ghost, fl_scene_free);
  self->block = make_block (self, sizes != NULL ? sizes : self->block_sizes, error);
  if (self->block != NULL)
    self->ghost = fl_scene_new (self->block);
  fl_canvas_redraw (self);
  return self->block != NULL;
}

gboolean
fl_canvas_set_block (FlCanvas *self, const char *generator, guint first, guint second,
                     GError **error)
{
  self->generator = generator;
  self->block_sizes[0] = first;
  self->block_sizes[1] = second;
  return fl_canvas_make_block (self, NULL, error);
}

FlTool
fl_canvas_get_tool (FlCanvas *self)
{
  return self->tool;
}

void
fl_canvas_set_tool (FlCanvas *self, FlTool tool)
{
  if (tool == self->tool)
    return;
  fl_canvas_cancel (self);
  if (tool != FL_TOOL_SELECT)
    fl_insight_return_to_own_design (self->insight);
  self->tool = tool;
  self->generator = NULL;
  self->has_pointer &= !self->pointer_is_keys;
  fl_canvas_make_block (self, NULL, NULL);
  fl_canvas_emit_changed (self);
  fl_canvas_follow_pointer (self);
}

FlVec
fl_canvas_locate_block (FlCanvas *self)
{
  FlVec at = fl_canvas_get_pointer (self);
  double step = self->snaps ? FL_DOT_STEP : 1;

  if (self->tool < FL_TOOL_MESH)
    return fl_canvas_snap (self, at);
  if (self->drag.kind == FL_DRAG_MESH)
    {
      FlVec corner = fl_vec_snap (self->drag.start, step);

      return (FlVec){ corner.x - (at.x < corner.x ? (self->drag.sizes[0] - 1) * FL_GRID_PITCH : 0),
                      corner.y
                          - (at.y < corner.y ? (self->drag.sizes[1] - 1) * FL_GRID_PITCH : 0) };
    }
  /* A mesh hangs from the corner at which a drag would begin, and the rest by their middle. */
  return fl_vec_snap (
      self->tool == FL_TOOL_MESH ? at : fl_vec_sub (at, fl_extent_center (self->ghost->extent)),
      step);
}

FlId
fl_canvas_find_target (FlCanvas *self)
{
  const FlScene *scene = fl_canvas_get_scene (self);
  gboolean is_wire = self->tool == FL_TOOL_LINK || self->tool == FL_TOOL_FLOW;
  FlId id = fl_scene_pick_node (scene, fl_canvas_get_pointer (self),
                                is_wire ? WIRE_REACH / self->viewport.scale : 0);
  const FlSceneNode *node = fl_scene_get_node (scene, id);

  if (node == NULL || self->tool >= FL_TOOL_MESH)
    return FL_NO_ID;
  if (self->tool == FL_TOOL_FLOW)
    return fl_edit_find_terminal (fl_canvas_get_design (self), id);
  if (is_wire || (node->kind == FL_NODE_ROUTER) == (self->tool == FL_TOOL_TERMINAL))
    return id;
  return FL_NO_ID;
}

void
fl_canvas_add_link (FlCanvas *self, FlId from, FlId to)
{
  FlChange change = fl_change_begin (self->workspace);

  fl_edit_add_link (change.design, from, to, &change.error);
  fl_change_finish (&change, _ ("Add Link"));
}

void
fl_canvas_add_flow (FlCanvas *self, FlId from, FlId to)
{
  FlChange change = fl_change_begin (self->workspace);
  const FlFlow *flow = fl_edit_ensure_flow (change.design, from, to, &change.error);
  FlId id = flow != NULL ? flow->id : FL_NO_ID;

  if (fl_change_finish (&change, _ ("Add Flow")))
    fl_workspace_set_selection (self->workspace, &id, 1);
}

void
fl_canvas_attach_terminals (FlCanvas *self, const FlId *routers, guint n_routers)
{
  FlChange change = fl_change_begin (self->workspace);

  fl_edit_attach_terminals (change.design, routers, n_routers, &change.error);
  fl_change_finish (&change, _ ("Add Terminal"));
}

void
fl_canvas_branch (FlCanvas *self, FlId terminal)
{
  FlChange change = fl_change_begin (self->workspace);

  fl_edit_branch (change.design, terminal, &change.error);
  fl_change_finish (&change, _ ("Grow Branch"));
}

void
fl_canvas_grow (FlCanvas *self, FlHandle handle)
{
  FlChange change = fl_change_begin (self->workspace);

  fl_edit_grow_mesh (change.design, handle.router, handle.side, &change.error);
  fl_change_finish (&change, _ ("Grow Mesh"));
}

void
fl_canvas_move_selection (FlCanvas *self, FlVec by)
{
  FlChange change = fl_change_begin (self->workspace);

  fl_edit_move (change.design, fl_canvas_get_selection (self), by);
  fl_change_finish (&change, _ ("Move"));
}

static void
place_block (FlCanvas *self)
{
  static const char *const labels[] = {
    [FL_TOOL_ROUTER] = N_ ("Add Router"), [FL_TOOL_TERMINAL] = N_ ("Add Terminal"),
    [FL_TOOL_MESH] = N_ ("Add Mesh"),     [FL_TOOL_TREE] = N_ ("Add Tree"),
    [FL_TOOL_RING] = N_ ("Add Ring"),
  };
  FlChange change = fl_change_begin (self->workspace);
  FlVec by = fl_canvas_locate_block (self);
  g_autoptr (GArray) added = NULL;

  if (fl_edit_collides (change.design, self->block, by))
    g_set_error_literal (&change.error, FL_ERROR, FL_ERROR_DESIGN,
                         _ ("Something is already there. Choose a free place."));
  else
    added = fl_edit_paste (change.design, self->block, by, &change.error);
  if (fl_change_finish (&change, _ (labels[self->tool])) && self->tool >= FL_TOOL_MESH)
    fl_canvas_set_tool (self, FL_TOOL_SELECT);
}

/* The first node begins a link or flow, and the second ends it. */
static void
draw_wire (FlCanvas *self, FlId target)
{
  FlId start = self->wire_start;

  self->wire_start = start == FL_NO_ID ? target : FL_NO_ID;
  fl_canvas_redraw (self);
  if (start == FL_NO_ID || target == FL_NO_ID || target == start)
    return;
  if (self->tool == FL_TOOL_LINK)
    fl_canvas_add_link (self, start, target);
  else
    fl_canvas_add_flow (self, start, target);
}

void
fl_canvas_use_tool (FlCanvas *self, FlId target)
{
  if (self->tool == FL_TOOL_LINK || self->tool == FL_TOOL_FLOW)
    draw_wire (self, target);
  else if (self->tool == FL_TOOL_ROUTER && target != FL_NO_ID)
    fl_canvas_branch (self, target);
  else if (self->tool == FL_TOOL_TERMINAL && target != FL_NO_ID)
    fl_canvas_attach_terminals (self, &target, 1);
  else if (self->block != NULL)
    place_block (self);
}
