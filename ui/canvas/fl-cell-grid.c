#include "ui/canvas/fl-cell-grid.h"

#define N_SHOWN_ROWS 10
#define MOST_SHOWN_COLUMNS 10
#define HEADING_WIDTH 12

enum
{
  ROWS,
  COLUMNS
};

typedef struct
{
  FlCellGrid *grid;
  GtkWidget *entry;
  guint row, column; /* that it shows */
  gboolean is_typed_in;
} Cell;

struct _FlCellGrid
{
  GtkGrid parent_instance;

  const FlCellGridSource *source;
  gpointer data;
  guint sizes[2];
  GtkAdjustment *places[2]; /* the first row and column on show */
  GtkWidget *scrollbars[2];
  GtkWidget *corner, *row_headings[N_SHOWN_ROWS], *column_headings[MOST_SHOWN_COLUMNS];
  Cell cells[N_SHOWN_ROWS][MOST_SHOWN_COLUMNS];
};

G_DEFINE_FINAL_TYPE (FlCellGrid, fl_cell_grid, GTK_TYPE_GRID)

static guint
first_shown (FlCellGrid *self, guint axis)
{
  return (guint) (gtk_adjustment_get_value (self->places[axis]) + 0.5);
}

static guint
count_shown (FlCellGrid *self, guint axis)
{
  return axis == ROWS ? N_SHOWN_ROWS : self->source->n_shown_columns;
}

static void
show_heading (FlCellGrid *self, GtkWidget *label, guint row, guint column, gboolean exists)
{
  g_autofree char *text = exists ? self->source->read (row, column, self->data) : NULL;

  gtk_label_set_text (GTK_LABEL (label), text != NULL ? text : "");
  gtk_widget_set_tooltip_text (label, text);
}

static void
show_cell (FlCellGrid *self, Cell *cell, guint row, guint column)
{
  gboolean exists = row < self->sizes[ROWS] && column < self->sizes[COLUMNS];
  g_autofree char *text = exists ? self->source->read (row, column, self->data) : g_strdup ("");
  g_autofree char *name = g_strdup_printf ("cell-%u-%u", row, column);

  cell->row = row;
  cell->column = column;
  if (!g_str_equal (text, gtk_editable_get_text (GTK_EDITABLE (cell->entry))))
    gtk_editable_set_text (GTK_EDITABLE (cell->entry), text);
  cell->is_typed_in = FALSE;
  gtk_widget_remove_css_class (cell->entry, "error");
  gtk_widget_set_name (cell->entry, name);
  gtk_widget_set_child_visible (cell->entry, exists);
}

static void
show_all (FlCellGrid *self)
{
  guint top = first_shown (self, ROWS), left = first_shown (self, COLUMNS);

  show_heading (self, self->corner, FL_CELL_GRID_HEADING, FL_CELL_GRID_HEADING, TRUE);
  for (guint c = 0; c < count_shown (self, COLUMNS); c++)
    show_heading (self, self->column_headings[c], FL_CELL_GRID_HEADING, left + c,
                  left + c < self->sizes[COLUMNS]);
  for (guint r = 0; r < N_SHOWN_ROWS; r++)
    {
      show_heading (self, self->row_headings[r], top + r, FL_CELL_GRID_HEADING,
                    top + r < self->sizes[ROWS]);
      for (guint c = 0; c < count_shown (self, COLUMNS); c++)
        show_cell (self, &self->cells[r][c], top + r, left + c);
    }
}

/* Returns FALSE if what was typed is refused. */
static gboolean
commit (Cell *cell)
{
  FlCellGrid *self = cell->grid;
  g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (cell->entry)));

  if (!cell->is_typed_in || self->source == NULL)
    return TRUE;
  cell->is_typed_in = FALSE;
  if (self->source->write (cell->row, cell->column, text, self->data))
    {
      show_all (self);
      return TRUE;
    }
  cell->is_typed_in = TRUE;
  gtk_widget_add_css_class (cell->entry, "error");
  return FALSE;
}

static void
on_scrolled (FlCellGrid *self)
{
  for (guint r = 0; r < N_SHOWN_ROWS; r++)
    for (guint c = 0; c < count_shown (self, COLUMNS); c++)
      commit (&self->cells[r][c]);
  show_all (self);
}

void
fl_cell_grid_update (FlCellGrid *self, guint n_rows, guint n_columns)
{
  self->sizes[ROWS] = n_rows;
  self->sizes[COLUMNS] = n_columns;
  for (guint axis = ROWS; axis <= COLUMNS; axis++)
    {
      guint page = count_shown (self, axis), size = MAX (self->sizes[axis], page);

      g_signal_handlers_block_by_func (self->places[axis], on_scrolled, self);
      gtk_adjustment_configure (self->places[axis], MIN (first_shown (self, axis), size - page), 0,
                                size, 1, page, page);
      g_signal_handlers_unblock_by_func (self->places[axis], on_scrolled, self);
      gtk_widget_set_child_visible (self->scrollbars[axis], size > page);
    }
  show_all (self);
}

void
fl_cell_grid_focus (FlCellGrid *self, guint row, guint column)
{
  if (row >= self->sizes[ROWS] || column >= self->sizes[COLUMNS])
    return;
  gtk_adjustment_clamp_page (self->places[ROWS], row, row + 1);
  gtk_adjustment_clamp_page (self->places[COLUMNS], column, column + 1);
  gtk_widget_grab_focus (
      self->cells[row - first_shown (self, ROWS)][column - first_shown (self, COLUMNS)].entry);
  self->source->enter (row, column, self->data);
}

static void
on_typed (Cell *cell)
{
  cell->is_typed_in = TRUE;
}

static void
on_enter (Cell *cell)
{
  cell->grid->source->enter (cell->row, cell->column, cell->grid->data);
}

/* Enter and the arrows go up and down, and Tab goes along the rows, also to cells not on show. */
static gboolean
on_key (Cell *cell, guint key)
{
  FlCellGrid *self = cell->grid;
  gint64 width = self->sizes[COLUMNS], place = cell->row * width + cell->column;
  gboolean is_tab = key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab;

  if (key == GDK_KEY_Escape && cell->is_typed_in)
    {
      show_all (self);
      return GDK_EVENT_STOP;
    }
  if (is_tab)
    place += key == GDK_KEY_Tab ? 1 : -1;
  else if (key == GDK_KEY_Down || key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    place += width;
  else if (key == GDK_KEY_Up)
    place -= width;
  else
    return GDK_EVENT_PROPAGATE;

  if (!commit (cell))
    return GDK_EVENT_STOP;
  if (place < 0 || place >= self->sizes[ROWS] * width)
    return !is_tab;
  fl_cell_grid_focus (self, (guint) (place / width), (guint) (place % width));
  return GDK_EVENT_STOP;
}

static gboolean
on_wheel (GtkEventControllerScroll *controller, double dx, double dy, FlCellGrid *self)
{
  double steps =
      gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL ? 1 : 0.05;

  gtk_adjustment_set_value (self->places[ROWS],
                            gtk_adjustment_get_value (self->places[ROWS]) + steps * dy);
  gtk_adjustment_set_value (self->places[COLUMNS],
                            gtk_adjustment_get_value (self->places[COLUMNS]) + steps * dx);
  return GDK_EVENT_STOP;
}

static GtkWidget *
add_heading (FlCellGrid *self, int row, int column)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "xalign", 1.0,
                    "max-width-chars", column == 0 ? HEADING_WIDTH : 1, "margin-end", 6, NULL);

  gtk_widget_add_css_class (label, "caption-heading");
  gtk_grid_attach (GTK_GRID (self), label, column, row, 1, 1);
  return label;
}

static void
add_cell (FlCellGrid *self, guint r, guint c)
{
  Cell *cell = &self->cells[r][c];
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();

  cell->grid = self;
  cell->entry =
      g_object_new (GTK_TYPE_ENTRY, "width-chars", self->source->column_width, "max-width-chars",
                    self->source->column_width, "xalign", 1.0, "hexpand", TRUE, NULL);
  gtk_accessible_update_relation (GTK_ACCESSIBLE (cell->entry), GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                  self->row_headings[r], self->column_headings[c], NULL, -1);
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (cell->entry, "changed", G_CALLBACK (on_typed), cell);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), cell);
  g_signal_connect_swapped (focus, "enter", G_CALLBACK (on_enter), cell);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (commit), cell);
  gtk_widget_add_controller (cell->entry, keys);
  gtk_widget_add_controller (cell->entry, focus);
  gtk_grid_attach (GTK_GRID (self), cell->entry, (int) c + 1, (int) r + 1, 1, 1);
}

static void
fl_cell_grid_dispose (GObject *object)
{
  FL_CELL_GRID (object)->source = NULL;
  G_OBJECT_CLASS (fl_cell_grid_parent_class)->dispose (object);
}

static void
fl_cell_grid_class_init (FlCellGridClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fl_cell_grid_dispose;
}

static void
fl_cell_grid_init (FlCellGrid *self)
{
  GtkEventController *wheel =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);

  gtk_widget_add_css_class (GTK_WIDGET (self), "cell-grid");
  g_signal_connect (wheel, "scroll", G_CALLBACK (on_wheel), self);
  gtk_widget_add_controller (GTK_WIDGET (self), wheel);
  for (guint axis = ROWS; axis <= COLUMNS; axis++)
    {
      self->places[axis] = gtk_adjustment_new (0, 0, 0, 0, 0, 0);
      self->scrollbars[axis] = gtk_scrollbar_new (
          axis == ROWS ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL, self->places[axis]);
      g_signal_connect_swapped (self->places[axis], "value-changed", G_CALLBACK (on_scrolled),
                                self);
    }
}

FlCellGrid *
fl_cell_grid_new (const FlCellGridSource *source, gpointer data)
{
  FlCellGrid *self;
  int n_columns = (int) source->n_shown_columns;

  g_return_val_if_fail (n_columns <= MOST_SHOWN_COLUMNS, NULL);

  self = g_object_new (FL_TYPE_CELL_GRID, "row-spacing", 2, "column-spacing", 2, NULL);
  self->source = source;
  self->data = data;
  self->corner = add_heading (self, 0, 0);
  for (int c = 0; c < n_columns; c++)
    self->column_headings[c] = add_heading (self, 0, c + 1);
  for (guint r = 0; r < N_SHOWN_ROWS; r++)
    {
      self->row_headings[r] = add_heading (self, (int) r + 1, 0);
      for (guint c = 0; c < source->n_shown_columns; c++)
        add_cell (self, r, c);
    }
  gtk_grid_attach (GTK_GRID (self), self->scrollbars[ROWS], n_columns + 1, 1, 1, N_SHOWN_ROWS);
  gtk_grid_attach (GTK_GRID (self), self->scrollbars[COLUMNS], 1, N_SHOWN_ROWS + 1, n_columns, 1);
  return self;
}
