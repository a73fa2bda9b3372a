/* Stress minimisation by stochastic gradient descent (Zheng, Pawar and Goodman, "Graph drawing by
 * stochastic gradient descent", 2019). A large graph keeps only the distances to some pivots. */
#include "models/design/fl-layout-stress.h"

#include "models/design/fl-random.h"

#define MOST_PIVOTS 100
#define N_ROUNDS 30
/* The step of the last round, for a term of weight 1. */
#define LAST_STEP 0.02

/* The wish that router @from be @distance links from router @to. */
typedef struct
{
  guint from, to;
  float distance, weight;
} Term;

typedef struct
{
  guint n_routers;
  guint *first, *neighbors; /* those of router r are neighbors[first[r]..first[r + 1]) */
  FlVec *places;            /* in link lengths */
  GArray *terms;
  FlRandom random;
} Stress;

static void
index_neighbors (Stress *self, const FlIncidence *incidence, const GPtrArray *routers)
{
  g_autofree guint *index_of = g_new (guint, incidence->design->routers->len);
  GArray *neighbors = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint r = 0; r < routers->len; r++)
    index_of[((const FlNode *) routers->pdata[r])->number] = r;
  self->first = g_new0 (guint, routers->len + 1);
  for (guint r = 0; r < routers->len; r++)
    {
      for (guint i = 0; i < fl_incidence_degree (incidence, routers->pdata[r]); i++)
        {
          const FlNode *next = fl_incidence_neighbor (incidence, routers->pdata[r], i);

          if (next->kind == FL_NODE_ROUTER)
            g_array_append_val (neighbors, index_of[next->number]);
        }
      self->first[r + 1] = neighbors->len;
    }
  self->neighbors = (guint *) (gpointer) g_array_free (neighbors, FALSE);
}

static void
count_hops (const Stress *self, guint start, guint *hops)
{
  g_autofree guint *queue = g_new (guint, self->n_routers);
  guint length = 1;

  for (guint r = 0; r < self->n_routers; r++)
    hops[r] = G_MAXUINT;
  queue[0] = start;
  hops[start] = 0;
  for (guint head = 0; head < length; head++)
    for (guint i = self->first[queue[head]]; i < self->first[queue[head] + 1]; i++)
      if (hops[self->neighbors[i]] == G_MAXUINT)
        {
          hops[self->neighbors[i]] = hops[queue[head]] + 1;
          queue[length++] = self->neighbors[i];
        }
}

/* Each pivot is the router farthest from the earlier ones, and speaks for its share of them all.
 * Returns the greatest distance. */
static double
add_terms (Stress *self)
{
  guint n_pivots = MIN (self->n_routers, MOST_PIVOTS), pivot = 0, diameter = 1;
  g_autofree guint *hops = g_new (guint, self->n_routers);
  g_autofree guint *to_pivots = g_new (guint, self->n_routers);
  float share = (float) self->n_routers / (float) n_pivots;

  for (guint p = 0; p < n_pivots; p++)
    {
      guint farthest = 0;

      count_hops (self, pivot, hops);
      for (guint r = 0; r < self->n_routers; r++)
        {
          float distance = (float) hops[r];

          if (hops[r] > 1)
            g_array_append_vals (self->terms,
                                 &(Term){ r, pivot, distance, share / (distance * distance) }, 1);
          diameter = MAX (diameter, hops[r]);
          to_pivots[r] = p == 0 ? hops[r] : MIN (to_pivots[r], hops[r]);
          farthest = to_pivots[r] > to_pivots[farthest] ? r : farthest;
        }
      pivot = farthest;
    }
  for (guint r = 0; r < self->n_routers; r++)
    for (guint i = self->first[r]; i < self->first[r + 1]; i++)
      g_array_append_vals (self->terms, &(Term){ r, self->neighbors[i], 1, 1 }, 1);
  return diameter;
}

static void
shuffle_terms (Stress *self)
{
  Term *terms = (Term *) (gpointer) self->terms->data;

  for (guint i = self->terms->len; i > 1; i--)
    {
      guint other = fl_random_below (&self->random, i);
      Term term = terms[other];

      terms[other] = terms[i - 1];
      terms[i - 1] = term;
    }
}

static void
descend (Stress *self, double step)
{
  for (guint i = 0; i < self->terms->len; i++)
    {
      const Term *term = &g_array_index (self->terms, Term, i);
      FlVec *from = &self->places[term->from];
      FlVec apart = fl_vec_sub (*from, self->places[term->to]);
      double length = MAX (sqrt (fl_vec_dot (apart, apart)), 1e-6);
      double pull = MIN (step * term->weight, 1) * (length - term->distance) / length / 2;

      *from = fl_vec_sub (*from, fl_vec_scale (apart, pull));
    }
}

/* The angle by which the links are off the axes, on average. */
static double
measure_tilt (const Stress *self)
{
  FlVec sum = { 0, 0 };

  for (guint r = 0; r < self->n_routers; r++)
    for (guint i = self->first[r]; i < self->first[r + 1]; i++)
      {
        FlVec way = fl_vec_sub (self->places[self->neighbors[i]], self->places[r]);
        double angle = 4 * atan2 (way.y, way.x);

        sum = fl_vec_add (sum, (FlVec){ cos (angle), sin (angle) });
      }
  return atan2 (sum.y, sum.x) / 4;
}

static gboolean
is_clear (const GPtrArray *routers, guint n_placed, FlVec at, double gap)
{
  for (guint r = 0; r < n_placed; r++)
    {
      FlVec apart = fl_vec_sub (fl_node_position (routers->pdata[r]), at);

      if (fl_vec_dot (apart, apart) < gap * gap)
        return FALSE;
    }
  return TRUE;
}

/* Each router goes to its place or, if that is crowded, the first free one on a spiral round it. */
static void
settle (const Stress *self, const GPtrArray *routers, double link_length)
{
  const double golden_angle = G_PI * (3 - sqrt (5));
  double tilt = measure_tilt (self), gap = 0.75 * link_length;
  FlVec across = { cos (tilt), sin (tilt) };
  FlExtent extent = FL_EXTENT_EMPTY;
  double scale;

  /* A graph with short paths has more routers than fit within its diameter. */
  for (guint r = 0; r < self->n_routers; r++)
    extent = fl_extent_include (extent, self->places[r]);
  scale = link_length
          * MAX (1, sqrt (self->n_routers) / (fl_vec_distance (extent.min, extent.max) / 1.6 + 1));

  for (guint r = 0; r < self->n_routers; r++)
    {
      FlVec wish = { fl_vec_dot (self->places[r], across) * scale,
                     fl_vec_dot (self->places[r], fl_vec_right (across)) * scale };
      FlVec at = fl_vec_snap (wish, FL_SNAP_STEP);

      for (guint turn = 1; !is_clear (routers, r, at, gap); turn++)
        {
          FlVec way = { cos (turn * golden_angle), sin (turn * golden_angle) };

          at = fl_vec_snap (fl_vec_add (wish, fl_vec_scale (way, turn * gap / 6)), FL_SNAP_STEP);
        }
      fl_node_set_position (routers->pdata[r], at);
    }
}

void
fl_layout_by_stress (const FlIncidence *incidence, const GPtrArray *routers, double link_length)
{
  Stress self = {
    .n_routers = routers->len,
    .places = g_new (FlVec, routers->len),
    .terms = g_array_new (FALSE, FALSE, sizeof (Term)),
    .random = fl_random_stream (1, 0),
  };
  double first_step;

  index_neighbors (&self, incidence, routers);
  first_step = pow (add_terms (&self), 2);
  for (guint r = 0; r < self.n_routers; r++)
    {
      self.places[r].x = fl_random_real (&self.random);
      self.places[r].y = fl_random_real (&self.random);
    }
  for (guint pass = 0; pass < N_ROUNDS; pass++)
    {
      shuffle_terms (&self);
      descend (&self, first_step * pow (LAST_STEP / first_step, pass / (N_ROUNDS - 1.0)));
    }
  settle (&self, routers, link_length);

  g_array_unref (self.terms);
  g_free (self.places);
  g_free (self.first);
  g_free (self.neighbors);
}
