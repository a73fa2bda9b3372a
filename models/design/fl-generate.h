/* Generators of regular topologies. What they make is an ordinary graph, laid out for drawing. */
#pragma once

#include "models/design/fl-design.h"

/* Adds the topology @spec to @design, with its top left router at (@x, @y):
 *
 *   mesh:8x8  mesh:4x4x4  torus:8x8  ring:16  switch:8
 *   edge-mesh:4x4          terminals only at the edge
 *   cmesh:4x4x4            columns × rows × terminals of a router
 *   tree:2x4  fattree:4x3  butterfly:4x3     arity × levels of routers
 *
 * Terminals are numbered as in BookSim. On failure the design is unchanged. */
gboolean fl_generate_add (FlDesign *design, const char *spec, double x, double y, GError **error);

/* A new design with the topology @spec. It takes from @base, which may be NULL, what does not
 * belong to a graph: the design's settings and classes, and tasks and flows by terminal number. */
FlDesign *fl_generate (const char *spec, const FlDesign *base, GError **error);

/* The routers that @spec has, found without building it; 0 with an error if it is faulty. */
guint fl_generate_count_routers (const char *spec, GError **error);
