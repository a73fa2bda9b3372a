/* The inspector's choice of a cluster, with real input, on the real Slurm of with-slurm.py. */
#include "models/study/fl-results-table.h"
#include "models/study/fl-runner.h"
#include "tests/gui/fl-gui.h"
#include "tests/support/fl-test-design.h"
#include "ui/inspector/fl-inspector.h"

static guint
count_tasks (const char *states)
{
  g_autofree char *output =
      fl_gui_run_tool ("squeue", "-h", "-r", "-A", "window", "-t", states, "-o", "%i", NULL);
  g_auto (GStrv) lines = g_strsplit (g_strstrip (output), "\n", -1);

  return g_strv_length (lines);
}

static gboolean
is_in_state (FlWorkspace *workspace, FlClusterState state)
{
  return fl_workspace_results_are_current (workspace)
         && fl_workspace_get_results (workspace)->cluster_state == state;
}

static GtkWindow *
show_study_page (FlWorkspace *workspace)
{
  GtkWindow *window = fl_gui_show (fl_inspector_new (workspace), 340, 700);

  fl_gui_click (fl_gui_find (window, "Study"));
  return window;
}

static void
type_setting (GtkWindow *window, const char *key, const char *value)
{
  fl_gui_enter (fl_gui_find_type (fl_gui_find (window, key), GTK_TYPE_ENTRY), value);
}

static GBytes *
write_csv (const FlResults *results)
{
  g_autoptr (FlTable) table = fl_results_table_new (results, FL_BY_LINK, FALSE);

  return fl_table_write (table, FL_TABLE_CSV);
}

/* Sends a study to the partition that holds it, stops it, sends it again, and leaves. */
static FlDocument *
send_and_leave (const FlDocument *document)
{
  g_autoptr (FlWorkspace) workspace = fl_workspace_new (fl_document_copy (document));
  GtkWindow *window = show_study_page (workspace);

  type_setting (window, "partition", "held");
  type_setting (window, "account", "window");
  fl_gui_wait_until (is_in_state (workspace, FL_CLUSTER_NOT_SENT));
  g_assert_cmpuint (count_tasks ("all"), ==, 0);

  fl_gui_click (fl_gui_find (window, "cluster-send"));
  fl_gui_wait_until (is_in_state (workspace, FL_CLUSTER_BUSY));
  g_assert_true (fl_gui_shows_text (window, "0 running, 1 waiting"));
  fl_gui_screenshot ("cluster");
  fl_workspace_stop (workspace);
  fl_gui_wait_until (count_tasks ("cancelled") == 1 && fl_gui_shows_text (window, "Stopped."));

  fl_gui_click (fl_gui_find (window, "cluster-send"));
  fl_gui_wait_until (count_tasks ("pending") == 1);
  fl_gui_close (window);
  return fl_document_copy (fl_workspace_get_document (workspace));
}

static void
test_send_and_collect (void)
{
  g_autoptr (FlDocument) document = fl_document_new (fl_test_design_new ("mesh:2x2", "buffer=4"));
  g_autoptr (FlResults) local = NULL;
  g_autoptr (FlWorkspace) workspace = NULL;
  g_autoptr (GBytes) expected = NULL;
  g_autoptr (GBytes) collected = NULL;
  GtkWindow *window;

  document->precision = 0.1;
  local = fl_runner_run (document, &(FlRunOptions){ .detail = FL_DETAIL_ARCS }, NULL);
  fl_settings_set (document->view, "on", "slurm");
  workspace = fl_workspace_new (send_and_leave (document));

  window = show_study_page (workspace);
  fl_gui_wait_until (is_in_state (workspace, FL_CLUSTER_BUSY));
  g_free (fl_gui_run_tool ("scontrol", "update", "PartitionName=held", "State=UP", NULL));
  fl_gui_wait_until (fl_gui_shows_text (window, "All simulations are finished.")
                     && fl_workspace_get_results (workspace)->is_finished);
  g_assert_cmpuint (count_tasks ("all"), ==, 2);

  expected = write_csv (local);
  collected = write_csv (fl_workspace_get_results (workspace));
  g_assert_true (g_bytes_equal (collected, expected));
  fl_gui_close (window);
}

int
main (int argc, char **argv)
{
  g_autofree char *folder = g_path_get_dirname (g_getenv ("FLITSCOPE_CLI"));
  g_autofree char *path = g_strjoin (":", folder, g_getenv ("PATH"), NULL);

  g_setenv ("PATH", path, TRUE);
  fl_gui_init (&argc, &argv);
  g_test_add_func ("/slurm/window", test_send_and_collect);
  return fl_gui_run ();
}
