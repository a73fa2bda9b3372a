/* How soon a study answers, as the window runs it. docs/performance.md holds the figures. */
#include "models/study/fl-runner.h"
#include "tests/bench/fl-clock.h"
#include "tests/support/fl-test-design.h"

#include <stdio.h>

static const FlRunOptions window_options = { .detail = FL_DETAIL_ALL,
                                             .rough_first = TRUE,
                                             .finds_saturation = TRUE };

/* Seconds from the start of a study. */
typedef struct
{
  double line, first_point, knee, end;
  double processor; /* used by then, on all threads */
} Times;

/* Whether the points reach into the knee and past it. */
static gboolean
spans_curve (const FlCurve *curve)
{
  gboolean has_knee = FALSE, has_overload = FALSE;

  for (guint i = 0; i < curve->points->len; i++)
    {
      double load = ((FlOutcome *) curve->points->pdata[i])->load;

      has_knee |= load > 0.85 * curve->saturation_load && load < curve->saturation_load;
      has_overload |= load > curve->saturation_load;
    }
  return has_knee && has_overload;
}

static void
note_first (double *time, gboolean has_happened, double now)
{
  if (has_happened && *time == 0)
    *time = now;
}

static Times
time_study (FlRunner *runner, const FlDocument *document)
{
  double start = fl_clock_read_seconds (CLOCK_MONOTONIC),
         used = fl_clock_read_seconds (CLOCK_PROCESS_CPUTIME_ID);
  Times times = { 0 };

  fl_runner_start (runner, document, &window_options, NULL);
  while (times.end == 0)
    {
      g_autoptr (FlResults) results = fl_runner_wait (runner, G_MAXINT);
      const FlCurve *curve = fl_variant_get_curve (results->variants->pdata[0], FL_ENGINE_SIM);
      double now = fl_clock_read_seconds (CLOCK_MONOTONIC) - start;

      note_first (&times.line, TRUE, now);
      note_first (&times.first_point, curve->points->len > 0, now);
      note_first (&times.knee, spans_curve (curve), now);
      note_first (&times.end, results->is_finished, now);
    }
  times.processor = fl_clock_read_seconds (CLOCK_PROCESS_CPUTIME_ID) - used;
  return times;
}

/* From Stop, in the midst of a study, until its workers have ended. */
static double
time_stop (const FlDocument *document, double delay)
{
  FlRunner *runner = fl_runner_new (2);
  double start;

  fl_runner_start (runner, document, &window_options, NULL);
  g_usleep ((gulong) (delay * G_USEC_PER_SEC));
  start = fl_clock_read_seconds (CLOCK_MONOTONIC);
  fl_runner_stop (runner);
  fl_runner_free (runner);
  return fl_clock_read_seconds (CLOCK_MONOTONIC) - start;
}

static void
measure (const FlDocument *document)
{
  g_autoptr (FlRunner) one = fl_runner_new (1);
  g_autoptr (FlRunner) two = fl_runner_new (2);
  Times alone = time_study (one, document);
  Times paired = time_study (two, document);
  Times again = time_study (two, document);
  double stop = 0;

  for (int i = 1; i <= 4; i++)
    {
      double time = time_stop (document, paired.end * i / 8);

      stop = MAX (stop, time);
    }

  printf ("  model's line         %7.3f s\n", paired.line);
  printf ("  first point          %7.3f s\n", paired.first_point);
  printf ("  knee, roughly        %7.3f s\n", paired.knee);
  printf ("  finished             %7.3f s, with %.2f s of processor time\n", paired.end,
          paired.processor);
  printf ("  against one thread   %7.2f times as fast\n", alone.end / paired.end);
  printf ("  the same study again %7.3f s\n", again.end);
  printf ("  Stop, slowest of 4   %7.3f s\n", stop);
}

/* bench-study [TOPOLOGY ["KEY=VALUE ..."]] */
int
main (int argc, char **argv)
{
  const char *topology = argc > 1 ? argv[1] : "mesh:8x8";
  const char *settings = argc > 2 ? argv[2] : "vcs=2";
  g_autoptr (FlDocument) document = fl_document_new (fl_test_design_new (topology, settings));

  printf ("One curve of %s with %s, to 2%% on two threads\n", topology, settings);
  measure (document);
  printf ("Three curves, with buffers of 2, 4 and 8\n");
  fl_document_set_axis (document, "buffer", (const char *[]){ "2", "4", "8", NULL });
  measure (document);
  return 0;
}
