/* The named patterns. Those that BookSim or Noxim have mean what they mean there. */
#include "models/design/pattern/fl-pattern-kinds.h"
#include "models/design/fl-error.h"
#include "models/design/fl-number.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* @format takes the pattern's name and the number of terminals. */
#define MISFIT(request, format)                                                                    \
  (g_set_error ((request)->error, FL_ERROR, FL_ERROR_DESIGN, format, (request)->kind->name,        \
                (request)->n),                                                                     \
   FALSE)

static gboolean
fill_by_number (FlPatternRequest *request)
{
  for (guint s = 0; s < request->n; s++)
    {
      guint destination = request->kind->map (request, s);

      fl_pattern_send_to_list (request->pattern, s, &destination, NULL, 1);
    }
  return TRUE;
}

static gboolean
fill_by_place (FlPatternRequest *request)
{
  const guint *terminal_at = request->space->terminal_at;

  for (guint place = 0; place < request->n; place++)
    fl_pattern_send_to_list (request->pattern, terminal_at[place],
                             &terminal_at[request->kind->map (request, place)], NULL, 1);
  return TRUE;
}

static gboolean
fill_by_bits (FlPatternRequest *request)
{
  if ((request->n & (request->n - 1)) != 0)
    return MISFIT (request, _ ("traffic=%s needs a number of terminals that is a power of two, not "
                               "%u. Change the size of the network, or the traffic."));
  return fill_by_number (request);
}

static guint
map_bitcomp (const FlPatternRequest *request, guint source)
{
  return request->n - 1 - source;
}

static guint
map_bitrev (const FlPatternRequest *request, guint source)
{
  guint reversed = 0;

  for (guint bit = 1; bit < request->n; bit *= 2)
    reversed = 2 * reversed + ((source & bit) != 0);
  return reversed;
}

static guint
map_shuffle (const FlPatternRequest *request, guint source)
{
  return 2 * source % request->n + 2 * source / request->n;
}

static guint
map_butterfly (const FlPatternRequest *request, guint source)
{
  guint top = request->n / 2;

  return (source & 1) == ((source & top) != 0) ? source : source ^ (top | 1);
}

/* Terminals that do not stand in a plane are taken as a square, which for a power of four is
 * BookSim's exchange of the upper and lower bits. */
static guint
plane_width (const FlPatternRequest *request)
{
  return request->space->n_dimensions == 2 ? request->space->sizes[0] : (guint) sqrt (request->n);
}

static gboolean
fill_by_plane (FlPatternRequest *request)
{
  guint width = plane_width (request);

  if (request->space->n_dimensions != 2 && width * width != request->n)
    return MISFIT (request, _ ("traffic=%s needs a two-dimensional grid or a square number of "
                               "terminals, not %u. Change the network, or the traffic."));
  return fill_by_place (request);
}

/* The terminals as a matrix, read by columns: a permutation also where it is not square. */
static guint
map_transpose (const FlPatternRequest *request, guint place)
{
  guint width = plane_width (request);

  return place % width * (request->n / width) + place / width;
}

static guint
map_clamped_transpose (const FlPatternRequest *request, guint place)
{
  guint width = plane_width (request);

  return MIN (place % width, request->n / width - 1) * width + MIN (place / width, width - 1);
}

static guint
map_anti_transpose (const FlPatternRequest *request, guint place)
{
  return request->n - 1 - map_clamped_transpose (request, place);
}

static guint
shift_digits (const FlPatternRequest *request, guint place, gboolean half_way)
{
  guint shifted = 0;

  for (guint d = 0, stride = 1; stride < request->n; d++)
    {
      guint base = request->arguments->len > 0 ? (guint) fl_pattern_argument (request, 0)
                                               : request->space->sizes[d];

      shifted += (place / stride + (half_way ? (base + 1) / 2 - 1 : 1)) % base * stride;
      stride *= base;
    }
  return shifted;
}

static guint
map_tornado (const FlPatternRequest *request, guint place)
{
  return shift_digits (request, place, TRUE);
}

static guint
map_neighbor (const FlPatternRequest *request, guint place)
{
  return shift_digits (request, place, FALSE);
}

static gboolean
fill_by_digits (FlPatternRequest *request)
{
  guint base = request->arguments->len > 0 ? (guint) fl_pattern_argument (request, 0) : 0;
  guint rest = request->n;

  if (base == 0)
    return fill_by_place (request);
  while (base > 1 && rest % base == 0)
    rest /= base;
  if (rest != 1)
    return MISFIT (request, _ ("The base of traffic=%s must have the number of terminals, %u, as a "
                               "power. Leave it out to follow the network's shape."));
  return fill_by_number (request);
}

static gboolean
fill_randperm (FlPatternRequest *request)
{
  FlRandom random = fl_random_stream (
      request->arguments->len > 0 ? (guint64) fl_pattern_argument (request, 0) : 0, 0);
  g_autofree guint *order = g_new0 (guint, request->n);

  for (guint t = 0; t < request->n; t++)
    {
      guint other = fl_random_below (&random, t + 1);

      order[t] = order[other];
      order[other] = t;
    }
  for (guint s = 0; s < request->n; s++)
    fl_pattern_send_to_list (request->pattern, s, &order[s], NULL, 1);
  return TRUE;
}

static gboolean
fill_all_to (FlPatternRequest *request)
{
  guint sink = (guint) fl_pattern_argument (request, 0);

  for (guint s = 0; s < request->n; s++)
    if (s != sink)
      fl_pattern_send_to_list (request->pattern, s, &sink, NULL, 1);
  return TRUE;
}

/* Also uniform traffic, which has no spots. */
static gboolean
fill_spots (FlPatternRequest *request)
{
  g_autofree double *weights = g_new0 (double, request->n);

  for (guint i = 0; i < request->arguments->len; i += 2)
    weights[(guint) fl_pattern_argument (request, i)] += fl_pattern_argument (request, i + 1);
  fl_pattern_send_by_weights (request->pattern, weights,
                              strchr (request->kind->arguments, 'w') == NULL);
  return TRUE;
}

static gboolean
fill_background (FlPatternRequest *request)
{
  g_autofree double *weights = g_new (double, request->n);

  for (guint t = 0; t < request->n; t++)
    weights[t] = 1;
  for (guint i = 0; i < request->arguments->len; i++)
    weights[(guint) fl_pattern_argument (request, i)] = 0;
  fl_pattern_send_by_weights (request->pattern, weights, FALSE);
  return TRUE;
}

static gboolean
fill_zipf (FlPatternRequest *request)
{
  g_autofree double *weights = g_new (double, request->n);

  for (guint t = 0; t < request->n; t++)
    weights[t] = pow (t + 1, -fl_pattern_argument (request, 0));
  fl_pattern_send_by_weights (request->pattern, weights, FALSE);
  return TRUE;
}

static gboolean
fill_diagonal (FlPatternRequest *request)
{
  for (guint s = 0; s < request->n; s++)
    fl_pattern_send_to_list (request->pattern, s, (guint[]){ s, (s + 1) % request->n },
                             (double[]){ 2, 1 }, 2);
  return TRUE;
}

static gboolean
fill_asymmetric (FlPatternRequest *request)
{
  guint half = request->n / 2;

  for (guint s = 0; s < request->n; s++)
    {
      guint lower = s % MAX (half, 1);

      fl_pattern_send_to_list (request->pattern, s, (guint[]){ lower, lower + half }, NULL, 2);
    }
  return TRUE;
}

static gboolean
fill_taper64 (FlPatternRequest *request)
{
  if (request->n != 64)
    return MISFIT (request, _ ("traffic=%s needs 64 terminals, not %u."));

  for (guint s = 0; s < 64; s++)
    {
      double weights[64];

      for (guint t = 0; t < 64; t++)
        weights[t] = 0.5 / 64;
      for (guint near = 0; near < 9; near++)
        weights[(s + 64 - 9 + near / 3 * 8 + near % 3) % 64] += 0.5 / 9;
      fl_pattern_send_to_list (request->pattern, s, NULL, weights, 64);
    }
  return TRUE;
}

/* With @by_rows, to the next run of K terminals; otherwise the sources of run i send to the i-th
 * terminal of any run. */
static gboolean
fill_groups (FlPatternRequest *request, gboolean by_rows)
{
  guint size = (guint) fl_pattern_argument (request, 0);
  guint n_groups = by_rows ? request->n / size : size;
  g_autofree guint *group_of = g_new (guint, request->n);
  g_autofree guint *wanted = g_new (guint, request->n);

  if (request->n % size != 0)
    return MISFIT (request, _ ("The group size of traffic=%s must divide the number of terminals, "
                               "which is %u."));
  for (guint t = 0; t < request->n; t++)
    {
      group_of[t] = by_rows ? t / size : t % size;
      wanted[t] = (t / size + (by_rows ? 1 : 0)) % n_groups;
    }
  fl_pattern_send_to_groups (request->pattern, group_of, wanted, n_groups);
  return TRUE;
}

static gboolean
fill_bad_dragon (FlPatternRequest *request)
{
  return fill_groups (request, TRUE);
}

static gboolean
fill_badperm_yarc (FlPatternRequest *request)
{
  return fill_groups (request, FALSE);
}

/* Rows and columns that are left out count as zeros. */
static gboolean
fill_matrix (FlPatternRequest *request)
{
  g_autoptr (GPtrArray) rows = fl_number_parse_rows (request->matrix);

  if (rows == NULL)
    return MISFIT (request,
                   _ ("traffic=%s needs destinations: a row of %u weights for each source, "
                      "as in 1:3/2:2."));
  for (guint s = 0; s < rows->len; s++)
    {
      const GArray *row = g_ptr_array_index (rows, s);

      if (s >= request->n || row->len > request->n)
        return MISFIT (request, _ ("The destinations of traffic=%s have more rows or columns than "
                                   "there are terminals, which is %u."));
      fl_pattern_send_to_list (request->pattern, s, NULL, &g_array_index (row, double, 0),
                               row->len);
    }
  return TRUE;
}

static const FlPatternKind kinds[] = {
  { "uniform", "", "uniform", fill_spots, NULL },
  { "transpose", "", "transpose", fill_by_plane, map_transpose },
  { "transpose:clamped", "", "transpose:clamped", fill_by_plane, map_clamped_transpose },
  { "anti-transpose", "", "anti-transpose", fill_by_plane, map_anti_transpose },
  { "bitcomp", "", "bitcomp", fill_by_number, map_bitcomp },
  { "bitrev", "", "bitrev", fill_by_bits, map_bitrev },
  { "shuffle", "", "shuffle", fill_by_bits, map_shuffle },
  { "butterfly", "", "butterfly", fill_by_bits, map_butterfly },
  { "tornado", "k?", "tornado", fill_by_digits, map_tornado },
  { "neighbor", "k?", "neighbor", fill_by_digits, map_neighbor },
  { "randperm", "s?", "randperm:1", fill_randperm, NULL },
  { "all-to", "t", "all-to:0", fill_all_to, NULL },
  { "hotspot", "tf+", "hotspot:0:0.2", fill_spots, NULL },
  { "hotspots", "tw+", "hotspots:0:3:5:1", fill_spots, NULL },
  { "background", "t+", "background:3:7", fill_background, NULL },
  { "zipf", "w", "zipf:1", fill_zipf, NULL },
  { "diagonal", "", "diagonal", fill_diagonal, NULL },
  { "asymmetric", "", "asymmetric", fill_asymmetric, NULL },
  { "taper64", "", "taper64", fill_taper64, NULL },
  { "bad-dragon", "k", "bad-dragon:8", fill_bad_dragon, NULL },
  { "badperm-yarc", "k", "badperm-yarc:8", fill_badperm_yarc, NULL },
  { "matrix", "", "matrix", fill_matrix, NULL },
  { "flows", "", "flows", NULL, NULL },
};

const FlPatternKind *
fl_pattern_kind_find (const char *text, GError **error)
{
  g_autoptr (GString) examples = NULL;

  for (gsize i = G_N_ELEMENTS (kinds); i-- > 0;)
    {
      gsize length = strlen (kinds[i].name);

      if (g_ascii_strncasecmp (text, kinds[i].name, length) == 0
          && (text[length] == '\0' || text[length] == ':'))
        return &kinds[i];
    }

  examples = g_string_new (kinds[0].example);
  for (gsize i = 1; i < G_N_ELEMENTS (kinds); i++)
    g_string_append_printf (examples, ", %s", kinds[i].example);
  g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
               _ ("There is no such pattern. Use one like these: %s."), examples->str);
  return NULL;
}

gboolean
fl_pattern_kind_excludes_terminals (const FlPatternKind *self)
{
  return self->fill == fill_background;
}
