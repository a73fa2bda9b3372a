/* The picture of a network: its shapes, finding them, routes, and nodes drawn by copying. */
#include "tests/support/fl-test-design.h"
#include "ui/plot/topology/fl-routes.h"
#include "ui/plot/topology/fl-stamps.h"

/* A long link would run through the routers between its ends, and a second one on the first. */
static void
test_links_bend (void)
{
  g_autoptr (FlDesign) design = fl_test_design_new ("mesh:5x5", "link.0-4=yes link.0-24=yes");
  g_autoptr (FlScene) scene = NULL;

  fl_design_add_link (design, FL_NO_ID, fl_design_router (design, 11)->id,
                      fl_design_router (design, 12)->id, NULL);
  scene = fl_scene_new (design);
  for (guint i = 0; i < scene->n_links; i++)
    {
      const FlWire *link = &scene->links[i];
      gboolean is_found = FALSE;

      for (int along = 0; along < link->length; along++)
        {
          FlVec at = fl_wire_point (link, along, 0);
          FlId node = fl_scene_pick_node (scene, at, 0);

          g_assert_true (node == FL_NO_ID || node == link->ends[0]->id
                         || node == link->ends[1]->id);
          is_found |= fl_scene_pick (scene, at, 1, FALSE) == link->id;
        }
      g_assert_true (is_found);
    }
}

static void
test_trace (void)
{
  static const struct
  {
    const char *settings;
    guint n_steps; /* from corner to corner of 3 × 3, with the two terminals' links */
  } cases[] = { { "routing=xy", 4 + 2 },
                { "routing=o1turn", 8 + 2 },
                { "routing=west-first", 12 + 2 } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlNetwork) network = fl_test_network_new ("mesh:3x3", cases[i].settings);
      g_autoptr (GArray) steps = fl_routes_trace (network, 0, 8);

      g_assert_cmpuint (steps->len, ==, cases[i].n_steps);
    }
}

/* The one flow of a ring of 5 goes the other way round: 4 hops for 1. */
static void
test_reroute (void)
{
  static const char *const flows[] = { "flow.0-1.rate=0.1", "flow.0-1.guaranteed=yes" };

  for (gsize i = 0; i < G_N_ELEMENTS (flows); i++)
    {
      g_autofree char *whole = g_strconcat ("traffic=flows flow.2-3.rate=0.1 ", flows[i], NULL);
      g_autofree char *broken = g_strconcat (whole, " link.0-1.failed=yes", NULL);
      g_autoptr (FlNetwork) before = fl_test_network_new ("ring:5", whole),
                            after = fl_test_network_new ("ring:5", broken);
      g_autoptr (FlReroute) reroute = fl_reroute_new (before, after, NULL);

      g_assert_cmpuint (reroute->n_pairs, ==, 2);
      g_assert_cmpuint (reroute->n_changed, ==, 1);
      g_assert_cmpfloat (reroute->extra_hops, ==, 3);
      g_assert_cmpuint (reroute->destination, ==, 1);
      g_assert_cmpuint (reroute->gaining->len, ==, 4);
      g_assert_cmpuint (reroute->losing->len, ==, 1);
    }
}

static cairo_surface_t *
draw_node (const FlSceneNode *node, double zoom, int scale, gboolean copies)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, 80 * scale, 80 * scale);
  FlNodeLook look = { 0x336699, 0xffcc00, 0 };
  g_autoptr (FlStamps) stamps = NULL;
  FlPen pen;

  cairo_surface_set_device_scale (surface, scale, scale);
  pen = fl_pen_make (cairo_create (surface), fl_inks_get (FALSE),
                     (FlViewport){ zoom, { 37.3, 41.8 } }, 80, 80, 1.0 / scale);
  stamps = fl_stamps_new (&pen);
  fl_pen_set_width (&pen, 1.4, 0.5);
  if (copies)
    fl_stamps_draw (stamps, node, look);
  else
    {
      fl_pen_trace_node (&pen, node, 0);
      fl_pen_set_ink (&pen, look.fill, 1);
      cairo_fill_preserve (pen.cr);
      fl_pen_set_ink (&pen, look.outline, 1);
      cairo_stroke (pen.cr);
    }
  cairo_destroy (pen.cr);
  cairo_surface_flush (surface);
  return surface;
}

static void
test_stamps (void)
{
  static const double zooms[] = { 0.13, 0.5, 0.77, 1.9 };

  for (guint i = 0; i < 4 * G_N_ELEMENTS (zooms); i++)
    {
      FlSceneNode node = { .kind = i % 2 == 0 ? FL_NODE_ROUTER : FL_NODE_TERMINAL,
                           .at = { 1, -2 } };
      int scale = (int) (i / 2 % 2) + 1;
      cairo_surface_t *copied = draw_node (&node, zooms[i / 4], scale, TRUE);
      cairo_surface_t *traced = draw_node (&node, zooms[i / 4], scale, FALSE);
      const guint32 *a = (guint32 *) cairo_image_surface_get_data (copied);
      const guint32 *b = (guint32 *) cairo_image_surface_get_data (traced);

      /* Blending twice rounds twice. */
      for (int pixel = 0; pixel < 80 * scale * 80 * scale; pixel++)
        for (guint shift = 0; shift < 24; shift += 8)
          g_assert_cmpint (
              ABS ((int) (a[pixel] >> shift & 0xff) - (int) (b[pixel] >> shift & 0xff)), <=, 2);
      cairo_surface_destroy (copied);
      cairo_surface_destroy (traced);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/topology/links-bend", test_links_bend);
  g_test_add_func ("/topology/trace", test_trace);
  g_test_add_func ("/topology/reroute", test_reroute);
  g_test_add_func ("/topology/stamps", test_stamps);
  return g_test_run ();
}
