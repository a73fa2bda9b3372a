#include "models/design/compile/fl-terminal-box.h"

#include "models/design/generate/fl-block.h"

/* The router of each terminal's first link; NULL for one without links. */
static const FlNode **
find_hosts (const FlDesign *design)
{
  const FlNode **hosts = g_new0 (const FlNode *, design->terminals->len);

  for (guint l = design->links->len; l-- > 0;)
    {
      const FlLink *link = g_ptr_array_index (design->links, l);
      const FlNode *first = fl_design_get_node (design, link->ends[0]);
      const FlNode *second = fl_design_get_node (design, link->ends[1]);

      if (first->kind == FL_NODE_TERMINAL)
        hosts[first->number] = second;
      else if (second->kind == FL_NODE_TERMINAL)
        hosts[second->number] = first;
    }
  return hosts;
}

/* The box around the hosts' coordinates. Returns its volume, or 0 if they are not all in one grid
 * or outnumber the terminals. */
static guint
measure_hosts (const FlNode **hosts, FlPatternSpace *space, int *origin)
{
  guint64 volume = 1;

  space->n_dimensions = hosts[0] != NULL ? hosts[0]->n_coordinates : 0;
  for (guint t = 0; t < space->n_terminals; t++)
    if (hosts[t] == NULL || hosts[t]->n_coordinates != space->n_dimensions)
      return 0;

  for (guint d = 0; d < space->n_dimensions; d++)
    {
      gint64 last = origin[d] = hosts[0]->coordinates[d];

      for (guint t = 1; t < space->n_terminals; t++)
        {
          origin[d] = MIN (origin[d], hosts[t]->coordinates[d]);
          last = MAX (last, hosts[t]->coordinates[d]);
        }
      volume *= (guint64) (last - origin[d] + 1);
      if (volume > space->n_terminals)
        return 0;
      space->sizes[d] = (guint) (last - origin[d] + 1);
    }
  return space->n_dimensions > 0 ? (guint) volume : 0;
}

/* A grid with equally many terminals on each router, which make a tile in the first two
 * dimensions. */
static gboolean
find_grid (const FlNode **hosts, guint *terminal_at, FlPatternSpace *space)
{
  int origin[FL_MAX_DIMENSIONS];
  guint volume = measure_hosts (hosts, space, origin);
  guint tile[2] = { 1, 1 };
  g_autofree guint *n_placed = NULL;

  if (volume == 0 || space->n_terminals % volume != 0)
    return FALSE;
  if (space->n_dimensions > 1)
    tile[1] = fl_block_concentration_rows (space->n_terminals / volume);
  tile[0] = space->n_terminals / volume / tile[1];
  for (guint d = 0; d < MIN (space->n_dimensions, 2); d++)
    space->sizes[d] *= tile[d];

  n_placed = g_new0 (guint, space->n_terminals); /* by the place of a tile's corner */
  for (guint t = 0; t < space->n_terminals; t++)
    {
      guint corner = 0;
      guint within;

      for (guint d = space->n_dimensions; d-- > 0;)
        corner = corner * space->sizes[d]
                 + (guint) (hosts[t]->coordinates[d] - origin[d]) * (d < 2 ? tile[d] : 1);
      within = n_placed[corner]++;
      if (within >= tile[0] * tile[1])
        return FALSE;
      terminal_at[corner + within / tile[0] * space->sizes[0] + within % tile[0]] = t;
    }
  return TRUE;
}

/* Terminals in runs of k to a router, and a power of k in all. */
static gboolean
find_digits (const FlNode **hosts, FlPatternSpace *space)
{
  guint arity = 1;
  guint rest = space->n_terminals;

  while (arity < space->n_terminals && hosts[arity] == hosts[0])
    arity++;
  for (guint t = 0; t < space->n_terminals; t++)
    if (hosts[t] != hosts[t - t % arity])
      return FALSE;

  space->n_dimensions = 0;
  for (; arity > 1 && rest % arity == 0 && space->n_dimensions < FL_MAX_DIMENSIONS; rest /= arity)
    space->sizes[space->n_dimensions++] = arity;
  return arity > 1 && rest == 1;
}

void
fl_terminal_box_find (const FlDesign *design, guint *terminal_at, FlPatternSpace *space)
{
  g_autofree const FlNode **hosts = find_hosts (design);

  space->terminal_at = terminal_at;
  if (find_grid (hosts, terminal_at, space))
    return;

  for (guint t = 0; t < space->n_terminals; t++)
    terminal_at[t] = t;
  if (!find_digits (hosts, space))
    {
      space->n_dimensions = 1;
      space->sizes[0] = space->n_terminals;
    }
}
