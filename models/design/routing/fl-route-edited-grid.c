/* Routing of a mesh that has gained or lost links or routers, free of deadlock on one channel.
 *
 * 1. The allowed turns begin as those of dimension order. A survey finds which others packets would
 *    like to make, and the most useful that close no cycle are added.
 * 2. A pair of routers keeps its dimension-order way if that is intact, unless a way over a
 * shortcut is quicker and loads no link more than dimension order loads its busiest, under uniform
 *    traffic. Those that gain most from a shortcut get it.
 * 3. Other pairs take the quickest allowed way, avoiding busy links. Where there is none, turns are
 *    forced in at the cost of others, and the routes are made again. */
#include "models/design/routing/fl-routings.h"
#include "models/design/routing/fl-ways.h"

#include <string.h>

#define MAX_SURVEYED_TARGETS 128
#define MAX_ROUNDS 32
/* Shortcuts are rationed to this share of the limit. Traffic merges into them from all sides, so
 * that full ones cost a mesh up to a fifth of its throughput, and gain little more. */
#define SHORTCUT_SHARE 0.5
/* A load that is past the limit by this share of it doubles an arc's weight. */
#define DOUBLING_EXCESS 0.1

typedef struct
{
  FlRouteBuilder *builder;
  const FlArc *arcs;
  FlTurns turns;
  FlWays ordered, free; /* to the present target */
  /* By arc. A load counts the pairs of terminals that pass, times the arc's flit time. */
  guint *cycles, *weights, *least_gains;
  double *loads;
  double load_limit;
  double n_pairs, n_free_pairs;
  guint8 *is_free; /* by router: whether its own packets take their free way */
} Router;

/* What routing over an arc, or through a turn, is worth to pairs of terminals. */
typedef struct
{
  guint arc, next;
  double gain, pairs;
} Claim;

static void
router_clear (Router *self)
{
  fl_turns_clear (&self->turns);
  fl_ways_clear (&self->ordered);
  fl_ways_clear (&self->free);
  g_free (self->cycles);
  g_free (self->weights);
  g_free (self->least_gains);
  g_free (self->loads);
  g_free (self->is_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Router, router_clear)

static void
router_init (Router *self, FlRouteBuilder *builder, gboolean highest_first)
{
  guint n_arcs = builder->network->n_arcs;

  *self = (Router){ .builder = builder,
                    .arcs = builder->network->arcs,
                    .cycles = g_new0 (guint, n_arcs),
                    .weights = g_new0 (guint, n_arcs),
                    .least_gains = g_new0 (guint, n_arcs),
                    .loads = g_new0 (double, n_arcs),
                    .is_free = g_new0 (guint8, builder->n_routers) };
  fl_turns_init (&self->turns, builder, highest_first);
  fl_ways_init (&self->ordered, &self->turns);
  fl_ways_init (&self->free, &self->turns);
  for (guint r = 0; r < builder->n_routers; r++)
    FL_FOR_STEPS (step, &builder->out, r)
      self->cycles[step->arc] = step->cost;
}

/* A shortcut wins a tie, so that a doubled link is used. */
static void
weigh_arcs (Router *self)
{
  for (guint a = 0; a < self->builder->network->n_arcs; a++)
    {
      double excess = CLAMP (self->loads[a] / self->load_limit - 1, 0, 1);

      self->weights[a] =
          (guint) (FL_WEIGHT_PER_CYCLE * self->cycles[a] * (1 + excess / DOUBLING_EXCESS))
          - (fl_turns_is_shortcut (&self->turns, a) ? 1 : 0);
    }
}

static double
count_pairs (const Router *self, guint source, guint target)
{
  return (double) self->builder->n_sources[source] * self->builder->n_sinks[target];
}

static void
load_in_order (Router *self)
{
  guint n_arcs = self->builder->network->n_arcs;
  g_autofree double *passing = g_new0 (double, n_arcs);

  memset (self->loads, 0, n_arcs * sizeof (double));
  for (guint target = 0; target < self->builder->n_routers; target++)
    {
      fl_ways_find (&self->ordered, target, FL_WAYS_IN_ORDER, self->cycles);
      for (guint i = self->ordered.n_arcs; i-- > 0;)
        {
          guint arc = self->ordered.arcs[i];
          guint from = self->arcs[arc].from;

          if (self->ordered.start[from] == arc)
            passing[arc] += count_pairs (self, from, target);
          self->loads[arc] += passing[arc] * self->arcs[arc].flit_time;
          if (self->ordered.next[arc] != FL_NO_INDEX)
            passing[self->ordered.next[arc]] += passing[arc];
          passing[arc] = 0;
        }
    }
  self->load_limit = 1;
  for (guint a = 0; a < n_arcs; a++)
    self->load_limit = MAX (self->load_limit, self->loads[a]);
  weigh_arcs (self);
}

static void
find_ways (Router *self, guint target, FlWaysRule rule)
{
  fl_ways_find (&self->ordered, target, FL_WAYS_IN_ORDER, self->weights);
  fl_ways_find (&self->free, target, rule, self->weights);
}

/* The first shortcut on the free way of @source, if that way is no slower than the one in order,
 * and by how many cycles it is quicker; otherwise FL_NO_INDEX. */
static guint
find_shortcut (const Router *self, guint source, guint *gain)
{
  guint shortcut = FL_NO_INDEX;
  gint64 saved = 0;

  if (self->free.weights[self->free.start[source]]
      >= self->ordered.weights[self->ordered.start[source]])
    return FL_NO_INDEX;
  FL_FOR_WAY (arc, &self->free, source)
    {
      saved -= self->cycles[arc];
      if (shortcut == FL_NO_INDEX && fl_turns_is_shortcut (&self->turns, arc))
        shortcut = arc;
    }
  FL_FOR_WAY (arc, &self->ordered, source)
    saved += self->cycles[arc];
  *gain = (guint) MAX (saved, 0);
  return saved >= 0 ? shortcut : FL_NO_INDEX;
}

static int
compare_claims (gconstpointer a, gconstpointer b)
{
  double difference = ((const Claim *) b)->gain - ((const Claim *) a)->gain;

  return (difference > 0) - (difference < 0);
}

/* The @i-th of the targets that a survey looks at, spread evenly but in no regular pattern. */
static guint
surveyed_target (const Router *self, guint i)
{
  guint n = self->builder->n_routers;

  if (n <= MAX_SURVEYED_TARGETS)
    return i;
  return (guint) (((guint64) i * n + fl_random_mix (i) % n) / MAX_SURVEYED_TARGETS);
}

static guint
count_surveyed (const Router *self)
{
  return MIN (self->builder->n_routers, MAX_SURVEYED_TARGETS);
}

/* A pair that has no way in order outweighs those that would only be quicker. */
static void
claim_turns (const Router *self, guint source, guint target, GArray *claims, guint *claim_of_turn)
{
  guint gain = 1024;

  if (self->free.start[source] == FL_NO_INDEX
      || (self->ordered.start[source] != FL_NO_INDEX
          && find_shortcut (self, source, &gain) == FL_NO_INDEX))
    return;
  FL_FOR_WAY (arc, &self->free, source)
    {
      Claim claim = { arc, self->free.next[arc], 0, 0 };
      guint turn = claim.next != FL_NO_INDEX ? fl_turns_index (&self->turns, arc, claim.next) : 0;

      if (claim.next == FL_NO_INDEX || self->turns.statuses[turn] != FL_TURN_OPEN)
        continue;
      if (claim_of_turn[turn] == 0)
        claim_of_turn[turn] = g_array_append_val (claims, claim)->len;
      g_array_index (claims, Claim, claim_of_turn[turn] - 1).gain +=
          (gain + 0.1) * count_pairs (self, source, target);
    }
}

static void
allow_useful_turns (Router *self)
{
  g_autoptr (GArray) claims = g_array_new (FALSE, FALSE, sizeof (Claim));
  g_autofree guint *claim_of_turn = g_new0 (guint, self->turns.n_turns + 1); /* from 1 */

  for (guint i = 0; i < count_surveyed (self); i++)
    {
      find_ways (self, surveyed_target (self, i), FL_WAYS_WISHED);
      for (guint source = 0; source < self->builder->n_routers; source++)
        claim_turns (self, source, surveyed_target (self, i), claims, claim_of_turn);
    }
  g_array_sort (claims, compare_claims);
  for (guint i = 0; i < claims->len; i++)
    fl_turns_allow (&self->turns, g_array_index (claims, Claim, i).arc,
                    g_array_index (claims, Claim, i).next);
}

/* Finds for each shortcut the gain at which those that gain at least as much fill it. */
static void
ration_shortcuts (Router *self)
{
  g_autoptr (GArray) claims = g_array_new (FALSE, FALSE, sizeof (Claim));
  g_autofree double *granted = g_new0 (double, self->builder->network->n_arcs);
  double limit =
      SHORTCUT_SHARE * self->load_limit * count_surveyed (self) / self->builder->n_routers;

  for (guint i = 0; i < count_surveyed (self); i++)
    {
      find_ways (self, surveyed_target (self, i), FL_WAYS_ALLOWED);
      for (guint source = 0; source < self->builder->n_routers; source++)
        {
          Claim claim = { .pairs = count_pairs (self, source, surveyed_target (self, i)) };
          guint gain = 0;

          if (self->ordered.start[source] == FL_NO_INDEX
              || (claim.arc = find_shortcut (self, source, &gain)) == FL_NO_INDEX)
            continue;
          claim.gain = gain;
          g_array_append_val (claims, claim);
        }
    }
  g_array_sort (claims, compare_claims);
  for (guint i = 0; i < claims->len; i++)
    {
      const Claim *claim = &g_array_index (claims, Claim, i);

      if (granted[claim->arc] < limit)
        self->least_gains[claim->arc] = (guint) claim->gain;
      granted[claim->arc] += claim->pairs * self->arcs[claim->arc].flit_time;
    }
}

/* Adds @pairs, which may be negative, along a way. Returns the highest load on it, or their sum. */
static double
load_way (Router *self, const FlWays *ways, guint source, double pairs, gboolean sums)
{
  double result = 0;

  FL_FOR_WAY (arc, ways, source)
    {
      self->loads[arc] += pairs * self->arcs[arc].flit_time;
      result = sums ? result + self->loads[arc] : MAX (result, self->loads[arc]);
    }
  return result;
}

/* Moves the packets of @source to their free way, if they should take it. A link always serves its
 * own two ends, and one that is no quicker serves to even out the loads. */
static gboolean
try_free_way (Router *self, guint source, double pairs)
{
  guint gain = 0;
  guint shortcut;
  double before, after;

  if (self->ordered.start[source] == FL_NO_INDEX)
    {
      load_way (self, &self->free, source, pairs, FALSE);
      return TRUE;
    }
  shortcut = find_shortcut (self, source, &gain);
  if (shortcut == FL_NO_INDEX || gain < self->least_gains[shortcut])
    return FALSE;

  before = load_way (self, &self->ordered, source, -pairs, TRUE);
  after = load_way (self, &self->free, source, 0, TRUE);
  if ((load_way (self, &self->free, source, pairs, FALSE) <= self->load_limit
       || self->free.next[self->free.start[source]] == FL_NO_INDEX)
      && (gain > 0 || after < before))
    return TRUE;
  load_way (self, &self->free, source, -pairs, FALSE);
  load_way (self, &self->ordered, source, pairs, FALSE);
  return FALSE;
}

/* Pins the turns of a way for each source that has none, as far as there is one. Returns whether it
 * changed any. */
static gboolean
force_ways (Router *self, guint target)
{
  gboolean has_changed = FALSE;

  for (guint source = 0; source < self->builder->n_routers; source++)
    while (source != target && count_pairs (self, source, target) > 0
           && self->free.start[source] == FL_NO_INDEX)
      {
        gboolean exists;

        fl_ways_find (&self->free, target, FL_WAYS_NEEDED, self->weights);
        exists = self->free.start[source] != FL_NO_INDEX;
        FL_FOR_WAY (arc, &self->free, source)
          if (self->free.next[arc] != FL_NO_INDEX
              && !fl_turns_pin (&self->turns, arc, self->free.next[arc]))
            break;
        find_ways (self, target, FL_WAYS_ALLOWED);
        if (!exists)
          break;
        has_changed = TRUE;
      }
  return has_changed;
}

/* Returns FALSE if turns had to be changed, so that routes made before may no longer keep to them.
 */
static gboolean
route_all (Router *self, const char *name)
{
  FlRouteBuilder *builder = self->builder;
  gboolean is_settled = TRUE;

  fl_route_builder_start (builder, name, 1, 1);
  self->n_pairs = self->n_free_pairs = 0;
  for (guint target = 0; target < builder->n_routers; target++)
    {
      if (builder->n_sinks[target] == 0)
        continue;
      weigh_arcs (self);
      find_ways (self, target, FL_WAYS_ALLOWED);
      if (force_ways (self, target))
        is_settled = FALSE;
      if (!is_settled)
        continue;
      for (guint r = 0; r < builder->n_routers; r++)
        {
          double pairs = self->free.start[r] != FL_NO_INDEX ? count_pairs (self, r, target) : 0;

          self->is_free[r] = try_free_way (self, r, pairs) ? 1 : 0;
          self->n_pairs += pairs;
          self->n_free_pairs += pairs * self->is_free[r];
        }
      fl_ways_write_routes (&self->ordered, &self->free, self->is_free, target, builder);
    }
  return is_settled;
}

gboolean
fl_route_edited_grid (FlRouteBuilder *builder, gboolean highest_first, double *share_changed)
{
  g_auto (Router) self = { 0 };
  guint round = 0;

  router_init (&self, builder, highest_first);
  load_in_order (&self);
  allow_useful_turns (&self);
  ration_shortcuts (&self);
  while (!route_all (&self, highest_first ? "yx" : "xy"))
    {
      if (++round == MAX_ROUNDS)
        return FALSE;
      load_in_order (&self);
    }
  builder->highest_load = 0;
  for (guint a = 0; a < builder->network->n_arcs; a++)
    builder->highest_load = MAX (builder->highest_load, self.loads[a]);
  *share_changed = self.n_free_pairs / MAX (self.n_pairs, 1);
  return fl_route_builder_is_complete (builder);
}
