/* Setting, overriding and comparing parameters. */
#include "models/design/fl-design-settings.h"
#include "models/design/fl-generate.h"
#include "models/design/fl-param-table.h"
#include "tests/gui/fl-gui.h"
#include "ui/inspector/fl-inspector.h"
#include "ui/inspector/fl-typed-values.h"

static const FlParam count = { "count", FL_PARAM_INTEGER, 1, 1e6, (const char *[]){ "inf", NULL } };
static const FlParam rate = { "rate", FL_PARAM_REAL, 0, 1e6 };

typedef struct
{
  const FlParam *param;
  const char *typed;
  const char *values; /* between blanks; NULL if it must be refused */
} TypedCase;

static const TypedCase typed_cases[] = {
  { &count, " 08 ", "8" },
  { &count, "2,4,8", "2 4 8" },
  { &count, "2; 4 8, INF", "2 4 8 inf" },
  { &count, "4, 4", "4" },
  { &count, "1..4", "1 2 3 4" },
  { &count, "2:8:2", "2 4 6 8" },
  { &count, "1,000", NULL },
  { &count, "1.000", NULL },
  { &count, "2.5", NULL },
  { &count, "-1", NULL },
  { &count, "<b>&", NULL },
  { &rate, "0,25", "0.25" },
  { &rate, "0,25; 0,5", "0.25 0.5" },
  { &rate, "0,25, 0,5", "0.25 0.5" },
  { &rate, "0.25,0.5", "0.25 0.5" },
  { &rate, "0,1:0,3:0,1", "0.1 0.2 0.3" },
  { &rate, "1,2,3", "1 2 3" },
  { &rate, "2,5e-1", "0.25" },
  { &rate, "0,25,0,5", NULL },
  { &rate, "1,250", NULL },
  { &rate, "1.250,5", NULL },
  { &rate, "nan", NULL },
};

static void
test_typed_values (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (typed_cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_auto (GStrv) values =
          fl_typed_values_parse (typed_cases[i].param, typed_cases[i].typed, &error);
      g_autofree char *joined = values != NULL ? g_strjoinv (" ", values) : NULL;

      g_test_message ("typed: %s", typed_cases[i].typed);
      g_assert_cmpstr (joined, ==, typed_cases[i].values);
      g_assert_true ((error != NULL) == (values == NULL));
    }
}

static void
test_ranges_read_as_typed (void)
{
  static const char *const texts[] = { "2, 4, 8", "1..8", "0.25:5:0.25", "2:16:2" };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_auto (GStrv) values = fl_typed_values_parse (&rate, texts[i], NULL);
      g_autofree char *shown = fl_typed_values_to_text (&rate, (const char *const *) values);

      g_assert_cmpstr (shown, ==, texts[i]);
    }
}

typedef struct
{
  FlWorkspace *workspace;
  GtkWindow *window;
} Fixture;

static void
set_up (Fixture *f, gconstpointer data)
{
  FlDocument *document = fl_document_new (fl_generate ("mesh:2x2", NULL, NULL));

  document->engines = FL_ENGINE_MODEL;
  f->workspace = fl_workspace_new (document);
  f->window = fl_gui_show (fl_inspector_new (f->workspace), 420, 700);
}

static void
tear_down (Fixture *f, gconstpointer data)
{
  fl_gui_close (f->window);
  g_assert_finalize_object (f->workspace);
}

static const FlDocument *
get_document (Fixture *f)
{
  return fl_workspace_get_document (f->workspace);
}

static const FlDesign *
get_design (Fixture *f)
{
  return fl_document_get_design (get_document (f));
}

static void
assert_axis (Fixture *f, const char *key, const char *expected)
{
  const FlAxis *axis = fl_document_get_axis (get_document (f), key);
  g_autofree char *values = axis != NULL ? g_strjoinv (" ", axis->values) : NULL;

  g_assert_cmpstr (values, ==, expected);
}

static void
click_in_row (Fixture *f, const char *key, const char *what)
{
  fl_gui_click (fl_gui_find (fl_gui_find (f->window, key), what));
}

static void
test_set (Fixture *f, gconstpointer data)
{
  static const char *const keys[] = { "timing",       "vcs",    "buffer",  "packet",  "switching",
                                      "backpressure", "window", "arbiter", "routing", "traffic" };

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    g_assert_true (fl_gui_shows_text (fl_gui_find (f->window, keys[i]),
                                      fl_param_table_find (keys[i], NULL)->help));
  g_assert_true (fl_gui_shows_text (fl_gui_find (f->window, "buffer"), "flits"));

  fl_gui_set_parameter (f->window, "buffer", "-1");
  g_assert_true (fl_gui_shows_text (fl_gui_find (f->window, "buffer"), "“-1”"));
  g_assert_null (fl_workspace_get_undo_label (f->workspace));

  fl_gui_set_parameter (f->window, "buffer", "3");
  fl_gui_key ("Down");
  g_assert_cmpstr (fl_design_get (get_design (f), "buffer"), ==, "2");

  click_in_row (f, "switching", "choices");
  click_in_row (f, "switching", "cut-through");
  fl_gui_find (f->window, "problem");
  fl_gui_screenshot ("inspector-problem");
  g_assert_true (gtk_widget_has_css_class (fl_gui_find (f->window, "buffer"), "blamed"));

  click_in_row (f, "buffer", "Reset");
  g_assert_null (fl_settings_get (get_design (f)->settings, "buffer"));
  fl_gui_wait_until (fl_gui_lookup (f->window, "problem") == NULL);
}

static void
test_compare (Fixture *f, gconstpointer data)
{
  fl_gui_set_parameter (f->window, "window", "4, 16, inf");
  assert_axis (f, "window", "4 16 inf");

  click_in_row (f, "switching", "compare");
  click_in_row (f, "switching", "store-and-forward");
  fl_gui_screenshot ("inspector-compare");
  fl_gui_key ("Escape");
  assert_axis (f, "switching", "wormhole store-and-forward");
  g_assert_cmpuint (fl_gui_wait_for_study (f->workspace)->variants->len, ==, 6);

  fl_gui_click (fl_gui_find (f->window, "Study"));
  click_in_row (f, "window", "Reset");
  assert_axis (f, "window", NULL);
  fl_gui_set_parameter (f->window, "load", "0,1; 0,25");
  fl_gui_screenshot ("inspector-study");
  g_assert_cmpuint (get_document (f)->loads->len, ==, 2);
  g_assert_cmpfloat (g_array_index (get_document (f)->loads, double, 1), ==, 0.25);
}

static void
test_override (Fixture *f, gconstpointer data)
{
  const FlId ids[] = { fl_design_router (get_design (f), 0)->id,
                       fl_design_router (get_design (f), 3)->id };

  fl_workspace_set_selection (f->workspace, ids, 2);
  fl_gui_find (f->window, "2 Routers");
  fl_gui_set_parameter (f->window, "buffer", "16");
  for (guint i = 0; i < 4; i++)
    g_assert_cmpstr (fl_settings_get (fl_design_router (get_design (f), i)->settings, "buffer"), ==,
                     i == 0 || i == 3 ? "16" : NULL);

  fl_workspace_set_selection (f->workspace, &ids[1], 1);
  fl_gui_find (f->window, "Router 3");
  click_in_row (f, "buffer", "Reset");
  g_assert_null (fl_settings_get (fl_design_router (get_design (f), 3)->settings, "buffer"));
  fl_gui_set_parameter (f->window, "buffer", "2 4");
  assert_axis (f, "router.3.buffer", "2 4");
}

/* What was typed for one element must not land on the one that is selected next. */
static void
test_typed_text_stays_with_its_element (Fixture *f, gconstpointer data)
{
  const FlId ids[] = { fl_design_router (get_design (f), 0)->id,
                       fl_design_router (get_design (f), 1)->id };

  fl_workspace_set_selection (f->workspace, &ids[0], 1);
  fl_gui_set_parameter (f->window, "buffer", "none");
  fl_workspace_set_selection (f->workspace, &ids[1], 1);
  g_assert_cmpstr (gtk_editable_get_text (
                       GTK_EDITABLE (fl_gui_find (fl_gui_find (f->window, "buffer"), "entry"))),
                   ==, "8");
}

static void
test_search (Fixture *f, gconstpointer data)
{
  g_assert_null (fl_gui_lookup (f->window, "credit_delay"));
  fl_gui_click (fl_gui_find (f->window, "Find a Parameter"));
  fl_gui_type ("credit_delay");
  fl_gui_wait_until (fl_gui_lookup (f->window, "packet") == NULL);
  fl_gui_key ("Return 3 Return");
  g_assert_cmpstr (fl_design_get (get_design (f), "credit_delay"), ==, "3");
}

static void
search_for (Fixture *f, const char *text)
{
  fl_inspector_start_search (FL_INSPECTOR (fl_gui_find_type (f->window, FL_TYPE_INSPECTOR)));
  fl_gui_type (text);
}

static void
test_search_turns_pages (Fixture *f, gconstpointer data)
{
  fl_workspace_set_selection (f->workspace, &fl_design_router (get_design (f), 0)->id, 1);
  search_for (f, "credit_delay");
  fl_gui_key ("Return 3 Return");
  g_assert_null (fl_settings_get (get_design (f)->settings, "credit_delay"));

  search_for (f, "traffic");
  fl_gui_wait_until (fl_gui_lookup (f->window, "traffic") != NULL);

  /* The key of a parameter counts for more than a word in another's help. */
  search_for (f, "load");
  fl_gui_key ("Return 1 Return");
  g_assert_cmpuint (get_document (f)->loads->len, ==, 1);
}

int
main (int argc, char **argv)
{
  fl_gui_init (&argc, &argv);
  g_test_add_func ("/inspector/typed-values", test_typed_values);
  g_test_add_func ("/inspector/ranges-read-as-typed", test_ranges_read_as_typed);
  g_test_add ("/inspector/set", Fixture, NULL, set_up, test_set, tear_down);
  g_test_add ("/inspector/compare", Fixture, NULL, set_up, test_compare, tear_down);
  g_test_add ("/inspector/override", Fixture, NULL, set_up, test_override, tear_down);
  g_test_add ("/inspector/typed-text-stays-with-its-element", Fixture, NULL, set_up,
              test_typed_text_stays_with_its_element, tear_down);
  g_test_add ("/inspector/search", Fixture, NULL, set_up, test_search, tear_down);
  g_test_add ("/inspector/search-turns-pages", Fixture, NULL, set_up, test_search_turns_pages,
              tear_down);
  return fl_gui_run ();
}
