/* Studies on worker threads. A journal serves to count the simulations that were really run. */
#include "models/design/fl-design-settings.h"
#include "models/formats/fl-formats.h"
#include "models/study/cluster/fl-plan.h"
#include "models/study/fl-comparison.h"
#include "models/study/fl-results-table.h"
#include "models/study/fl-runner.h"
#include "models/study/fl-study-private.h"
#include "models/study/fl-values.h"
#include "tests/cli/fl-cli-support.h"
#include "tests/support/fl-random-design.h"
#include "tests/support/fl-test-design.h"

#include <math.h>

static FlDocument *
new_document (FlDesign *design, const char *loads)
{
  FlDocument *document = fl_document_new (design);

  g_array_unref (document->loads);
  document->loads = fl_values_parse_loads (loads, NULL);
  document->precision = 0.08;
  return document;
}

static FlJournal *
open_journal (const char *name)
{
  g_autofree char *folder = fl_test_path (".");

  return fl_journal_open (folder, name, NULL);
}

static FlResults *
run (const FlDocument *document, guint n_jobs, FlRunOptions options)
{
  g_autoptr (FlRunner) runner = fl_runner_new (n_jobs);

  return fl_runner_finish (runner, document, &options, NULL);
}

/* The tables of all breakdowns up to @last. */
static char *
write_tables (const FlResults *results, FlBreakdown last)
{
  GString *text = g_string_new (NULL);

  for (FlBreakdown by = FL_BY_NETWORK; by <= last; by++)
    {
      g_autoptr (FlTable) table = fl_results_table_new (results, by, FALSE);
      g_autoptr (GBytes) bytes = fl_table_write (table, FL_TABLE_CSV);

      g_string_append_len (text, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes));
    }
  return g_string_free (text, FALSE);
}

static void
assert_same_tables (const FlResults *a, const FlResults *b, FlBreakdown last)
{
  g_autofree char *text_a = write_tables (a, last);
  g_autofree char *text_b = write_tables (b, last);

  g_assert_cmpstr (text_a, ==, text_b);
}

static const FlCurve *
get_curve (const FlResults *results, guint variant, FlEngines engine)
{
  return fl_variant_get_curve (results->variants->pdata[variant], engine);
}

/* One thread against three that make rough points first, and once with loads that the study
 * chooses. */
static void
test_same_bytes (void)
{
  const FlRunOptions plain = { .detail = FL_DETAIL_ALL,
                               .finds_bottleneck = TRUE,
                               .skips_lines = TRUE };
  const FlRunOptions window = { .detail = FL_DETAIL_ALL, .rough_first = TRUE };

  for (guint seed = 1; seed <= (g_test_slow () ? 60 : 3); seed++)
    {
      g_autoptr (FlDocument) document =
          seed == 1 ? new_document (fl_test_design_new ("mesh:2x2", ""), "auto")
                    : new_document (fl_random_design_new (seed, FL_RANDOM_ANY), "0.02,0.1");
      g_autoptr (FlResults) alone = run (document, 1, plain);
      g_autoptr (FlResults) together = run (document, 3, window);

      g_assert_true (get_curve (together, 0, FL_ENGINE_SIM)->is_final);
      assert_same_tables (alone, together, FL_BY_VARIANT);
    }
}

static void
test_variants (void)
{
  static const char *const labels[] = { "topology=ring:4 buffer=2", "topology=ring:4 buffer=4",
                                        "topology=switch:3 buffer=2", "topology=switch:3 buffer=4",
                                        "old" };
  g_autoptr (FlDocument) document =
      new_document (fl_test_design_new ("mesh:2x2", "switching=cut-through"), "0.1,0.2");
  FlSubject *pinned = fl_document_add_subject (document);
  g_autoptr (FlResults) results = NULL;

  pinned->name = g_strdup ("old");
  pinned->design = fl_test_design_new ("mesh:2", "");
  fl_document_set_axis (document, "topology", (const char *[]){ "ring:4", "switch:3", NULL });
  fl_document_set_axis (document, "buffer", (const char *[]){ "2", "4", NULL });
  results = run (document, 2, (FlRunOptions){ 0 });

  g_assert_cmpuint (results->variants->len, ==, G_N_ELEMENTS (labels));
  for (guint i = 0; i < results->variants->len; i++)
    {
      const FlVariant *variant = results->variants->pdata[i];

      g_assert_cmpstr (variant->label, ==, labels[i]);
      g_assert_cmpuint (variant->design->terminals->len, ==, 4 - i / 2);
      /* A packet of 4 flits cannot cut through a buffer of 2. */
      g_assert_cmpint (variant->error != NULL, ==, i == 0 || i == 2);
      if (variant->error == NULL)
        g_assert_cmpuint (get_curve (results, i, FL_ENGINE_SIM)->points->len, ==, 2);
    }
  g_assert_cmpuint (fl_comparison_pick_baseline (NULL, results), ==, 4);
}

static void
test_known_points_are_not_run (void)
{
  g_autoptr (FlDocument) document =
      new_document (fl_test_design_new ("mesh:2x2", "buffer=4"), "0.1,0.2");
  g_autoptr (FlJournal) journal = open_journal ("count");
  g_autoptr (FlRunner) runner = fl_runner_new (2);
  const FlRunOptions options = { .journal = journal };

  fl_results_unref (fl_runner_finish (runner, document, &options, NULL));
  g_assert_cmpuint (fl_journal_count (journal), ==, 2);

  /* Neither a position nor a clock is part of a point. */
  fl_design_router (fl_document_get_design (document), 0)->x += 50;
  fl_document_set_axis (document, "buffer", (const char *[]){ "4", "8", NULL });
  fl_document_set_axis (document, "clock", (const char *[]){ "500", "1000", NULL });
  fl_results_unref (fl_runner_finish (runner, document, &options, NULL));
  g_assert_cmpuint (fl_journal_count (journal), ==, 4);

  document->seed++;
  fl_results_unref (fl_runner_finish (runner, document, &options, NULL));
  g_assert_cmpuint (fl_journal_count (journal), ==, 8);
}

/* A journal whose last line was cut short, as by a kill. */
static void
test_resume (void)
{
  g_autoptr (FlDocument) document = new_document (fl_test_design_new ("mesh:2x2", ""), "0.1,0.3,1");
  g_autofree char *path = fl_test_path ("study.journal");
  g_autoptr (FlJournal) first = open_journal ("study");
  g_autoptr (FlJournal) second = NULL;
  FlRunOptions options = { .detail = FL_DETAIL_ALL, .finds_saturation = TRUE, .journal = first };
  g_autoptr (FlResults) whole = run (document, 2, options);
  g_autoptr (FlResults) resumed = NULL;
  g_autofree char *text = NULL;
  gsize length;

  g_assert_true (g_file_get_contents (path, &text, &length, NULL));
  g_assert_true (g_file_set_contents (path, text, (gssize) length - 20, NULL));
  options.journal = second = open_journal ("study");
  resumed = run (document, 2, options);

  g_assert_cmpuint (fl_journal_count_replayed (second), ==, 3);
  g_assert_cmpuint (fl_journal_count (second), ==, 4);
  assert_same_tables (whole, resumed, FL_BY_VARIANT);
}

static void
test_pinned_results_are_saved (void)
{
  g_autoptr (FlDocument) document = new_document (fl_test_design_new ("mesh:2", ""), "auto");
  g_autoptr (FlDocument) opened = NULL;
  g_autoptr (FlJournal) journal = open_journal ("count");
  g_autoptr (FlResults) before = NULL;
  g_autoptr (FlResults) after = NULL;
  g_autoptr (GBytes) file = NULL;

  fl_document_add_subject (document)->design = fl_test_design_new ("ring:4", "");
  before = run (document, 2, (FlRunOptions){ 0 });
  fl_results_keep_pinned (before, document);
  file = fl_formats_write_document (document);
  opened = fl_formats_read_document (file, "pinned", NULL);
  after = run (opened, 2, (FlRunOptions){ .journal = journal });

  assert_same_tables (before, after, FL_BY_NETWORK);
  g_assert_cmpuint (fl_journal_count (journal), ==,
                    get_curve (after, 0, FL_ENGINE_SIM)->points->len + 1);
}

/* What a node computes from the files of a plan is all that the study then needs. */
static void
test_plan (void)
{
  g_autofree char *folder = fl_test_path (".");
  for (guint seed = 11; seed <= (g_test_slow () ? 300 : 20); seed++)
    {
      g_autoptr (FlDocument) document =
          new_document (fl_random_design_new (seed, FL_RANDOM_ANY), "0.0123456789");
      g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (FlPiece));
      g_autoptr (GArray) ends = NULL;
      g_autoptr (FlResults) local = NULL;
      g_autoptr (FlResults) gathered = NULL;
      g_autoptr (FlJournal) journal = NULL;
      g_autofree char *plan = NULL;
      g_autofree char *name = NULL;

      document->engines = FL_ENGINE_SIM;
      document->cycles = 500;
      document->warmup = 100;
      document->seed = G_MAXUINT64 - seed;
      g_array_append_val (pieces, ((FlPiece){ FL_PIECE_POINT, 0, fl_document_get_design (document),
                                              0.0123456789, 1 }));
      ends = fl_plan_batch (pieces, 60, 1);
      plan = fl_plan_write (folder, document, FL_DETAIL_ALL, pieces, ends, NULL);
      g_assert_true (fl_plan_run_task (plan, 0, 1, NULL));

      name = g_strconcat (strrchr (plan, '/') + 1, ".0", NULL);
      journal = open_journal (name);
      local = run (document, 1, (FlRunOptions){ .detail = FL_DETAIL_ALL, .skips_lines = TRUE });
      gathered =
          run (document, 1,
               (FlRunOptions){ .detail = FL_DETAIL_ALL, .skips_lines = TRUE, .journal = journal });
      g_assert_cmpuint (fl_journal_count_replayed (journal), ==, 1);
      g_assert_cmpuint (fl_journal_count (journal), ==, 1);
      assert_same_tables (local, gathered, FL_BY_HISTOGRAM);
    }
}

static void
test_stop (void)
{
  g_autoptr (FlDocument) document =
      new_document (fl_test_design_new ("mesh:3x3", ""), "0.1,0.2,0.3");
  g_autoptr (FlRunner) runner = fl_runner_new (2);
  g_autoptr (FlResults) first = NULL;
  g_autoptr (FlResults) last = NULL;

  document->cycles = G_GUINT64_CONSTANT (1) << 40;
  g_assert_true (fl_runner_start (runner, document, &(FlRunOptions){ 0 }, NULL));
  first = fl_runner_wait (runner, G_MAXINT);
  fl_runner_stop (runner);
  last = fl_runner_poll (runner);

  g_assert_false (first->is_finished);
  g_assert_cmpuint (last->n_done, ==, 0);
  g_assert_cmpuint (last->n_total, ==, 3);
  g_assert_true (last->is_finished && last->was_stopped);
  g_assert_cmpuint (get_curve (last, 0, FL_ENGINE_MODEL)->points->len, ==, 3);
  g_assert_cmpuint (get_curve (last, 0, FL_ENGINE_SIM)->points->len, ==, 0);
  g_assert_null (fl_runner_poll (runner));
}

/* Edits in quick succession never show a stale result, nor change the last one. */
static void
test_restarts (void)
{
  static const char *const buffers[] = { "2", "3", "4", "6" };
  const FlRunOptions options = { .detail = FL_DETAIL_ALL, .rough_first = TRUE };
  g_autoptr (FlDocument) document = new_document (fl_test_design_new ("mesh:2x2", ""), "auto");
  g_autoptr (FlRunner) runner = fl_runner_new (2);
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  g_autoptr (FlResults) edited = NULL;
  g_autoptr (FlResults) fresh = NULL;

  for (guint i = 0; i < 60; i++)
    {
      const char *buffer = buffers[g_rand_int_range (random, 0, G_N_ELEMENTS (buffers))];
      g_autoptr (FlResults) results = NULL;

      fl_design_set (fl_document_get_design (document), "buffer", buffer, NULL);
      g_assert_true (fl_runner_start (runner, document, &options, NULL));
      results = fl_runner_wait (runner, g_rand_boolean (random) ? G_MAXINT : 0);
      if (results != NULL)
        g_assert_cmpstr (
            fl_design_get (((FlVariant *) results->variants->pdata[0])->design, "buffer"), ==,
            buffer);
      if (g_rand_boolean (random))
        fl_runner_stop (runner);
    }
  edited = fl_runner_finish (runner, document, &options, NULL);
  fresh = run (document, 1, options);
  assert_same_tables (edited, fresh, FL_BY_VARIANT);
}

/* With ideal timing, a packet of 4 flits crosses one router in 4 cycles, or 7 if it is stored
 * first. A window that never fills changes nothing, and so lies within the noise. */
static void
test_comparison (void)
{
  g_autoptr (FlDocument) document =
      new_document (fl_test_design_new ("switch:2", "timing=ideal"), "0.1,0.2,1");
  g_autoptr (FlResults) results = NULL;
  g_autoptr (GArray) between = NULL;
  g_autoptr (GArray) past = NULL;
  const FlComparisonRow *rows;
  const GPtrArray *points;

  fl_document_set_axis (document, "switching",
                        (const char *[]){ "wormhole", "store-and-forward", NULL });
  fl_document_set_axis (document, "window", (const char *[]){ "inf", "100000", NULL });
  results = run (document, 2, (FlRunOptions){ .finds_saturation = TRUE });
  between = fl_comparison_new (results, FL_ENGINE_SIM, 0.15, 0);
  past = fl_comparison_new (results, FL_ENGINE_SIM, 0.99, 0);
  rows = (FlComparisonRow *) between->data;
  points = rows[0].curve->points;

  g_assert_true (rows[0].is_baseline && rows[0].is_interpolated && isnan (rows[0].latency.change));
  g_assert_cmpfloat (rows[0].latency.value, >, ((FlOutcome *) points->pdata[0])->total.latency);
  g_assert_cmpfloat (rows[0].latency.value, <, ((FlOutcome *) points->pdata[1])->total.latency);
  g_assert_true (rows[1].latency.is_noise && rows[1].saturation_load.is_noise);
  g_assert_cmpfloat_with_epsilon (rows[2].zero_load_latency.change, 0.75, 1e-9);
  g_assert_false (rows[2].latency.is_noise);
  g_assert_true (g_array_index (past, FlComparisonRow, 0).is_saturated);
  g_assert_true (isnan (g_array_index (past, FlComparisonRow, 0).latency.value));
}

static void
test_store_forgets_oldest (void)
{
  FlStore *store = fl_store_new (100 * sizeof (FlRecord));
  g_auto (FlRecord) record = { 0 };

  for (guint i = 0; i < 200; i++)
    {
      g_autofree char *key = g_strdup_printf ("%u", i);

      fl_store_insert (store, key, &record);
      g_assert_true (fl_store_lookup (store, "0", &record));
    }
  g_assert_false (fl_store_lookup (store, "1", &record));
  g_assert_true (fl_store_lookup (store, "199", &record));
  fl_store_free (store);
}

/* A study can be stopped after any of its tasks. A curve that is called final then is whole. */
static void
test_final_curves_are_whole (void)
{
  static const FlEngines engines[] = { FL_ENGINE_SIM, FL_ENGINE_SIM | FL_ENGINE_MODEL };

  for (gsize e = 0; e < G_N_ELEMENTS (engines); e++)
    {
      g_autoptr (FlDocument) document =
          new_document (fl_test_design_new ("mesh:2x2", ""), "0.1,0.2");
      FlStore *store = fl_store_new (1 << 20);
      FlStudy *study;
      guint n_final = 0;

      document->engines = engines[e];
      study = fl_study_new (document, &(FlRunOptions){ .finds_bottleneck = TRUE }, store, NULL);
      for (FlTask *task; (task = fl_study_take_task (study)) != NULL;)
        {
          g_autoptr (FlResults) results = NULL;
          const FlVariant *variant;

          task->kind->run (task);
          fl_task_free (fl_study_finish_task (study, task));
          results = fl_results_new (study, NULL);
          variant = results->variants->len > 0 ? results->variants->pdata[0] : NULL;
          n_final = 0;
          for (guint i = 0; variant != NULL && i < variant->curves->len; i++)
            {
              const FlCurve *curve = variant->curves->pdata[i];

              g_assert_true (!curve->is_final || curve->points->len == 2);
              n_final += curve->is_final ? 1 : 0;
            }
        }
      g_assert_cmpuint (n_final, ==, e + 1);
      fl_study_unref (study);
      fl_store_free (store);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/runner/same-bytes", test_same_bytes);
  g_test_add_func ("/runner/variants", test_variants);
  g_test_add_func ("/runner/known-points-are-not-run", test_known_points_are_not_run);
  g_test_add_func ("/runner/resume", test_resume);
  g_test_add_func ("/runner/pinned-results-are-saved", test_pinned_results_are_saved);
  g_test_add_func ("/runner/plan", test_plan);
  g_test_add_func ("/runner/stop", test_stop);
  g_test_add_func ("/runner/final-curves-are-whole", test_final_curves_are_whole);
  g_test_add_func ("/runner/restarts", test_restarts);
  g_test_add_func ("/runner/comparison", test_comparison);
  g_test_add_func ("/store/forgets-oldest", test_store_forgets_oldest);
  return g_test_run ();
}
