/* The simulated twins against the exact models and the papers' own simulations. With -m slow the
 * runs are longer and many more, and all published rows are tried, which takes some minutes. */
#include "models/study/twins/fl-twin.h"
#include "tests/papers/fl-paper-support.h"

#include <math.h>

/* Of a 95% interval from some thirty batches. */
#define STANDARD_ERRORS 2.04

/* The simulations in Tables 2.2, 3.2 to 3.4 and 6.3 of the thesis, and in Table 1 of the paper on
 * phase-type service. Each tolerance allows for their digits and their own noise. */
/* clang-format off */
static const FlKnownValue published[] = {
  { "input-queued", "ports=4 load=0.55", "service_time", 1.365, 0.003 },
  { "input-queued", "ports=4 load=0.55", "service_second_moment", 2.471, 0.015 },
  { "input-queued", "ports=128 load=0.5", "service_time", 1.493, 0.003 },
  { "input-queued", "ports=128 load=0.5", "service_second_moment", 3.336, 0.015 },
  { "hol", "inputs=3 outputs=3 scv=0.025", "approximation_error", 0.0047, 0.0007 },
  { "hol", "inputs=3 outputs=3 scv=0.05", "approximation_error", 0.0049, 0.0007 },
  { "hol", "inputs=3 outputs=3 scv=0.1", "approximation_error", 0.0046, 0.0007 },
  { "hol", "inputs=3 outputs=3 scv=0.25", "approximation_error", 0.0031, 0.0007 },
  { "hol", "inputs=3 outputs=3 scv=0.5", "approximation_error", 0.0022, 0.0007 },
  { "hol", "inputs=3 outputs=3 scv=1.5 phase_ratio=1", "approximation_error", -0.0036, 0.0009 },
  { "hol", "inputs=3 outputs=3 scv=2 phase_ratio=1", "approximation_error", -0.0073, 0.0009 },
  { "hol", "inputs=3 outputs=3 scv=3 phase_ratio=1", "approximation_error", -0.0139, 0.0009 },
  { "hol", "inputs=3 outputs=3 scv=4 phase_ratio=1", "approximation_error", -0.0203, 0.0009 },
  { "hol", "inputs=4 outputs=4 scv=0.025", "approximation_error", 0.0028, 0.0007 },
  { "hol", "inputs=4 outputs=4 scv=0.05", "approximation_error", 0.0036, 0.0007 },
  { "hol", "inputs=4 outputs=4 scv=0.1", "approximation_error", 0.0031, 0.0007 },
  { "hol", "inputs=4 outputs=4 scv=0.25", "approximation_error", 0.002, 0.0007 },
  { "hol", "inputs=4 outputs=4 scv=0.5", "approximation_error", 0.0011, 0.0007 },
  { "hol", "inputs=4 outputs=4 scv=1.5 phase_ratio=1", "approximation_error", -0.0027, 0.0009 },
  { "hol", "inputs=4 outputs=4 scv=2 phase_ratio=1", "approximation_error", -0.0048, 0.0009 },
  { "hol", "inputs=4 outputs=4 scv=3 phase_ratio=1", "approximation_error", -0.0094, 0.0009 },
  { "hol", "inputs=4 outputs=4 scv=4 phase_ratio=1", "approximation_error", -0.0137, 0.0009 },
  { "non-uniform", EXAMPLE, "saturation_load.1", 2.17, 0.01 },
  { "non-uniform", EXAMPLE, "saturation_load.2", 2.48, 0.01 },
  { "non-uniform", EXAMPLE, "saturation_load.3", 3.33, 0.01 },
  { "non-uniform", EXAMPLE, "saturation_load.4", 4.39, 0.01 },
  { "non-uniform", EXAMPLE " total_load=2.17", "throughput.1", 0.7571, 0.0006 },
  { "non-uniform", EXAMPLE " total_load=2.48", "throughput.1", 0.7170, 0.0006 },
  { "non-uniform", EXAMPLE " total_load=2.48", "throughput.2", 0.7419, 0.0006 },
  { "non-uniform", EXAMPLE " total_load=3.33", "throughput.1", 0.6586, 0.0006 },
  { "non-uniform", EXAMPLE " total_load=3.33", "throughput.2", 0.6931, 0.0006 },
  { "non-uniform", EXAMPLE " total_load=3.33", "throughput.3", 0.6638, 0.0006 },
  { "non-uniform", EXAMPLE " total_load=4.39", "throughput.1", 0.6354, 0.0006 },
  { "non-uniform", EXAMPLE " total_load=4.39", "throughput.2", 0.6700, 0.0006 },
  { "non-uniform", EXAMPLE " total_load=4.39", "throughput.3", 0.6394, 0.0006 },
  { "non-uniform", EXAMPLE " total_load=4.39", "throughput.4", 0.6580, 0.0006 },
  { "non-uniform", EXAMPLE " train_length=2", "saturation_load.1", 2.05, 0.01 },
  { "non-uniform", EXAMPLE " train_length=2", "saturation_load.2", 2.33, 0.01 },
  { "non-uniform", EXAMPLE " train_length=2", "saturation_load.3", 3.11, 0.01 },
  { "non-uniform", EXAMPLE " train_length=2", "saturation_load.4", 4.08, 0.01 },
  { "non-uniform", EXAMPLE " train_length=3", "saturation_load.1", 2.02, 0.01 },
  { "non-uniform", EXAMPLE " train_length=3", "saturation_load.2", 2.29, 0.01 },
  { "non-uniform", EXAMPLE " train_length=3", "saturation_load.3", 3.06, 0.01 },
  { "non-uniform", EXAMPLE " train_length=3", "saturation_load.4", 4.00, 0.01 },
  { "non-uniform", EXAMPLE " train_length=5", "saturation_load.1", 2.00, 0.01 },
  { "non-uniform", EXAMPLE " train_length=5", "saturation_load.2", 2.26, 0.01 },
  { "non-uniform", EXAMPLE " train_length=5", "saturation_load.3", 3.02, 0.01 },
  { "non-uniform", EXAMPLE " train_length=5", "saturation_load.4", 3.93, 0.01 },
  { "non-uniform", EXAMPLE " train_length=10", "saturation_load.1", 1.98, 0.01 },
  { "non-uniform", EXAMPLE " train_length=10", "saturation_load.2", 2.23, 0.01 },
  { "non-uniform", EXAMPLE " train_length=10", "saturation_load.3", 2.99, 0.01 },
  { "non-uniform", EXAMPLE " train_length=10", "saturation_load.4", 3.90, 0.01 },
  { "polling", "load=0.5 weights=1:2:3:4 arrivals=poisson", "waiting_time.1", 0.329, 0.003 },
  { "polling", "load=0.5 weights=1:2:3:4 arrivals=poisson", "waiting_time.2", 0.413, 0.004 },
  { "polling", "load=0.5 weights=1:2:3:4 arrivals=poisson", "waiting_time.3", 0.500, 0.005 },
  { "polling", "load=0.5 weights=1:2:3:4 arrivals=poisson", "waiting_time.4", 0.587, 0.006 },
  { "polling", "load=0.7 weights=1:2:3:4 arrivals=poisson", "waiting_time.1", 0.618, 0.006 },
  { "polling", "load=0.7 weights=1:2:3:4 arrivals=poisson", "waiting_time.2", 0.858, 0.009 },
  { "polling", "load=0.7 weights=1:2:3:4 arrivals=poisson", "waiting_time.3", 1.145, 0.011 },
  { "polling", "load=0.7 weights=1:2:3:4 arrivals=poisson", "waiting_time.4", 1.475, 0.015 },
  { "polling", "load=0.9 weights=1:2:3:4 arrivals=poisson", "waiting_time.1", 1.181, 0.024 },
  { "polling", "load=0.9 weights=1:2:3:4 arrivals=poisson", "waiting_time.2", 2.02, 0.040 },
  { "polling", "load=0.9 weights=1:2:3:4 arrivals=poisson", "waiting_time.3", 3.66, 0.073 },
  { "polling", "load=0.9 weights=1:2:3:4 arrivals=poisson", "waiting_time.4", 7.21, 0.144 },
};
/* clang-format on */

static FlReadings *
simulate (const char *model, const char *settings, guint64 seed, guint64 cycles)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FlSettings) resolved = fl_test_resolve (model, settings, &error);
  FlTwinOptions options = { seed, 0.02, cycles, (gint64) cycles / 20, FALSE };
  FlReadings *readings;

  g_assert_no_error (error);
  readings = fl_twin_run (fl_paper_find (model, NULL), resolved, &options, NULL, &error);
  g_assert_no_error (error);
  return readings;
}

static guint64
choose_length (const FlKnownValue *row)
{
  guint64 length = g_test_slow () ? 1000000 : 20000;

  if (g_str_has_prefix (row->settings, "ports=128"))
    return length / 20;
  if (g_str_equal (row->model, "polling") || g_str_equal (row->model, "hol"))
    return 8 * length;
  return g_str_has_prefix (row->measure, "saturation_load") ? length / 3 : length;
}

/* The quick run takes one setting of each table. */
static void
test_published (void)
{
  static const char *const quick[] = {
    "ports=4 load=0.55",        "inputs=3 outputs=3 scv=4 phase_ratio=1",    EXAMPLE,
    EXAMPLE " total_load=2.48", "load=0.7 weights=1:2:3:4 arrivals=poisson", NULL
  };
  g_autoptr (FlReadings) readings = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (published); i++)
    {
      const FlKnownValue *row = &published[i];
      const FlReading *found;

      if (!g_test_slow () && !g_strv_contains (quick, row->settings))
        continue;
      if (i == 0 || !g_str_equal (row->settings, row[-1].settings))
        {
          g_clear_pointer (&readings, fl_readings_unref);
          readings = simulate (row->model, row->settings, 1, choose_length (row));
        }
      found = fl_test_find (readings, row->measure);
      g_test_message ("%s %s: %s %.5g +- %.2g, published %g +- %g", row->model,
                      row->settings
                          + (g_str_has_prefix (row->settings, EXAMPLE) ? strlen (EXAMPLE) : 0),
                      row->measure, found->value, found->ci, row->value, row->tolerance);
      if (!(fabs (found->value - row->value) <= row->tolerance + found->ci))
        g_test_fail ();
    }
}

static double
draw_hundredths (GRand *random, int low, int high)
{
  return g_rand_int_range (random, low, high + 1) / 100.0;
}

static const char *
draw_word (GRand *random, const char *first, const char *second, const char *third)
{
  return (const char *[]){ first, second, third }[g_rand_int_range (random, 0, 3)];
}

static char *
draw_switch (GRand *random)
{
  int ports = g_rand_int_range (random, 2, 9);

  return g_strdup_printf ("ports=%d load=%g", ports, draw_hundredths (random, 10, 85));
}

static char *
draw_saturated_switch (GRand *random)
{
  int ports = g_rand_int_range (random, 2, 9);

  return g_strdup_printf ("ports=%d packet=%d", ports, g_rand_int_range (random, 1, 4));
}

/* The cases that have an exact answer. */
static char *
draw_hol (GRand *random)
{
  g_autofree char *size = fl_test_draw_list (random, 2, 2, 9, 1);
  int kind = g_rand_int_range (random, 0, 4);

  if (kind < 2)
    return g_strdup_printf ("inputs=%c outputs=%c scv=%d", size[0], size[2], kind);
  if (kind == 2)
    return g_strdup_printf ("inputs=2 outputs=2 scv=%.12g", 1.0 / (size[0] - '0'));
  return g_strdup_printf ("inputs=2 outputs=2 scv=%c phase_ratio=%g", size[0],
                          draw_hundredths (random, 50, 300));
}

static char *
draw_voq (GRand *random)
{
  double rate = draw_hundredths (random, 50, 95), load = rate * draw_hundredths (random, 20, 80);
  int ports = g_rand_int_range (random, 2, 9);

  return g_strdup_printf ("ports=%d load=%g service_rate=%g zipf=%g", ports, load, rate,
                          draw_hundredths (random, 0, 200));
}

static char *
draw_non_uniform (GRand *random)
{
  GString *text = g_string_new ("total_load=0.1 weights=1:2:3 destinations=");

  for (guint i = 0; i < 3; i++)
    {
      double first = draw_hundredths (random, 5, 60), second = draw_hundredths (random, 5, 35);

      g_string_append_printf (text, "%s%g:%g:%g", i > 0 ? "/" : "", first, second,
                              1 - first - second);
    }
  g_string_append_printf (text, " train_length=%d", g_rand_int_range (random, 1, 4));
  return g_string_free (text, FALSE);
}

/* Consumes @first. */
static char *
add_station_settings (GRand *random, char *first)
{
  GString *text = g_string_new (first);

  g_free (first);
  g_string_append_printf (text, " packet=%d", g_rand_int_range (random, 1, 4));
  g_string_append_printf (text, " arrivals=%s",
                          draw_word (random, "bernoulli", "poisson", "geometric"));
  g_string_append_printf (text, " visit_order=%s",
                          draw_word (random, "cyclic", "cyclic", "uniform"));
  return g_string_free (text, FALSE);
}

/* With so deep a truncation the chain is as good as exact. */
static char *
draw_polling (GRand *random)
{
  guint n = (guint) g_rand_int_range (random, 2, 4);
  g_autofree char *weights = fl_test_draw_list (random, n, 1, 5, 1);
  g_autofree char *stay = fl_test_draw_list (random, n, 0, 1, 0.5);

  return add_station_settings (
      random, g_strdup_printf ("weights=%s stay=%s load=%g truncation=%u", weights, stay,
                               draw_hundredths (random, 30, n == 2 ? 70 : 50), n == 2 ? 25 : 8));
}

/* By the reduction theorem, the delay of each branch is that of a single station's queue. */
static char *
draw_tree (GRand *random)
{
  g_autofree char *left = fl_test_draw_list (random, 2, 1, 5, 1);
  g_autofree char *right = fl_test_draw_list (random, 2, 1, 5, 1);
  double load = draw_hundredths (random, 30, 70);

  return add_station_settings (
      random, g_strdup_printf ("tree=n1:n2/%s/4:n3/%s load=%g stay=%s truncation=25", left, right,
                               load, draw_word (random, "0", "0.5", "1")));
}

static char *
draw_closed_tree (GRand *random)
{
  g_autofree char *limits = fl_test_draw_list (random, 3, 2, 5, 1);
  g_autofree char *weights = fl_test_draw_list (random, 3, 1, 5, 1);
  g_autofree char *stay = fl_test_draw_list (random, 3, 0.2, 0.8, 0.2);
  int buffer = g_rand_int_range (random, 1, 8);

  return g_strdup_printf ("limits=%s weights=%s stay=%s buffer=%d share=0.5 discipline=%s", limits,
                          weights, stay, buffer,
                          draw_word (random, "random", "random", "bernoulli"));
}

static char *
draw_two_station (GRand *random)
{
  g_autofree char *capacity = fl_test_draw_list (random, 2, 3, 6, 1);
  g_autofree char *servers = fl_test_draw_list (random, 2, 1, 3, 1);
  g_autofree char *times = fl_test_draw_list (random, 2, 1, 2, 0.25);
  g_autofree char *loops = fl_test_draw_list (random, 2, 0, 0.4, 0.2);
  const char *blocking = draw_word (random, "classical", "rejection", "service");

  return g_strdup_printf ("jobs=%d capacity=%s servers=%s service_time=%s self_loop=%s blocking=%s",
                          g_rand_int_range (random, 2, capacity[0] + capacity[2] - 2 * '0'),
                          capacity, servers, times, blocking[0] == 's' ? "0:0" : loops, blocking);
}

typedef struct
{
  const char *model;
  char *(*draw) (GRand *random);
  const char *exact; /* the measures' keys, each between blanks */
} Family;

static const Family families[] = {
  { "output-queued", draw_switch, " throughput waiting_time " },
  { "dropping", draw_switch, " throughput loss_probability " },
  { "input-queued", draw_saturated_switch, " saturation_throughput " },
  { "hol", draw_hol, " exact_throughput " },
  { "voq", draw_voq, " exact_waiting_time share.k " },
  { "non-uniform", draw_non_uniform, " saturated_throughput.i " },
  { "polling", draw_polling, " mean_waiting_time waiting_time.i " },
  { "tree", draw_tree, " mean_delay branch_delay.i " },
  { "closed-tree", draw_closed_tree, " throughput.j " },
  { "two-station", draw_two_station,
    " throughput throughput.i mean_jobs.i blocking_probability.i " },
};

/* The most standard errors by which the twin misses an exact value. Adds to @n_values. */
static double
find_worst_miss (const Family *family, const char *settings, guint64 seed, guint64 cycles,
                 guint *n_values)
{
  g_autoptr (FlReadings) model = fl_test_evaluate (family->model, settings);
  g_autoptr (FlReadings) twin = simulate (family->model, settings, seed, cycles);
  double worst = 0;

  for (guint i = 0; i < model->values->len; i++)
    {
      const FlReading *exact = &g_array_index (model->values, FlReading, i);
      g_autofree char *word = g_strconcat (" ", exact->measure->key, " ", NULL);
      g_autofree char *name = fl_reading_to_name (exact);
      const FlReading *found;

      if (strstr (family->exact, word) == NULL)
        continue;
      found = fl_test_find (twin, name);
      g_assert_true (isfinite (found->value + found->ci));
      /* A count is off by one at a run's ends even where nothing is random. */
      worst = fmax (worst, fabs (found->value - exact->value)
                               / (found->ci / STANDARD_ERRORS + 1.0 / (double) cycles));
      ++*n_values;
    }
  return worst;
}

/* Among a thousand values, chance puts one past four standard errors in about every third run. Such
 * a case is run again 25 times as long, where a true bias would be five times as plain. */
static void
test_exact (gconstpointer data)
{
  const Family *family = data;
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  guint n_cases = g_test_slow () ? 30 : 3, n_values = 0, n_repeated = 0;
  guint64 cycles = g_test_slow () ? 200000 : 20000;

  for (guint seed = 0; seed < n_cases; seed++)
    {
      g_autofree char *settings = family->draw (random);
      double miss = find_worst_miss (family, settings, seed, cycles, &n_values);

      g_test_message ("%s: %.2f standard errors", settings, miss);
      if (miss > 4)
        g_assert_cmpfloat (
            find_worst_miss (family, settings, n_cases + seed, 25 * cycles, &n_repeated), <=, 4);
    }
  g_assert_cmpuint (n_values, >=, n_cases);
}

/* Both sides are simulated: a tree, and one station whose queues get the sources of its branches.
 * Sums of Poisson sources are Poisson sources. */
static void
test_reduction_theorem (void)
{
  static const char *const disciplines[] = { "stay=0", "stay=0.5 packet=2", "stay=1" };

  for (gsize d = 0; d < G_N_ELEMENTS (disciplines); d++)
    {
      const char *shared = "load=0.7 arrivals=poisson method=batch";
      g_autofree char *mesh =
          g_strdup_printf ("tree=n1:n2:1/1:1/1:1:n3/1:1 %s %s", shared, disciplines[d]);
      g_autofree char *merged = g_strdup_printf ("weights=2:4:1 %s %s", shared, disciplines[d]);
      g_autoptr (FlReadings) tree = simulate ("tree", mesh, 1, 100000);
      g_autoptr (FlReadings) station = simulate ("polling", merged, 2, 100000);

      for (guint i = 1; i <= 3; i++)
        {
          g_autofree char *branch = g_strdup_printf ("branch_delay.%u", i);
          g_autofree char *queue = g_strdup_printf ("waiting_time.%u", i);
          const FlReading *a = fl_test_find (tree, branch), *b = fl_test_find (station, queue);

          g_assert_cmpfloat (a->ci, <, 0.15 * a->value);
          g_assert_cmpfloat_with_epsilon (a->value, b->value,
                                          4 * hypot (a->ci, b->ci) / STANDARD_ERRORS);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (families); i++)
    {
      g_autofree char *path = g_strconcat ("/twins/exact/", families[i].model, NULL);

      g_test_add_data_func (path, &families[i], test_exact);
    }
  g_test_add_func ("/twins/reduction-theorem", test_reduction_theorem);
  g_test_add_func ("/twins/published", test_published);
  return g_test_run ();
}
