/* The .flitscope document. */
#include "tests/formats/formats-tests.h"

#include <libxml/relaxng.h>

#define N_RANDOM_DESIGNS 60
#define DESIGN(elements) "<flitscope version='1'>\n<design>\n" elements "</design></flitscope>"

static xmlRelaxNG *
load_schema (void)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "..", "data", "flitscope.rng", NULL);
  xmlRelaxNGParserCtxt *parser = xmlRelaxNGNewParserCtxt (path);
  xmlRelaxNG *schema = xmlRelaxNGParse (parser);

  xmlRelaxNGFreeParserCtxt (parser);
  g_assert_nonnull (schema);
  return schema;
}

static void
ignore_message (void *context, const char *format, ...)
{
}

static gboolean
is_valid (xmlRelaxNG *schema, const char *path)
{
  xmlRelaxNGValidCtxt *validator = xmlRelaxNGNewValidCtxt (schema);
  xmlDoc *xml = xmlReadFile (path, NULL, XML_PARSE_NONET);
  gboolean fits;

  xmlRelaxNGSetValidErrors (validator, ignore_message, ignore_message, NULL);
  fits = xmlRelaxNGValidateDoc (validator, xml) == 0;
  xmlFreeDoc (xml);
  xmlRelaxNGFreeValidCtxt (validator);
  return fits;
}

static void
assert_round_trip (const FlDocument *document, xmlRelaxNG *schema)
{
  g_autoptr (GBytes) saved = fl_formats_write_document (document);
  g_autoptr (GError) error = NULL;
  g_autoptr (FlDocument) opened = fl_formats_read_document (saved, "saved", &error);
  g_autoptr (GBytes) saved_again = NULL;
  g_autofree char *text = g_strndup (g_bytes_get_data (saved, NULL), g_bytes_get_size (saved));

  g_assert_no_error (error);
  g_assert_true (fl_document_equal (document, opened));
  saved_again = fl_formats_write_document (opened);
  g_assert_true (g_bytes_equal (saved, saved_again));
  g_assert_true (is_valid (schema, write_scratch ("saved", text)));
}

static void
test_round_trip (void)
{
  xmlRelaxNG *schema = load_schema ();

  for (guint seed = 0; seed < N_RANDOM_DESIGNS; seed++)
    {
      g_autoptr (FlDocument) document =
          fl_document_new (fl_random_design_new (seed, FL_RANDOM_ANY));
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      FlNode *router = fl_design_router (fl_document_get_design (document), 0);
      double load = g_rand_double (random);

      router->x = g_rand_double_range (random, -1e4, 1e4);
      g_array_append_val (document->loads, load);
      document->seed = G_MAXUINT64 - seed;
      if (seed % 2 == 0)
        fl_document_add_subject (document)->design =
            fl_random_design_new (seed + 1000, FL_RANDOM_ANY);
      assert_round_trip (document, schema);
    }
  xmlRelaxNGFree (schema);
}

static void
test_hostile_names (void)
{
  static const char *const names[] = { HOSTILE_NAME, " a\tb\r\n ", "<!ENTITY x>", "a\u00a0b",
                                       "&#38;",      "a\n```b",    "a\n\ufeffb" };
  xmlRelaxNG *schema = load_schema ();

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (FlDocument) document = fl_document_new (fl_test_design_new ("mesh:2x1", ""));

      document->title = g_strdup (names[i]);
      fl_document_get_subject (document)->name = g_strdup (names[i]);
      fl_design_router (fl_document_get_design (document), 0)->name = g_strdup (names[i]);
      fl_design_set (fl_document_get_design (document), "terminal.1.task", names[i], NULL);
      fl_settings_set (document->view, "title", names[i]);
      assert_round_trip (document, schema);
    }
  xmlRelaxNGFree (schema);
}

static void
test_version_1 (void)
{
  g_autoptr (Opened) opened = open_input ("version-1.flitscope");
  const FlDocument *document = opened->document;
  const FlLink *link = fl_design_get_link (opened->design, 4);
  const FlSubject *pinned = document->subjects->pdata[1], *model = document->subjects->pdata[2];
  g_autoptr (FlNetwork) network = fl_test_compile_design (opened->design);
  xmlRelaxNG *schema = load_schema ();

  g_assert_cmpstr (document->title, ==, "Two routers");
  g_assert_cmpstr (fl_design_router (opened->design, 0)->name, ==, "west & north");
  g_assert_cmpfloat (fl_design_router (opened->design, 1)->x, ==, 80.5);
  g_assert_cmpstr (fl_terminal_get_task (fl_design_terminal (opened->design, 0)), ==, "CPU");
  assert_settings (opened->design, link->settings, "link_delay=3");
  assert_settings (opened->design, link->ports[1], "buffer=16");
  g_assert_cmpfloat (get_rate (opened->design, 0, 1), ==, 0.25);
  g_assert_cmpuint (network->classes[0].lengths[0], ==, 2);
  assert_size (pinned->design, 4, 3, 2);
  g_assert_true (pinned->is_hidden);
  g_assert_cmpstr (pinned->results, ==, "kept");
  g_assert_cmpstr (fl_settings_get (model->settings, "ports"), ==, "4");
  g_assert_cmpstr (fl_document_get_axis (document, "vcs")->values[1], ==, "4");
  g_assert_true (document->engines == FL_ENGINE_SIM && document->cycles == 5000
                 && document->warmup == 100 && document->seed == 7 && document->loads->len == 2);
  g_assert_true (g_file_test (document->trace, G_FILE_TEST_IS_REGULAR));

  g_assert_true (is_valid (schema, input_path ("version-1.flitscope")));
  assert_round_trip (document, schema);
  xmlRelaxNGFree (schema);
}

static void
test_schema (void)
{
  g_autofree char *folder = g_test_build_filename (G_TEST_DIST, "..", "data", "examples", NULL);
  g_autoptr (GDir) examples = g_dir_open (folder, 0, NULL);
  xmlRelaxNG *schema = load_schema ();

  for (const char *name; (name = g_dir_read_name (examples)) != NULL;)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (g_str_has_suffix (name, ".flitscope") && !is_valid (schema, path))
        g_error ("%s does not fit the schema", name);
    }
  g_assert_false (is_valid (schema, write_scratch ("a", DESIGN ("<link from='1'/>"))));
  g_assert_false (is_valid (schema, write_scratch ("b", DESIGN ("<router x='left'/>"))));
  xmlRelaxNGFree (schema);
}

static void
test_faults (void)
{
  assert_refused (DESIGN ("<router>\n"), FL_ERROR_FORMAT, 4, "not well-formed");
  assert_refused ("<flitscope version='1'>\n<design>\n<rou", FL_ERROR_FORMAT, 3, "<rou>");
  assert_refused (DESIGN ("\n<switch/>"), FL_ERROR_FORMAT, 4, "<switch> cannot stand in <design>");
  assert_refused (DESIGN ("<router bufer='2'/>"), FL_ERROR_UNKNOWN_KEY, 3, "buffer");
  assert_refused (DESIGN ("<set key='buffer' value='-1'/>"), FL_ERROR_VALUE, 3, "“-1”");
  assert_refused (DESIGN ("<router x='nan'/>"), FL_ERROR_VALUE, 3, "“nan”");
  assert_refused (DESIGN ("<router id='1'/>\n<terminal id='1'/>"), FL_ERROR_DESIGN, 4, "twice");
  assert_refused (DESIGN ("<router id='1'/>\n<link from='1' to='2'/>"), FL_ERROR_FORMAT, 4,
                  "to is 2");
  assert_refused (DESIGN ("<set key='vcs'/>"), FL_ERROR_FORMAT, 3, "“value”");
  assert_refused ("<flitscope version='1'/>", FL_ERROR_FORMAT, 1, "nothing to study");
  assert_refused ("<flitscope version='1'><design/>\n<vary key='vcs'/></flitscope>",
                  FL_ERROR_FORMAT, 2, "<value>");
  assert_refused ("<svg/>", FL_ERROR_FORMAT, 1, "begins with <svg>");
  assert_refused ("", FL_ERROR_FORMAT, 0, "empty");
  assert_refused ("Dear reader,\nthis is a letter.\n", FL_ERROR_FORMAT, 0, "Nothing in this file");
}

static void
test_newer_version (void)
{
  assert_refused ("<flitscope version='2' mood='new'><future/></flitscope>", FL_ERROR_FORMAT, 1,
                  "format version 2, and this Flitscope reads up to version 1");
}

/* Both XML readers. The file that an entity or a DOCTYPE names would be a fault if it were read. */
static void
test_entities (void)
{
  static const char *const bodies[] = {
    "<flitscope version='1'><title>%s</title><design/></flitscope>",
    "<graphml><graph><node id='a'><desc>%s</desc></node></graph></graphml>",
  };
  const char *outside = write_scratch ("outside.dtd", "<!ENTITY e 'secret'> <<< not a DTD");

  for (gsize i = 0; i < G_N_ELEMENTS (bodies); i++)
    {
      g_autofree char *using = g_strdup_printf (bodies[i], "&e;");
      g_autofree char *plain = g_strdup_printf (bodies[i], "&lt;");
      g_autofree char *external =
          g_strdup_printf ("<!DOCTYPE x [\n<!ENTITY e SYSTEM '%s'>]>%s", outside, using);
      g_autofree char *nested =
          g_strconcat ("<!DOCTYPE x [<!ENTITY d 'dd'><!ENTITY e '&d;&d;'>]>", using, NULL);
      g_autofree char *declared = g_strdup_printf ("<!DOCTYPE x SYSTEM '%s'>%s", outside, using);
      g_autofree char *harmless = g_strdup_printf ("<!DOCTYPE x SYSTEM '%s'>%s", outside, plain);

      assert_refused (external, FL_ERROR_FORMAT, 2, "Entities");
      assert_refused (nested, FL_ERROR_FORMAT, 1, "Entities");
      assert_refused (declared, FL_ERROR_FORMAT, 1, "'e' not defined");
      opened_free (open_text (harmless));
    }
}

/* Every input reads the same however it is encoded, and whatever ends its lines. */
static void
test_encodings (void)
{
  static const char *const encodings[] = { "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                           "WINDOWS-1252" };
  static const char *const line_ends[] = { "\r\n", "\r", " \t\n" };
  g_autoptr (GDir) inputs = g_dir_open (input_path (""), 0, NULL);

  for (const char *name; (name = g_dir_read_name (inputs)) != NULL;)
    {
      g_autofree char *text = read_text (input_path (name));
      g_autoptr (Opened) clean = try_open (write_scratch (name, text), NULL);

      for (gsize i = 0; i < G_N_ELEMENTS (encodings); i++)
        {
          g_autoptr (GString) changed = g_string_new (*encodings[i] == 'U' ? "\ufeff" : "");
          g_autofree char *bytes = NULL;
          g_autoptr (Opened) opened = NULL;
          gsize size;

          g_string_replace (g_string_append (changed, text), "\n",
                            line_ends[i % G_N_ELEMENTS (line_ends)], 0);
          bytes = g_convert (changed->str, -1, encodings[i], "UTF-8", NULL, &size, NULL);
          g_file_set_contents_full (write_scratch (name, ""), bytes, (gssize) size,
                                    G_FILE_SET_CONTENTS_NONE, 0644, NULL);
          opened = try_open (scratch_path (name), NULL);
          g_assert_cmpstr (opened->report, ==, clean->report);
          g_assert_true (clean->error != NULL
                             ? opened->error != NULL
                             : fl_document_equal (opened->document, clean->document));
        }
    }
}

void
add_document_tests (void)
{
  g_test_add_func ("/document/round-trip", test_round_trip);
  g_test_add_func ("/document/hostile-names", test_hostile_names);
  g_test_add_func ("/document/version-1", test_version_1);
  g_test_add_func ("/document/schema", test_schema);
  g_test_add_func ("/document/faults", test_faults);
  g_test_add_func ("/document/newer-version", test_newer_version);
  g_test_add_func ("/document/entities", test_entities);
  g_test_add_func ("/document/encodings", test_encodings);
}
