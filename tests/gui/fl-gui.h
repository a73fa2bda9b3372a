/* Tests of real windows. Each test program gets a private X server, window manager, session bus
 * and home folder, and sends real pointer and key events through xdotool. Warnings are fatal.
 *
 *   int main (int argc, char **argv)
 *   {
 *     fl_gui_init (&argc, &argv);
 *     g_test_add_func (…);
 *     return fl_gui_run ();
 *   }
 *
 * Every function that sends input returns once the window has handled it and been laid out again.
 * Every wait fails the test after two minutes.
 *
 * Environment:
 *   FL_GUI_REQUIRED=1       fail, rather than skip, where a tool is missing
 *   FL_GUI_TIMEOUT=SECONDS  in place of the two minutes
 *   FL_GUI_SCREENSHOTS=DIR  where fl_gui_screenshot() and a failed wait put their pictures */
#pragma once

#include "ui/window/fl-window.h"

/* Exits with a skip if a tool is missing. */
void fl_gui_init (int *argc, char ***argv);
int fl_gui_run (void);

/* @name in a folder that is removed when the program ends. Free it with g_free(). */
char *fl_gui_temp_path (const char *name);

/* Writes such a file and returns its path. */
char *fl_gui_write_file (const char *name, const char *text);

/* Whether there is a file at @path with @part in it. */
gboolean fl_gui_file_contains (const char *path, const char *part);

/* Makes this locale available to the test program and to those that it starts. */
#define FL_GUI_GERMAN "de_DE.UTF-8"
void fl_gui_make_german_locale (void);

/* Waiting */

/* Runs the main loop until @condition holds. */
#define fl_gui_wait_until(condition)                                                               \
  G_STMT_START                                                                                     \
  {                                                                                                \
    gint64 fl_gui_start = g_get_monotonic_time ();                                                 \
    while (!(condition))                                                                           \
      fl_gui_keep_waiting (fl_gui_start, G_STRLOC ": " #condition);                                \
  }                                                                                                \
  G_STMT_END

/* Runs the main loop for a moment; fails with @what if @start_time is too long ago. */
void fl_gui_keep_waiting (gint64 start_time, const char *what);

/* Returns when pending events are handled and every window has drawn a frame. */
void fl_gui_settle (void);

/* Windows */

/* Presents @window and waits until it has the keyboard. */
void fl_gui_present (GtkWindow *window);

/* Presents a new window around @content. End it with fl_gui_close(). */
GtkWindow *fl_gui_show (GtkWidget *content, int width, int height);

/* Turns off the check for leaks in this process, but not in those that it starts. */
void fl_gui_expect_leaks (void);

/* Destroys @window and waits until it is finalised, so a leaked reference fails the test. */
void fl_gui_close (GtkWindow *window);

/* Waits for a window of @type that is transient for @parent, and gives it the keyboard. */
GtkWindow *fl_gui_wait_for_dialog (GtkWindow *parent, GType type);

/* Types @path into the file chooser that is open over @parent, or about to open, and accepts.
 * GTK's chooser leaks, so a program that calls this is not checked for leaks. Returns whether it
 * asked before replacing a file. */
gboolean fl_gui_choose_file (GtkWindow *parent, const char *path);

/* Clicks the button @label of the message that is open over @parent, or about to open. */
void fl_gui_answer (GtkWindow *parent, const char *label);

/* The main window */

/* Presents one, as large as a screen of 1366 × 768, on @path or, for NULL, on an empty design. End
 * it with fl_gui_close(). */
FlWindow *fl_gui_open_window (const char *path);

/* Types @text into the row of the parameter @key in the inspector under @root. */
void fl_gui_set_parameter (gpointer root, const char *key, const char *text);

/* Waits until the study of the workspace's design has ended. */
const FlResults *fl_gui_wait_for_study (FlWorkspace *workspace);

/* Finding. These look among the mapped widgets under @root, open popovers included. */

/* The first widget whose name, template id, action name, tooltip or label text is @what, or NULL.
 * A label stands for itself, which is as good as its button for clicking. */
GtkWidget *fl_gui_lookup (gpointer root, const char *what);

/* The same, but it waits for one. */
GtkWidget *fl_gui_find (gpointer root, const char *what);
GtkWidget *fl_gui_find_type (gpointer root, GType type);

/* Whether some label contains @text. */
gboolean fl_gui_shows_text (gpointer root, const char *text);

/* Input. Points are in the coordinates of @widget. */

/* Scrolls @widget into view and clicks its middle. */
void fl_gui_click (GtkWidget *widget);

/* @button is 1 to 3, or 4 and 5 to scroll up and down; an @n_clicks of 2 is a double click. Two
 * calls never add up to one. */
void fl_gui_click_at (GtkWidget *widget, double x, double y, guint button, guint n_clicks);
void fl_gui_move_to (GtkWidget *widget, double x, double y);
void fl_gui_press (guint button);
void fl_gui_release (guint button);

/* With the first button, by way of the point in between. */
void fl_gui_drag (GtkWidget *widget, double from_x, double from_y, double to_x, double to_y);

/* In xdotool's words, several between blanks: "ctrl+z", "Tab Return". */
void fl_gui_key (const char *keys);
void fl_gui_key_down (const char *key);
void fl_gui_key_up (const char *key);
void fl_gui_type (const char *text);

/* Clicks @entry, types @text over what it holds, and presses Return. */
void fl_gui_enter (GtkWidget *entry, const char *text);

/* Looking */

/* Saves the screen as NAME.png if FL_GUI_SCREENSHOTS is set. It needs ImageMagick. */
void fl_gui_screenshot (const char *name);

/* The colour that @widget draws at a point. */
GdkRGBA fl_gui_get_pixel (GtkWidget *widget, int x, int y);

/* Runs a program to its end, asserts that it succeeded and returns what it printed. The arguments
 * end with NULL. Free the text with g_free(). */
char *fl_gui_run_tool (const char *program, ...) G_GNUC_NULL_TERMINATED;
