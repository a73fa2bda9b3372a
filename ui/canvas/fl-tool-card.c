#include "ui/canvas/fl-tool-card.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const char *label; /* NULL if the block has no such size */
  guint least, most, usual;
} Size;

typedef struct
{
  FlTool tool;
  const char *generator, *label;
  Size sizes[2];
} Block;

#define GRID(least)                                                                                \
  {                                                                                                \
    { N_ ("Columns"), least, 64, 4 }, { N_ ("Rows"), least, 64, 4 }                                \
  }
#define LEVELS(depth)                                                                              \
  {                                                                                                \
    { N_ ("Arity"), 2, 64, 2 }, { N_ ("Depth"), 1, 12, depth }                                     \
  }

static const Block blocks[] = {
  { FL_TOOL_MESH, "mesh", N_ ("Direct mesh"), GRID (1) },
  { FL_TOOL_MESH, "edge-mesh", N_ ("Edge terminals"), GRID (1) },
  { FL_TOOL_MESH, "torus", N_ ("Torus"), GRID (1) },
  { FL_TOOL_TREE, "tree", N_ ("Tree"), LEVELS (3) },
  { FL_TOOL_TREE, "fattree", N_ ("Fat tree"), LEVELS (3) },
  { FL_TOOL_TREE, "butterfly", N_ ("Butterfly"), LEVELS (3) },
  { FL_TOOL_RING, "ring", N_ ("Ring"), { { N_ ("Routers"), 2, FL_MAX_ROUTERS, 8 } } },
  { FL_TOOL_RING, "switch", N_ ("One switch"), { { N_ ("Ports"), 2, FL_MAX_PORTS, 8 } } },
};

static const char *const hints[] = {
  [FL_TOOL_ROUTER] = N_ ("Click to place a router. Click a tree’s leaf to grow a branch there."),
  [FL_TOOL_TERMINAL] =
      N_ ("Click a router to give it a terminal, or a free place for a loose one."),
  [FL_TOOL_LINK] =
      N_ ("Drag from a router or terminal to another, or click one and then the other."),
  [FL_TOOL_FLOW] = N_ ("Drag from the terminal that sends to the one that receives."),
  [FL_TOOL_MESH] = N_ ("Drag to the size you want, or click to place this size."),
  [FL_TOOL_TREE] = N_ ("Click to place it."),
  [FL_TOOL_RING] = N_ ("Click to place it."),
};

#define N_TOOLS G_N_ELEMENTS (hints)

/* The choices of one block tool, which it keeps while another tool is in use. */
typedef struct
{
  const Block *first;
  GtkWidget *grid, *kind, *labels[2], *sizes[2];
} Form;

struct _FlToolCard
{
  GtkBox parent_instance;

  FlCanvas *canvas; /* not owned: it outlives the card's signals */
  FlTool tool;
  GtkWidget *hint;
  Form forms[N_TOOLS];
};

G_DEFINE_FINAL_TYPE (FlToolCard, fl_tool_card, GTK_TYPE_BOX)

static guint
read_size (const Form *form, const Block *block, guint index)
{
  if (block->sizes[index].label == NULL)
    return 0;
  return (guint) gtk_spin_button_get_value_as_int (GTK_SPIN_BUTTON (form->sizes[index]));
}

static void
apply (FlToolCard *self)
{
  const Form *form = &self->forms[self->tool];
  g_autoptr (GError) error = NULL;

  if (form->first != NULL)
    {
      const Block *block = form->first + gtk_drop_down_get_selected (GTK_DROP_DOWN (form->kind));

      gtk_label_set_text (GTK_LABEL (form->labels[0]), _ (block->sizes[0].label));
      fl_canvas_set_block (self->canvas, block->generator, read_size (form, block, 0),
                           read_size (form, block, 1), &error);
    }
  gtk_label_set_text (GTK_LABEL (self->hint),
                      error != NULL ? error->message : _ (hints[self->tool]));
  gtk_widget_set_css_classes (self->hint,
                              (const char *[]){ "caption", error != NULL ? "error" : NULL, NULL });
}

static void
follow_tool (FlToolCard *self)
{
  if (self->tool == fl_canvas_get_tool (self->canvas))
    return;
  self->tool = fl_canvas_get_tool (self->canvas);
  gtk_widget_set_visible (GTK_WIDGET (self), self->tool != FL_TOOL_SELECT);
  for (guint tool = 0; tool < N_TOOLS; tool++)
    if (self->forms[tool].first != NULL)
      gtk_widget_set_visible (self->forms[tool].grid, tool == self->tool);
  if (self->tool != FL_TOOL_SELECT)
    apply (self);
}

static void
on_choice_changed (FlToolCard *self)
{
  if (self->tool != FL_TOOL_SELECT)
    apply (self);
}

/* A number counts as soon as it is typed, so that the block follows it. */
static void
on_size_typed (GtkSpinButton *spin)
{
  GtkAdjustment *range = gtk_spin_button_get_adjustment (spin);
  guint64 number;

  if (g_ascii_string_to_unsigned (gtk_editable_get_text (GTK_EDITABLE (spin)), 10,
                                  (guint64) gtk_adjustment_get_lower (range),
                                  (guint64) gtk_adjustment_get_upper (range), &number, NULL))
    gtk_adjustment_set_value (range, (double) number);
}

static void
add_size (FlToolCard *self, Form *form, int index)
{
  const Size *size = &form->first->sizes[index];
  GtkWidget *spin = gtk_spin_button_new_with_range (size->least, size->most, 1);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", _ (size->label), "xalign", 0.0,
                                   "hexpand", TRUE, "mnemonic-widget", spin, NULL);

  gtk_spin_button_set_value (GTK_SPIN_BUTTON (spin), size->usual);
  gtk_editable_set_width_chars (GTK_EDITABLE (spin), size->most > 99 ? 3 : 2);
  g_signal_connect_swapped (spin, "value-changed", G_CALLBACK (on_choice_changed), self);
  g_signal_connect (spin, "changed", G_CALLBACK (on_size_typed), NULL);
  gtk_grid_attach (GTK_GRID (form->grid), label, 0, index + 1, 1, 1);
  gtk_grid_attach (GTK_GRID (form->grid), spin, 1, index + 1, 1, 1);
  form->labels[index] = label;
  form->sizes[index] = spin;
}

static void
add_form (FlToolCard *self, const Block *first)
{
  Form *form = &self->forms[first->tool];
  GtkStringList *labels = gtk_string_list_new (NULL);

  for (const Block *block = first; block < blocks + G_N_ELEMENTS (blocks); block++)
    if (block->tool == first->tool)
      gtk_string_list_append (labels, _ (block->label));
  form->first = first;
  form->grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 6, NULL);
  form->kind = gtk_drop_down_new (G_LIST_MODEL (labels), NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (form->kind), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Topology"), -1);
  g_signal_connect_swapped (form->kind, "notify::selected", G_CALLBACK (on_choice_changed), self);
  gtk_grid_attach (GTK_GRID (form->grid), form->kind, 0, 0, 2, 1);
  for (int index = 0; index < 2 && first->sizes[index].label != NULL; index++)
    add_size (self, form, index);
  gtk_box_append (GTK_BOX (self), form->grid);
}

static void
fl_tool_card_class_init (G_GNUC_UNUSED FlToolCardClass *klass)
{
}

static void
fl_tool_card_init (FlToolCard *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (blocks); i++)
    if (self->forms[blocks[i].tool].first == NULL)
      add_form (self, &blocks[i]);
  self->hint =
      g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "max-width-chars", 1, "xalign", 0.0, NULL);
  gtk_box_append (GTK_BOX (self), self->hint);
  gtk_widget_add_css_class (GTK_WIDGET (self), "floating");
}

GtkWidget *
fl_tool_card_new (FlCanvas *canvas)
{
  FlToolCard *self = g_object_new (FL_TYPE_TOOL_CARD, "orientation", GTK_ORIENTATION_VERTICAL,
                                   "spacing", 8, "visible", FALSE, "halign", GTK_ALIGN_START,
                                   "valign", GTK_ALIGN_START, "hexpand", FALSE, NULL);

  self->canvas = canvas;
  g_signal_connect_object (canvas, "changed", G_CALLBACK (follow_tool), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
