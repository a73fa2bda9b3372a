/* The files that are exported, as Poppler's tools and an XML parser read them. */
#include "fl-config.h"
#include "tests/plot/fl-plot-support.h"
#include "ui/plot/fl-export.h"

#include <glib/gstdio.h>
#include <libxml/parser.h>
#include <unistd.h>

#define HOSTILE_NAME "<b>&amp;\" =1+1, %s λ"

static GBytes *
encode (const FlDocument *document, const FlResults *results, FlPictureFormat format)
{
  g_autoptr (FlPicture) picture = fl_export_new_picture (document, results);
  g_autoptr (GError) error = NULL;
  GBytes *bytes = fl_picture_encode (picture, format, &error);

  g_assert_no_error (error);
  return bytes;
}

/* What @command prints, in which FILE stands for @pdf. */
static char *
inspect (const char *command, GBytes *pdf)
{
  g_auto (GStrv) arguments = g_strsplit (command, " ", -1);
  g_autofree char *path = NULL;
  g_autoptr (GError) error = NULL;
  char *output = NULL;
  int status;

  close (g_file_open_tmp ("flitscope-XXXXXX.pdf", &path, NULL));
  g_assert_true (
      g_file_set_contents (path, g_bytes_get_data (pdf, NULL), g_bytes_get_size (pdf), NULL));
  for (guint i = 0; arguments[i] != NULL; i++)
    if (g_str_equal (arguments[i], "FILE"))
      {
        g_free (arguments[i]);
        arguments[i] = g_strdup (path);
      }
  g_spawn_sync (NULL, arguments, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &output, NULL, &status,
                &error);
  g_assert_no_error (error);
  g_assert_cmpint (status, ==, 0);
  g_unlink (path);
  return output;
}

static gboolean
has_poppler (void)
{
  g_autofree char *tool = g_find_program_in_path ("pdftotext");

  if (tool == NULL)
    g_test_skip ("poppler-utils is not installed");
  return tool != NULL;
}

static void
assert_contains (const char *text, const char *const *parts)
{
  for (guint i = 0; parts[i] != NULL; i++)
    if (strstr (text, parts[i]) == NULL)
      g_error ("“%s” is missing from:\n%s", parts[i], text);
}

#define ASSERT_CONTAINS(text, ...)                                                                 \
  assert_contains (text, (const char *const[]){ __VA_ARGS__, NULL })

/* Both tools print two lines of headings. */
static void
assert_vector_with_fonts (GBytes *pdf)
{
  g_autofree char *fonts = inspect ("pdffonts FILE", pdf);
  g_autofree char *images = inspect ("pdfimages -list FILE", pdf);
  g_auto (GStrv) font_lines = g_strsplit (g_strchomp (fonts), "\n", -1);
  g_auto (GStrv) image_lines = g_strsplit (g_strchomp (images), "\n", -1);

  g_assert_cmpuint (g_strv_length (image_lines), ==, 2);
  g_assert_cmpuint (g_strv_length (font_lines), >, 2);
  for (guint i = 2; font_lines[i] != NULL; i++)
    {
      g_assert_nonnull (strstr (font_lines[i], " yes yes yes "));
      g_assert_null (strstr (font_lines[i], "Type 3"));
    }
}

static void
test_paper (void)
{
  g_autoptr (FlDocument) document = fl_test_document_new ("mesh:2x2", "", "buffer=2,4");
  g_autoptr (FlResults) results = fl_test_run (document);
  g_autoptr (GBytes) pdf = NULL;
  g_autofree char *text = NULL;
  g_autofree char *info = NULL;

  if (!has_poppler ())
    return;
  fl_test_set_view (document, "size=127x127");
  pdf = encode (document, results, FL_PICTURE_PDF);
  assert_vector_with_fonts (pdf);
  text = inspect ("pdftotext FILE -", pdf);
  ASSERT_CONTAINS (text, "Latency (cycles)", "Offered load (flits/cycle/terminal)", "buffer=2",
                   "buffer=4", "saturates at 0.", "approximation", "95% interval", "\n0.2\n");
  info = inspect ("pdfinfo FILE", pdf);
  ASSERT_CONTAINS (info, "360 x 360 pts");

  for (FlPictureFormat format = 0; format < FL_PICTURE_UNKNOWN; format++)
    {
      g_autoptr (GBytes) first = encode (document, results, format);
      g_autoptr (GBytes) second = encode (document, results, format);

      g_assert_true (g_bytes_equal (first, second));
    }
}

static void
test_report (void)
{
  g_autoptr (FlDocument) document =
      fl_test_document_new ("mesh:2x2", "router.3.arbiter=random", "buffer=2,4");
  g_autoptr (FlResults) results = NULL;
  g_autoptr (GBytes) report = NULL;
  g_autoptr (GBytes) drawing = NULL;
  g_autofree char *text = NULL;
  g_autofree char *caption = NULL;

  if (!has_poppler ())
    return;
  document->seed = 4711;
  fl_test_set_view (document, "content=report at_load=0.15");
  results = fl_test_run (document);
  report = encode (document, results, FL_PICTURE_PDF);
  assert_vector_with_fonts (report);
  text = inspect ("pdftotext FILE -", report);
  ASSERT_CONTAINS (text, "seed 4711", FL_VERSION, "Latency (cycles)", "2, 4", "wormhole",
                   "arbiter=random", "96 (+100%)", "Source terminal");
  g_assert_true (strchr (text, '\f') < strrchr (text, '\f'));

  fl_test_set_view (document, "content=topology");
  drawing = encode (document, results, FL_PICTURE_PDF);
  assert_vector_with_fonts (drawing);
  caption = inspect ("pdftotext FILE -", drawing);
  ASSERT_CONTAINS (caption, "buffer=2. Simulated at load 0.15.");
}

static void
test_names_stay_text (void)
{
  g_autoptr (FlDocument) document = fl_test_document_new ("mesh:2x2", "", "");
  FlSubject *pinned = fl_document_add_subject (document);
  g_autoptr (FlResults) results = NULL;
  g_autoptr (GBytes) svg = NULL;
  xmlDoc *tree;
  xmlChar *content;

  document->engines = FL_ENGINE_MODEL;
  pinned->design = fl_design_copy (fl_document_get_design (document));
  pinned->name = g_strdup (HOSTILE_NAME "\nnext\x01line");
  fl_settings_set (document->view, "title", "</text></svg><script>");
  results = fl_test_run (document);

  svg = encode (document, results, FL_PICTURE_SVG);
  tree = xmlReadMemory (g_bytes_get_data (svg, NULL), (int) g_bytes_get_size (svg), NULL, NULL,
                        XML_PARSE_NONET);
  g_assert_nonnull (tree);
  content = xmlNodeGetContent (xmlDocGetRootElement (tree));
  ASSERT_CONTAINS ((char *) content, HOSTILE_NAME " next line", "</text></svg><script>");
  xmlFree (content);
  xmlFreeDoc (tree);

  for (guint i = 0; i < 2 && has_poppler (); i++)
    {
      g_autoptr (GBytes) pdf = encode (document, results, FL_PICTURE_PDF);
      g_autofree char *text = inspect ("pdftotext FILE -", pdf);

      ASSERT_CONTAINS (text, HOSTILE_NAME " next line", "</text></svg><script>");
      fl_test_set_view (document, "content=report");
    }
}

static void
test_refusals (void)
{
  static const struct
  {
    const char *view, *name, *message;
  } cases[] = {
    { "size=40x40 font_size=30", "a.pdf", "does not fit" },
    { "size=1000x1000 dpi=1200", "a.png", "million pixels" },
    { "content=report", "a.svg", "Only a PDF" },
    { "", "a.jpg", ".pdf, .svg or .png" },
    { "", "missing/a.pdf", "a.pdf" },
  };
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FlDocument) document = fl_test_document_new ("mesh:2x2", "", "");
      g_autofree char *path = g_build_filename (folder, cases[i].name, NULL);
      g_autoptr (FlResults) results = NULL;
      g_autoptr (GError) error = NULL;

      document->engines = FL_ENGINE_MODEL;
      fl_test_set_view (document, cases[i].view);
      results = fl_test_run (document);
      g_assert_false (fl_export_plots (document, results, path, &error));
      ASSERT_CONTAINS (error->message, cases[i].message);
    }
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

#define SWATCH_WIDTH 120
#define SWATCH_HEIGHT 32

/* In black and white alone: which pixels are inked. */
static void
trace_swatch (FlLook look, gboolean *inked)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, SWATCH_WIDTH, SWATCH_HEIGHT);
  cairo_t *cr = cairo_create (surface);
  FlTheme theme = fl_theme_for_print ();
  const guint32 *pixels = (const guint32 *) cairo_image_surface_get_data (surface);

  theme.font_size = 32;
  fl_color_apply (theme.paper, cr);
  cairo_paint (cr);
  cairo_set_antialias (cr, CAIRO_ANTIALIAS_NONE);
  fl_theme_draw_swatch (&theme, cr, look, (FlRect){ 0, 0, SWATCH_WIDTH, SWATCH_HEIGHT });
  cairo_surface_flush (surface);
  for (guint i = 0; i < SWATCH_WIDTH * SWATCH_HEIGHT; i++)
    inked[i] = (pixels[i] & 0xffffff) != 0xffffff;
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

static void
assert_shapes_differ (FlDrawAs as, guint n_styles)
{
  for (guint a = 0; a < n_styles; a++)
    for (guint b = 0; b < a; b++)
      {
        gboolean first[SWATCH_WIDTH * SWATCH_HEIGHT], second[SWATCH_WIDTH * SWATCH_HEIGHT];
        guint n_different = 0;

        trace_swatch ((FlLook){ as, a, 0 }, first);
        trace_swatch ((FlLook){ as, b, 0 }, second);
        for (guint i = 0; i < G_N_ELEMENTS (first); i++)
          n_different += first[i] != second[i];
        g_assert_cmpuint (n_different, >, 15);
      }
}

static void
test_without_colour (void)
{
  assert_shapes_differ (FL_DRAW_POINTS, 12);
  assert_shapes_differ (FL_DRAW_LINE, 7);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/picture/paper", test_paper);
  g_test_add_func ("/picture/report", test_report);
  g_test_add_func ("/picture/names-stay-text", test_names_stay_text);
  g_test_add_func ("/picture/refusals", test_refusals);
  g_test_add_func ("/picture/without-colour", test_without_colour);
  return g_test_run ();
}
