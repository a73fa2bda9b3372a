/* Calling the real flitscope-cli from a test. Command lines are split as by a shell, and run in a
 * folder that is new for each test case and also holds its cache. */
#pragma once

#include <gio/gio.h>

typedef struct
{
  GSubprocess *process;
  int status; /* the exit status, or minus the signal that ended it */
  char *out, *err;
} FlCall;

/* In place of g_test_init(). FLITSCOPE_CLI names the program. */
void fl_cli_test_init (int *argc, char ***argv);

/* The path of @name in the test case's folder. */
char *fl_test_path (const char *name);
char *fl_test_read (const char *name);
void fl_test_write (const char *name, const char *text);

/* @variable is "NAME=VALUE" for the program's environment, or NULL. */
FlCall *fl_call_start (const char *variable, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Waits for its end, and returns @self. */
FlCall *fl_call_finish (FlCall *self);
void fl_call_free (FlCall *self);
#define fl_call(...) fl_call_finish (fl_call_start (NULL, __VA_ARGS__))

/* The standard output of a call that must succeed. */
char *fl_call_output (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Reads CSV into an array of hash tables, one for each row, from column to text. */
GPtrArray *fl_csv_parse (const char *text);
const char *fl_csv_text (const GPtrArray *rows, guint row, const char *column);
/* NaN for an empty cell. */
double fl_csv_number (const GPtrArray *rows, guint row, const char *column);

#define fl_assert_contains(text, part)                                                             \
  G_STMT_START                                                                                     \
  {                                                                                                \
    if (strstr (text, part) == NULL)                                                               \
      g_error ("%s: “%s” is not in “%s”", G_STRLOC, part, text);                                   \
  }                                                                                                \
  G_STMT_END

/* Tests @condition again and again, for up to two minutes. */
#define fl_wait_until(condition)                                                                   \
  for (gint64 deadline = g_get_monotonic_time () + 2 * G_TIME_SPAN_MINUTE; !(condition);           \
       g_usleep (20000))                                                                           \
  g_assert_cmpint (g_get_monotonic_time (), <, deadline)

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlCall, fl_call_free)
