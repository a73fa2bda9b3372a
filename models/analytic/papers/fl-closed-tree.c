/* The closed tree under random polling, and its parameters. Other rules are in
 * fl-closed-tree-rule.c. */
#include "models/analytic/papers/fl-closed-tree.h"

#include "models/analytic/numeric/fl-dense.h"
#include "models/analytic/papers/fl-paper-private.h"
#include "models/analytic/papers/fl-polling-rule.h"

#define MAX_SOURCES (FL_MAX_PORTS - 1)
/* For the buffer times the packets under way, which is the work of random polling. */
#define MAX_WORK 1e8
#define MAX_QUICK_WORK 2e6

static double
count_packets (const FlClosedTree *tree)
{
  double total = 0;

  for (guint j = 0; j < tree->rule.n_queues; j++)
    total += tree->limits[j];
  return total;
}

/* Whether the sink's queue holds all packets but one, so that they keep their order. */
static gboolean
is_roomy (const FlClosedTree *tree)
{
  return tree->buffer + 1.0 >= count_packets (tree) || tree->rule.n_queues == 1;
}

static gboolean
check_size (const FlClosedTree *tree, GError **error)
{
  if (is_roomy (tree))
    return TRUE;
  if (tree->weights != NULL && tree->buffer * count_packets (tree) > MAX_WORK)
    g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                 _ ("buffer: Multiplied by the sum of the limits it may be at most %.0f."),
                 MAX_WORK);
  else if (tree->weights == NULL && tree->rule.n_queues > FL_POLLING_MAX_TABULATED)
    g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                 _ ("limits: The Bernoulli discipline takes at most %u sources."),
                 FL_POLLING_MAX_TABULATED);
  else
    return TRUE;
  return FALSE;
}

/* Polynomials here are cut after the degree of the buffer, and hold the logarithms of their
 * coefficients: the thesis's recursion (7.2.5) overflows and underflows in plain doubles. */
static double
find_coefficient (const double *a, const double *b, guint b_degree, guint degree)
{
  guint n_terms = MIN (b_degree, degree) + 1;
  double largest = -INFINITY, sum = 0;

  for (guint k = 0; k < n_terms; k++)
    largest = MAX (largest, a[degree - k] + b[k]);
  for (guint k = 0; k < n_terms && isfinite (largest); k++)
    sum += exp (a[degree - k] + b[k] - largest);
  return largest + log (sum);
}

/* Sets @product to @a times the sum of (@weight y)^k / k! over k <= @limit. */
static void
multiply_by_source (double *product, const double *a, double weight, guint limit, guint degree)
{
  g_autofree double *factor = g_new0 (double, degree + 1);

  for (guint k = 1; k <= MIN (limit, degree); k++)
    factor[k] = factor[k - 1] + log (weight / k);
  for (guint d = 0; d <= degree; d++)
    product[d] = find_coefficient (a, factor, limit, d);
}

/* (7.3.3): source j's part is in proportion to its weight times the coefficient of y^buffer in the
 * product of all sources' polynomials, with j's limit lowered by one. */
static gboolean
divide_at_random (const FlClosedTree *tree, double *fractions, GCancellable *cancellable,
                  GError **error)
{
  guint n = tree->rule.n_queues, degree = tree->buffer;
  gsize width = degree + 1;
  /* Row j of each is the product over the sources before j, or from j on. */
  g_autofree double *before = g_new (double, (n + 1) * width);
  g_autofree double *from = g_new (double, (n + 1) * width);
  g_autofree double *lowered = g_new (double, width);
  double largest = -INFINITY;

  for (guint d = 0; d <= degree; d++)
    before[d] = from[n * width + d] = d == 0 ? 0 : -INFINITY;
  for (guint j = 0; j + 1 < n && !g_cancellable_is_cancelled (cancellable); j++)
    {
      guint k = n - 1 - j;

      multiply_by_source (before + (j + 1) * width, before + j * width, tree->weights[j],
                          tree->limits[j], degree);
      multiply_by_source (from + k * width, from + (k + 1) * width, tree->weights[k],
                          tree->limits[k], degree);
    }
  for (guint j = 0; j < n; j++)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      multiply_by_source (lowered, before + j * width, tree->weights[j], tree->limits[j] - 1,
                          degree);
      fractions[j] = log (tree->weights[j])
                     + find_coefficient (lowered, from + (j + 1) * width, degree, degree);
      largest = fmax (largest, fractions[j]);
    }
  for (guint j = 0; j < n; j++)
    fractions[j] = exp (fractions[j] - largest);
  return TRUE;
}

gboolean
fl_closed_tree_divide (const FlClosedTree *tree, double *fractions, gboolean *is_estimate,
                       GCancellable *cancellable, GError **error)
{
  guint n = tree->rule.n_queues;
  gboolean was_estimated = FALSE;

  if (!check_size (tree, error))
    return FALSE;
  if (is_roomy (tree))
    for (guint j = 0; j < n; j++)
      fractions[j] = tree->limits[j]; /* (7.3.2), (7.4.5) */
  else if (tree->weights != NULL
               ? !divide_at_random (tree, fractions, cancellable, error)
               : !fl_closed_tree_follow_rule (tree, fractions, &was_estimated, cancellable, error))
    return FALSE;

  fl_dense_scale (fractions, 1 / fl_dense_sum (fractions, n), n);
  if (is_estimate != NULL)
    *is_estimate = was_estimated;
  return TRUE;
}

/* A tree with what it points to. */
typedef struct
{
  FlClosedTree tree;
  guint limits[MAX_SOURCES];
  GArray *weights;
  FlPollingRule *rule;
} Branch;

static void
branch_clear (Branch *self)
{
  g_clear_pointer (&self->weights, g_array_unref);
  g_free (self->rule);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Branch, branch_clear)

static gboolean
read_limits (const FlSettings *settings, Branch *self, GError **error)
{
  g_autoptr (GArray) limits = fl_setting_list (settings, "limits");

  if (limits->len > MAX_SOURCES)
    return fl_setting_refuse (error, "limits", _ ("Give at most %u sources."), MAX_SOURCES);
  for (guint j = 0; j < limits->len; j++)
    {
      self->limits[j] = (guint) fl_doubles (limits)[j];
      if (self->limits[j] != fl_doubles (limits)[j])
        return fl_setting_refuse (error, "limits", _ ("Use whole numbers."));
    }
  self->tree.limits = self->limits;
  self->tree.rule.n_queues = limits->len;
  if (count_packets (&self->tree) < 2)
    return fl_setting_refuse (error, "limits",
                              _ ("One packet cannot keep the sink busy. Use at least 2 in all."));
  return TRUE;
}

static gboolean
read_branch (const FlSettings *settings, Branch *self, GError **error)
{
  self->tree.buffer = fl_setting_count (settings, "buffer");
  if (!read_limits (settings, self, error))
    return FALSE;
  if (fl_setting_is (settings, "discipline", "bernoulli"))
    {
      self->rule = fl_polling_rule_read (settings, self->tree.rule.n_queues, error);
      if (self->rule == NULL)
        return FALSE;
      self->tree.rule = *self->rule;
    }
  else
    {
      if (fl_settings_get (settings, "weights") != NULL)
        self->weights = fl_setting_shares (settings, "weights");
      if (self->weights == NULL || self->weights->len != self->tree.rule.n_queues)
        return fl_setting_refuse (
            error, "weights", _ ("Random polling needs one for each of the limits, as in 1:2:3."));
      self->tree.weights = fl_doubles (self->weights);
    }
  return check_size (&self->tree, error);
}

static gboolean
check (const FlSettings *settings, GError **error)
{
  g_auto (Branch) branch = { 0 };

  return read_branch (settings, &branch, error);
}

static gboolean
is_slow (const FlSettings *settings)
{
  g_auto (Branch) branch = { 0 };
  const FlClosedTree *tree = &branch.tree;

  return read_branch (settings, &branch, NULL) && !is_roomy (tree)
         && (tree->weights == NULL || tree->buffer * count_packets (tree) > MAX_QUICK_WORK);
}

/* Chance mixes the order of the packets; a rule without it may never forget how it began. */
static gboolean
can_depend_on_start (const FlClosedTree *tree)
{
  gboolean can_run_out = FALSE, is_exhaustive = FALSE;

  if (tree->weights != NULL || is_roomy (tree))
    return FALSE;
  for (guint j = 0; j < tree->rule.n_queues; j++)
    {
      can_run_out |= tree->limits[j] <= tree->buffer;
      is_exhaustive |= fl_polling_rule_get_stay (&tree->rule, j) == 1;
    }
  return is_exhaustive
         || (can_run_out && tree->rule.n_queues > 2
             && fl_polling_rule_is_round_robin (&tree->rule));
}

static gboolean
evaluate (const FlSettings *settings, FlReadings *readings, GCancellable *cancellable,
          GError **error)
{
  g_auto (Branch) branch = { 0 };
  const FlClosedTree *tree = &branch.tree;
  double share = fl_setting_number (settings, "share"), fractions[MAX_SOURCES];
  gboolean is_estimate;

  if (!read_branch (settings, &branch, error)
      || !fl_closed_tree_divide (tree, fractions, &is_estimate, cancellable, error))
    return FALSE;
  for (guint j = 0; j < tree->rule.n_queues; j++)
    {
      double throughput = share * fractions[j]; /* (7.3.1) */

      fl_readings_add_at (readings, "throughput.j", j + 1, throughput);
      fl_readings_add_at (readings, "round_trip.j", j + 1, tree->limits[j] / throughput);
      fl_readings_add_at (readings, "sink_packets.j", j + 1,
                          tree->buffer < count_packets (tree)
                              ? tree->buffer * fractions[j] /* (7.3.6) */
                              : tree->limits[j] - throughput);
    }
  if (is_estimate)
    fl_readings_warn (readings,
                      _ ("The chain has too many states to solve. These values come from following "
                         "it for some million packets, and hold to about three digits."));
  if (can_depend_on_start (tree))
    fl_readings_warn (readings,
                      _ ("Under this rule the division can depend on the start. These values are "
                         "for all packets at the node, which serves queue 1 first."));
  return TRUE;
}

#define BY_SOURCE .index_labels = { N_ ("Source") }

/* clang-format off */
static const FlParam params[] = {
  { "limits", RANGE (LIST, 1, 1e6), PACKETS, .label = N_("Limits"),
    .help = N_("What each source keeps under way, as in 20:16:12") },
  { "buffer", RANGE (INTEGER, 1, FL_MAX_BUFFER), PACKETS, .label = N_("Buffer"),
    .help = N_("Places in the sink's queue") },
  { "share", RANGE (REAL, TINY, 1), .fallback = "1", .label = N_("Share"),
    .help = N_("The part of the sink's slots that this branch gets") },
  { "discipline", ONE_OF ("random", "bernoulli"), .fallback = "random", .label = N_("Discipline"),
    .help = N_("The node polls at random by the weights, or by the chance to stay and the visit order") },
  { "weights", RANGE (LIST, TINY, HUGE_VALUE), .label = N_("Weights"),
    .help = N_("Each source's odds under random polling") },
  STAY_PARAM,
  VISIT_ORDER_PARAM,
};

static const FlMeasure measures[] = {
  { "throughput.j", N_("Throughput"), .unit = N_("packets per slot"), BY_SOURCE },
  { "round_trip.j", N_("Round trip"), SLOTS, BY_SOURCE },
  { "sink_packets.j", N_("Packets in the sink's queue"), BY_SOURCE },
};

const FlPaper fl_paper_closed_tree = {
  .name = "closed-tree",
  .title = N_("Tree with end-to-end flow control"),
  .summary = N_("How windows, buffer size and arbitration divide the throughput among sources"),
  .source = N_("The thesis, chapter 7"),
  .exactness = FL_EXACT,
  .assumptions = TEXTS (N_("Packets have one flit, and each source always has its limit under way."),
                        N_("The tree has two layers, and the sink's queues never empty."),
                        N_("A packet that leaves is replaced at once.")),
  TABLES (params, measures),
  .required = TEXTS ("limits", "buffer"),
  .example = "limits=20:16:12:8 weights=0.1:0.2:0.3:0.4 buffer=32",
  .example_x = "buffer", .example_x_values = "4,8,12,16,20,24,28,32,36,40,44,48,52,56,60,64",
  .example_y = "throughput.j",
  .check = check,
  .evaluate = evaluate,
  .is_slow = is_slow,
};
/* clang-format on */
