#include "ui/canvas/fl-flows-window.h"

#include "models/design/fl-design-settings.h"
#include "models/design/fl-edit.h"
#include "models/design/fl-error.h"
#include "models/design/fl-param-table.h"
#include "ui/canvas/fl-cell-grid.h"
#include "ui/canvas/fl-change.h"
#include "ui/fl-compat.h"
#include "ui/fl-style.h"
#include "ui/inspector/fl-typed-values.h"

#include <glib/gi18n-lib.h>

/* In MHz: what a design without a clock gets when rates are to be in MB/s. */
#define FIRST_CLOCK "1000"
#define BYTES_IN_A_MEGABYTE 1e6

enum
{
  COLUMN_SOURCE,
  COLUMN_DESTINATION,
  COLUMN_RATE,
  N_COLUMNS
};

struct _FlFlowsWindow
{
  AdwWindow parent_instance;

  GtkStack *pages;
  GtkWidget *add, *unit, *clock, *flit_width, *note;

  FlWorkspace *workspace; /* NULL while it is being set up or torn down */
  FlCellGrid *table, *matrix;
};

G_DEFINE_FINAL_TYPE (FlFlowsWindow, fl_flows_window, ADW_TYPE_WINDOW)

static const FlDesign *
get_design (FlFlowsWindow *self)
{
  if (self->workspace == NULL)
    return NULL;
  return fl_document_get_design (fl_workspace_get_document (self->workspace));
}

static gboolean
uses_megabytes (FlFlowsWindow *self)
{
  return gtk_drop_down_get_selected (GTK_DROP_DOWN (self->unit)) == 1;
}

/* One flit per cycle in the unit on show. */
static double
get_factor (FlFlowsWindow *self)
{
  return uses_megabytes (self)
             ? fl_design_get_link_bandwidth (get_design (self)) / BYTES_IN_A_MEGABYTE
             : 1;
}

static void
show_note (FlFlowsWindow *self, const char *text, gboolean is_error)
{
  gtk_label_set_text (GTK_LABEL (self->note), text);
  gtk_widget_set_css_classes (self->note,
                              (const char *[]){ is_error ? "error" : "dim-label", NULL });
}

/* As fl_change_finish(), but an error is shown in this window. */
static gboolean
finish (FlFlowsWindow *self, FlChange *change, const char *label)
{
  if (change->error == NULL)
    return fl_change_finish (change, label);
  show_note (self, change->error->message, TRUE);
  fl_change_abandon (change);
  return FALSE;
}

/* One value of the parameter @key as people type it, normalised; "" for a blank. */
static char *
parse_value (const char *key, const char *text, GError **error)
{
  g_auto (GStrv) values = fl_typed_values_parse (fl_param_table_find (key, NULL), text, error);

  if (values == NULL)
    return NULL;
  if (g_strv_length (values) <= 1)
    return g_strdup (values[0] != NULL ? values[0] : "");
  g_set_error (error, FL_ERROR, FL_ERROR_VALUE, _ ("“%s” is more than one number."), text);
  return NULL;
}

/* In flits per cycle; 0 for a blank, and NaN after an error. */
static double
parse_rate (FlFlowsWindow *self, const char *text, GError **error)
{
  g_autofree char *value = parse_value ("rate", text, error);

  return value != NULL ? g_ascii_strtod (value, NULL) / get_factor (self) : NAN;
}

static char *
format_rate (FlFlowsWindow *self, const FlFlow *flow)
{
  const char *rate = fl_design_lookup (get_design (self), flow->settings, NULL, "rate");

  return g_strdup_printf ("%.6g", fl_param_to_number (rate) * get_factor (self));
}

static const char *
get_name (const FlNode *terminal)
{
  return terminal->name != NULL ? terminal->name : fl_terminal_get_task (terminal);
}

static char *
format_terminal (const FlNode *terminal)
{
  if (get_name (terminal) != NULL)
    return g_strdup_printf ("%u (%s)", terminal->number, get_name (terminal));
  return g_strdup_printf ("%u", terminal->number);
}

/* By its number, by its name, or as format_terminal() writes it. */
static FlId
parse_terminal (const FlDesign *design, const char *text, GError **error)
{
  g_autofree char *word = g_strstrip (g_strdup (text));
  guint64 number;

  if (g_ascii_string_to_unsigned (word, 10, 0, design->terminals->len - 1, &number, NULL))
    return fl_design_terminal (design, (guint) number)->id;
  for (guint t = 0; t < design->terminals->len; t++)
    {
      const FlNode *terminal = fl_design_terminal (design, t);
      g_autofree char *shown = format_terminal (terminal);

      if (g_strcmp0 (word, get_name (terminal)) == 0 || g_str_equal (word, shown))
        return terminal->id;
    }
  g_set_error (error, FL_ERROR, FL_ERROR_VALUE,
               _ ("There is no terminal “%s”. Type a terminal’s name, or a number from 0 to %u."),
               word, design->terminals->len - 1);
  return FL_NO_ID;
}

/* The table */

static char *
read_table (guint row, guint column, gpointer data)
{
  const char *const headings[N_COLUMNS] = { _ ("From terminal"), _ ("To terminal"), _ ("Rate") };
  const FlDesign *design = get_design (data);
  const FlFlow *flow;

  if (row == FL_CELL_GRID_HEADING)
    return g_strdup (column == FL_CELL_GRID_HEADING ? _ ("Flow") : headings[column]);
  if (column == FL_CELL_GRID_HEADING)
    return g_strdup_printf ("%u", row);
  flow = g_ptr_array_index (design->flows, row);
  if (column == COLUMN_RATE)
    return format_rate (data, flow);
  return format_terminal (
      fl_design_get_node (design, column == COLUMN_SOURCE ? flow->source : flow->destination));
}

static gboolean
write_table (guint row, guint column, const char *text, gpointer data)
{
  FlFlowsWindow *self = data;
  FlChange change = fl_change_begin (self->workspace);
  FlFlow *flow = g_ptr_array_index (change.design->flows, row);

  if (column == COLUMN_RATE)
    {
      double rate = parse_rate (self, text, &change.error);

      if (!isnan (rate))
        fl_edit_set_rate (change.design, flow, rate, &change.error);
    }
  else
    *(column == COLUMN_SOURCE ? &flow->source : &flow->destination) =
        parse_terminal (change.design, text, &change.error);
  return finish (self, &change, _ ("Change Flow"));
}

static void
enter_table (guint row, G_GNUC_UNUSED guint column, gpointer data)
{
  FlFlowsWindow *self = data;
  const FlDesign *design = get_design (self);

  if (design != NULL && row < design->flows->len)
    fl_workspace_set_selection (self->workspace, &((FlFlow *) design->flows->pdata[row])->id, 1);
}

/* The matrix */

static FlFlow *
find_flow (const FlDesign *design, guint row, guint column)
{
  return fl_edit_find_flow (design, fl_design_terminal (design, row)->id,
                            fl_design_terminal (design, column)->id);
}

static char *
read_matrix (guint row, guint column, gpointer data)
{
  const FlDesign *design = get_design (data);
  const FlFlow *flow;

  if (row == FL_CELL_GRID_HEADING && column == FL_CELL_GRID_HEADING)
    return g_strdup (_ ("From ↓ To →"));
  if (row == FL_CELL_GRID_HEADING || column == FL_CELL_GRID_HEADING)
    return format_terminal (fl_design_terminal (design, MIN (row, column)));
  flow = find_flow (design, row, column);
  return flow != NULL ? format_rate (data, flow) : g_strdup ("");
}

static gboolean
write_matrix (guint row, guint column, const char *text, gpointer data)
{
  FlFlowsWindow *self = data;
  FlChange change = fl_change_begin (self->workspace);
  double rate = parse_rate (self, text, &change.error);
  FlFlow *flow = find_flow (change.design, row, column);

  if (rate > 0)
    flow = fl_edit_ensure_flow (change.design, fl_design_terminal (change.design, row)->id,
                                fl_design_terminal (change.design, column)->id, &change.error);
  if (flow != NULL && !isnan (rate))
    fl_edit_set_rate (change.design, flow, rate, &change.error);
  return finish (self, &change, _ ("Change Flow"));
}

static void
enter_matrix (guint row, guint column, gpointer data)
{
  FlFlowsWindow *self = data;
  const FlDesign *design = get_design (self);
  const FlFlow *flow;

  if (design == NULL || MAX (row, column) >= design->terminals->len)
    return;
  flow = find_flow (design, row, column);
  fl_workspace_set_selection (self->workspace, flow != NULL ? &flow->id : NULL, flow != NULL);
}

/* The window */

/* The load at which the flows have their rates; NaN if that is not known. */
static double
get_drawn_load (FlFlowsWindow *self)
{
  const FlResults *results = fl_workspace_get_results (self->workspace);
  const FlVariant *variant;

  if (results == NULL || results->variants->len == 0
      || !fl_workspace_results_are_current (self->workspace))
    return NAN;
  variant = g_ptr_array_index (results->variants, 0);
  return variant->network != NULL ? variant->network->drawn_load : NAN;
}

static char *
make_note (FlFlowsWindow *self)
{
  const FlDesign *design = get_design (self);

  if (design->terminals->len < 2)
    return g_strdup (_ ("Flows run between terminals. Draw at least two first."));
  if (design->flows->len == 0)
    return g_strdup (
        _ ("Add a flow or fill in the matrix, and flows take the place of the traffic pattern."));
  if (design->classes->len == 0 && !fl_pattern_is_flows (fl_design_get (design, "traffic")))
    return g_strdup (_ ("Set the traffic to “flows” for these to take the place of the pattern."));
  if (isnan (get_drawn_load (self)))
    return g_strdup (_ ("Clear a rate to delete its flow."));
  return g_strdup_printf (_ ("Clear a rate to delete its flow. These rates are load %.3g on the "
                             "curves; other loads scale them alike."),
                          get_drawn_load (self));
}

/* An error stays until the next edit. */
static void
update_note (FlFlowsWindow *self)
{
  g_autofree char *note = make_note (self);

  if (!gtk_widget_has_css_class (self->note, "error"))
    show_note (self, note, FALSE);
}

static void
update (FlFlowsWindow *self)
{
  const FlDesign *design = get_design (self);

  if (design == NULL)
    {
      gtk_window_destroy (GTK_WINDOW (self));
      return;
    }
  if (isnan (get_factor (self)))
    gtk_drop_down_set_selected (GTK_DROP_DOWN (self->unit), 0);
  gtk_editable_set_text (GTK_EDITABLE (self->clock), fl_design_get (design, "clock"));
  gtk_editable_set_text (GTK_EDITABLE (self->flit_width), fl_design_get (design, "flit_width"));
  gtk_widget_set_sensitive (self->add, design->terminals->len >= 2);
  fl_cell_grid_update (self->table, design->flows->len, N_COLUMNS);
  fl_cell_grid_update (self->matrix, design->terminals->len, design->terminals->len);
  gtk_widget_remove_css_class (self->note, "error");
  update_note (self);
}

static void
store_typed (FlChange *change, const char *key, GtkWidget *entry)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (entry));
  g_autofree char *value = NULL;

  if (change->error != NULL || g_str_equal (text, fl_design_get (change->design, key)))
    return;
  value = parse_value (key, text, &change->error);
  if (value != NULL)
    fl_design_set (change->design, key, *value != '\0' ? value : NULL, &change->error);
}

static void
store_link_rate (FlFlowsWindow *self)
{
  FlChange change;

  if (get_design (self) == NULL)
    return;
  change = fl_change_begin (self->workspace);
  store_typed (&change, "clock", self->clock);
  store_typed (&change, "flit_width", self->flit_width);
  finish (self, &change, _ ("Set Clock and Flit Width"));
}

static void
on_unit_changed (FlFlowsWindow *self)
{
  if (get_design (self) == NULL)
    return;
  if (isnan (get_factor (self)))
    {
      gtk_editable_set_text (GTK_EDITABLE (self->clock), FIRST_CLOCK);
      store_link_rate (self);
    }
  update (self);
}

/* Between the first two terminals that have none yet, for the user to change. */
static void
add_flow (FlFlowsWindow *self)
{
  FlChange change = fl_change_begin (self->workspace);
  guint n = change.design->terminals->len, row = change.design->flows->len;
  g_autofree gboolean *is_taken = g_new0 (gboolean, row + n + 2);
  guint pair = 1;

  for (guint f = 0; f < row; f++)
    {
      const FlFlow *flow = g_ptr_array_index (change.design->flows, f);
      guint place = fl_design_get_node (change.design, flow->source)->number * n
                    + fl_design_get_node (change.design, flow->destination)->number;

      is_taken[MIN (place, row + n + 1)] = TRUE;
    }
  while (pair < MIN (n * n - 1, row + n + 1) && (is_taken[pair] || pair / n == pair % n))
    pair++;
  fl_edit_ensure_flow (change.design, fl_design_terminal (change.design, pair / n)->id,
                       fl_design_terminal (change.design, pair % n)->id, &change.error);
  finish (self, &change, _ ("Add Flow"));
  gtk_stack_set_visible_child (self->pages, GTK_WIDGET (self->table));
  fl_cell_grid_focus (self->table, row, COLUMN_SOURCE);
}

static gboolean
travel (GtkWidget *widget, GVariant *goes_back, G_GNUC_UNUSED gpointer data)
{
  (g_variant_get_boolean (goes_back) ? fl_workspace_undo
                                     : fl_workspace_redo) (FL_FLOWS_WINDOW (widget)->workspace);
  return TRUE;
}

static void
fl_flows_window_dispose (GObject *object)
{
  FlFlowsWindow *self = FL_FLOWS_WINDOW (object);
  g_autoptr (FlWorkspace) workspace = self->workspace;

  /* What is being typed is still taken when the cell loses the keyboard. */
  if (get_design (self) != NULL)
    gtk_window_set_focus (GTK_WINDOW (self), NULL);
  if (workspace != NULL)
    g_signal_handlers_disconnect_by_data (workspace, self);
  self->workspace = NULL;
  G_OBJECT_CLASS (fl_flows_window_parent_class)->dispose (object);
}

static void
fl_flows_window_class_init (FlFlowsWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = fl_flows_window_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               FL_RESOURCE_PATH "/canvas/fl-flows-window.ui");
  gtk_widget_class_bind_template_child (widget_class, FlFlowsWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, FlFlowsWindow, add);
  gtk_widget_class_bind_template_child (widget_class, FlFlowsWindow, unit);
  gtk_widget_class_bind_template_child (widget_class, FlFlowsWindow, clock);
  gtk_widget_class_bind_template_child (widget_class, FlFlowsWindow, flit_width);
  gtk_widget_class_bind_template_child (widget_class, FlFlowsWindow, note);
  gtk_widget_class_bind_template_callback (widget_class, add_flow);
  gtk_widget_class_bind_template_callback (widget_class, on_unit_changed);
  gtk_widget_class_bind_template_callback (widget_class, store_link_rate);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, travel, "b", TRUE);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK, travel,
                                "b", FALSE);
}

static void
fl_flows_window_init (FlFlowsWindow *self)
{
  static const FlCellGridSource table = { N_COLUMNS, 12, read_table, write_table, enter_table };
  static const FlCellGridSource matrix = { 8, 6, read_matrix, write_matrix, enter_matrix };

  gtk_widget_init_template (GTK_WIDGET (self));
  fl_compat_renew_popovers (self->unit);
  self->table = fl_cell_grid_new (&table, self);
  self->matrix = fl_cell_grid_new (&matrix, self);
  gtk_stack_add_titled (self->pages, GTK_WIDGET (self->table), "table", _ ("Table"));
  gtk_stack_add_titled (self->pages, GTK_WIDGET (self->matrix), "matrix", _ ("Matrix"));
}

static GtkWindow *
find_open (FlWorkspace *workspace)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (const GList *item = windows; item != NULL; item = item->next)
    if (FL_IS_FLOWS_WINDOW (item->data) && FL_FLOWS_WINDOW (item->data)->workspace == workspace)
      return item->data;
  return NULL;
}

void
fl_flows_window_present (GtkWidget *parent, FlWorkspace *workspace)
{
  FlFlowsWindow *self = FL_FLOWS_WINDOW (find_open (workspace));

  if (self == NULL)
    {
      self =
          g_object_new (FL_TYPE_FLOWS_WINDOW, "transient-for", gtk_widget_get_root (parent), NULL);
      self->workspace = g_object_ref (workspace);
      g_signal_connect_swapped (workspace, "document-changed", G_CALLBACK (update), self);
      g_signal_connect_swapped (workspace, "results-changed", G_CALLBACK (update_note), self);
      gtk_drop_down_set_selected (GTK_DROP_DOWN (self->unit),
                                  isnan (fl_design_get_link_bandwidth (get_design (self))) ? 0u
                                                                                           : 1u);
      update (self);
    }
  gtk_window_present (GTK_WINDOW (self));
}
