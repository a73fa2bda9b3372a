/* Scores the search against simulating every design, and times it on a large space.
 *
 *   bench-search [quality|speed|sizing]... */
#include "models/study/fl-values.h"
#include "models/study/fl-variants.h"
#include "models/study/search/fl-buffer-sizing.h"
#include "models/study/search/fl-search.h"
#include "tests/support/fl-test-design.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

#define REQUIREMENTS_PER_MEASURE 20

typedef struct
{
  const char *settings, *axes;
  const char *measures; /* as requirements, whose limits do not matter */
} Space;

static const Space small_spaces[] = {
  { "", "topology=mesh:4x4,torus:4x4,fattree:4x2,cmesh:2x2x4;vcs=1..5;buffer=1..10",
    "saturation_load>=0;latency@0.15<=0;latency@0.4<=0" },
  { "traffic=transpose packet=6 timing=ideal",
    "topology=mesh:4x4,ring:16,tree:4x2,fattree:2x4;vcs=1,2,3,4,8;buffer=2,4,6,8,16;"
    "switching=wormhole,cut-through",
    "saturation_load>=0;latency@0.1<=0;latency@0.25<=0" },
};

static const Space large_space = {
  "",
  "topology=mesh:8x8,torus:8x8,mesh:4x4x4,cmesh:4x4x4,fattree:4x3;vcs=1..8;buffer=2..26;"
  "packet=2,3,4,6,8;routing_delay=0,1",
  "saturation_load>=0.35;latency@0.2<=40"
};

static FlDocument *
make_document (const Space *space)
{
  FlDocument *document = fl_document_new (fl_test_design_new ("mesh:4x4", space->settings));
  g_auto (GStrv) axes = g_strsplit (space->axes, ";", -1);

  for (guint i = 0; axes[i] != NULL; i++)
    {
      g_auto (GStrv) pair = g_strsplit (axes[i], "=", 2);
      g_auto (GStrv) values = fl_values_parse_axis (pair[1], NULL);

      fl_document_set_axis (document, pair[0], (const char *const *) values);
    }
  fl_settings_set (document->view, FL_VIEW_SEARCH_REQUIRE, space->measures);
  return document;
}

static GPtrArray *
simulate_all (const FlSearchSetup *setup, const FlSearchControl *control)
{
  g_autoptr (GPtrArray) designs = g_ptr_array_new_with_free_func ((GDestroyNotify) fl_design_free);

  for (guint i = 0; i < setup->n_designs; i++)
    {
      FlVariant variant;

      fl_variants_build (setup->space, i, &variant);
      if (variant.network != NULL)
        g_ptr_array_add (designs, g_steal_pointer (&variant.design));
      fl_variants_clear (&variant);
    }
  return fl_trials_run (setup->space, designs, setup->goals, control, NULL, NULL);
}

/* The measure of a design drawn at random, made 0 to 5% easier, so that some design meets it. */
static FlGoal
draw_requirement (const FlSearchSetup *setup, guint measure, const GPtrArray *all, FlRandom *random)
{
  FlGoal goal = *fl_search_setup_get_goal (setup, measure);
  double ease = 1 + 0.05 * fl_random_real (random);

  do
    goal.limit =
        ((FlTrial *) all->pdata[fl_random_below (random, all->len)])->readings[measure].value;
  while (isnan (goal.limit));
  goal.limit =
      fl_values_round (goal.limit * (goal.kind->unit == FL_GOAL_RATE ? 1 / ease : ease), 4);
  return goal;
}

static void
score_measure (FlDocument *document, const FlSearchSetup *whole, guint measure,
               const GPtrArray *all, const FlSearchControl *control)
{
  g_autofree char *name = fl_goal_to_text (fl_search_setup_get_goal (whole, measure), FALSE);
  FlRandom random = fl_random_stream (1, measure);
  guint n_right = 0, n_simulated = 0, most_simulated = 0;

  for (guint i = 0; i < REQUIREMENTS_PER_MEASURE; i++)
    {
      FlGoal goal = draw_requirement (whole, measure, all, &random);
      g_autofree char *text = fl_goal_to_text (&goal, TRUE);
      g_autoptr (FlSearchSetup) setup = NULL;
      g_autoptr (FlSearchResults) results = NULL;
      double least_cost = INFINITY;

      fl_settings_set (document->view, FL_VIEW_SEARCH_REQUIRE, text);
      setup = fl_search_setup_new (document, NULL);
      results = fl_search_run (setup, control, NULL, NULL);
      for (guint t = 0; t < all->len; t++)
        if (fl_goal_is_met (&goal, ((FlTrial *) all->pdata[t])->readings[measure].value))
          least_cost = MIN (least_cost, ((FlTrial *) all->pdata[t])->cost);
      n_right += results->front->len > 0
                 && g_array_index (results->front, FlSearchPoint, 0).cost == least_cost;
      n_simulated += results->simulated->len;
      most_simulated = MAX (most_simulated, results->simulated->len);
    }
  printf ("  %-18s cheapest found for %u of %d requirements; simulated %.1f designs, at most %u\n",
          name, n_right, REQUIREMENTS_PER_MEASURE, (double) n_simulated / REQUIREMENTS_PER_MEASURE,
          most_simulated);
}

static void
score_quality (const FlSearchControl *control)
{
  for (gsize s = 0; s < G_N_ELEMENTS (small_spaces); s++)
    {
      g_autoptr (FlDocument) document = make_document (&small_spaces[s]);
      g_autoptr (FlSearchSetup) whole = fl_search_setup_new (document, NULL);
      g_autoptr (GPtrArray) all = simulate_all (whole, control);

      printf ("%u designs, of which %u can run: %s %s\n", whole->n_designs, all->len,
              small_spaces[s].axes, small_spaces[s].settings);
      for (guint measure = 1; measure < whole->goals->len; measure++)
        score_measure (document, whole, measure, all, control);
    }
}

static void
time_large_space (const FlSearchControl *control)
{
  g_autoptr (FlDocument) document = make_document (&large_space);
  g_autoptr (FlSearchSetup) setup = fl_search_setup_new (document, NULL);
  clock_t start = clock ();
  g_autoptr (FlSearchResults) results = fl_search_run (setup, control, NULL, NULL);

  printf ("%u designs of 64 terminals: %.0f s of processor time, %u simulated, %u on the front\n",
          setup->n_designs, (double) (clock () - start) / CLOCKS_PER_SEC, results->simulated->len,
          results->front->len);
}

static void
compare_sizing (const FlSearchControl *control)
{
  static const char *const cases[][3] = {
    { "mesh:4x4", "traffic=hotspot:5:0.2 vcs=1", "192" },
    { "mesh:4x4", "traffic=hotspot:5:0.2", "1024" },
    { "mesh:8x8", "traffic=hotspot:27:0.1 vcs=1", "1152" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlDocument) document =
          fl_document_new (fl_test_design_new (cases[i][0], cases[i][1]));
      g_autoptr (FlBufferSizing) sizing = NULL;
      g_autofree char *text = NULL;

      fl_search_settings_set (document->view, "buffer_budget", cases[i][2], NULL);
      sizing = fl_buffer_sizing_run (document, control, NULL);
      text = fl_buffer_sizing_describe (sizing);
      printf ("%s %s\n  %s\n", cases[i][0], cases[i][1], text);
    }
}

int
main (int argc, char **argv)
{
  const char *const *parts = (const char *const *) argv + 1;
  g_autoptr (FlRunner) runner = fl_runner_new (0);
  FlSearchControl control = { .runner = runner };

  setvbuf (stdout, NULL, _IOLBF, 0);
  if (argc == 1 || g_strv_contains (parts, "speed"))
    time_large_space (&control);
  if (argc == 1 || g_strv_contains (parts, "quality"))
    score_quality (&control);
  if (argc == 1 || g_strv_contains (parts, "sizing"))
    compare_sizing (&control);
  return 0;
}
