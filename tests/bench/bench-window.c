/* How quickly the main window answers an edit of an 8×8 mesh, and the longest time for which its
 * main loop does not come round. Each figure is the median and the worst of several edits.
 *
 *   bench-window [TOPOLOGY]
 *
 * Times on the clock mean something only on an idle machine. The stall is therefore also given in
 * the main thread's processor time, and the whole curve in that of all threads. */
#include "models/design/fl-design-settings.h"
#include "models/design/fl-generate.h"
#include "models/design/fl-number.h"
#include "tests/bench/fl-clock.h"
#include "tests/gui/fl-gui.h"

#include <stdio.h>

#define N_EDITS 5

typedef enum
{
  MODEL_LINE,
  FIRST_POINT,
  FIRST_POINT_PROCESSOR,
  WHOLE_CURVE,
  WHOLE_CURVE_PROCESSOR,
  STOP,
  STALL,
  STALL_PROCESSOR,
  N_FIGURES
} Figure;

static const struct
{
  const char *name, *target;
} figures[N_FIGURES] = {
  [MODEL_LINE] = { "edit to the model's line", "" },
  [FIRST_POINT] = { "edit to the first simulated point", "300" },
  [FIRST_POINT_PROCESSOR] = { "  processor time, all threads", "" },
  [WHOLE_CURVE] = { "edit to a whole curve at 2%", "2000" },
  [WHOLE_CURVE_PROCESSOR] = { "  processor time, all threads", "" },
  [STOP] = { "Stop to the end of the study", "100" },
  [STALL] = { "longest stall of the main loop", "50" },
  [STALL_PROCESSOR] = { "  processor time, main thread", "" },
};

static const char *topology = "mesh:8x8";
static double *times;            /* of the edit under way, by figure; ms */
static double woke, woke_thread; /* when the main loop last stopped waiting */

static void
wake (void)
{
  woke = fl_clock_read_ms (CLOCK_MONOTONIC);
  woke_thread = fl_clock_read_ms (CLOCK_THREAD_CPUTIME_ID);
}

/* All that the main loop does lies between two polls. */
static int
timed_poll (GPollFD *descriptors, guint count, int timeout)
{
  int n_ready;

  times[STALL] = MAX (times[STALL], fl_clock_read_ms (CLOCK_MONOTONIC) - woke);
  times[STALL_PROCESSOR] =
      MAX (times[STALL_PROCESSOR], fl_clock_read_ms (CLOCK_THREAD_CPUTIME_ID) - woke_thread);
  n_ready = g_poll (descriptors, count, timeout);
  wake ();
  return n_ready;
}

static gboolean
has_points (FlWorkspace *workspace, FlEngines engine)
{
  const FlResults *results = fl_workspace_get_results (workspace);
  const FlCurve *curve = fl_workspace_results_are_current (workspace) && results->variants->len > 0
                             ? fl_variant_get_curve (results->variants->pdata[0], engine)
                             : NULL;

  return curve != NULL && (engine == FL_ENGINE_SIM ? curve->points : curve->line)->len > 0;
}

/* A new seed as well, so that no point is known from before. */
static void
set_buffer (FlWorkspace *workspace, guint buffer)
{
  FlDocument *edited = fl_document_copy (fl_workspace_get_document (workspace));
  g_autofree char *value = g_strdup_printf ("%u", buffer);

  fl_design_set (fl_document_get_design (edited), "buffer", value, NULL);
  edited->seed++;
  fl_workspace_commit (workspace, edited, "Edit");
}

/* The second study is stopped as soon as the simulator is at work. */
static void
time_edit (FlWorkspace *workspace, guint buffer, gboolean waits_for_curve)
{
  double start = fl_clock_read_ms (CLOCK_MONOTONIC);
  double start_processor = fl_clock_read_ms (CLOCK_PROCESS_CPUTIME_ID);

  wake ();
  set_buffer (workspace, buffer);
  fl_gui_wait_until (has_points (workspace, FL_ENGINE_MODEL));
  times[MODEL_LINE] = fl_clock_read_ms (CLOCK_MONOTONIC) - start;
  fl_gui_wait_until (has_points (workspace, FL_ENGINE_SIM));
  times[FIRST_POINT] = fl_clock_read_ms (CLOCK_MONOTONIC) - start;
  times[FIRST_POINT_PROCESSOR] = fl_clock_read_ms (CLOCK_PROCESS_CPUTIME_ID) - start_processor;
  if (waits_for_curve)
    {
      fl_gui_wait_for_study (workspace);
      times[WHOLE_CURVE] = fl_clock_read_ms (CLOCK_MONOTONIC) - start;
      times[WHOLE_CURVE_PROCESSOR] = fl_clock_read_ms (CLOCK_PROCESS_CPUTIME_ID) - start_processor;
    }

  set_buffer (workspace, buffer);
  fl_gui_wait_until (has_points (workspace, FL_ENGINE_SIM));
  start = fl_clock_read_ms (CLOCK_MONOTONIC);
  fl_workspace_stop (workspace);
  fl_gui_wait_for_study (workspace);
  times[STOP] = fl_clock_read_ms (CLOCK_MONOTONIC) - start;
}

static void
print_figures (double all[N_EDITS][N_FIGURES])
{
  printf ("# %s on %u processors, in ms\n# %-36s %8s %8s %8s\n", topology, g_get_num_processors (),
          "", "median", "worst", "target");
  for (guint figure = 0; figure < N_FIGURES; figure++)
    {
      double sorted[N_EDITS];

      for (guint i = 0; i < N_EDITS; i++)
        sorted[i] = all[i][figure];
      qsort (sorted, N_EDITS, sizeof sorted[0], fl_number_compare);
      if (sorted[N_EDITS - 1] > 0)
        printf ("# %-36s %8.0f %8.0f %8s\n", figures[figure].name, sorted[N_EDITS / 2],
                sorted[N_EDITS - 1], figures[figure].target);
    }
}

static void
measure (void)
{
  FlDesign *design = fl_generate (topology, NULL, NULL);
  double all[N_EDITS][N_FIGURES] = { 0 };
  FlWindow *window = fl_gui_open_window (NULL);
  gboolean is_small;

  g_assert_nonnull (design);
  is_small = design->routers->len <= 64;
  fl_window_start_document (window, fl_document_new (design), topology);
  fl_gui_settle ();

  g_main_context_set_poll_func (NULL, timed_poll);
  for (guint i = 0; i < N_EDITS; i++)
    {
      times = all[i];
      time_edit (fl_window_get_workspace (window), 4 + i, is_small);
    }
  g_main_context_set_poll_func (NULL, NULL);
  print_figures (all);
  fl_gui_close (GTK_WINDOW (window));
}

int
main (int argc, char **argv)
{
  fl_gui_init (&argc, &argv);
  if (argc > 1)
    topology = argv[1];
  g_test_add_func ("/bench/window", measure);
  return fl_gui_run ();
}
