/* The commands that change the selected elements, or the whole network. */
#include "models/design/fl-layout.h"
#include "ui/canvas/fl-commands-private.h"

#include <glib/gi18n-lib.h>

#define UNUSED_COMMAND G_GNUC_UNUSED const FlCommand *command

/* The selected nodes of @kind, as an array of FlId. */
static GArray *
list_selected (FlCanvas *canvas, FlNodeKind kind)
{
  const GArray *selection = fl_canvas_get_selection (canvas);
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (FlId));

  for (guint i = 0; i < selection->len; i++)
    {
      const FlNode *node =
          fl_design_get_node (fl_canvas_get_design (canvas), g_array_index (selection, FlId, i));

      if (node != NULL && node->kind == kind)
        g_array_append_val (ids, node->id);
    }
  return ids;
}

static guint
count_selected (FlCanvas *canvas, FlNodeKind kind)
{
  g_autoptr (GArray) ids = list_selected (canvas, kind);

  return ids->len;
}

static guint
count_nodes (FlCanvas *canvas)
{
  return count_selected (canvas, FL_NODE_ROUTER) + count_selected (canvas, FL_NODE_TERMINAL);
}

static gboolean
is_all (FlCanvas *canvas, guint count, guint wanted)
{
  return count == wanted && fl_canvas_get_selection (canvas)->len == wanted;
}

static FlId
selected (FlCanvas *canvas, guint index)
{
  return g_array_index (fl_canvas_get_selection (canvas), FlId, index);
}

gboolean
fl_has_selection (FlCanvas *canvas, UNUSED_COMMAND)
{
  return fl_canvas_get_selection (canvas)->len > 0;
}

gboolean
fl_has_nodes (FlCanvas *canvas, UNUSED_COMMAND)
{
  return count_nodes (canvas) > 0;
}

gboolean
fl_has_one_node (FlCanvas *canvas, UNUSED_COMMAND)
{
  return is_all (canvas, count_nodes (canvas), 1);
}

gboolean
fl_has_routers (FlCanvas *canvas, UNUSED_COMMAND)
{
  return count_selected (canvas, FL_NODE_ROUTER) > 0;
}

gboolean
fl_has_one_terminal (FlCanvas *canvas, UNUSED_COMMAND)
{
  return is_all (canvas, count_selected (canvas, FL_NODE_TERMINAL), 1);
}

gboolean
fl_has_drawing (FlCanvas *canvas, UNUSED_COMMAND)
{
  return fl_canvas_get_scene (canvas)->n_nodes > 0;
}

/* Adding */

void
fl_run_rename (FlCanvas *canvas, UNUSED_COMMAND)
{
  fl_canvas_rename (canvas, selected (canvas, 0));
}

void
fl_run_attach (FlCanvas *canvas, UNUSED_COMMAND)
{
  g_autoptr (GArray) routers = list_selected (canvas, FL_NODE_ROUTER);

  fl_canvas_attach_terminals (canvas, (const FlId *) routers->data, routers->len);
}

void
fl_run_branch (FlCanvas *canvas, UNUSED_COMMAND)
{
  fl_canvas_branch (canvas, selected (canvas, 0));
}

gboolean
fl_can_link (FlCanvas *canvas, const FlCommand *command)
{
  return is_all (canvas, count_nodes (canvas), 2) && fl_has_routers (canvas, command);
}

void
fl_run_link (FlCanvas *canvas, UNUSED_COMMAND)
{
  fl_canvas_add_link (canvas, selected (canvas, 0), selected (canvas, 1));
}

gboolean
fl_can_flow (FlCanvas *canvas, UNUSED_COMMAND)
{
  return is_all (canvas, count_selected (canvas, FL_NODE_TERMINAL), 2);
}

void
fl_run_flow (FlCanvas *canvas, UNUSED_COMMAND)
{
  fl_canvas_add_flow (canvas, selected (canvas, 0), selected (canvas, 1));
}

/* The selected terminal, or that of the selected router; or NULL. */
static const FlNode *
find_aim (FlCanvas *canvas)
{
  const FlDesign *design = fl_canvas_get_design (canvas);

  if (!fl_has_one_node (canvas, NULL))
    return NULL;
  return fl_design_get_node (design, fl_edit_find_terminal (design, selected (canvas, 0)));
}

gboolean
fl_can_aim (FlCanvas *canvas, UNUSED_COMMAND)
{
  return find_aim (canvas) != NULL;
}

/* The command's word is the traffic, with T for the terminal. */
void
fl_run_aim (FlCanvas *canvas, const FlCommand *command)
{
  g_autoptr (GString) traffic = g_string_new (command->word);
  g_autofree char *number = g_strdup_printf ("%u", find_aim (canvas)->number);
  FlChange change = fl_change_begin (canvas->workspace);

  g_string_replace (traffic, "T", number, 1);
  fl_edit_set_traffic (change.design, traffic->str);
  fl_change_finish (&change, _ (command->label));
}

/* Setting */

gboolean
fl_can_switch (FlCanvas *canvas, const FlCommand *command)
{
  gboolean is_on;

  return fl_edit_read_switch (fl_canvas_get_design (canvas), fl_canvas_get_selection (canvas),
                              command->word, &is_on)
         > 0;
}

gboolean
fl_switch_is_on (FlCanvas *canvas, const FlCommand *command)
{
  gboolean is_on;

  fl_edit_read_switch (fl_canvas_get_design (canvas), fl_canvas_get_selection (canvas),
                       command->word, &is_on);
  return is_on;
}

void
fl_run_switch (FlCanvas *canvas, const FlCommand *command)
{
  FlChange change = fl_change_begin (canvas->workspace);

  fl_edit_set_switch (change.design, fl_canvas_get_selection (canvas), command->word,
                      !fl_switch_is_on (canvas, command));
  fl_change_finish (&change, _ (command->label));
}

/* Whether some selected element passes @test. */
static gboolean
selects_one_that (FlCanvas *canvas, gboolean (*test) (const FlScene *scene, FlId id))
{
  for (guint i = 0; i < fl_canvas_get_selection (canvas)->len; i++)
    if (test (fl_canvas_get_scene (canvas), selected (canvas, i)))
      return TRUE;
  return FALSE;
}

static gboolean
has_direction (const FlScene *scene, FlId id)
{
  const FlWire *wire = fl_scene_get_wire (scene, id);

  return wire != NULL && wire->is_one_way;
}

gboolean
fl_can_reverse (FlCanvas *canvas, UNUSED_COMMAND)
{
  return selects_one_that (canvas, has_direction);
}

void
fl_run_reverse (FlCanvas *canvas, const FlCommand *command)
{
  FlChange change = fl_change_begin (canvas->workspace);

  fl_edit_reverse (change.design, fl_canvas_get_selection (canvas));
  fl_change_finish (&change, _ (command->label));
}

static gboolean
is_overridden (const FlScene *scene, FlId id)
{
  const FlSceneNode *node = fl_scene_get_node (scene, id);
  const FlWire *wire = fl_scene_get_wire (scene, id);

  if (node != NULL)
    return node->is_overridden || node->is_failed;
  return wire != NULL && !fl_wire_is_flow (wire)
         && (wire->is_overridden || wire->is_failed || wire->is_one_way
             || wire->has_overridden_port[0] || wire->has_overridden_port[1]);
}

gboolean
fl_can_reset (FlCanvas *canvas, UNUSED_COMMAND)
{
  return selects_one_that (canvas, is_overridden);
}

void
fl_run_reset (FlCanvas *canvas, const FlCommand *command)
{
  FlChange change = fl_change_begin (canvas->workspace);

  fl_edit_reset (change.design, fl_canvas_get_selection (canvas));
  fl_change_finish (&change, _ (command->label));
}

/* Arranging */

/* A selected router of a mesh; with nothing selected, one of the only mesh. */
static FlId
find_mesh (FlCanvas *canvas)
{
  const GArray *meshes = fl_canvas_get_meshes (canvas);
  g_autoptr (GArray) routers = list_selected (canvas, FL_NODE_ROUTER);

  for (guint i = 0; i < routers->len; i++)
    if (fl_design_get_node (fl_canvas_get_design (canvas), g_array_index (routers, FlId, i))
            ->n_coordinates
        == 2)
      return g_array_index (routers, FlId, i);
  if (meshes->len == 1 && !fl_has_selection (canvas, NULL))
    return g_array_index (meshes, FlMeshBlock, 0).router;
  return FL_NO_ID;
}

gboolean
fl_can_grow (FlCanvas *canvas, UNUSED_COMMAND)
{
  return find_mesh (canvas) != FL_NO_ID;
}

void
fl_run_grow (FlCanvas *canvas, const FlCommand *command)
{
  fl_canvas_grow (canvas, (FlHandle){ find_mesh (canvas), (FlSide) command->number });
}

gboolean
fl_can_align (FlCanvas *canvas, UNUSED_COMMAND)
{
  return count_nodes (canvas) > 1;
}

void
fl_run_align (FlCanvas *canvas, const FlCommand *command)
{
  FlChange change = fl_change_begin (canvas->workspace);

  fl_edit_align (change.design, fl_canvas_get_selection (canvas), (FlAlignment) command->number);
  fl_change_finish (&change, _ ("Align"));
}

gboolean
fl_can_join (FlCanvas *canvas, UNUSED_COMMAND)
{
  return fl_edit_count_parts (fl_canvas_get_design (canvas)) > 1;
}

void
fl_run_join (FlCanvas *canvas, const FlCommand *command)
{
  FlChange change = fl_change_begin (canvas->workspace);
  GArray *added = fl_edit_join (change.design, &change.error);

  fl_change_finish (&change, _ (command->label));
  fl_canvas_take_selection (canvas, added);
}

void
fl_run_lay_out (FlCanvas *canvas, const FlCommand *command)
{
  FlChange change = fl_change_begin (canvas->workspace);

  fl_layout_design (change.design);
  fl_change_finish (&change, _ (command->label));
  fl_canvas_fit (canvas);
}
