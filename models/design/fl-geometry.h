/* Places and sizes on the canvas, in canvas units with y downwards. */
#pragma once

#include "models/design/fl-design.h"

#include <math.h>

/* A router is a square and a terminal a disc; these are half their widths. */
#define FL_ROUTER_RADIUS 15.0
#define FL_TERMINAL_RADIUS 9.0
/* What positions snap to. */
#define FL_SNAP_STEP (FL_GRID_PITCH / 8)

typedef struct
{
  double x, y;
} FlVec;

typedef struct
{
  FlVec min, max;
} FlExtent;

#define FL_EXTENT_EMPTY ((FlExtent){ { INFINITY, INFINITY }, { -INFINITY, -INFINITY } })

static inline FlVec
fl_vec_add (FlVec a, FlVec b)
{
  return (FlVec){ a.x + b.x, a.y + b.y };
}

static inline FlVec
fl_vec_sub (FlVec a, FlVec b)
{
  return (FlVec){ a.x - b.x, a.y - b.y };
}

static inline FlVec
fl_vec_scale (FlVec a, double factor)
{
  return (FlVec){ a.x * factor, a.y * factor };
}

static inline double
fl_vec_dot (FlVec a, FlVec b)
{
  return a.x * b.x + a.y * b.y;
}

/* @a turned a quarter clockwise: to the right of someone heading along @a. */
static inline FlVec
fl_vec_right (FlVec a)
{
  return (FlVec){ -a.y, a.x };
}

static inline double
fl_vec_distance (FlVec a, FlVec b)
{
  FlVec between = fl_vec_sub (a, b);

  return sqrt (fl_vec_dot (between, between));
}

/* The nearest point whose coordinates are multiples of @step. */
static inline FlVec
fl_vec_snap (FlVec a, double step)
{
  /* Adding zero turns -0, which a file would show, into 0. */
  return (FlVec){ round (a.x / step) * step + 0.0, round (a.y / step) * step + 0.0 };
}

static inline gboolean
fl_extent_is_empty (FlExtent self)
{
  return self.min.x > self.max.x;
}

static inline gboolean
fl_extent_equal (FlExtent a, FlExtent b)
{
  return a.min.x == b.min.x && a.min.y == b.min.y && a.max.x == b.max.x && a.max.y == b.max.y;
}

static inline FlExtent
fl_extent_include (FlExtent self, FlVec point)
{
  return (FlExtent){ { MIN (self.min.x, point.x), MIN (self.min.y, point.y) },
                     { MAX (self.max.x, point.x), MAX (self.max.y, point.y) } };
}

static inline FlExtent
fl_extent_between (FlVec a, FlVec b)
{
  return fl_extent_include ((FlExtent){ a, a }, b);
}

static inline FlExtent
fl_extent_grow (FlExtent self, double margin)
{
  return (FlExtent){ { self.min.x - margin, self.min.y - margin },
                     { self.max.x + margin, self.max.y + margin } };
}

static inline FlVec
fl_extent_center (FlExtent self)
{
  return fl_vec_scale (fl_vec_add (self.min, self.max), 0.5);
}

static inline gboolean
fl_extent_overlaps (FlExtent a, FlExtent b)
{
  return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

static inline gboolean
fl_extent_contains (FlExtent self, FlVec point)
{
  return fl_extent_overlaps (self, (FlExtent){ point, point });
}

static inline FlVec
fl_node_position (const FlNode *node)
{
  return (FlVec){ node->x, node->y };
}

static inline void
fl_node_set_position (FlNode *node, FlVec position)
{
  node->x = position.x;
  node->y = position.y;
}

static inline double
fl_node_radius (FlNodeKind kind)
{
  return kind == FL_NODE_ROUTER ? FL_ROUTER_RADIUS : FL_TERMINAL_RADIUS;
}
