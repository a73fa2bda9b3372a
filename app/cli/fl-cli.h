/* What the commands of flitscope-cli share: exit codes, messages and interrupts. */
#pragma once

#include <gio/gio.h>

typedef enum
{
  FL_EXIT_DONE = 0,
  FL_EXIT_FAULTY = 1, /* a faulty design or file */
  FL_EXIT_WRONG_CALL = 2,
} FlExit;

/* The commands, listed in fl-main.c. argv[0] is the command's name. */
FlExit fl_command_check (char **argv);
FlExit fl_command_convert (char **argv);
FlExit fl_command_model (char **argv);
FlExit fl_command_optimize (char **argv);
FlExit fl_command_size_buffers (char **argv);
FlExit fl_command_map_tasks (char **argv);
FlExit fl_command_parameters (char **argv);
FlExit fl_command_run (char **argv);
FlExit fl_command_task (char **argv);

/* Each prints one line on standard error, and fl_cli_fail() returns @status. */
FlExit fl_cli_fail (FlExit status, const GError *error);
void fl_cli_warn (const char *format, ...) G_GNUC_PRINTF (1, 2);
void fl_cli_note (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Prints one line on standard output. Control characters in it become blanks. */
void fl_cli_print (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Shows a progress bar if standard error is a terminal; any message removes it. */
void fl_cli_show_progress (guint n_done, guint n_total);
/* The same with @status, which may be NULL. Without a terminal, each new one is printed as a note.
 */
void fl_cli_show_progress_with (guint n_done, guint n_total, const char *status);
void fl_cli_hide_progress (void);

/* From now on, Ctrl-C or SIGTERM cancels the returned object, and a second one ends the program.
 * Call it before starting any thread. When the command returns, the program ends by that signal. */
GCancellable *fl_cli_catch_interrupt (void);
/* Ends the program by the signal that was caught, if any, so that a calling script stops too. */
void fl_cli_pass_on_interrupt (void);
