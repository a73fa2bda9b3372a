/* Stand-ins for what GTK 4.8 and libadwaita 1.2 lack. All that newer versions deprecate is behind
 * these functions, so that moving on touches one file. */
#pragma once

#include <adwaita.h>

/* The colour of text in @widget. */
GdkRGBA fl_compat_get_color (GtkWidget *widget);

/* A colour that the style defines, such as "accent_bg_color"; the text colour if there is none. */
GdkRGBA fl_compat_get_named_color (GtkWidget *widget, const char *name);

typedef struct
{
  const char *title;
  gboolean saves;
  const char *name;   /* proposed for saving; may be NULL */
  const char *folder; /* may be NULL */
  /* Pairs of a filter's name and its patterns ("*.pdf *.svg"), then NULL; may be NULL. */
  const char *const *filters;
} FlFileRequest;

typedef void (*FlFileChosenFunc) (GtkWidget *parent, const char *path, gpointer data);

/* Shows a file chooser over the window of @parent. Calls @chosen unless the user cancels, and then
 * @destroy, which may be NULL. */
void fl_compat_choose_file (GtkWidget *parent, const FlFileRequest *request,
                            FlFileChosenFunc chosen, gpointer data, GDestroyNotify destroy);

typedef struct
{
  const char *id;
  const char *label; /* with a mnemonic */
  AdwResponseAppearance appearance;
} FlAnswer;

typedef struct
{
  const char *heading, *body; /* plain text; the body may be NULL */
  GtkWidget *extra;           /* shown below the body; may be NULL */
  /* Ends with a NULL id. Escape gives the first; Enter the suggested one, or else the first. With
   * NULL, the one answer is Close. */
  const FlAnswer *answers;
} FlQuestion;

typedef void (*FlAnsweredFunc) (GtkWidget *parent, const char *id, gpointer data);

/* Shows a modal message over the window of @parent. @answered and @destroy may be NULL. */
void fl_compat_ask (GtkWidget *parent, const FlQuestion *question, FlAnsweredFunc answered,
                    gpointer data, GDestroyNotify destroy);

void fl_compat_show_about (GtkWindow *parent);

/* On X11, GTK 4.8 can lose the click that follows a choice in a popover. This avoids it for the
 * popovers in @widget, which may itself be one, by dropping their surfaces as they close. Returns
 * @widget. */
GtkWidget *fl_compat_renew_popovers (GtkWidget *widget);
