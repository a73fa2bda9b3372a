/* All that can be done to the drawing by name. The palette, the menus, the keys and the list of
 * shortcuts are made from this one table. */
#pragma once

#include "ui/canvas/fl-canvas.h"

typedef enum
{
  FL_SECTION_TOOLS,
  FL_SECTION_CLIPBOARD,
  FL_SECTION_ADD,
  FL_SECTION_SET,
  FL_SECTION_GROW,
  FL_SECTION_ALIGN,
  FL_SECTION_NETWORK,
  FL_SECTION_VIEW,
  FL_SECTION_TRAFFIC,
} FlSection;

typedef struct _FlCommand FlCommand;

struct _FlCommand
{
  const char *name;
  FlSection section;
  const char *label;       /* marked with N_(); it also names the step in the history */
  const char *accelerator; /* several between blanks, the first being shown; may be NULL */
  void (*run) (FlCanvas *canvas, const FlCommand *command);
  gboolean (*applies) (FlCanvas *canvas, const FlCommand *command); /* NULL: always */
  gboolean (*is_on) (FlCanvas *canvas, const FlCommand *command);   /* NULL unless a switch */
  int number;
  const char *word;
};

const FlCommand *fl_commands_list (gsize *n_commands);
const FlCommand *fl_commands_find (const char *name);

gboolean fl_command_applies (const FlCommand *self, FlCanvas *canvas);
/* The accelerator that is shown, or NULL. Free it with g_free(). */
char *fl_command_dup_key (const FlCommand *self);

/* The commands that apply to the selection, or without one to the whole drawing. */
GMenuModel *fl_commands_make_menu (FlCanvas *canvas);

/* A flat button for the command @name, with a tooltip that gives its key. */
GtkWidget *fl_command_button_new (const char *name, const char *icon);
