/* The processor time of opening each format at a usual size and at ten times that. Reading is
 * linear where the ratio is near 10. */
#include "models/formats/fl-formats.h"
#include "tests/support/fl-test-design.h"

#include <glib/gstdio.h>
#include <math.h>
#include <time.h>

#define USUAL_SIZE 400 /* routers, or tasks */
#define N_ROUNDS 3

typedef struct
{
  const char *name;
  /* A file is its head, and the row for each number below @rows × the size. The row's arguments are
   * that number and two ends below the size. Without a row it is an exported mesh. */
  const char *head, *row, *tail;
  guint rows;
} Format;

static const Format formats[] = {
  { "document.flitscope" },
  { "graph.dot" },
  { "graph.graphml" },
  { "listing.cfg" },
  { "edges.csv", "source,target,rate\n", "task%2$u,task%3$u,%1$u.5\n", "", 10 },
  { "noxim-traffic.txt", "% src dst pir\n", "%2$u %3$u 0.00%1$u1\n", "", 10 },
  { "trace.csv", "time,src,dst,flits\n", "%1$u,%2$u,%3$u,4\n", "", 250 },
  { "noxim.yaml",
    "mesh_dim_x: 4\nmesh_dim_y: 4\nbuffer_depth: 4\nrouting_algorithm: XY\nmin_packet_size: 8\n"
    "max_packet_size: 8\npacket_injection_rate: 0.01\ntraffic_distribution: "
    "TRAFFIC_RANDOM\nHubs:\n",
    "  %1$u: [%2$u, %3$u]\n", "", 10 },
  { "graph.tgff", NULL, "ARC a%1$u FROM t%2$u TO t%3$u TYPE 0\n", "}\n", 10 },
  { "matrix.csv", "", "" },
};

static void
write_mesh (const char *path, guint size)
{
  guint height = (guint) sqrt (size) - 1;
  g_autofree char *spec = g_strdup_printf ("mesh:%ux%u", size / height, height);
  g_autoptr (FlDocument) document = fl_document_new (fl_test_design_new (spec, "link.0-2=yes"));

  g_assert_true (fl_formats_save (document, path, NULL, NULL));
}

static void
write_rows (const Format *format, const char *path, guint size)
{
  g_autoptr (GString) text =
      g_string_new (format->head != NULL ? format->head : "@GRAPH 0 {\nPERIOD 99\n");
  guint side = (guint) sqrt (size * 100.0); /* of a matrix */

  for (guint i = 0; format->head == NULL && i < size; i++)
    g_string_append_printf (text, "TASK t%u TYPE 0\n", i);
  for (guint i = 0; i < format->rows * size; i++)
    g_string_append_printf (text, format->row, i, i % size, (i + 1 + i / size % 10) % size);
  for (guint i = 0; format->rows == 0 && i < side * side; i++)
    g_string_append_printf (text, "%d%c", i % 11 == 1 ? 25 : 0, (i + 1) % side == 0 ? '\n' : ',');
  g_file_set_contents (path, g_string_append (text, format->tail != NULL ? format->tail : "")->str,
                       -1, NULL);
}

/* The least of several rounds, in milliseconds. */
static double
time_opening (const Format *format, const char *folder, guint size)
{
  g_autofree char *path = g_build_filename (folder, format->name, NULL);
  double best = INFINITY;

  if (format->row == NULL)
    write_mesh (path, size);
  else
    write_rows (format, path, size);
  for (guint round = 0; round < N_ROUNDS; round++)
    {
      g_autoptr (GPtrArray) notes = fl_notes_new ();
      g_autoptr (GError) error = NULL;
      clock_t start = clock ();
      g_autoptr (FlDocument) document = fl_formats_open (path, notes, NULL, &error);
      double elapsed = 1e3 * (double) (clock () - start) / CLOCKS_PER_SEC;

      g_assert_no_error (error);
      g_assert_nonnull (document);
      best = MIN (best, elapsed);
    }
  g_unlink (path);
  return best;
}

int
main (void)
{
  g_autofree char *folder = g_dir_make_tmp ("flitscope-bench-XXXXXX", NULL);
  g_autofree char *listing = g_build_filename (folder, "listing.anynet", NULL);

  g_print ("%-20s %10s %10s %6s\n", "file", "1x, ms", "10x, ms", "ratio");
  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      double usual = time_opening (&formats[i], folder, USUAL_SIZE);
      double large = time_opening (&formats[i], folder, 10 * USUAL_SIZE);

      g_print ("%-20s %10.1f %10.1f %6.1f\n", formats[i].name, usual, large, large / usual);
    }
  g_unlink (listing);
  g_rmdir (folder);
  return 0;
}
