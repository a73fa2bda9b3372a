/* Routing by the design's explicit table. A packet goes by the rows that name where it came from,
 * or else by those for any input. Several rows for one case let it adapt. */
#include "models/design/routing/fl-routings.h"

#include <glib/gi18n-lib.h>

#define FROM_TERMINAL (FL_NO_INDEX - 1)
#define FROM_ANYWHERE FL_NO_INDEX
#define MAX_ENTRIES (1 << 27)

/* The fields are in the order of sorting. */
typedef struct
{
  guint target, router;
  guint previous; /* a router, FROM_TERMINAL or FROM_ANYWHERE */
  guint arc;
} Row;

/* A new packet has state 0. At a router with rows for particular inputs, one that came from a
 * router has a state that stands for the input; elsewhere 0. */
typedef struct
{
  FlRouteBuilder *builder;
  GArray *rows;
  gboolean *minds_input; /* by router */
} Table;

static void
table_clear (Table *self)
{
  g_array_unref (self->rows);
  g_free (self->minds_input);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Table, table_clear)

static int
compare_rows (gconstpointer a, gconstpointer b)
{
  const Row *first = a;
  const Row *second = b;
  const guint pairs[][2] = { { first->target, second->target },
                             { first->router, second->router },
                             { first->previous, second->previous },
                             { first->arc, second->arc } };

  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
    if (pairs[i][0] != pairs[i][1])
      return pairs[i][0] < pairs[i][1] ? -1 : 1;
  return 0;
}

/* A row that leads over a failed link is left out, so that another may serve. */
static void
read_row (Table *self, const FlTableRoute *given)
{
  const FlDesign *design = self->builder->compiler->design;
  const FlNetwork *network = self->builder->network;
  const FlNode *router = fl_design_get_node (design, given->router);
  const FlNode *previous = fl_design_get_node (design, given->previous);
  const FlNode *destination = fl_design_get_node (design, given->destination);
  Row row = { .previous = FROM_ANYWHERE };

  if (router == NULL || router->kind != FL_NODE_ROUTER || destination == NULL
      || destination->kind != FL_NODE_TERMINAL
      || network->terminals[destination->number].ejection == FL_NO_INDEX)
    return;
  row.target = network->arcs[network->terminals[destination->number].ejection].from;
  row.router = router->number;
  if (previous != NULL)
    row.previous = previous->kind == FL_NODE_ROUTER ? previous->number : FROM_TERMINAL;
  FL_FOR_STEPS (step, &self->builder->out, row.router)
    if (network->routers[step->neighbour].id == given->next && row.router != row.target)
      {
        row.arc = step->arc;
        g_array_append_val (self->rows, row);
        self->minds_input[row.router] |= previous != NULL;
      }
}

static guint
state_after (const Table *self, guint index)
{
  const FlArc *arc = &self->builder->network->arcs[index];
  guint state = 0;

  if (self->minds_input[arc->to])
    FL_FOR_STEPS (step, &self->builder->in, arc->to)
      state += step->arc <= index;
  return state;
}

/* @rows are all those of one router and target. */
static void
set_route (Table *self, const Row *rows, guint n_rows, guint state, guint previous)
{
  FlHop hops[FL_MAX_PORTS];
  guint n_hops = 0;

  for (guint i = 0; i < n_rows; i++)
    {
      if (rows[i].previous == FROM_ANYWHERE && n_hops == 0)
        previous = FROM_ANYWHERE;
      if (rows[i].previous == previous && (n_hops == 0 || rows[i].arc != rows[i - 1].arc))
        hops[n_hops++] =
            (FlHop){ .port = (guint8) self->builder->network->arcs[rows[i].arc].from_port,
                     .next_state = (guint16) state_after (self, rows[i].arc) };
    }
  fl_route_builder_set (self->builder, rows->router, state, rows->target, hops, n_hops, TRUE);
}

gboolean
fl_route_table (FlRouteBuilder *builder)
{
  const GArray *given = builder->compiler->design->table;
  g_auto (Table) self = { builder, g_array_new (FALSE, FALSE, sizeof (Row)),
                          g_new0 (gboolean, builder->n_routers) };
  guint n_states = 1;

  if (given->len == 0)
    return fl_compiler_fail (
        builder->compiler, FL_NO_ID,
        _ ("routing=table needs a routing table, and the design has none. Open "
           "one with the design, or use routing=auto."));
  for (guint i = 0; i < given->len; i++)
    read_row (&self, &g_array_index (given, FlTableRoute, i));
  g_array_sort (self.rows, compare_rows);
  for (guint r = 0; r < builder->n_routers; r++)
    if (self.minds_input[r])
      n_states = MAX (n_states, 1 + builder->in.first[r + 1] - builder->in.first[r]);
  if ((guint64) n_states * builder->n_routers * builder->n_routers > MAX_ENTRIES)
    {
      g_set_error (builder->compiler->error, FL_ERROR, FL_ERROR_LIMIT,
                   _ ("The routing table is past the limit of %d cases. Use rows that hold for any "
                      "input, or a smaller network."),
                   MAX_ENTRIES);
      return FALSE;
    }

  fl_route_builder_start (builder, "table", n_states, 1);
  for (guint first = 0, end = 0; first < self.rows->len; first = end)
    {
      const Row *rows = &g_array_index (self.rows, Row, first);

      while (end < self.rows->len && rows[end - first].target == rows->target
             && rows[end - first].router == rows->router)
        end++;
      set_route (&self, rows, end - first, 0, FROM_TERMINAL);
      if (self.minds_input[rows->router])
        FL_FOR_STEPS (step, &builder->in, rows->router)
          set_route (&self, rows, end - first, state_after (&self, step->arc), step->neighbour);
    }
  fl_route_builder_note (builder, _ ("Packets follow the design's routing table."));
  return TRUE;
}
