/* Scores the network model against the simulator, and times it. docs/models.md gives the method. */
#include "models/analytic/fl-model.h"
#include "models/design/fl-design-settings.h"
#include "models/design/fl-generate.h"
#include "models/design/fl-number.h"
#include "models/sim/fl-sim.h"
#include "tests/analytic/fl-score.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

/* Saturation loads that differ by more than this make a pair that the model has to rank. */
#define PAIR_GAP 1.1
#define CURVE_POINTS 20

typedef struct
{
  int seed, n_designs;
  double precision;
  char *cache;
  gboolean lists_designs;
} Options;

typedef struct
{
  const char *families[FL_N_TRAITS];
  FlScoreCurve simulated, model;
} Score;

static FlScoreCurve
simulate_or_recall (const Options *options, GKeyFile *cache, const FlScoreDesign *design)
{
  g_autofree char *key =
      g_strdup_printf ("version-%d-precision-%g", FL_SIM_VERSION, options->precision);
  const char *group = design->network->fingerprint;
  gsize length = 0;
  g_autofree double *stored = g_key_file_get_double_list (cache, group, key, &length, NULL);
  g_autoptr (GError) error = NULL;
  FlScoreCurve curve;

  if (length * sizeof (double) == sizeof curve)
    {
      memcpy (&curve, stored, sizeof curve);
      return curve;
    }
  curve = fl_score_simulate (design->network, options->precision);
  g_free (stored);
  stored = g_memdup2 (&curve, sizeof curve);
  g_key_file_set_string (cache, group, "design", design->description);
  g_key_file_set_double_list (cache, group, key, stored, sizeof curve / sizeof (double));
  if (options->cache != NULL && !g_key_file_save_to_file (cache, options->cache, &error))
    g_printerr ("%s\n", error->message);
  return curve;
}

static void
print_design (guint index, const FlScoreDesign *design, const Score *score)
{
  g_print ("%3u  saturation %.4f %+5.1f%%  latency", index, score->simulated.saturation_load,
           100 * (score->model.saturation_load / score->simulated.saturation_load - 1));
  for (guint i = 0; i < FL_SCORE_LOADS; i++)
    g_print (" %+5.1f%%", 100 * (score->model.latencies[i] / score->simulated.latencies[i] - 1));
  g_print ("  %s\n", design->description);
}

static Score *
score_designs (const Options *options)
{
  Score *scores = g_new (Score, options->n_designs);
  g_autoptr (GKeyFile) cache = g_key_file_new ();

  if (options->cache != NULL)
    g_key_file_load_from_file (cache, options->cache, G_KEY_FILE_NONE, NULL);
  for (int i = 0; i < options->n_designs; i++)
    {
      g_autoptr (FlScoreDesign) design = fl_score_design_draw (options->seed, i, FALSE);

      memcpy (scores[i].families, design->families, sizeof design->families);
      scores[i].simulated = simulate_or_recall (options, cache, design);
      scores[i].model = fl_score_model (design->network, &scores[i].simulated);
      if (options->lists_designs)
        print_design (i, design, &scores[i]);
    }
  return scores;
}

/* The least of @values that @share of them do not exceed, in percent. */
static double
percentile (double *values, guint count, double share)
{
  qsort (values, count, sizeof (double), fl_number_compare);
  return 100 * values[(guint) ceil (share * count) - 1];
}

/* A row for the designs of @family, or for all if it is NULL. */
static void
print_family (const Score *scores, guint n_scores, FlTrait trait, const char *family)
{
  g_autofree double *latency = g_new (double, n_scores);
  g_autofree double *saturation = g_new (double, n_scores);
  g_autofree double *overload = g_new (double, n_scores);
  double sum = 0;
  guint n = 0;

  for (const Score *s = scores; s < scores + n_scores; s++)
    if (family == NULL || g_str_equal (s->families[trait], family))
      {
        latency[n] = fl_score_latency_error (&s->model, &s->simulated);
        saturation[n] = fl_score_error (s->model.saturation_load, s->simulated.saturation_load);
        overload[n] =
            fl_score_error (s->model.overload_throughput, s->simulated.overload_throughput);
        sum += latency[n++];
      }
  g_print ("%-18s %7u %7.1f%% %7.1f%% %7.1f%% %7.1f%% %7.1f%% %7.1f%%\n",
           family != NULL ? family : "all", n, 100 * sum / n, percentile (latency, n, 0.9),
           percentile (saturation, n, 0.5), percentile (saturation, n, 0.9),
           percentile (overload, n, 0.5), percentile (overload, n, 0.9));
}

static void
print_families (const Score *scores, guint n_scores)
{
  g_print ("%-26s %17s %17s %17s\n", "Error of the model", "latency", "saturation", "overload");
  g_print ("%-18s %7s %8s %8s %8s %8s %8s %8s\n", "family", "designs", "mean", "9 in 10", "median",
           "9 in 10", "median", "9 in 10");
  print_family (scores, n_scores, 0, NULL);
  for (FlTrait trait = 0; trait < FL_N_TRAITS; trait++)
    {
      g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
      g_autoptr (GList) families = NULL;

      for (guint i = 0; i < n_scores; i++)
        g_hash_table_add (seen, (gpointer) scores[i].families[trait]);
      families = g_list_sort (g_hash_table_get_keys (seen), (GCompareFunc) g_strcmp0);
      for (const GList *family = families; family != NULL; family = family->next)
        print_family (scores, n_scores, trait, family->data);
    }
}

static void
print_loads (const Score *scores, guint n_scores)
{
  g_autofree double *errors = g_new (double, n_scores);

  for (guint load = 0; load < FL_SCORE_LOADS; load++)
    {
      double sum = 0;

      for (guint i = 0; i < n_scores; i++)
        {
          errors[i] =
              fl_score_error (scores[i].model.latencies[load], scores[i].simulated.latencies[load]);
          sum += errors[i];
        }
      g_print ("Latency at %.0f%% of saturation: mean error %.1f%%, 9 in 10 within %.1f%%\n",
               100 * FL_SCORE_LOAD_STEP * (load + 1), 100 * sum / n_scores,
               percentile (errors, n_scores, 0.9));
    }
}

/* Over the pairs whose simulated saturation loads differ by more than PAIR_GAP, up to @widest. */
static void
print_pairs (const Score *scores, guint n_scores, double widest, const char *title)
{
  guint n_pairs = 0, n_right = 0;

  for (const Score *a = scores; a < scores + n_scores; a++)
    for (const Score *b = scores; b < scores + n_scores; b++)
      {
        double ratio = a->simulated.saturation_load / b->simulated.saturation_load;

        if (ratio <= PAIR_GAP || ratio > widest)
          continue;
        n_pairs++;
        n_right += a->model.saturation_load > b->model.saturation_load;
      }
  g_print ("Pairs that differ by %s: %.1f%% of %u ranked right\n", title,
           100.0 * n_right / MAX (n_pairs, 1), n_pairs);
}

static double
processor_seconds (void)
{
  return (double) clock () / CLOCKS_PER_SEC;
}

/* From the compiled network to its saturation load and the points below it. */
static void
time_curve (const char *spec, guint n_runs)
{
  g_autoptr (FlDesign) design = fl_generate (spec, NULL, NULL);
  g_autoptr (FlNetwork) network = NULL;
  double best = INFINITY;

  fl_design_set (design, "vcs", "4", NULL);
  network = fl_network_compile (design, NULL, NULL);
  for (guint run = 0; run < n_runs; run++)
    {
      double start = processor_seconds ();
      g_autoptr (FlModel) model = fl_model_new ("network", network, NULL, NULL);
      double step = fl_model_get_summary (model)->saturation_load / CURVE_POINTS;

      for (guint i = 0; i < CURVE_POINTS; i++)
        fl_outcome_unref (fl_model_evaluate (model, (i + 0.5) * step, FL_DETAIL_NONE, NULL, NULL));
      best = MIN (best, processor_seconds () - start);
    }
  g_print ("A curve of %d points for %s: %.1f ms\n", CURVE_POINTS, spec, 1000 * best);
}

int
main (int argc, char **argv)
{
  Options options = { .seed = 2, .n_designs = 200, .precision = 0.015 };
  const GOptionEntry entries[] = {
    { "seed", 0, 0, G_OPTION_ARG_INT, &options.seed,
      "The set of designs (2; the constants were fitted on 1)", "N" },
    { "designs", 0, 0, G_OPTION_ARG_INT, &options.n_designs,
      "How many to score (200); 0 only times the model", "N" },
    { "precision", 0, 0, G_OPTION_ARG_DOUBLE, &options.precision, "Of the simulations (0.015)",
      "SHARE" },
    { "cache", 0, 0, G_OPTION_ARG_FILENAME, &options.cache, "Keep the simulator's results here",
      "FILE" },
    { "list", 0, 0, G_OPTION_ARG_NONE, &options.lists_designs, "Print the errors of each design",
      NULL },
    { NULL },
  };
  g_autoptr (GOptionContext) context = g_option_context_new ("- score and time the network model");
  g_autoptr (GError) error = NULL;

  g_option_context_add_main_entries (context, entries, NULL);
  if (!g_option_context_parse (context, &argc, &argv, &error) || !(options.precision > 0))
    {
      g_printerr ("%s\n", error != NULL ? error->message : "The precision must be above 0.");
      return 2;
    }
  if (options.n_designs > 0)
    {
      g_autofree Score *scores = score_designs (&options);

      print_families (scores, options.n_designs);
      print_loads (scores, options.n_designs);
      print_pairs (scores, options.n_designs, INFINITY, "over 10%");
      print_pairs (scores, options.n_designs, 1.25, "10 to 25%");
    }
  time_curve ("mesh:8x8", 20);
  time_curve ("mesh:32x32", 3);
  g_free (options.cache);
  return 0;
}
