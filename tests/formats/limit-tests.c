/* Each limit is named when it is passed, in a process whose memory and processor time are capped.
 */
#include "models/formats/fl-source.h"
#include "tests/formats/formats-tests.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define MEMORY_CAP (300 << 20) /* bytes of data */
#define TIME_CAP 20            /* seconds; far above the need, for slow builds */

/* A file of @head, @count times @format with a running number, and @tail. */
typedef struct
{
  const char *name, *words;
  const char *head, *format;
  guint count;
  const char *tail;
} Case;

#define DOCUMENT "<flitscope version='1'>"

static const Case cases[] = {
  { "document/generated", "4096 routers",
    DOCUMENT "<design><generate topology='mesh:100000x100000'/>" },
  { "document/routers", "4096 routers", DOCUMENT "<design>", "<router/>", 4097 },
  { "document/terminals", "16384 terminals", DOCUMENT "<design>", "<terminal/>", 16385 },
  { "document/classes", "16 traffic classes", DOCUMENT "<design>", "<class/>", 17 },
  { "document/subjects", "limit of 256", DOCUMENT, "<design/>", 257 },
  { "document/axes", "limit of 64", DOCUMENT, "<vary key='k%u'><value>1</value></vary>", 65 },
  { "document/attributes", "limit of 256", "<flitscope", " a%u=''", 100000, "/>" },
  { "booksim/size", "4096 routers", "topology = mesh; k = 4096; n = 12;" },
  { "booksim/flatfly", "4096 routers", "topology = flatfly; k = 4096; n = 12;" },
  { "booksim/ports", "256 ports", "topology = fly; k = 257; n = 1;" },
  { "booksim/nesting", "32 levels", "traffic = ", "{", 100000 },
  { "booksim/keys", "10000 keys", "k = 2;", "k%u = 1;", 10001 },
  { "anynet/number", "4096 routers", "router 2000000000 node 0" },
  { "anynet/ports", "limit of 256", "router 0", " node %u", 257 },
  { "anynet/latency", "1000 cycles", "router 0 node 0 router 1 1001" },
  { "noxim/size", "4096 routers", "mesh_dim_x: 4096\nmesh_dim_y: 4096" },
  { "noxim/nesting", "32 levels", "mesh_dim_x: ", "[", 100000 },
  { "noxim/terminal", "16384 terminals", "%\n0 2000000000 0.1" },
  { "edges/tasks", "limit of 16384", "src dst bw\n", "%u 0 2\n", 16385 },
  { "edges/name", "1000 bytes", "src dst bw\na ", "b", 1001, " 2" },
  { "table/cells", "limit of 5000000", "src,dst,bw\n", ",,,,,,,,,,,,,,,,,,,,", 250001 },
  { "tgff/flows", "65536 flows", "@G 0 {\nTASK a\n", "ARC x FROM a TO a TYPE 0\n", 65537 },
  { "dot/nodes", "4096 routers", "graph {", " n%u", 50000 },
  { "dot/nesting", "32 levels", "graph ", "{", 100000 },
  { "dot/attributes", "limit of 128", "graph { a [", " k%u=1", 129 },
  { "dot/subgraphs", "65536 subgraphs", "graph { a ", "{}", 65537 },
  { "graphml/nesting", "32 levels", "<graphml>", "<graph>", 100000 },
  { "graphml/nodes", "4096 routers", "<graphml><graph>", "<node id='%u'/>", 20481 },
  { "trace/terminal", "16384 terminals", "time,src,dst\n0,0,4000000000" },
  { "trace/line", "65536 bytes", "time,src,dst\n0,0,1\n", "0", 70000 },
};

/* The sanitizers reserve more address space than any cap would allow. */
static void
assert_refused_under_caps (const char *path, const char *words)
{
  pid_t child = fork ();
  int status;

  if (child == 0)
    {
      Opened *opened;

#ifndef FL_SANITIZED
      setrlimit (RLIMIT_DATA, &(struct rlimit){ MEMORY_CAP, MEMORY_CAP });
#endif
      setrlimit (RLIMIT_CPU, &(struct rlimit){ TIME_CAP, TIME_CAP });
      opened = try_open (path, NULL);
      g_assert_error (opened->error, FL_ERROR, FL_ERROR_LIMIT);
      assert_contains (opened->error->message, words);
      _exit (0);
    }
  g_assert_cmpint (waitpid (child, &status, 0), ==, child);
  g_assert_cmpint (status, ==, 0);
}

static GString *
repeat (GString *text, const char *format, guint count)
{
  for (guint i = 0; i < count; i++)
    if (strchr (format, '%') != NULL)
      g_string_append_printf (text, format, i);
    else
      g_string_append (text, format);
  return text;
}

static void
test_case (gconstpointer data)
{
  const Case *c = data;
  g_autoptr (GString) text = repeat (g_string_new (c->head), c->format, c->count);

  g_string_append (text, c->tail != NULL ? c->tail : "");
  assert_refused_under_caps (write_scratch ("input", text->str), c->words);
}

static void
test_file_size (void)
{
  const char *path = write_scratch ("input", "topology = mesh;");

  g_assert_cmpint (truncate (path, (off_t) FL_MAX_FILE_SIZE * 64), ==, 0);
  assert_refused_under_caps (path, "64 MB");
}

/* One short statement that stands for nine million edges, with groups that are written out or
 * named. */
static void
test_dot_product (void)
{
  g_autoptr (GString) written = repeat (g_string_new ("graph { {"), " a%u", 3000);
  g_autoptr (GString) named = repeat (g_string_new ("graph { subgraph s {"), " a%u", 3000);

  repeat (g_string_append (written, "} -- subgraph t {"), " b%u", 3000);
  assert_refused_under_caps (write_scratch ("a", g_string_append (written, "} }")->str),
                             "262144 links");
  g_string_append (named, "} subgraph s {} -- subgraph s {} }");
  assert_refused_under_caps (write_scratch ("b", named->str), "262144 links");
}

/* A long default that every edge gets a copy of. */
static void
test_graph_values (void)
{
  g_autoptr (GString) text = repeat (g_string_new ("graph { edge [note="), "x", 15000);

  repeat (g_string_append (text, "]"), " a -- a", 30000);
  assert_refused_under_caps (write_scratch ("input", g_string_append (text, "}")->str), "128 MB");
}

static void
test_matrix_flows (void)
{
  g_autoptr (GString) row = g_string_append_c (repeat (g_string_new (NULL), "2 ", 257), '\n');
  g_autoptr (GString) text = repeat (g_string_new (NULL), row->str, 257);

  assert_refused_under_caps (write_scratch ("input", text->str), "65536 flows");
}

static void
test_at_the_limits (void)
{
  g_autoptr (Opened) opened =
      open_text (DOCUMENT "<design><generate topology='cmesh:64x64x4'/>"
                          "<set key='vcs' value='64'/></design></flitscope>");
  g_autoptr (Opened) wide = open_text ("topology = fly; k = 256; n = 1; num_vcs = 64;");

  assert_size (opened->design, 16384, 4096, 2 * 63 * 64);
  assert_size (wide->design, 256, 1, 0);
  assert_refused ("num_vcs = 65;", FL_ERROR_VALUE, 1, "1 to 64");
}

void
add_limit_tests (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/limits/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/limits/file-size", test_file_size);
  g_test_add_func ("/limits/dot/product", test_dot_product);
  g_test_add_func ("/limits/dot/values", test_graph_values);
  g_test_add_func ("/limits/matrix/flows", test_matrix_flows);
  g_test_add_func ("/limits/at-the-limits", test_at_the_limits);
}
