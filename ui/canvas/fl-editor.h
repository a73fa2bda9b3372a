/* The drawing of a workspace's design, with its tools and what the results say about it. */
#pragma once

#include "ui/workspace/fl-workspace.h"

#include <adwaita.h>

#define FL_TYPE_EDITOR (fl_editor_get_type ())
G_DECLARE_FINAL_TYPE (FlEditor, fl_editor, FL, EDITOR, GtkBox)

/* Its commands are the actions "editor.NAME", with the names of fl-commands.c. */
GtkWidget *fl_editor_new (FlWorkspace *workspace);

/* Gives the keyboard to the drawing. */
void fl_editor_focus (FlEditor *self);

/* The texts are translated and static. */
typedef struct
{
  const char *group, *title;
  const char *accelerator; /* as GtkShortcutsShortcut takes it */
} FlEditorShortcut;

/* An array of FlEditorShortcut, in which those of a group follow each other. */
GArray *fl_editor_list_shortcuts (void);
