#include "ui/plot/topology/fl-bend.h"

/* The gap that a link keeps from the nodes that it passes. */
#define CLEARANCE 4.0
#define LONGEST_REACH (FL_ROUTER_RADIUS * G_SQRT2 + CLEARANCE)
/* After this many nodes and links were looked at, the rest stay straight: a drawing that dense
 * cannot be read anyway, and dragging it must stay smooth. */
#define WORK_LIMIT 4000000
/* Lying on another link is worse than cutting through any node. */
#define SHARED_LANE_COST 1e6

static const double bends[] = { -14, 14, -25, 25, -34, 34, -43, 43, -55, 55, -68, 68 };
#define LARGEST_BEND 68.0

/* A node near a link, in the link's own frame. */
typedef struct
{
  double along, across;
  double reach; /* the link must stay this far from its centre */
} Obstacle;

/* The stretch of a straight line that a link runs on or beside. */
typedef struct
{
  double start, end, bend;
  guint next; /* on the same line, counted from 1; 0 ends the list */
} Lane;

typedef struct
{
  const FlScene *scene;
  /* Nodes by the square that they are in: those of cell c are nodes[first[c]..first[c + 1]). */
  double cell_size;
  int n_columns, n_rows;
  guint *first, *nodes;

  GArray *obstacles;
  GArray *lanes;
  GHashTable *lines; /* a line's key → its first lane, counted from 1 */
  gsize work;
} Bender;

static int
cell_at (double distance, double cell_size, int n_cells)
{
  double cell = distance / cell_size;

  return cell > 0 ? (int) MIN (cell, n_cells - 1) : 0;
}

static int
column_at (const Bender *self, double x)
{
  return cell_at (x - self->scene->extent.min.x, self->cell_size, self->n_columns);
}

static int
row_at (const Bender *self, double y)
{
  return cell_at (y - self->scene->extent.min.y, self->cell_size, self->n_rows);
}

static int
cell_of_node (const Bender *self, guint node)
{
  FlVec at = self->scene->nodes[node].at;

  return row_at (self, at.y) * self->n_columns + column_at (self, at.x);
}

static void
sort_nodes_into_cells (Bender *self)
{
  const FlScene *scene = self->scene;
  FlVec size = fl_vec_sub (scene->extent.max, scene->extent.min);
  int most_cells = 2 * (int) sqrt (scene->n_nodes) + 1;
  int n_cells;

  self->cell_size = MAX (FL_GRID_PITCH / 2, MAX (size.x, size.y) / most_cells);
  self->n_columns = cell_at (size.x, self->cell_size, most_cells + 1) + 1;
  self->n_rows = cell_at (size.y, self->cell_size, most_cells + 1) + 1;
  n_cells = self->n_columns * self->n_rows;

  self->first = g_new0 (guint, (gsize) n_cells + 1);
  self->nodes = g_new (guint, scene->n_nodes);
  for (guint i = 0; i < scene->n_nodes; i++)
    self->first[cell_of_node (self, i)]++;
  for (int cell = 0; cell < n_cells; cell++)
    self->first[cell + 1] += self->first[cell];
  for (guint i = 0; i < scene->n_nodes; i++)
    self->nodes[--self->first[cell_of_node (self, i)]] = i;
}

/* The fan between two levels of a wide tree grazes the routers beside its ends, and still reads
 * best when straight. */
static gboolean
joins_levels (const FlWire *link)
{
  int a = link->ends[0]->level, b = link->ends[1]->level;

  return a >= 0 && b >= 0 && ABS (a - b) == 1;
}

static void
add_obstacle (Bender *self, const FlWire *link, const FlSceneNode *node, double margin)
{
  FlVec relative = fl_vec_sub (node->at, link->ends[0]->at);
  Obstacle obstacle = {
    .along = fl_vec_dot (relative, link->heading),
    .across = fl_vec_dot (relative, fl_vec_right (link->heading)),
    .reach = FL_TERMINAL_RADIUS + CLEARANCE / 2,
  };

  if (node == link->ends[0] || node == link->ends[1] || obstacle.along <= 0
      || obstacle.along >= link->length || fabs (obstacle.across) > margin)
    return;
  if (joins_levels (link)
      && (node->level == link->ends[0]->level || node->level == link->ends[1]->level))
    obstacle.reach = 1;
  else if (node->kind == FL_NODE_ROUTER)
    obstacle.reach =
        FL_ROUTER_RADIUS * (fabs (link->heading.x) + fabs (link->heading.y)) + CLEARANCE;
  g_array_append_val (self->obstacles, obstacle);
}

/* Gathers the nodes within @margin of the straight line of @link. */
static void
find_obstacles (Bender *self, const FlWire *link, double margin)
{
  FlVec start = link->ends[0]->at;
  FlExtent box = fl_extent_between (start, link->ends[1]->at);
  int last_row = row_at (self, box.max.y + margin);

  g_array_set_size (self->obstacles, 0);
  for (int row = row_at (self, box.min.y - margin); row <= last_row; row++)
    {
      double left = box.min.x, right = box.max.x;
      guint first, end;

      if (fabs (link->heading.y) > 1e-6)
        {
          double top = self->scene->extent.min.y + row * self->cell_size - margin;
          double run = link->heading.x / link->heading.y;
          double a = start.x + (top - start.y) * run;
          double b = a + (self->cell_size + 2 * margin) * run;

          left = CLAMP (MIN (a, b), box.min.x, box.max.x);
          right = CLAMP (MAX (a, b), box.min.x, box.max.x);
        }
      first = self->first[row * self->n_columns + column_at (self, left - margin)];
      end = self->first[row * self->n_columns + column_at (self, right + margin) + 1];
      for (guint i = first; i < end; i++)
        add_obstacle (self, link, &self->scene->nodes[self->nodes[i]], margin);
      self->work += end - first;
    }
}

/* How badly @link, with its present bend, cuts through the obstacles. */
static double
weigh_obstacles (Bender *self, const FlWire *link)
{
  double cost = 0;

  for (guint i = 0; i < self->obstacles->len; i++)
    {
      const Obstacle *obstacle = &g_array_index (self->obstacles, Obstacle, i);
      double depth =
          obstacle->reach - fabs (obstacle->across - fl_wire_offset (link, obstacle->along));

      if (depth > 0)
        cost += 10 + depth * depth;
    }
  self->work += self->obstacles->len;
  return cost;
}

/* 1 if @link heads the way in which places on its line are counted, otherwise -1. */
static double
line_sense (const FlWire *link)
{
  return link->heading.x > 1e-9 || (link->heading.x > -1e-9 && link->heading.y > 0) ? 1 : -1;
}

/* The same for links on one straight line. */
static gpointer
line_key (const FlWire *link)
{
  FlVec heading = fl_vec_scale (link->heading, line_sense (link));
  double offset = fl_vec_dot (link->ends[0]->at, fl_vec_right (heading));
  guint64 slope = (guint64) (llround (heading.y * 2000) + 2000);

  return GSIZE_TO_POINTER ((gsize) ((guint64) llround (offset / 3) * 4099 + slope));
}

static Lane
lane_of (const FlWire *link)
{
  double sense = line_sense (link);
  double start = fl_vec_dot (link->ends[sense > 0 ? 0 : 1]->at, link->heading) * sense;

  return (Lane){ start, start + link->length, link->bend * sense, 0 };
}

static double
weigh_lanes (Bender *self, const FlWire *link, guint first_lane)
{
  Lane own = lane_of (link);

  for (guint i = first_lane; i != 0; self->work++)
    {
      const Lane *other = &g_array_index (self->lanes, Lane, i - 1);

      if (other->bend == own.bend && other->start < own.end - 1 && own.start < other->end - 1)
        return SHARED_LANE_COST;
      i = other->next;
    }
  return 0;
}

static void
choose_bend (Bender *self, FlWire *link, guint first_lane)
{
  double best_bend = 0, least_cost = INFINITY;

  find_obstacles (self, link, LARGEST_BEND + LONGEST_REACH);
  for (gsize i = 0; i < G_N_ELEMENTS (bends) && least_cost > 0; i++)
    {
      double cost;

      link->bend = bends[i] * line_sense (link);
      cost = weigh_obstacles (self, link) + weigh_lanes (self, link, first_lane);
      if (cost < least_cost)
        {
          least_cost = cost;
          best_bend = link->bend;
        }
    }
  link->bend = best_bend;
}

static void
place_link (Bender *self, FlWire *link)
{
  gpointer key = line_key (link);
  guint first_lane = GPOINTER_TO_UINT (g_hash_table_lookup (self->lines, key));
  Lane lane;

  find_obstacles (self, link, LONGEST_REACH);
  if (weigh_obstacles (self, link) > 0 || weigh_lanes (self, link, first_lane) > 0)
    choose_bend (self, link, first_lane);

  lane = lane_of (link);
  lane.next = first_lane;
  g_array_append_val (self->lanes, lane);
  g_hash_table_insert (self->lines, key, GUINT_TO_POINTER (self->lanes->len));
}

void
fl_bend_links (FlScene *scene)
{
  Bender self = { .scene = scene };

  if (scene->n_links == 0)
    return;

  sort_nodes_into_cells (&self);
  self.obstacles = g_array_new (FALSE, FALSE, sizeof (Obstacle));
  self.lanes = g_array_new (FALSE, FALSE, sizeof (Lane));
  self.lines = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < scene->n_links && self.work < WORK_LIMIT; i++)
    if (scene->links[i].length > 1)
      place_link (&self, &scene->links[i]);

  g_hash_table_unref (self.lines);
  g_array_unref (self.lanes);
  g_array_unref (self.obstacles);
  g_free (self.first);
  g_free (self.nodes);
}
