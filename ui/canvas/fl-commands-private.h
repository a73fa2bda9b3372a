/* The commands that edit the design. Those that begin with "can" say whether one applies. */
#pragma once

#include "ui/canvas/fl-canvas-private.h"
#include "ui/canvas/fl-commands.h"

typedef void FlCommandFunc (FlCanvas *canvas, const FlCommand *command);
typedef gboolean FlCommandTest (FlCanvas *canvas, const FlCommand *command);

/* fl-commands-clipboard.c */
FlCommandFunc fl_run_cut, fl_run_copy, fl_run_paste, fl_run_duplicate, fl_run_delete;
FlCommandFunc fl_run_select_all;
FlCommandTest fl_can_paste;

/* fl-commands-edit.c */
FlCommandFunc fl_run_rename, fl_run_attach, fl_run_branch, fl_run_link, fl_run_flow, fl_run_aim;
FlCommandFunc fl_run_switch, fl_run_reverse, fl_run_reset, fl_run_grow, fl_run_align;
FlCommandFunc fl_run_join, fl_run_lay_out;
FlCommandTest fl_has_selection, fl_has_nodes, fl_has_one_node, fl_has_routers, fl_has_one_terminal;
FlCommandTest fl_has_drawing, fl_switch_is_on;
FlCommandTest fl_can_link, fl_can_flow, fl_can_switch, fl_can_reverse, fl_can_reset, fl_can_grow;
FlCommandTest fl_can_aim, fl_can_align, fl_can_join;
