/* The time that a frame takes while a 32 × 32 mesh is dragged and zoomed with real pointer events.
 * It is the main thread's processor time from the start of a frame to its end: building the scene,
 * painting it and handing it to the X server. */
#include "tests/bench/fl-clock.h"
#include "tests/gui/fl-gui-editor.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>

#define BUDGET_MS 16.0
#define N_MOVES 24
#define N_ZOOM_CLICKS 14
#define SCROLL_UP 4
#define SCROLL_DOWN 5

typedef struct
{
  FlGuiEditor *editor;
  GArray *frames; /* double: milliseconds */
  double start;
  gboolean is_within_budget;
} Bench;

static void
on_frame_start (Bench *self)
{
  self->start = fl_clock_read_ms (CLOCK_THREAD_CPUTIME_ID);
}

static void
on_frame_end (Bench *self)
{
  double taken = fl_clock_read_ms (CLOCK_THREAD_CPUTIME_ID) - self->start;

  /* The harness asks for frames in which nothing is drawn. */
  if (taken > 0.3)
    g_array_append_val (self->frames, taken);
}

static void
report (Bench *self, const char *what)
{
  double *frames = (double *) self->frames->data;
  guint n = self->frames->len;

  g_assert_cmpuint (n, >, 0);
  gsl_sort (frames, 1, n);
  g_print ("# %-34s %3u frames, median %5.1f ms, worst %5.1f ms\n", what, n,
           gsl_stats_median_from_sorted_data (frames, 1, n), frames[n - 1]);
  self->is_within_budget &= frames[n - 1] <= BUDGET_MS;
}

static void
drag (Bench *self, const char *what, guint button, FlVec from, FlVec by)
{
  FlVec start = fl_gui_editor_to_pixels (self->editor, from);

  fl_gui_move_to (self->editor->canvas, start.x, start.y);
  fl_gui_press (button);
  g_array_set_size (self->frames, 0);
  for (guint i = 1; i <= N_MOVES; i++)
    fl_gui_move_to (self->editor->canvas, start.x + by.x * i / N_MOVES,
                    start.y + by.y * i / N_MOVES);
  report (self, what);
  fl_gui_key ("Escape");
  fl_gui_release (button);
  fl_gui_key ("0");
}

static void
zoom (Bench *self, const char *what)
{
  FlVec center = fl_gui_editor_to_pixels (self->editor, fl_gui_editor_router (self->editor, 528));

  g_array_set_size (self->frames, 0);
  for (guint i = 0; i < 2 * N_ZOOM_CLICKS; i++)
    fl_gui_click_at (self->editor->canvas, center.x, center.y,
                     i < N_ZOOM_CLICKS ? SCROLL_UP : SCROLL_DOWN, 1);
  report (self, what);
}

static void
measure_frames (void)
{
  g_autoptr (FlGuiEditor) editor = fl_gui_editor_open ("mesh:32x32", "", 0);
  g_autoptr (GArray) frames = g_array_new (FALSE, FALSE, sizeof (double));
  GdkFrameClock *clock = gtk_widget_get_frame_clock (editor->canvas);
  FlVec middle = fl_gui_editor_router (editor, 528), aside = { 120, 48 };
  Bench self = { editor, frames, 0, TRUE };

  fl_gui_wait_until (fl_workspace_get_progress (editor->workspace).state == FL_WORK_FINISHED);
  g_signal_connect_swapped (clock, "before-paint", G_CALLBACK (on_frame_start), &self);
  g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (on_frame_end), &self);

  zoom (&self, "zoom");
  drag (&self, "pan", GDK_BUTTON_MIDDLE, middle, aside);
  drag (&self, "rubber band", GDK_BUTTON_PRIMARY, (FlVec){ -300, -60 }, (FlVec){ 400, 330 });
  drag (&self, "move a router", GDK_BUTTON_PRIMARY, middle, aside);
  fl_gui_key ("ctrl+a");
  drag (&self, "move the whole mesh", GDK_BUTTON_PRIMARY, middle, aside);
  zoom (&self, "zoom, all selected");
  fl_gui_key ("Escape h");
  zoom (&self, "zoom, coloured by load");
  drag (&self, "pan, coloured by load", GDK_BUTTON_MIDDLE, middle, aside);
  fl_gui_screenshot ("canvas-large");

  g_signal_handlers_disconnect_by_data (clock, &self);
  if (!self.is_within_budget)
    g_test_fail_printf ("A frame took more than %g ms.", BUDGET_MS);
}

int
main (int argc, char **argv)
{
  fl_gui_init (&argc, &argv);
  g_test_add_func ("/canvas/frames", measure_frames);
  return fl_gui_run ();
}
