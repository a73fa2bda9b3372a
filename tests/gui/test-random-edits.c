/* Thousands of seeded edits, undos and redos in the main window, while it simulates. */
#include "models/design/fl-design-settings.h"
#include "models/design/fl-edit.h"
#include "models/design/fl-generate.h"
#include "models/formats/fl-formats.h"
#include "tests/gui/fl-gui.h"

#define N_STEPS 2000
#define MAX_ROUTERS 14

static const char *const settings[][4] = {
  { "buffer", "1", "4", "inf" },
  { "vcs", "1", "2", "3" },
  { "packet", "1", "2", "6" },
  { "timing", "ideal", "pipelined", "ideal" },
  { "switching", "wormhole", "cut-through", "wormhole" },
  { "routing", "auto", "shortest", "auto" },
  { "traffic", "uniform", "all-to:0", "uniform" },
};

typedef struct
{
  GRand *random;
  FlWorkspace *workspace;
  guint n_simulated; /* results that were shown as current and had simulated points */
} Run;

static guint
pick (Run *run, guint count)
{
  return (guint) g_rand_int_range (run->random, 0, (int) count);
}

/* Nodes, links and flows all begin with their id. */
static FlId
pick_from (Run *run, const GPtrArray *elements)
{
  return elements->len > 0 ? *(const FlId *) elements->pdata[pick (run, elements->len)] : FL_NO_ID;
}

static GArray *
pick_elements (Run *run, const FlDesign *design)
{
  const GPtrArray *kinds[] = { design->routers, design->terminals, design->links, design->flows };
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (FlId));

  for (guint n = 1 + pick (run, 2); n > 0; n--)
    g_array_append_vals (ids, &(FlId){ pick_from (run, kinds[pick (run, 4)]) }, 1);
  return ids;
}

static gboolean
edit_graph (Run *run, FlDesign *design)
{
  g_autoptr (GArray) ids = pick_elements (run, design);
  FlId router = pick_from (run, design->routers);
  FlId terminal = pick_from (run, design->terminals);

  switch (pick (run, 8))
    {
    case 0:
      return fl_edit_add_link (design, router, pick_from (run, design->routers), NULL) != NULL;
    case 1:
      return fl_edit_attach_terminals (design, &router, 1, NULL);
    case 2:
      return fl_edit_ensure_flow (design, terminal, pick_from (run, design->terminals), NULL)
             != NULL;
    case 3:
      return fl_design_get_node (design, router)->n_coordinates == 2
             && fl_edit_grow_mesh (design, router, (FlSide) pick (run, FL_N_SIDES), NULL);
    case 4:
      fl_edit_delete (design, ids);
      return TRUE;
    case 5:
      fl_edit_set_switch (design, ids, "failed", (gboolean) pick (run, 2));
      return TRUE;
    case 6:
      fl_edit_move (design, ids, (FlVec){ 20, -20 });
      return TRUE;
    default:
      fl_edit_rename (design, terminal, pick (run, 2) ? "<b>&\"\n=1+1" : "");
      return TRUE;
    }
}

static gboolean
edit_document (Run *run, FlDocument *document)
{
  static const char *const topologies[] = { "mesh:2x2", "mesh:3x2", "tree:2x2", "ring:5" };
  const char *const *setting = settings[pick (run, G_N_ELEMENTS (settings))];
  FlSubject *subject = fl_document_get_subject (document);
  guint kind = pick (run, 12);

  if (kind == 0 || subject->design->terminals->len < 2 || subject->design->routers->len == 0)
    {
      fl_design_free (subject->design);
      subject->design = fl_generate (topologies[pick (run, G_N_ELEMENTS (topologies))], NULL, NULL);
    }
  else if (kind == 1 && document->axes->len > 0)
    g_ptr_array_set_size (document->axes, 0);
  else if (kind == 1)
    fl_document_set_axis (document, setting[0], (const char *[]){ setting[1], setting[2], NULL });
  else if (kind == 2 && document->subjects->len > 1)
    g_ptr_array_set_size (document->subjects, 1);
  else if (kind == 2)
    fl_document_add_subject (document)->design = fl_design_copy (subject->design);
  else if (kind < 7)
    return fl_design_set (subject->design, setting[0], setting[1 + pick (run, 3)], NULL);
  else
    return edit_graph (run, subject->design) && subject->design->routers->len <= MAX_ROUTERS;
  return TRUE;
}

static void
take_step (Run *run)
{
  g_autoptr (FlDocument) edited = fl_document_copy (fl_workspace_get_document (run->workspace));
  g_autoptr (GArray) ids = pick_elements (run, fl_document_get_design (edited));
  guint kind = pick (run, 20);

  if (kind < 4)
    fl_workspace_undo (run->workspace);
  else if (kind < 7)
    fl_workspace_redo (run->workspace);
  else if (kind == 7)
    fl_workspace_set_selection (run->workspace, (const FlId *) ids->data, ids->len);
  else if (kind == 8)
    fl_workspace_set_pointed (run->workspace, pick (run, 3), 0.1 * pick (run, 3));
  else if (kind == 9 && pick (run, 2))
    fl_workspace_stop (run->workspace);
  else if (kind == 9)
    fl_workspace_resume (run->workspace);
  else if (edit_document (run, edited))
    fl_workspace_commit (run->workspace, g_steal_pointer (&edited), "Edit");
}

/* The document's file, less what cannot change a result. */
static char *
describe_study (const FlDocument *document)
{
  g_autoptr (GBytes) file = fl_formats_write_document (document);
  g_autoptr (GRegex) looks = g_regex_new (" (x|y|name)=\"[^\"]*\"", 0, 0, NULL);

  return g_regex_replace_literal (looks, g_bytes_get_data (file, NULL),
                                  (gssize) g_bytes_get_size (file), 0, "", 0, NULL);
}

static void
check_results (Run *run)
{
  const FlResults *results = fl_workspace_get_results (run->workspace);
  g_autofree char *studied = NULL;
  g_autofree char *edited = NULL;
  const FlCurve *curve;

  if (!fl_workspace_results_are_current (run->workspace) || results->variants->len == 0)
    return;
  studied = describe_study (results->document);
  edited = describe_study (fl_workspace_get_document (run->workspace));
  g_assert_cmpstr (studied, ==, edited);
  curve = fl_variant_get_curve (results->variants->pdata[0], FL_ENGINE_SIM);
  run->n_simulated += curve != NULL && curve->points->len > 0;
}

static void
test_random_edits (void)
{
  g_autoptr (GRand) random =
      g_rand_new_with_seed (g_test_slow () ? (guint32) g_test_rand_int () : 1);
  g_autoptr (FlDocument) first = fl_document_new (fl_generate ("mesh:3x2", NULL, NULL));
  FlWindow *window = fl_gui_open_window (NULL);
  Run run = { random, g_object_ref (fl_window_get_workspace (window)), 0 };

  first->precision = 0.2;
  g_array_append_vals (first->loads, &(double){ 0.1 }, 1);
  fl_window_start_document (window, fl_document_copy (first), "Random");
  g_signal_connect_swapped (run.workspace, "document-changed", G_CALLBACK (check_results), &run);
  g_signal_connect_swapped (run.workspace, "results-changed", G_CALLBACK (check_results), &run);
  for (guint step = 0; step < N_STEPS; step++)
    {
      take_step (&run);
      if (step % 40 == 0)
        fl_gui_wait_until (fl_workspace_results_are_current (run.workspace));
    }

  while (fl_workspace_get_undo_label (run.workspace) != NULL)
    fl_workspace_undo (run.workspace);
  g_assert_true (fl_document_equal (fl_workspace_get_document (run.workspace), first));
  g_assert_cmpstr (gtk_window_get_title (GTK_WINDOW (window)), ==, "Random – Flitscope");
  run.n_simulated = 0;
  fl_gui_wait_until (run.n_simulated > 0);

  fl_gui_close (GTK_WINDOW (window));
  g_assert_finalize_object (run.workspace);
}

int
main (int argc, char **argv)
{
  fl_gui_init (&argc, &argv);
  g_test_add_func ("/window/random-edits", test_random_edits);
  return fl_gui_run ();
}
