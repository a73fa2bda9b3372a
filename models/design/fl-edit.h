/* What a designer does to a drawing. Each operation leaves a design that still means what it
 * shows: terminals go with their router, grid places stay unique, and traffic aimed at a terminal
 * follows it when numbers change. Edit a copy: after an error a design may be half changed.
 *
 * Arrays of ids hold FlId; ids that do not suit an operation are passed over. */
#pragma once

#include "models/design/fl-geometry.h"

typedef enum
{
  FL_SIDE_LEFT,
  FL_SIDE_RIGHT,
  FL_SIDE_TOP,
  FL_SIDE_BOTTOM,
} FlSide;
#define FL_N_SIDES 4

static inline FlVec
fl_side_direction (FlSide side)
{
  return (FlVec){ (side == FL_SIDE_RIGHT) - (side == FL_SIDE_LEFT),
                  (side == FL_SIDE_BOTTOM) - (side == FL_SIDE_TOP) };
}

typedef enum
{
  FL_ALIGN_LEFT,
  FL_ALIGN_RIGHT,
  FL_ALIGN_TOP,
  FL_ALIGN_BOTTOM,
  FL_ALIGN_COLUMN, /* on the vertical line half-way between the outermost */
  FL_ALIGN_ROW,
  FL_ALIGN_SPREAD_ACROSS, /* evenly from the leftmost to the rightmost */
  FL_ALIGN_SPREAD_DOWN,
  FL_ALIGN_GRID,
} FlAlignment;

/* Adding */

/* Links a new terminal to each of @routers, in the widest gap around it. */
gboolean fl_edit_attach_terminals (FlDesign *design, const FlId *routers, gsize n_routers,
                                   GError **error);
/* A terminal that had a two-way link gives it up for this one. Routers that now form or extend a
 * grid get places in it. */
FlLink *fl_edit_add_link (FlDesign *design, FlId from, FlId to, GError **error);

/* @node if it is a terminal, or the terminal of a router that has just one; else FL_NO_ID. */
FlId fl_edit_find_terminal (const FlDesign *design, FlId node);
/* Sets `traffic` where it takes effect: in the first class, if the design has classes. */
void fl_edit_set_traffic (FlDesign *design, const char *traffic);
/* The flow from @source to @destination, added if need be. The first flow makes flows the
 * design's traffic, and deleting the last brings back the default. */
FlFlow *fl_edit_ensure_flow (FlDesign *design, FlId source, FlId destination, GError **error);
/* The first such flow, or NULL. */
FlFlow *fl_edit_find_flow (const FlDesign *design, FlId source, FlId destination);
/* In flits per cycle; 0 deletes @flow. */
gboolean fl_edit_set_rate (FlDesign *design, FlFlow *flow, double rate, GError **error);

/* Changing */

/* The nodes among @ids and the terminals that hang on only those. */
GArray *fl_edit_gather_nodes (const FlDesign *design, const GArray *ids);
void fl_edit_move (FlDesign *design, const GArray *ids, FlVec by);
void fl_edit_align (FlDesign *design, const GArray *ids, FlAlignment alignment);
void fl_edit_delete (FlDesign *design, const GArray *ids);
/* A blank @name removes the name. */
void fl_edit_rename (FlDesign *design, FlId node, const char *name);

/* Of the elements that have the yes-or-no parameter @key: how many there are, and whether it is
 * on in all. */
guint fl_edit_read_switch (const FlDesign *design, const GArray *ids, const char *key,
                           gboolean *is_on);
void fl_edit_set_switch (FlDesign *design, const GArray *ids, const char *key, gboolean is_on);
/* Turns links and flows round. A port's settings stay at their router. */
void fl_edit_reverse (FlDesign *design, const GArray *ids);
/* Removes all that is set on nodes, links and their ports, but for tasks. */
void fl_edit_reset (FlDesign *design, const GArray *ids);

/* Blocks */

/* Of the nodes' centres. */
FlExtent fl_edit_measure (const FlDesign *design);
/* The gathered nodes of @ids with the links and flows between them, as a design of their own. */
FlDesign *fl_edit_copy (const FlDesign *design, const GArray *ids);
/* Adds the elements of @block, moved @by, and returns the new ids. A grid in @block is given the
 * places next to the design's grid, on the side where it lies, so that linking the two edges
 * makes one mesh. */
GArray *fl_edit_paste (FlDesign *design, const FlDesign *block, FlVec by, GError **error);
/* Whether @block, moved @by, would cover a node of @design. */
gboolean fl_edit_collides (const FlDesign *design, const FlDesign *block, FlVec by);
/* @by and the least further move to the right, in whole pitches, that takes @block clear of
 * @design. */
FlVec fl_edit_find_room (const FlDesign *design, const FlDesign *block, FlVec by);

/* How many parts the routers form, with no link between any two parts. */
guint fl_edit_count_parts (const FlDesign *design);
/* Links the parts into one network: meshes along the edges that face each other, trees at their
 * roots, anything else where it is closest. Returns the new links. */
GArray *fl_edit_join (FlDesign *design, GError **error);

/* Growing */

/* A two-dimensional mesh or torus, or what is left of one. */
typedef struct
{
  FlId router;     /* one of its routers */
  FlExtent extent; /* of its routers and their terminals */
} FlMeshBlock;

/* An array of FlMeshBlock. */
GArray *fl_edit_list_meshes (const FlDesign *design);
/* Adds a row or column like the one at that @side of the mesh that @router is in. A design that
 * is numbered row by row stays so. */
gboolean fl_edit_grow_mesh (FlDesign *design, FlId router, FlSide side, GError **error);
/* Puts a new router in the place of the leaf @terminal, and hangs that and new terminals on it, as
 * many in all as its old router has children. */
FlNode *fl_edit_branch (FlDesign *design, FlId terminal, GError **error);
