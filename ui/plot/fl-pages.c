#include "ui/plot/fl-pages.h"

#include "ui/plot/fl-text.h"

#include <math.h>

/* In points. */
#define PAGE_WIDTH 595.0
#define PAGE_HEIGHT 842.0
#define MARGIN 54.0
#define WIDTH (PAGE_WIDTH - 2 * MARGIN)
#define BOTTOM (PAGE_HEIGHT - MARGIN - 8)
#define FONT_SIZE 9.0
#define CELL_PADDING 2.5
#define SWATCH_WIDTH 26.0
#define INSET_GAP 6.0

static const struct
{
  FlTextStyle style;
  double strength, gap_before, gap_after;
} roles[] = {
  [FL_PAGES_TITLE] = { { .scale = 2, .is_bold = TRUE, .max_lines = 3 }, 1, 0, 6 },
  [FL_PAGES_HEADING] = { { .scale = 1.3, .is_bold = TRUE, .max_lines = 2 }, 1, 14, 3 },
  [FL_PAGES_BODY] = { { .max_lines = 40 }, 1, 3, 1 },
  [FL_PAGES_NOTE] = { { .scale = 0.9, .max_lines = 40 }, 0.65, 3, 1 },
};

typedef struct
{
  guint page;
  double y, height;

  FlPagesInset inset; /* if it has data */
  GStrv cells;        /* otherwise a row, if there are columns, or else one text */
  FlPagesColumns columns;
  FlPagesRole role; /* FL_PAGES_HEADING for the head of a table */
  FlLook look;
} Block;

struct _FlPages
{
  char *footer;
  FlTheme theme;
  GArray *blocks; /* Block */

  /* While blocks are being added. */
  cairo_t *measuring;
  guint page;
  double y;
  guint head; /* the block that heads the current table */
};

static void
block_clear (gpointer data)
{
  Block *block = data;

  g_strfreev (block->cells);
  if (block->inset.data != NULL)
    block->inset.free (block->inset.data);
}

FlPages *
fl_pages_new (const char *footer)
{
  FlPages *self = g_new0 (FlPages, 1);

  self->footer = g_strdup (footer);
  self->theme = fl_theme_for_print ();
  self->theme.font_size = FONT_SIZE;
  self->blocks = g_array_new (FALSE, FALSE, sizeof (Block));
  g_array_set_clear_func (self->blocks, block_clear);
  self->measuring = fl_picture_new_measuring_context ();
  self->y = MARGIN;
  return self;
}

static void
pages_free (gpointer data)
{
  FlPages *self = data;

  g_free (self->footer);
  g_array_unref (self->blocks);
  g_free (self);
}

static FlTextStyle
style_text (FlPagesRole role)
{
  FlTextStyle style = roles[role].style;

  style.max_width = WIDTH;
  return style;
}

/* Returns the height of the row. With @draws unset it only measures. */
static double
put_row (const FlPages *self, const Block *row, cairo_t *cr, gboolean draws)
{
  double x = MARGIN, height = 0;

  for (guint i = 0; i < row->columns.n_columns; i++)
    {
      double indent = i == 0 && row->look.as != 0 ? SWATCH_WIDTH + 2 * CELL_PADDING : 0;
      double width = row->columns.shares[i] * WIDTH;
      FlTextStyle style = { .scale = 0.92,
                            .align_x = i >= row->columns.first_numeric,
                            .max_width = width - indent - 2 * CELL_PADDING,
                            .max_lines = 6,
                            .is_bold = row->role == FL_PAGES_HEADING };

      height = fmax (height, fl_text_measure (cr, &self->theme, row->cells[i], style).height);
      if (draws)
        fl_text_draw (cr, &self->theme, row->cells[i], style,
                      style.align_x > 0 ? x + width : x + indent, row->y + CELL_PADDING);
      x += width;
    }
  return height + 2 * CELL_PADDING;
}

/* Headings, and the head of a table, move on with the block that does not fit under them. */
static void
break_page (FlPages *self)
{
  guint first = self->blocks->len;

  while (first > 0 && g_array_index (self->blocks, Block, first - 1).role == FL_PAGES_HEADING)
    first--;
  self->page++;
  self->y = MARGIN;
  for (guint i = first; i < self->blocks->len; i++)
    {
      Block *block = &g_array_index (self->blocks, Block, i);

      block->page = self->page;
      block->y = self->y;
      self->y += block->height + roles[FL_PAGES_HEADING].gap_after;
    }
}

static void
place (FlPages *self, Block block, double gap_before, double gap_after)
{
  if (self->y + gap_before + block.height > BOTTOM)
    break_page (self);
  block.page = self->page;
  block.y = self->y > MARGIN ? self->y + gap_before : MARGIN;
  self->y = block.y + block.height + gap_after;
  g_array_append_val (self->blocks, block);
}

void
fl_pages_add_text (FlPages *self, FlPagesRole role, const char *text)
{
  const char *const texts[] = { text, NULL };
  Block block = { .role = role };

  if (text == NULL || *text == '\0')
    return;
  block.cells = g_strdupv ((GStrv) texts);
  block.height = fl_text_measure (self->measuring, &self->theme, text, style_text (role)).height;
  place (self, block, roles[role].gap_before, roles[role].gap_after);
}

void
fl_pages_add_inset (FlPages *self, FlPagesInset inset)
{
  Block block = { .inset = inset, .role = FL_PAGES_BODY };

  block.height = fmin (inset.measure_height (inset.data, self->measuring, &self->theme, WIDTH),
                       0.9 * (BOTTOM - MARGIN));
  place (self, block, INSET_GAP, INSET_GAP);
}

static Block
make_row (FlPages *self, FlPagesColumns columns, const char *const *cells, FlPagesRole role,
          const FlLook *look)
{
  Block row = { .cells = g_new0 (char *, columns.n_columns + 1), .columns = columns, .role = role };

  for (guint i = 0; i < columns.n_columns; i++)
    row.cells[i] = g_strdup (cells[i] != NULL ? cells[i] : "");
  if (look != NULL)
    row.look = *look;
  row.height = put_row (self, &row, self->measuring, FALSE);
  return row;
}

void
fl_pages_begin_table (FlPages *self, FlPagesColumns columns, const char *const *head)
{
  place (self, make_row (self, columns, head, FL_PAGES_HEADING, NULL), CELL_PADDING, 0);
  self->head = self->blocks->len - 1;
}

void
fl_pages_add_row (FlPages *self, const char *const *cells, const FlLook *look)
{
  Block head = g_array_index (self->blocks, Block, self->head);
  Block row = make_row (self, head.columns, cells, FL_PAGES_BODY, look);

  if (self->y + row.height > BOTTOM && self->head + 1 < self->blocks->len)
    {
      break_page (self);
      fl_pages_begin_table (self, head.columns, (const char *const *) head.cells);
    }
  place (self, row, 0, 0);
}

static void
draw_row (const FlPages *self, const Block *row, cairo_t *cr)
{
  put_row (self, row, cr, TRUE);
  fl_theme_draw_swatch (&self->theme, cr, row->look,
                        (FlRect){ MARGIN, row->y + CELL_PADDING, SWATCH_WIDTH, FONT_SIZE });
  fl_color_apply (fl_theme_tint (&self->theme, row->role == FL_PAGES_HEADING ? 0.85 : 0.15), cr);
  cairo_set_line_width (cr, fl_theme_rule_width (&self->theme));
  cairo_move_to (cr, MARGIN, row->y + row->height);
  cairo_rel_line_to (cr, WIDTH, 0);
  cairo_stroke (cr);
}

static gboolean
paint (const FlPicture *picture, cairo_t *cr, guint page)
{
  const FlPages *self = picture->content;
  g_autofree char *number = g_strdup_printf ("%u / %u", page + 1, picture->n_pages);
  FlTextStyle small = { .scale = 0.85, .max_width = 0.85 * WIDTH };
  gboolean fits = TRUE;

  for (guint i = 0; i < self->blocks->len; i++)
    {
      const Block *block = &g_array_index (self->blocks, Block, i);

      if (block->page != page)
        continue;
      fl_color_apply (fl_theme_tint (&self->theme, roles[block->role].strength), cr);
      if (block->inset.data != NULL)
        fits &= block->inset.draw (block->inset.data, cr, &self->theme,
                                   (FlRect){ MARGIN, block->y, WIDTH, block->height });
      else if (block->columns.n_columns > 0)
        draw_row (self, block, cr);
      else
        fl_text_draw (cr, &self->theme, block->cells[0], style_text (block->role), MARGIN,
                      block->y);
    }
  fl_color_apply (fl_theme_tint (&self->theme, roles[FL_PAGES_NOTE].strength), cr);
  fl_text_draw (cr, &self->theme, self->footer, small, MARGIN, PAGE_HEIGHT - MARGIN + 8);
  small.align_x = 1;
  fl_text_draw (cr, &self->theme, number, small, MARGIN + WIDTH, PAGE_HEIGHT - MARGIN + 8);
  return fits;
}

FlPicture *
fl_pages_finish (FlPages *self, const char *title)
{
  FlPicture *picture = fl_picture_new (NULL);

  g_clear_pointer (&self->measuring, cairo_destroy);
  picture->title = g_strdup (title);
  picture->width = PAGE_WIDTH;
  picture->height = PAGE_HEIGHT;
  picture->n_pages = self->page + 1;
  picture->theme = self->theme;
  picture->paint = paint;
  picture->content = self;
  picture->free_content = pages_free;
  return picture;
}
