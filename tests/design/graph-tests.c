/* The design as a graph, and the document. */
#include "models/design/fl-document.h"
#include "tests/design/design-tests.h"

static void
test_removal_keeps_flows_on_their_terminals (void)
{
  g_autoptr (FlDesign) design =
      fl_test_design_new ("mesh:2x2", "flow.0-3.rate=0.1 flow.1-2.rate=0.2");
  FlId removed[] = { fl_design_terminal (design, 1)->id, fl_design_router (design, 1)->id, 9999 };
  FlId last = fl_design_terminal (design, 3)->id;
  g_autofree char *name = NULL;

  fl_design_remove (design, removed, G_N_ELEMENTS (removed));
  g_assert_cmpuint (design->links->len, ==, 5);
  g_assert_cmpuint (design->flows->len, ==, 1);
  g_assert_cmpuint (((FlFlow *) design->flows->pdata[0])->destination, ==, last);
  name = fl_design_describe (design, ((FlFlow *) design->flows->pdata[0])->id);
  g_assert_cmpstr (name, ==, "the flow from terminal 0 to terminal 2");
  g_assert_null (fl_design_get_node (design, removed[0]));
  g_assert_cmpuint (fl_design_add_node (design, FL_NO_ID, FL_NODE_ROUTER, 0, 0, NULL)->id, >, last);
}

static void
test_faulty_elements (void)
{
  g_autoptr (FlDesign) design = fl_test_design_new ("switch:2", "");
  FlId router = fl_design_router (design, 0)->id;
  FlId first = fl_design_terminal (design, 0)->id;

  g_assert_null (fl_design_add_link (design, FL_NO_ID, router, router, NULL));
  g_assert_null (
      fl_design_add_link (design, FL_NO_ID, first, fl_design_terminal (design, 1)->id, NULL));
  g_assert_null (fl_design_add_link (design, FL_NO_ID, router, 9999, NULL));
  g_assert_null (fl_design_add_flow (design, FL_NO_ID, first, router, NULL));
  g_assert_null (fl_design_add_node (design, first, FL_NODE_ROUTER, 0, 0, NULL));
}

static void
test_router_limit (void)
{
  g_autoptr (FlDesign) design = fl_test_design_new ("mesh:64x64", "");
  g_autoptr (GError) error = NULL;

  g_assert_null (fl_design_add_node (design, FL_NO_ID, FL_NODE_ROUTER, 0, 0, &error));
  g_assert_error (error, FL_ERROR, FL_ERROR_LIMIT);
}

/* A copy is equal and compiles to the same network. Moving a router changes only the drawing. */
static void
test_copy (void)
{
  for (guint seed = 0; seed < 50; seed++)
    {
      g_autoptr (FlDesign) design = fl_random_design_new (seed, FL_RANDOM_ANY);
      g_autoptr (FlDesign) copy = fl_design_copy (design);
      g_autoptr (FlNetwork) network = fl_test_compile_design (design);
      g_autoptr (FlNetwork) moved = NULL;

      g_assert_true (fl_design_equal (design, copy));
      fl_design_router (copy, 0)->x += 1;
      g_assert_false (fl_design_equal (design, copy));
      moved = fl_test_compile_design (copy);
      g_assert_cmpstr (moved->fingerprint, ==, network->fingerprint);
    }
}

static void
test_document (void)
{
  g_autoptr (FlDocument) document = fl_document_new (fl_test_design_new ("mesh:2x2", ""));
  g_autoptr (FlDocument) copy = NULL;

  fl_document_set_axis (document, "buffer", (const char *[]){ "2", "4", NULL });
  fl_document_set_axis (document, "vcs", (const char *[]){ "1", NULL });
  fl_document_set_axis (document, "buffer", (const char *[]){ "8", NULL });
  fl_document_add_subject (document)->design = fl_test_design_new ("ring:3", "");
  g_assert_cmpuint (document->axes->len, ==, 2);
  g_assert_cmpstrv (fl_document_get_axis (document, "buffer")->values,
                    ((const char *[]){ "8", NULL }));

  copy = fl_document_copy (document);
  g_assert_true (fl_document_equal (document, copy));
  fl_document_set_axis (copy, "vcs", NULL);
  g_assert_null (fl_document_get_axis (copy, "vcs"));
  g_assert_false (fl_document_equal (document, copy));
  fl_document_set_axis (document, "vcs", NULL);
  fl_design_set (fl_document_get_design (copy), "packet", "2", NULL);
  g_assert_false (fl_document_equal (document, copy));
}

void
add_graph_tests (void)
{
  g_test_add_func ("/graph/removal", test_removal_keeps_flows_on_their_terminals);
  g_test_add_func ("/graph/faulty-elements", test_faulty_elements);
  g_test_add_func ("/graph/router-limit", test_router_limit);
  g_test_add_func ("/graph/copy", test_copy);
  g_test_add_func ("/graph/document", test_document);
}
