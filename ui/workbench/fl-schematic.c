#include "ui/workbench/fl-schematic.h"

#include "models/analytic/papers/fl-paper-settings.h"
#include "models/analytic/papers/fl-stations.h"
#include "ui/workbench/fl-sketch.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MIDDLE 70.0
#define CAPTION_Y 150.0
#define ROW_PITCH 27.0
/* Of more rows than this, the last but one stands for those that are left out. */
#define MAX_ROWS 5

#define CROSSBAR_LEFT 205.0
#define CROSSBAR_RIGHT 305.0

typedef struct
{
  double y;
  gboolean is_gap;
  double index; /* from 0; INFINITY for the last of endless rows */
} Row;

static guint
count_rows (double count)
{
  return count <= MAX_ROWS ? (guint) count : MAX_ROWS;
}

static Row
get_row (double count, guint row)
{
  guint n_rows = count_rows (count);

  return (Row){ MIDDLE + ROW_PITCH * (row - (n_rows - 1) / 2.0),
                count > MAX_ROWS && row == n_rows - 2, row == n_rows - 1 ? count - 1 : row };
}

static void
label_row (const FlSketch *sketch, double x, Row row, double align)
{
  if (isinf (row.index))
    fl_sketch_label (sketch, x, row.y, align, "∞");
  else
    fl_sketch_label (sketch, x, row.y, align, "%.0f", row.index + 1);
}

typedef enum
{
  SIDE_PLAIN,
  SIDE_QUEUES,
  SIDE_FULL_QUEUES,
  SIDE_SERVERS,
} Side;

/* The rows of one side of a switch, between @left and @right. */
static void
draw_side (const FlSketch *sketch, double count, Side side, double left, double right)
{
  double middle = (left + right) / 2;

  for (guint r = 0; r < count_rows (count); r++)
    {
      Row row = get_row (count, r);

      if (row.is_gap)
        {
          fl_sketch_dots (sketch, middle, row.y);
          continue;
        }
      label_row (sketch, left < CROSSBAR_LEFT ? left - 6 : right + 6, row, left < CROSSBAR_LEFT);
      if (side == SIDE_QUEUES || side == SIDE_FULL_QUEUES)
        {
          fl_sketch_arrow (sketch, left, row.y, middle - FL_QUEUE_WIDTH / 2.0, row.y);
          fl_sketch_queue (sketch, middle - FL_QUEUE_WIDTH / 2.0, row.y,
                           side == SIDE_FULL_QUEUES ? G_MAXUINT : 1 + (2 * r + 2) % 3, FALSE);
        }
      fl_sketch_arrow (
          sketch, side == SIDE_PLAIN || side == SIDE_SERVERS ? left : middle + FL_QUEUE_WIDTH / 2.0,
          row.y, right, row.y);
      if (side == SIDE_SERVERS)
        fl_sketch_server (sketch, middle, row.y, NULL);
    }
}

/* @destinations, which may be NULL, sets the weight of each way through the crossbar. */
static void
draw_switch (const FlSketch *sketch, double inputs, double outputs, Side left, Side right,
             const double *destinations)
{
  fl_sketch_box (sketch,
                 (FlRect){ CROSSBAR_LEFT, 4, CROSSBAR_RIGHT - CROSSBAR_LEFT, 2 * MIDDLE - 8 });
  for (guint i = 0; i < count_rows (inputs); i++)
    for (guint j = 0; j < count_rows (outputs); j++)
      {
        Row from = get_row (inputs, i), to = get_row (outputs, j);
        double chance =
            destinations != NULL ? destinations[(gsize) (from.index * outputs + to.index)] : 0.1;

        if (!from.is_gap && !to.is_gap && chance > 0)
          fl_sketch_line (sketch, CROSSBAR_LEFT, from.y, CROSSBAR_RIGHT, to.y,
                          fmin (1, 6 * chance * chance + 0.1));
      }
  draw_side (sketch, inputs, left, 55, CROSSBAR_LEFT);
  draw_side (sketch, outputs, right, CROSSBAR_RIGHT, 455);
}

static void
caption (const FlSketch *sketch, const char *text)
{
  fl_sketch_label (sketch, FL_SCHEMATIC_WIDTH / 2.0, CAPTION_Y, 0.5, "%s", text);
}

static double
get_ports (const FlSettings *settings)
{
  return fl_settings_get (settings, "ports") != NULL ? fl_setting_number (settings, "ports")
                                                     : INFINITY;
}

static void
draw_output_queued (const FlSketch *sketch, const FlSettings *settings)
{
  draw_switch (sketch, get_ports (settings), get_ports (settings), SIDE_PLAIN, SIDE_QUEUES, NULL);
  caption (sketch, _ ("All arrivals cross at once, and wait at their outputs"));
}

static void
draw_dropping (const FlSketch *sketch, const FlSettings *settings)
{
  draw_switch (sketch, get_ports (settings), get_ports (settings), SIDE_PLAIN, SIDE_PLAIN, NULL);
  caption (sketch, _ ("Each output takes one packet in a slot, and the others are lost"));
}

static void
draw_input_queued (const FlSketch *sketch, const FlSettings *settings)
{
  draw_switch (sketch, get_ports (settings), get_ports (settings), SIDE_QUEUES, SIDE_PLAIN, NULL);
  caption (sketch, _ ("A head that loses its output holds up the packets behind it"));
}

static void
draw_hol (const FlSketch *sketch, const FlSettings *settings)
{
  draw_switch (sketch, fl_setting_number (settings, "inputs"),
               fl_setting_number (settings, "outputs"), SIDE_FULL_QUEUES, SIDE_SERVERS, NULL);
  caption (sketch, _ ("The queues never empty, and each service takes a random time"));
}

static void
draw_non_uniform (const FlSketch *sketch, const FlSettings *settings)
{
  guint n_outputs, n_inputs;
  g_autoptr (GArray) matrix =
      fl_setting_stochastic_matrix (settings, "destinations", &n_outputs, NULL);

  n_inputs = matrix->len / n_outputs;
  draw_switch (sketch, n_inputs, n_outputs, SIDE_QUEUES, SIDE_PLAIN, fl_doubles (matrix));
  caption (sketch, _ ("The darker a line, the more of its input’s packets take it"));
}

/* Numbered queues from @x on, which the server at @server_x empties. */
static void
draw_polled_queues (const FlSketch *sketch, double count, double x, double server_x)
{
  for (guint r = 0; r < count_rows (count); r++)
    {
      Row row = get_row (count, r);

      if (row.is_gap)
        {
          fl_sketch_dots (sketch, x + FL_QUEUE_WIDTH / 2.0, row.y);
          continue;
        }
      fl_sketch_arrow (sketch, x - 30, row.y, x, row.y);
      fl_sketch_queue (sketch, x, row.y, 1 + (2 * r + 2) % 3, FALSE);
      label_row (sketch, x + 3, row, 0);
      fl_sketch_line (sketch, x + FL_QUEUE_WIDTH, row.y, server_x, MIDDLE, r == 0 ? 1 : 0.15);
    }
  fl_sketch_server (sketch, server_x, MIDDLE, NULL);
}

/* Joins the tails of those queues. */
static void
draw_fan (const FlSketch *sketch, double count, double x)
{
  fl_sketch_line (sketch, x, get_row (count, 0).y, x, get_row (count, count_rows (count) - 1).y, 1);
}

static void
draw_voq (const FlSketch *sketch, const FlSettings *settings)
{
  fl_sketch_line (sketch, 90, MIDDLE, 160, MIDDLE, 1);
  draw_fan (sketch, get_ports (settings), 160);
  draw_polled_queues (sketch, get_ports (settings), 190, 340);
  fl_sketch_arrow (sketch, 340 + FL_SERVER_RADIUS, MIDDLE, 430, MIDDLE);
  fl_sketch_label (sketch, 340, MIDDLE, 0.5, "μ");
  caption (sketch, _ ("One input port, with a queue for each output"));
}

static void
draw_polling (const FlSketch *sketch, const FlSettings *settings)
{
  g_autoptr (GArray) weights = fl_setting_list (settings, "weights");

  draw_polled_queues (sketch, weights->len, 160, 320);
  fl_sketch_arrow (sketch, 320 + FL_SERVER_RADIUS, MIDDLE, 410, MIDDLE);
  caption (sketch, _ ("One server visits the queues, and sends a flit in each slot"));
}

/* Each node or source has a band of rows, one for each source behind it. */
typedef struct
{
  guint depth, n_rows, first_row;
} Band;

/* Bands for the nodes and then for the sources. Returns the greatest depth. */
static guint
lay_out_tree (const FlTree *tree, Band *bands)
{
  guint count = tree->n_nodes + tree->n_sources, deepest = 0;

  for (guint i = count; i-- > 1;)
    {
      bands[i].n_rows += i >= tree->n_nodes;
      bands[i < tree->n_nodes ? tree->nodes[i].parent : tree->sources[i - tree->n_nodes].node]
          .n_rows += bands[i].n_rows;
    }
  for (guint node = 0, source = 0; node < tree->n_nodes; node++)
    for (guint queue = 0, row = bands[node].first_row; queue < tree->nodes[node].rule.n_queues;
         queue++)
      {
        guint feeder = node + 1;

        if (source < tree->n_sources && tree->sources[source].node == node
            && tree->sources[source].queue == queue)
          feeder = tree->n_nodes + source++;
        else
          while (tree->nodes[feeder].parent != node || tree->nodes[feeder].parent_queue != queue)
            feeder++;
        bands[feeder].depth = bands[node].depth + 1;
        bands[feeder].first_row = row;
        row += bands[feeder].n_rows;
        deepest = MAX (deepest, bands[feeder].depth);
      }
  return deepest;
}

static void
draw_tree (const FlSketch *sketch, const FlSettings *settings)
{
  g_autoptr (FlStations) stations = fl_stations_read (settings, NULL);
  const FlTree *tree = &stations->tree;
  guint count = tree->n_nodes + tree->n_sources;
  g_autofree Band *bands = g_new0 (Band, count);
  g_autofree double *x = g_new0 (double, count);
  g_autofree double *y = g_new0 (double, count);
  double step = fmin (120, 370.0 / lay_out_tree (tree, bands));
  double pitch = fmin (ROW_PITCH, 2 * MIDDLE / tree->n_sources);
  gboolean has_room = pitch >= 11 && step >= 3 * FL_SERVER_RADIUS;

  for (guint i = 0; i < count; i++)
    {
      x[i] = 430 - step * bands[i].depth;
      y[i] =
          MIDDLE + pitch * (bands[i].first_row + (bands[i].n_rows - (double) tree->n_sources) / 2);
    }
  fl_sketch_arrow (sketch, x[0], y[0], x[0] + 55, y[0]);
  for (guint i = count; i-- > 0;)
    {
      gboolean is_source = i >= tree->n_nodes;
      guint next = is_source ? tree->sources[i - tree->n_nodes].node : tree->nodes[i].parent;
      g_autofree char *name = g_strdup_printf ("n%u", i);

      if (i > 0)
        fl_sketch_line (sketch, x[i], y[i], x[next], y[next], is_source ? 0.4 : 1);
      if (has_room && is_source)
        fl_sketch_label (sketch, x[i] - 4, y[i], 1, _ ("Source %u"), i - tree->n_nodes + 1);
      else if (has_room)
        fl_sketch_server (sketch, x[i], y[i], name);
    }
  caption (sketch, _ ("Each node is a polling station, with a queue for each line into it"));
}

static void
draw_way_back (const FlSketch *sketch, double from_x, double to_x, double y)
{
  fl_sketch_line (sketch, from_x, MIDDLE, from_x, y, 1);
  fl_sketch_arrow (sketch, from_x, y, (from_x + to_x) / 2, y);
  fl_sketch_line (sketch, from_x, y, to_x, y, 1);
  fl_sketch_line (sketch, to_x, y, to_x, MIDDLE, 1);
}

static void
draw_closed_tree (const FlSketch *sketch, const FlSettings *settings)
{
  g_autoptr (GArray) limits = fl_setting_list (settings, "limits");

  draw_way_back (sketch, 450, 70, 137);
  draw_fan (sketch, limits->len, 70);
  draw_polled_queues (sketch, limits->len, 100, 240);
  fl_sketch_arrow (sketch, 240 + FL_SERVER_RADIUS, MIDDLE, 305, MIDDLE);
  fl_sketch_queue (sketch, 305, MIDDLE, G_MAXUINT, TRUE);
  fl_sketch_line (sketch, 305 + FL_QUEUE_WIDTH, MIDDLE, 450, MIDDLE, 1);
  fl_sketch_server (sketch, 400, MIDDLE, NULL);
  fl_sketch_label (sketch, 240, MIDDLE - 22, 0.5, "%s", _ ("Node"));
  fl_sketch_label (sketch, 335, MIDDLE - 22, 0.5, "%s", _ ("Buffer"));
  fl_sketch_label (sketch, 400, MIDDLE - 22, 0.5, "%s", _ ("Sink"));
  caption (sketch, _ ("For each packet that leaves, its source sends another"));
}

static void
draw_two_stations (const FlSketch *sketch, const FlSettings *settings)
{
  g_autoptr (GArray) servers = fl_setting_list (settings, "servers");

  draw_way_back (sketch, 470, 50, 130);
  for (guint i = 0; i < 2; i++)
    {
      double x = 50 + 210 * i, count = fmin (fl_doubles (servers)[i], 3);

      fl_sketch_arrow (sketch, x, MIDDLE, x + 35, MIDDLE);
      fl_sketch_queue (sketch, x + 35, MIDDLE, i == 0 ? 3 : G_MAXUINT, TRUE);
      fl_sketch_line (sketch, x + 185, MIDDLE, x + 210, MIDDLE, 1);
      for (guint r = 0; r < count_rows (count); r++)
        {
          double y = get_row (count, r).y;

          fl_sketch_line (sketch, x + 35 + FL_QUEUE_WIDTH, MIDDLE, x + 140, y, 1);
          fl_sketch_line (sketch, x + 140, y, x + 185, MIDDLE, 1);
          fl_sketch_server (sketch, x + 140, y, NULL);
        }
      fl_sketch_label (sketch, x + 65, MIDDLE - 22, 0.5, "%s %u", _ ("Station"), i + 1);
    }
  caption (sketch, _ ("A full station blocks the one before it"));
}

void
fl_schematic_draw (const FlPaper *paper, const FlSettings *settings, cairo_t *cr,
                   const FlTheme *theme, double width, double height)
{
  static const struct
  {
    const char *name;
    void (*draw) (const FlSketch *sketch, const FlSettings *settings);
  } drawings[] = {
    { "output-queued", draw_output_queued },
    { "dropping", draw_dropping },
    { "input-queued", draw_input_queued },
    { "hol", draw_hol },
    { "voq", draw_voq },
    { "non-uniform", draw_non_uniform },
    { "polling", draw_polling },
    { "tree", draw_tree },
    { "closed-tree", draw_closed_tree },
    { "two-station", draw_two_stations },
  };
  double scale = fmin (1, fmin (width / FL_SCHEMATIC_WIDTH, height / FL_SCHEMATIC_HEIGHT));

  cairo_save (cr);
  cairo_translate (cr, round ((width - scale * FL_SCHEMATIC_WIDTH) / 2) + 0.5,
                   round ((height - scale * FL_SCHEMATIC_HEIGHT) / 2) + 0.5);
  cairo_scale (cr, scale, scale);
  for (gsize i = 0; i < G_N_ELEMENTS (drawings); i++)
    if (g_str_equal (drawings[i].name, paper->name))
      drawings[i].draw (&(FlSketch){ cr, theme }, settings);
  cairo_restore (cr);
}
