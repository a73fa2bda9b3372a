#include "ui/window/fl-notes-view.h"

#include "models/formats/fl-notes.h"
#include "ui/fl-compat.h"

#include <glib/gi18n-lib.h>

static const struct
{
  FlNoteKind kind;
  const char *title, *style;
} sections[] = {
  { FL_NOTE_IGNORED, N_ ("Ignored"), "warning" },
  { FL_NOTE_APPROXIMATED, N_ ("Approximated"), "warning" },
  { FL_NOTE_CONVERTED, N_ ("Converted"), NULL },
  { FL_NOTE_READ, N_ ("Read"), NULL },
};

guint
fl_notes_view_count_warnings (const GPtrArray *notes)
{
  guint count = 0;

  for (guint i = 0; i < notes->len; i++)
    count += ((const FlNote *) notes->pdata[i])->kind >= FL_NOTE_APPROXIMATED;
  return count;
}

static gboolean
names_several_files (const GPtrArray *notes)
{
  const char *first = NULL;

  for (guint i = 0; i < notes->len; i++)
    {
      const FlNote *note = notes->pdata[i];

      if (first == NULL)
        first = note->file;
      else if (note->file != NULL && !g_str_equal (first, note->file))
        return TRUE;
    }
  return FALSE;
}

static char *
describe_place (const FlNote *note, gboolean with_file)
{
  g_autofree char *file = with_file && note->file != NULL ? g_path_get_basename (note->file) : NULL;

  if (note->line == 0)
    return g_strdup (file != NULL ? file : "");
  return file != NULL ? g_strdup_printf ("%s:%u", file, note->line)
                      : g_strdup_printf (_ ("line %u"), note->line);
}

static void
attach_note (GtkGrid *grid, int row, const FlNote *note, gboolean with_file)
{
  g_autofree char *place = describe_place (note, with_file);
  GtkWidget *place_label =
      g_object_new (GTK_TYPE_LABEL, "label", place, "xalign", 1.0, "yalign", 0.0, "ellipsize",
                    with_file ? PANGO_ELLIPSIZE_START : PANGO_ELLIPSIZE_NONE, NULL);

  gtk_widget_add_css_class (place_label, "dim-label");
  gtk_grid_attach (grid,
                   g_object_new (GTK_TYPE_LABEL, "label", note->text, "xalign", 0.0, "wrap", TRUE,
                                 "wrap-mode", PANGO_WRAP_WORD_CHAR, "hexpand", TRUE, "width-chars",
                                 50, NULL),
                   0, row, 1, 1);
  gtk_grid_attach (grid, place_label, 1, row, 1, 1);
}

static GtkWidget *
new_table (const GPtrArray *notes)
{
  GtkGrid *grid =
      g_object_new (GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 12, "margin-end", 12, NULL);
  gboolean with_file = names_several_files (notes);
  int row = 0;

  for (gsize s = 0; s < G_N_ELEMENTS (sections); s++)
    {
      int first_row = row;

      for (guint i = 0; i < notes->len; i++)
        {
          const FlNote *note = notes->pdata[i];

          if (note->kind != sections[s].kind)
            continue;
          if (row == first_row)
            gtk_grid_attach (grid,
                             g_object_new (GTK_TYPE_LABEL, "label", _ (sections[s].title), "xalign",
                                           0.0, "margin-top", first_row > 0 ? 9 : 0, "css-classes",
                                           (const char *[]){ "heading", sections[s].style, NULL },
                                           NULL),
                             0, row++, 2, 1);
          attach_note (grid, row++, note, with_file);
        }
    }
  return GTK_WIDGET (grid);
}

GtkWidget *
fl_notes_view_new (const GPtrArray *notes)
{
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                       "propagate-natural-height", TRUE, "max-content-height", 400, "width-request",
                       560, "child", new_table (notes), NULL);
}

void
fl_notes_view_present (GtkWidget *parent, const char *heading, const GPtrArray *notes)
{
  fl_compat_ask (parent, &(FlQuestion){ .heading = heading, .extra = fl_notes_view_new (notes) },
                 NULL, NULL, NULL);
}
