/* Drawing and editing with the pointer and the keyboard. */
#include "models/design/fl-design-settings.h"
#include "tests/gui/fl-gui-editor.h"
#include "ui/canvas/fl-editor.h"
#include "ui/canvas/fl-flows-window.h"

#define AT(x, y) ((FlVec){ (x), (y) })

#define assert_counts(editor, n_routers, n_terminals, n_links)                                     \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_assert_cmpuint (fl_gui_editor_design (editor)->routers->len, ==, n_routers);                 \
    g_assert_cmpuint (fl_gui_editor_design (editor)->terminals->len, ==, n_terminals);             \
    g_assert_cmpuint (fl_gui_editor_design (editor)->links->len, ==, n_links);                     \
  }                                                                                                \
  G_STMT_END

#define assert_at(place, at_x, at_y)                                                               \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_assert_cmpfloat ((place).x, ==, at_x);                                                       \
    g_assert_cmpfloat ((place).y, ==, at_y);                                                       \
  }                                                                                                \
  G_STMT_END

static FlId
router_id (FlGuiEditor *editor, guint number)
{
  return fl_design_router (fl_gui_editor_design (editor), number)->id;
}

static void
choose_kind (FlGuiEditor *editor, const char *label)
{
  fl_gui_click (fl_gui_find_type (editor->window, GTK_TYPE_DROP_DOWN));
  fl_gui_click (fl_gui_find (fl_gui_find_type (editor->window, GTK_TYPE_LIST_VIEW), label));
}

static void
type_size (FlGuiEditor *editor, const char *label, const char *size)
{
  GtkWidget *spin = gtk_label_get_mnemonic_widget (GTK_LABEL (fl_gui_find (editor->window, label)));

  fl_gui_enter (fl_gui_find_type (spin, GTK_TYPE_TEXT), size);
}

static void
test_blocks (void)
{
  g_autoptr (FlGuiEditor) editor = fl_gui_editor_open (NULL, NULL, 0);

  fl_gui_screenshot ("canvas-empty");
  fl_gui_click (fl_gui_find (editor->window, "Drag Out a Mesh"));
  g_assert_null (fl_gui_lookup (editor->window, "Draw a Network"));
  fl_gui_editor_point (editor, AT (-200, -120));
  fl_gui_press (GDK_BUTTON_PRIMARY);
  fl_gui_editor_point (editor, AT (125, 35));
  g_assert_true (fl_gui_shows_text (editor->canvas, "5 × 3"));
  fl_gui_screenshot ("canvas-mesh-drag");
  fl_gui_release (GDK_BUTTON_PRIMARY);
  assert_counts (editor, 15, 15, 4 * 3 + 5 * 2 + 15);
  assert_at (fl_gui_editor_router (editor, 14), 120, 40);
  fl_gui_editor_wait_for_verdict (editor, "is full at load");
  fl_workspace_undo (editor->workspace);

  /* Upwards and to the left. Each of the 10 outer ports of 3 × 2 routers gets a terminal. */
  fl_gui_key ("m");
  choose_kind (editor, "Edge terminals");
  fl_gui_editor_drag (editor, AT (80, 80), AT (-80, 0));
  assert_counts (editor, 6, 10, 7 + 10);
  assert_at (fl_gui_editor_router (editor, 0), -80, 0);

  fl_gui_click (fl_gui_find (editor->window, "editor.tree"));
  type_size (editor, "Arity", "3");
  type_size (editor, "Depth", "12");
  g_assert_true (fl_gui_shows_text (editor->window, "past the limit"));
  type_size (editor, "Depth", "2");
  fl_gui_editor_point (editor, AT (400, 0));
  fl_gui_screenshot ("canvas-tree-ghost");
  fl_gui_editor_click (editor, AT (400, 0));
  assert_counts (editor, 6 + 4, 10 + 9, 17 + 12);

  fl_gui_editor_wait_for_verdict (editor, "terminal");
  fl_gui_screenshot ("canvas-two-blocks");
  fl_gui_click (fl_gui_find (editor->window, "Join Blocks"));
  assert_counts (editor, 10, 19, 30);
  fl_gui_editor_wait_for_verdict (editor, "is full at load");
}

static void
test_other_blocks (void)
{
  static const struct
  {
    const char *key, *kind;
    guint routers, terminals, links;
  } cases[] = {
    { "m", "Torus", 16, 16, 32 + 16 },
    { "y", "Fat tree", 12, 8, 16 + 8 },
    { "o", NULL, 8, 8, 8 + 8 },
  };
  g_autoptr (FlGuiEditor) editor = fl_gui_editor_open (NULL, NULL, 0);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      fl_gui_key (cases[i].key);
      if (cases[i].kind != NULL)
        choose_kind (editor, cases[i].kind);
      fl_gui_editor_click (editor, AT (0, -40));
      assert_counts (editor, cases[i].routers, cases[i].terminals, cases[i].links);
      fl_gui_screenshot (cases[i].key);
      fl_gui_key ("ctrl+a Delete");
      assert_counts (editor, 0, 0, 0);
    }
}

static void
test_single_elements (void)
{
  g_autoptr (FlGuiEditor) editor = fl_gui_editor_open (NULL, NULL, 0);
  const FlInks *inks = fl_inks_get (FALSE);

  fl_gui_key ("r");
  fl_gui_editor_click (editor, AT (5, -6));
  fl_gui_editor_click (editor, AT (160, 0));
  assert_at (fl_gui_editor_router (editor, 0), 0, 0);
  fl_gui_editor_click (editor, AT (170, 0));
  g_assert_true (g_str_has_prefix (editor->told->str, "Something is already there"));

  fl_gui_key ("t");
  fl_gui_editor_click (editor, AT (0, 0));
  fl_gui_editor_click (editor, AT (160, 160));
  fl_gui_key ("l");
  fl_gui_editor_drag (editor, AT (0, 0), AT (160, 0));
  assert_counts (editor, 2, 2, 2);

  fl_gui_editor_wait_for_verdict (editor, "erminal 1");
  g_assert_true (fl_gui_editor_draws (editor, AT (160, 160 + FL_TERMINAL_RADIUS + 7),
                                      fl_inks_tint (inks, inks->error, 0.45)));
  fl_gui_screenshot ("canvas-cut-off");

  /* A link that ends nowhere is dropped; two clicks draw one too. */
  fl_gui_editor_drag (editor, AT (160, 160), AT (0, 160));
  assert_counts (editor, 2, 2, 2);
  fl_gui_editor_click (editor, AT (160, 160));
  fl_gui_editor_click (editor, AT (160, 0));
  assert_counts (editor, 2, 2, 3);
  fl_gui_editor_wait_for_verdict (editor, "is full");
}

static void
test_select_and_move (void)
{
  g_autoptr (FlGuiEditor) editor = fl_gui_editor_open ("mesh:3x3", "", 0);
  g_autoptr (FlDesign) first = fl_design_copy (fl_gui_editor_design (editor));
  FlVec terminal = fl_gui_editor_terminal (editor, 2);

  /* Routers 0 and 1, their link and terminal 0 with its own. */
  fl_gui_editor_drag (editor, AT (-60, -12), AT (95, 50));
  g_assert_cmpuint (fl_gui_editor_count_selected (editor), ==, 5);
  fl_gui_key_down ("shift");
  fl_gui_editor_click (editor, fl_gui_editor_router (editor, 8));
  fl_gui_editor_click (editor, fl_gui_editor_router (editor, 0));
  fl_gui_key_up ("shift");
  g_assert_true (fl_gui_editor_is_selected (editor, router_id (editor, 8)));
  g_assert_false (fl_gui_editor_is_selected (editor, router_id (editor, 0)));
  fl_gui_screenshot ("canvas-selection");

  fl_gui_editor_drag (editor, AT (160, 0), AT (233, 7));
  assert_at (fl_gui_editor_router (editor, 2), 240, 0);
  assert_at (fl_gui_editor_terminal (editor, 2), terminal.x + 80, terminal.y);
  fl_gui_key ("g");
  fl_gui_editor_drag (editor, AT (160, 80), AT (193, 80));
  g_assert_cmpfloat_with_epsilon (fl_gui_editor_router (editor, 5).x, 193, 2);

  fl_gui_editor_point (editor, AT (0, 160));
  fl_gui_press (GDK_BUTTON_PRIMARY);
  fl_gui_editor_point (editor, AT (-100, 160));
  fl_gui_key ("Escape");
  fl_gui_release (GDK_BUTTON_PRIMARY);
  assert_at (fl_gui_editor_router (editor, 6), 0, 160);

  fl_gui_editor_drag (editor, AT (320, 185), AT (145, -12));
  fl_gui_editor_choose (editor, AT (240, 0), "Align", "Right");
  assert_at (fl_gui_editor_router (editor, 8), 240, 160);

  fl_gui_editor_click (editor, fl_gui_editor_between (editor, 0, 3));
  fl_gui_key ("Delete");
  g_assert_null (fl_gui_editor_link (editor, 0, 3));
  fl_gui_editor_choose (editor, AT (80, 80), NULL, "Delete");
  assert_counts (editor, 8, 8, 21 - 1 - 5);

  for (guint i = 0; i < 5; i++)
    fl_workspace_undo (editor->workspace);
  g_assert_true (fl_design_equal (fl_gui_editor_design (editor), first));
}

static void
test_clipboard_and_names (void)
{
  g_autoptr (FlGuiEditor) editor = fl_gui_editor_open ("mesh:2x2", "", 0);
  FlVec pixel = fl_gui_editor_to_pixels (editor, AT (80, 80));

  fl_gui_click_at (editor->canvas, pixel.x, pixel.y, GDK_BUTTON_PRIMARY, 2);
  fl_gui_find_type (editor->window, GTK_TYPE_ENTRY);
  fl_gui_type ("<b>my router");
  fl_gui_screenshot ("canvas-rename");
  fl_gui_key ("Return");
  g_assert_cmpstr (fl_design_router (fl_gui_editor_design (editor), 3)->name, ==, "<b>my router");

  /* The copy stands beside the mesh, and joining makes one mesh of 4 × 2. */
  fl_gui_key ("ctrl+a ctrl+d j");
  assert_counts (editor, 8, 8, 10 + 8);
  fl_gui_editor_wait_for_verdict (editor, "is full");
  g_assert_cmpstr (((FlVariant *) fl_workspace_get_results (editor->workspace)->variants->pdata[0])
                       ->network->routing.name,
                   ==, "xy");

  fl_gui_editor_click (editor, AT (80, 80));
  fl_gui_key ("ctrl+x");
  assert_counts (editor, 7, 7, 14);
  fl_gui_editor_choose (editor, AT (-110, 60), NULL, "Paste");
  assert_counts (editor, 8, 8, 15);
  g_assert_cmpstr (fl_design_router (fl_gui_editor_design (editor), 7)->name, ==, "<b>my router");
  g_assert_cmpfloat (fl_vec_distance (fl_gui_editor_router (editor, 7), AT (-110, 60)), <, 50);
}

static void
test_growing (void)
{
  g_autoptr (FlGuiEditor) mesh = fl_gui_editor_open ("mesh:3x2", "", 0);
  g_autoptr (FlGuiEditor) tree = NULL;
  FlVec corner = fl_gui_editor_terminal (mesh, 5);
  FlVec edge =
      fl_gui_editor_to_pixels (mesh, AT (corner.x + FL_TERMINAL_RADIUS,
                                         (corner.y + FL_TERMINAL_RADIUS - FL_ROUTER_RADIUS) / 2));

  fl_gui_move_to (mesh->canvas, edge.x + 14, edge.y);
  g_assert_true (fl_gui_shows_text (mesh->canvas, "Add a column"));
  fl_gui_screenshot ("canvas-handles");
  fl_gui_click_at (mesh->canvas, edge.x + 14, edge.y, GDK_BUTTON_PRIMARY, 1);
  assert_counts (mesh, 8, 8, 10 + 8);
  fl_gui_key ("ctrl+shift+Up");
  assert_counts (mesh, 12, 12, 17 + 12);
  assert_at (fl_gui_editor_router (mesh, 0), 0, -80);

  fl_gui_editor_drag (mesh, AT (0, 0), AT (-80, 0));
  fl_gui_editor_choose (mesh, AT (-160, 0), NULL, "Lay Out");
  g_assert_cmpfloat (fl_gui_editor_router (mesh, 4).x, ==, fl_gui_editor_router (mesh, 0).x);

  tree = fl_gui_editor_open ("tree:2x2", "", 0);
  fl_gui_key ("r");
  fl_gui_editor_click (tree, fl_gui_editor_terminal (tree, 0));
  assert_counts (tree, 4, 5, 8);
  fl_gui_key ("t");
  fl_gui_editor_click (tree, fl_gui_editor_router (tree, 2));
  assert_counts (tree, 4, 6, 9);
  fl_gui_screenshot ("canvas-grown-tree");
}

static void
test_pan_and_zoom (void)
{
  g_autoptr (FlGuiEditor) editor = fl_gui_editor_open ("mesh:8x8", "", 0);
  FlCanvas *canvas = FL_CANVAS (editor->canvas);
  FlViewport fitted = fl_canvas_get_viewport (canvas);
  FlVec pixel = fl_vec_snap (fl_gui_editor_to_pixels (editor, AT (160, 160)), 1), before;

  fl_gui_click_at (editor->canvas, pixel.x, pixel.y, 4, 3);
  g_assert_cmpfloat (fl_canvas_get_viewport (canvas).scale, >, 1.1 * fitted.scale);
  before = fl_gui_editor_to_pixels (editor, AT (160, 160));
  g_assert_cmpfloat (fl_vec_distance (before, pixel), <, 2);

  fl_gui_press (GDK_BUTTON_MIDDLE);
  fl_gui_move_to (editor->canvas, pixel.x + 50, pixel.y + 20);
  fl_gui_release (GDK_BUTTON_MIDDLE);
  fl_gui_key_down ("space");
  fl_gui_drag (editor->canvas, 300, 200, 310, 230);
  fl_gui_key_up ("space");
  g_assert_cmpfloat (fl_vec_distance (fl_gui_editor_to_pixels (editor, AT (160, 160)),
                                      fl_vec_add (before, AT (60, 50))),
                     <, 0.01);
  g_assert_null (fl_workspace_get_undo_label (editor->workspace));

  fl_gui_key ("ctrl+0");
  g_assert_cmpfloat (fl_canvas_get_viewport (canvas).scale, ==, fitted.scale);
  fl_gui_click (fl_gui_find (editor->window, "editor.zoom-out"));
  g_assert_cmpfloat (fl_canvas_get_viewport (canvas).scale, <, fitted.scale);
}

static void
test_keyboard_alone (void)
{
  g_autoptr (FlGuiEditor) editor = fl_gui_editor_open (NULL, NULL, 0);
  FlVec before;

  fl_gui_key ("r Return Right Right Right Return");
  g_assert_cmpfloat (fl_gui_editor_router (editor, 1).x - fl_gui_editor_router (editor, 0).x, ==,
                     120);
  fl_gui_key ("l Page_Down Return Right Return Escape");
  assert_counts (editor, 2, 0, 1);
  fl_gui_key ("ctrl+a shift+t Escape");
  assert_counts (editor, 2, 2, 3);

  fl_gui_key ("Left Left");
  g_assert_true (fl_gui_editor_is_selected (editor, fl_gui_editor_link (editor, 0, 1)->id));
  gtk_test_accessible_assert_property (editor->canvas, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                       "the link between router 0 and router 1");
  before = fl_gui_editor_router (editor, 0);
  fl_gui_key ("Left ctrl+Up F2 c p u Return");
  assert_at (fl_gui_editor_router (editor, 0), before.x, before.y - FL_SNAP_STEP);
  g_assert_cmpstr (fl_design_router (fl_gui_editor_design (editor), 0)->name, ==, "cpu");

  fl_gui_key ("shift+F10");
  fl_gui_find (editor->window, "Duplicate");
  fl_gui_key ("Escape");
  fl_gui_key ("BackSpace");
  assert_counts (editor, 1, 1, 1);
}

static void
assert_named (GtkWidget *widget)
{
  if (GTK_IS_BUTTON (widget) && gtk_actionable_get_action_name (GTK_ACTIONABLE (widget)) != NULL
      && gtk_button_get_label (GTK_BUTTON (widget)) == NULL)
    g_assert_true (
        gtk_test_accessible_has_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL));
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    assert_named (child);
}

static void
test_names_and_shortcuts (void)
{
  g_autoptr (FlGuiEditor) editor = fl_gui_editor_open (NULL, NULL, 0);
  g_autoptr (GArray) shortcuts = fl_editor_list_shortcuts ();
  g_autoptr (GHashTable) keys = g_hash_table_new (g_str_hash, g_str_equal);

  assert_named (GTK_WIDGET (editor->window));
  for (guint i = 0; i < shortcuts->len; i++)
    g_assert_true (g_hash_table_add (
        keys, (char *) g_array_index (shortcuts, FlEditorShortcut, i).accelerator));
}

static const char *
rate_of (FlGuiEditor *editor, guint flow)
{
  return fl_settings_get (((FlFlow *) fl_gui_editor_design (editor)->flows->pdata[flow])->settings,
                          "rate");
}

static void
test_flows (void)
{
  g_autoptr (FlGuiEditor) editor = fl_gui_editor_open ("mesh:4x3", "", 0);
  guint32 route = fl_inks_get (FALSE)->route;
  const FlFlow *flow;
  GtkWindow *flows;

  fl_gui_key ("f");
  fl_gui_editor_drag (editor, fl_gui_editor_terminal (editor, 0),
                      fl_gui_editor_terminal (editor, 10));
  g_assert_cmpstr (fl_design_get (fl_gui_editor_design (editor), "traffic"), ==, "flows");
  fl_gui_editor_wait_for_verdict (editor, "is full");
  fl_gui_screenshot ("canvas-flow");
  /* Across first, then down. */
  g_assert_true (fl_gui_editor_draws (editor, fl_gui_editor_between (editor, 1, 2), route));
  g_assert_true (fl_gui_editor_draws (editor, fl_gui_editor_between (editor, 6, 10), route));
  g_assert_false (fl_gui_editor_draws (editor, fl_gui_editor_between (editor, 0, 4), route));

  fl_gui_click (fl_gui_find (editor->window, "editor.flows"));
  flows = fl_gui_wait_for_dialog (editor->window, FL_TYPE_FLOWS_WINDOW);
  fl_gui_enter (fl_gui_find (flows, "cell-0-2"), "0,25");
  g_assert_cmpstr (rate_of (editor, 0), ==, "0.25");
  fl_gui_click (fl_gui_find (flows, "add"));
  fl_gui_type ("12\t");
  g_assert_true (fl_gui_shows_text (flows, "There is no terminal “12”"));
  fl_gui_screenshot ("canvas-flow-table");
  fl_gui_key ("BackSpace Tab 3 Tab");
  flow = fl_gui_editor_design (editor)->flows->pdata[1];
  g_assert_cmpuint (flow->source, ==, fl_design_terminal (fl_gui_editor_design (editor), 1)->id);
  g_assert_cmpuint (flow->destination, ==,
                    fl_design_terminal (fl_gui_editor_design (editor), 3)->id);

  /* 500 MHz × 64 bits is 4000 MB/s. */
  fl_gui_enter (fl_gui_find (flows, "clock"), "500");
  fl_gui_enter (fl_gui_find (flows, "flit_width"), "64");
  fl_gui_click (fl_gui_find (flows, "unit"));
  fl_gui_click (fl_gui_find (fl_gui_find_type (flows, GTK_TYPE_LIST_VIEW), "MB/s"));
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (fl_gui_find (flows, "cell-0-2"))), ==,
                   "1000");
  fl_gui_click (fl_gui_find (flows, "Matrix"));
  fl_gui_click (fl_gui_find (flows, "cell-9-7"));
  fl_gui_key ("Down Tab 2 0 0 Return");
  fl_gui_screenshot ("canvas-flow-matrix");
  flow = fl_gui_editor_design (editor)->flows->pdata[2];
  g_assert_cmpuint (flow->source, ==, fl_design_terminal (fl_gui_editor_design (editor), 10)->id);
  g_assert_cmpuint (flow->destination, ==,
                    fl_design_terminal (fl_gui_editor_design (editor), 8)->id);
  g_assert_cmpstr (rate_of (editor, 2), ==, "0.05");

  fl_gui_key ("Up BackSpace Return");
  g_assert_cmpuint (fl_gui_editor_design (editor)->flows->len, ==, 2);
}

int
main (int argc, char **argv)
{
  fl_gui_init (&argc, &argv);
  /* Keeps accessible properties, without a bus to tell them to. */
  g_setenv ("GTK_A11Y", "test", TRUE);
  g_test_add_func ("/drawing/blocks", test_blocks);
  g_test_add_func ("/drawing/other-blocks", test_other_blocks);
  g_test_add_func ("/drawing/single-elements", test_single_elements);
  g_test_add_func ("/drawing/select-and-move", test_select_and_move);
  g_test_add_func ("/drawing/clipboard-and-names", test_clipboard_and_names);
  g_test_add_func ("/drawing/growing", test_growing);
  g_test_add_func ("/drawing/pan-and-zoom", test_pan_and_zoom);
  g_test_add_func ("/drawing/keyboard-alone", test_keyboard_alone);
  g_test_add_func ("/drawing/names-and-shortcuts", test_names_and_shortcuts);
  g_test_add_func ("/drawing/flows", test_flows);
  return fl_gui_run ();
}
