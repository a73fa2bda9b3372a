/* Simulated annealing from several starts, then branch and bound for as long as that is quick. */
#include "models/study/search/fl-placement.h"

#include "models/design/fl-random.h"

#include <math.h>
#include <string.h>

#define NOBODY G_MAXUINT
#define MOVES_PER_PAIR 200 /* of a task and a place, in one run */
#define MAX_RUNS 24
#define MAX_EDGE_VISITS 1.5e8   /* in all runs */
#define FINAL_TEMPERATURE 0.002 /* of the first */
/* Enough to try every placing of 9 tasks on 9 places, with no help from the bound. */
#define MAX_BRANCHES 3000000
#define MAX_BRANCHING_TASKS 16

typedef struct
{
  const FlPlacementProblem *problem;
  GCancellable *cancellable;
  FlRandom random;
  guint *first_edge, *edges_at; /* the edges of each task, as indices */
  guint *places;                /* by task, or NOBODY */
  guint *tasks;                 /* by place, or NOBODY */
  guint *best;
  double best_cost;
  guint *order; /* the tasks that may move, the most connected first */
  guint n_free;
  guint n_branches;
} Solver;

static void
solver_clear (Solver *self)
{
  g_free (self->first_edge);
  g_free (self->edges_at);
  g_free (self->places);
  g_free (self->tasks);
  g_free (self->order);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Solver, solver_clear)

static inline double
weigh_edge (const FlPlacementProblem *problem, const FlPlacementEdge *edge, const guint *places)
{
  return edge->weight
         * problem->distances[(gsize) problem->sites[places[edge->to]] * problem->n_sites
                              + problem->sites[places[edge->from]]];
}

double
fl_placement_get_cost (const FlPlacementProblem *problem, const guint *places)
{
  double cost = 0;

  for (guint e = 0; e < problem->edges->len; e++)
    cost += weigh_edge (problem, &g_array_index (problem->edges, FlPlacementEdge, e), places);
  return cost;
}

static const FlPlacementEdge *
get_edge (const Solver *self, guint index)
{
  return &g_array_index (self->problem->edges, FlPlacementEdge, self->edges_at[index]);
}

static guint
other_end (const FlPlacementEdge *edge, guint task)
{
  return edge->from == task ? edge->to : edge->from;
}

static void
index_edges (Solver *self)
{
  const GArray *edges = self->problem->edges;

  self->first_edge = g_new0 (guint, self->problem->n_tasks + 1);
  self->edges_at = g_new0 (guint, 2 * edges->len + 1);
  for (guint pass = 0; pass < 2; pass++)
    {
      for (guint i = 0; i < 2 * edges->len; i++)
        {
          const FlPlacementEdge *edge = &g_array_index (edges, FlPlacementEdge, i / 2);
          guint *end = &self->first_edge[i % 2 == 0 ? edge->from : edge->to];

          if (i % 2 == 1 && edge->from == edge->to)
            continue;
          if (pass == 0)
            (*end)++;
          else
            self->edges_at[--*end] = i / 2;
        }
      for (guint task = 0; pass == 0 && task < self->problem->n_tasks; task++)
        self->first_edge[task + 1] += self->first_edge[task];
    }
}

/* The cost of the edges between @task and those that have a place, but for @left_out. */
static double
weigh_task (const Solver *self, guint task, guint left_out)
{
  double cost = 0;

  if (task == NOBODY)
    return 0;
  for (guint i = self->first_edge[task]; i < self->first_edge[task + 1]; i++)
    {
      guint other = other_end (get_edge (self, i), task);

      if (other != left_out && self->places[other] != NOBODY)
        cost += weigh_edge (self->problem, get_edge (self, i), self->places);
    }
  return cost;
}

static void
put (Solver *self, guint task, guint place)
{
  self->tasks[place] = task;
  if (task != NOBODY)
    self->places[task] = place;
}

static void
keep_if_better (Solver *self)
{
  double cost = fl_placement_get_cost (self->problem, self->places);

  if (cost >= self->best_cost * (1 - 1e-12))
    return;
  self->best_cost = cost;
  memcpy (self->best, self->places, self->problem->n_tasks * sizeof (guint));
}

/* Swaps a task with whatever is at some place, unless the cost would rise by more than @allowance.
 * Returns the change, whether it was made or not. */
static double
try_move (Solver *self, double allowance)
{
  guint task = self->order[fl_random_below (&self->random, self->n_free)];
  guint from = self->places[task];
  guint to = fl_random_below (&self->random, self->problem->n_places);
  guint other = self->tasks[to];
  double change;

  if (other != NOBODY && self->problem->is_pinned[other])
    return 0;
  change = -weigh_task (self, task, NOBODY) - weigh_task (self, other, task);
  put (self, task, to);
  put (self, other, from);
  change += weigh_task (self, task, NOBODY) + weigh_task (self, other, task);
  if (change > allowance)
    {
      put (self, task, from);
      put (self, other, to);
    }
  return change;
}

static void
anneal (Solver *self, guint n_moves)
{
  const guint n_samples = 64;
  double cooling = pow (FINAL_TEMPERATURE, 1.0 / n_moves);
  double temperature = 0;

  for (guint i = 0; i < n_samples; i++)
    temperature += fabs (try_move (self, INFINITY)) / n_samples / 2;
  for (guint move = 0; move < n_moves; move++)
    {
      try_move (self, move < n_moves - n_moves / 20
                          ? -temperature * log (fl_random_real (&self->random))
                          : 0);
      temperature *= cooling;
      if (move % 4096 == 0 && g_cancellable_is_cancelled (self->cancellable))
        break;
    }
  keep_if_better (self);
}

/* Each next task is the one that is most tied to those before it. */
static void
order_by_ties (Solver *self)
{
  g_autofree double *ties = g_new0 (double, self->problem->n_tasks);

  for (guint done = 0; done < self->n_free; done++)
    {
      guint best = done;
      guint task;

      for (guint i = done; i < self->n_free; i++)
        for (guint e = self->first_edge[self->order[i]];
             done == 0 && e < self->first_edge[self->order[i] + 1]; e++)
          ties[self->order[i]] += get_edge (self, e)->weight / 1000;
      for (guint i = done; i < self->n_free; i++)
        if (ties[self->order[i]] > ties[self->order[best]])
          best = i;
      task = self->order[best];
      self->order[best] = self->order[done];
      self->order[done] = task;
      for (guint e = self->first_edge[task]; e < self->first_edge[task + 1]; e++)
        ties[other_end (get_edge (self, e), task)] += get_edge (self, e)->weight;
    }
}

/* @floors[d] is the least that the tasks from the d-th on can add. FALSE if it gave up. */
static gboolean
branch (Solver *self, guint depth, double cost, const double *floors)
{
  guint task = depth < self->n_free ? self->order[depth] : NOBODY;
  gboolean is_complete = TRUE;

  if (cost + floors[depth] >= self->best_cost * (1 - 1e-12))
    return TRUE;
  if (task == NOBODY)
    {
      keep_if_better (self);
      return TRUE;
    }
  for (guint place = 0; is_complete && place < self->problem->n_places; place++)
    if (self->tasks[place] == NOBODY)
      {
        put (self, task, place);
        is_complete = ++self->n_branches <= MAX_BRANCHES
                      && branch (self, depth + 1, cost + weigh_task (self, task, NOBODY), floors);
        self->tasks[place] = self->places[task] = NOBODY;
      }
  return is_complete;
}

static double
find_least_distance (const FlPlacementProblem *problem)
{
  g_autofree guint *n_at_site = g_new0 (guint, problem->n_sites);
  guint least = G_MAXUINT16;

  for (guint place = 0; place < problem->n_places; place++)
    if (n_at_site[problem->sites[place]]++ > 0)
      return 0;
  for (gsize i = 0; i < (gsize) problem->n_sites * problem->n_sites; i++)
    if (i / problem->n_sites != i % problem->n_sites)
      least = MIN (least, problem->distances[i]);
  return least;
}

static gboolean
prove (Solver *self)
{
  g_autofree double *floors = g_new0 (double, self->n_free + 1);
  double least_distance = find_least_distance (self->problem);
  double cost = 0;

  order_by_ties (self);
  for (guint depth = self->n_free; depth-- > 0;)
    {
      guint task = self->order[depth];

      floors[depth] = floors[depth + 1];
      self->tasks[self->places[task]] = NOBODY;
      self->places[task] = NOBODY;
      for (guint e = self->first_edge[task]; e < self->first_edge[task + 1]; e++)
        if (self->places[other_end (get_edge (self, e), task)] != NOBODY)
          floors[depth] += get_edge (self, e)->weight * least_distance;
    }
  for (guint e = 0; e < self->problem->edges->len; e++)
    {
      const FlPlacementEdge *edge = &g_array_index (self->problem->edges, FlPlacementEdge, e);

      if (self->places[edge->from] != NOBODY && self->places[edge->to] != NOBODY)
        cost += weigh_edge (self->problem, edge, self->places);
    }
  return branch (self, 0, cost, floors);
}

gboolean
fl_placement_solve (const FlPlacementProblem *problem, guint64 seed, GCancellable *cancellable,
                    guint *places)
{
  g_auto (Solver) self = { .problem = problem,
                           .cancellable = cancellable,
                           .random = fl_random_stream (seed, 0),
                           .places = g_new (guint, problem->n_tasks),
                           .tasks = g_new (guint, problem->n_places),
                           .best = places,
                           .best_cost = fl_placement_get_cost (problem, places),
                           .order = g_new (guint, problem->n_tasks) };
  double all_moves = MAX_EDGE_VISITS / (4 + 8.0 * problem->edges->len / problem->n_tasks);
  double n_moves;

  index_edges (&self);
  memset (self.tasks, 0xff, problem->n_places * sizeof (guint));
  for (guint task = 0; task < problem->n_tasks; task++)
    {
      put (&self, task, places[task]);
      if (!problem->is_pinned[task])
        self.order[self.n_free++] = task;
    }
  if (self.n_free == 0)
    return TRUE;

  n_moves = MIN ((double) MOVES_PER_PAIR * self.n_free * problem->n_places, all_moves);
  for (guint run = 0; run < MAX_RUNS && (run + 1) * n_moves <= all_moves; run++)
    anneal (&self, (guint) n_moves);
  return self.n_free <= MAX_BRANCHING_TASKS && !g_cancellable_is_cancelled (cancellable)
         && prove (&self);
}
