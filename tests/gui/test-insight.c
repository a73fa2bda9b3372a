/* What the drawing shows of overrides, failures, loads, deadlocks and the running simulation. */
#include "models/design/fl-design-settings.h"
#include "tests/gui/fl-gui-editor.h"
#include "ui/canvas/fl-commands.h"
#include "ui/canvas/fl-load-card.h"

static void
wait_for_study (FlGuiEditor *editor)
{
  fl_gui_wait_until (fl_workspace_get_progress (editor->workspace).state == FL_WORK_FINISHED);
}

static void
test_overrides (void)
{
  g_autoptr (FlGuiEditor) editor = fl_gui_editor_open (
      "mesh:3x3", "link.0-1.link_delay=3 router.4.buffer=2 port.7-8.buffer=16 link.3-6.one_way=yes",
      0);
  const FlInks *inks = fl_inks_get (FALSE);
  FlVec middle = fl_gui_editor_between (editor, 0, 1);

  g_assert_true (fl_gui_editor_draws (editor, middle, inks->overridden));
  g_assert_true (
      fl_gui_editor_draws (editor, (FlVec){ 80 - FL_ROUTER_RADIUS, 72 }, inks->overridden));
  fl_gui_editor_point (editor, fl_gui_editor_between (editor, 7, 8));
  g_assert_true (fl_gui_shows_text (editor->canvas, "Buffer at router 8: 16 flits"));
  fl_gui_screenshot ("canvas-overrides");

  fl_gui_editor_choose (editor, middle, NULL, "Reset Overrides");
  g_assert_cmpuint (fl_settings_count (fl_gui_editor_link (editor, 0, 1)->settings), ==, 0);
  g_assert_true (fl_gui_editor_draws (editor, middle, inks->link));
}

/* In a ring of 5 with shortest paths, the link 0-1 carries 0-1, 0-2 and 4-1, both ways. They get
 * longer by 3, 1 and 1 hops. */
static void
test_failure (void)
{
  g_autoptr (FlGuiEditor) editor = fl_gui_editor_open ("ring:5", "", 0);

  fl_gui_editor_choose (editor, fl_gui_editor_between (editor, 0, 1), NULL, "Failed");
  fl_gui_editor_wait_for_verdict (editor, "changes 6 of 20 routes");
  fl_gui_editor_wait_for_verdict (editor, "+1.7 hops");
  g_assert_true (fl_gui_editor_draws (editor, fl_gui_editor_between (editor, 2, 3),
                                      fl_inks_get (FALSE)->route));
  fl_gui_screenshot ("canvas-failure");
  fl_gui_key ("x");
  fl_gui_editor_wait_for_verdict (editor, "is full");
}

/* The other eight terminals send to terminal 0 at load 0.08. By XY, six of them come up from
 * router 3. */
static void
test_heat (void)
{
  g_autoptr (FlGuiEditor) editor = fl_gui_editor_open ("mesh:3x3", "", 0.08);
  const FlInks *inks = fl_inks_get (FALSE);
  FlVec middle = fl_gui_editor_between (editor, 0, 3);
  const char *tip;

  fl_gui_editor_choose (editor, fl_gui_editor_terminal (editor, 0), NULL, "Send All Traffic Here");
  fl_gui_editor_wait_for_verdict (editor, "to terminal 0 is full at load 0.125");
  wait_for_study (editor);
  fl_gui_click (fl_gui_find (editor->window, "Show"));
  g_assert_true (fl_gui_shows_text (editor->window, "Load 0.08"));
  g_assert_true (fl_gui_shows_text (editor->window, "Simulation"));

  fl_gui_editor_point (editor, middle);
  fl_gui_screenshot ("canvas-heat");
  tip = gtk_label_get_text (GTK_LABEL (fl_gui_find_type (editor->canvas, GTK_TYPE_LABEL)));
  g_assert_nonnull (strstr (tip, "To router 3: 0% busy"));
  g_assert_cmpfloat_with_epsilon (
      g_ascii_strtod (strstr (tip, "To router 0: ") + strlen ("To router 0: "), NULL), 48, 6);
  /* Each direction keeps to its right. */
  g_assert_true (fl_gui_editor_draws (editor, (FlVec){ -1.4, 24 }, inks->heat[0]));
  g_assert_false (fl_gui_editor_draws (editor, (FlVec){ 2.4, 24 }, inks->heat[0]));

  fl_gui_click (fl_gui_find (editor->window, "editor.lower-load"));
  g_assert_cmpfloat (fl_workspace_get_pointed_load (editor->workspace), ==, 0.04);
  fl_workspace_set_pointed (editor->workspace, 0, 0.07);
  g_assert_true (fl_gui_shows_text (editor->window, "Load 0.08"));

  /* The colours go with the edit, before there are new ones. */
  fl_workspace_undo (editor->workspace);
  g_assert_true (fl_gui_shows_text (editor->window, "No results yet"));
  wait_for_study (editor);
  fl_gui_click (fl_gui_find (editor->window, "editor.hide-load"));
  g_assert_true (isnan (fl_workspace_get_pointed_load (editor->workspace)));
}

static void
test_other_design (void)
{
  g_autoptr (FlGuiEditor) editor = fl_gui_editor_open ("mesh:2x2", "", 0);
  FlDocument *document = fl_document_copy (fl_workspace_get_document (editor->workspace));
  FlViewport own = fl_canvas_get_viewport (FL_CANVAS (editor->canvas));

  fl_document_set_axis (document, "topology", (const char *[]){ "mesh:2x2", "tree:2x4", NULL });
  fl_workspace_commit (editor->workspace, document, "Compare");
  wait_for_study (editor);
  fl_workspace_set_pointed (editor->workspace, 1, 0.05);
  fl_gui_editor_wait_for_verdict (editor, "tree:2x4");
  g_assert_cmpfloat (fl_canvas_get_viewport (FL_CANVAS (editor->canvas)).scale, <, own.scale);
  fl_gui_screenshot ("canvas-other-design");

  g_assert_true (fl_gui_shows_text (editor->window, "Click to go back"));
  fl_gui_key ("ctrl+a Delete");
  g_assert_cmpstr (fl_workspace_get_undo_label (editor->workspace), ==, "Compare");
  fl_gui_click (fl_gui_find (editor->window, "Back to the Drawing"));
  g_assert_cmpfloat (fl_canvas_get_viewport (FL_CANVAS (editor->canvas)).scale, ==, own.scale);

  fl_workspace_set_pointed (editor->workspace, 1, 0.05);
  fl_workspace_undo (editor->workspace);
  g_assert_true (isnan (fl_workspace_get_pointed_load (editor->workspace)));
}

static void
test_deadlock (void)
{
  g_autoptr (FlGuiEditor) editor =
      fl_gui_editor_open ("ring:7", "routing=shortest vcs=1 buffer=2 packet=12", 0.9);
  guint32 red = fl_inks_get (FALSE)->error;
  GtkWidget *offer;

  fl_gui_editor_wait_for_verdict (editor, "the simulation deadlocked");
  for (guint r = 0; r < 7; r++)
    g_assert_true (
        fl_gui_editor_draws (editor, fl_gui_editor_between (editor, r, (r + 1) % 7), red));
  fl_gui_screenshot ("canvas-deadlock");

  fl_gui_wait_until (fl_gui_shows_text (editor->window, "Set routing="));
  offer = gtk_widget_get_next_sibling (fl_gui_find (editor->window, "verdict"));
  fl_gui_click (offer);
  g_assert_cmpstr (fl_design_get (fl_gui_editor_design (editor), "routing"), !=, "shortest");
  wait_for_study (editor);
  fl_gui_editor_wait_for_verdict (editor, "is full");
  g_assert_false (fl_gui_editor_draws (editor, fl_gui_editor_between (editor, 0, 1), red));
}

static guint64
read_cycle (GtkWidget *widget)
{
  guint64 cycle = 0;

  if (GTK_IS_LABEL (widget) && g_str_has_prefix (gtk_label_get_text (GTK_LABEL (widget)), "Cycle "))
    return g_ascii_strtoull (gtk_label_get_text (GTK_LABEL (widget)) + strlen ("Cycle "), NULL, 10);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && cycle == 0;
       child = gtk_widget_get_next_sibling (child))
    cycle = read_cycle (child);
  return cycle;
}

static void
test_playback (void)
{
  g_autoptr (FlGuiEditor) editor =
      fl_gui_editor_open ("mesh:3x3", "traffic=all-to:0 packet=12 buffer=4", 0.6);
  GtkWidget *card;
  guint64 cycle;

  wait_for_study (editor);
  fl_gui_key ("p");
  card = fl_gui_find_type (editor->window, FL_TYPE_LOAD_CARD);
  cycle = read_cycle (card);
  fl_gui_wait_until (read_cycle (card) > cycle);
  fl_gui_click (fl_gui_find (card, "editor.play"));
  cycle = read_cycle (card);
  fl_gui_key ("period");
  fl_gui_click (fl_gui_find (card, "editor.step"));
  g_assert_cmpuint (read_cycle (card), ==, cycle + 2);

  /* Far past saturation, the farthest source's buffer is full and blocked. */
  fl_gui_editor_point (editor, fl_gui_editor_router (editor, 8));
  fl_gui_screenshot ("canvas-playback");
  g_assert_true (fl_gui_shows_text (editor->canvas, "From terminal 8, channel 0: 4 flits, no "));

  fl_gui_click (fl_gui_find (card, "editor.stop"));
  g_assert_false (fl_gui_shows_text (card, "Cycle"));
  fl_gui_key ("p ctrl+shift+Right");
  g_assert_false (fl_gui_shows_text (editor->window, "Cycle"));
}

static void
select_at_random (FlGuiEditor *editor, GRand *random)
{
  const FlDesign *design = fl_gui_editor_design (editor);
  const GPtrArray *kinds[] = { design->routers, design->terminals, design->links, design->flows };
  const GPtrArray *elements = kinds[g_rand_int_range (random, 0, G_N_ELEMENTS (kinds))];
  FlId ids[2] = { 0 };

  /* Every kind of element begins with its id. */
  for (guint i = 0; i < G_N_ELEMENTS (ids) && elements->len > 0; i++)
    ids[i] = *(FlId *) elements->pdata[g_rand_int_range (random, 0, (gint32) elements->len)];
  fl_workspace_set_selection (editor->workspace, ids, g_rand_boolean (random) ? 1 : 2);
}

static void
command_at_random (FlGuiEditor *editor, GRand *random)
{
  gsize n_commands;
  const FlCommand *commands = fl_commands_list (&n_commands);
  const FlCommand *command = &commands[g_rand_int_range (random, 0, (gint32) n_commands)];
  g_autofree char *action = g_strconcat ("editor.", command->name, NULL);

  /* Those that go on to ask something would take the pointer. */
  if (!g_str_has_suffix (command->label, "…"))
    gtk_widget_activate_action (editor->canvas, action, NULL);
}

static void
point_at_random (FlGuiEditor *editor, GRand *random)
{
  const FlDesign *design = fl_gui_editor_design (editor);
  FlVec pixel;

  if (design->routers->len == 0)
    return;
  gtk_widget_activate_action (editor->canvas, "editor.zoom-fit", NULL);
  pixel = fl_gui_editor_to_pixels (
      editor,
      fl_gui_editor_router (editor, g_rand_int_range (random, 0, (gint32) design->routers->len)));
  fl_gui_drag (editor->canvas, g_rand_int_range (random, 230, 720),
               g_rand_int_range (random, 10, 360), pixel.x, pixel.y);
}

/* Any command at any moment of a study, with the pointer on the drawing and a load on show. */
static void
test_random_commands (void)
{
  g_autoptr (FlGuiEditor) editor = fl_gui_editor_open ("mesh:3x3", "", 0.2);
  g_autoptr (FlDesign) first = fl_design_copy (fl_gui_editor_design (editor));
  g_autoptr (GRand) random = g_rand_new_with_seed (g_test_slow () ? g_test_rand_int () : 1);
  guint n_undone = 0;

  for (guint step = 0; step < (g_test_slow () ? 20000 : 2000); step++)
    {
      int choice = g_rand_int_range (random, 0, 100);

      if (choice < 20)
        select_at_random (editor, random);
      else if (choice < 80)
        command_at_random (editor, random);
      else if (choice < 93)
        fl_workspace_undo (editor->workspace);
      else if (choice < 96)
        fl_workspace_redo (editor->workspace);
      else if (choice < 97)
        point_at_random (editor, random);
      else
        {
          fl_gui_wait_until (fl_workspace_results_are_current (editor->workspace));
          gtk_widget_activate_action (editor->canvas, "editor.step", NULL);
          fl_gui_settle ();
        }
      if (!fl_workspace_results_are_current (editor->workspace))
        g_assert_false (fl_gui_shows_text (editor->window, "Cycle ")
                        || fl_gui_shows_text (editor->window, "Simulation"));
    }
  for (; fl_workspace_get_undo_label (editor->workspace) != NULL; n_undone++)
    fl_workspace_undo (editor->workspace);
  g_assert_cmpuint (n_undone, >, 0);
  g_assert_true (fl_design_equal (fl_gui_editor_design (editor), first));
}

int
main (int argc, char **argv)
{
  fl_gui_init (&argc, &argv);
  g_test_add_func ("/insight/overrides", test_overrides);
  g_test_add_func ("/insight/failure", test_failure);
  g_test_add_func ("/insight/heat", test_heat);
  g_test_add_func ("/insight/other-design", test_other_design);
  g_test_add_func ("/insight/deadlock", test_deadlock);
  g_test_add_func ("/insight/playback", test_playback);
  g_test_add_func ("/insight/random-commands", test_random_commands);
  return fl_gui_run ();
}
