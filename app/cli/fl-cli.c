#include "app/cli/fl-cli.h"

#include <glib/gi18n-lib.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

#define BAR_WIDTH 24

static gboolean shows_progress;
static atomic_int caught_signal;

/* Names from files end up in messages, and must neither break the line nor steer the terminal. */
static void
print_line (FILE *stream, const char *prefix, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autoptr (GString) line = g_string_new (prefix);

  for (const char *p = valid; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      g_string_append_unichar (line, g_unichar_iscntrl (c) ? ' ' : c);
    }
  fl_cli_hide_progress ();
  fprintf (stream, "%s\n", line->str);
}

G_GNUC_PRINTF (3, 0)
static void
print_formatted (FILE *stream, const char *prefix, const char *format, va_list arguments)
{
  g_autofree char *text = g_strdup_vprintf (format, arguments);

  print_line (stream, prefix, text);
}

FlExit
fl_cli_fail (FlExit status, const GError *error)
{
  print_line (stderr, "flitscope-cli: ", error->message);
  return status;
}

void
fl_cli_warn (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  print_formatted (stderr, _ ("warning: "), format, arguments);
  va_end (arguments);
}

void
fl_cli_note (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  print_formatted (stderr, _ ("note: "), format, arguments);
  va_end (arguments);
}

void
fl_cli_print (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  print_formatted (stdout, "", format, arguments);
  va_end (arguments);
}

void
fl_cli_show_progress_with (guint n_done, guint n_total, const char *status)
{
  static guint last_status;
  char bar[BAR_WIDTH + 1] = "";

  if (status != NULL && !isatty (STDERR_FILENO) && g_str_hash (status) != last_status)
    {
      fl_cli_note ("%s", status);
      last_status = g_str_hash (status);
    }
  if (n_total == 0 || !isatty (STDERR_FILENO))
    return;
  for (guint i = 0; i < BAR_WIDTH; i++)
    bar[i] = i < (guint64) n_done * BAR_WIDTH / n_total ? '#' : '.';
  fprintf (stderr, "\r[%s] %u/%u %s\033[K", bar, n_done, n_total, status != NULL ? status : "");
  shows_progress = TRUE;
}

void
fl_cli_show_progress (guint n_done, guint n_total)
{
  fl_cli_show_progress_with (n_done, n_total, NULL);
}

void
fl_cli_hide_progress (void)
{
  if (shows_progress)
    fputs ("\r\033[K", stderr);
  shows_progress = FALSE;
}

static sigset_t
interrupt_signals (void)
{
  sigset_t signals;

  sigemptyset (&signals);
  sigaddset (&signals, SIGINT);
  sigaddset (&signals, SIGTERM);
  return signals;
}

static void
end_by_signal (int number)
{
  sigset_t signals = interrupt_signals ();

  signal (number, SIG_DFL);
  pthread_sigmask (SIG_UNBLOCK, &signals, NULL);
  raise (number);
}

/* A thread, because a signal handler may not cancel. */
static gpointer
watch_signals (gpointer cancellable)
{
  sigset_t signals = interrupt_signals ();
  gint64 first_time;
  int number;

  sigwait (&signals, &number);
  first_time = g_get_monotonic_time ();
  atomic_store (&caught_signal, number);
  g_cancellable_cancel (cancellable);

  /* timeout(1) signals the program and then its group: that is one interrupt, not two. */
  do
    sigwait (&signals, &number);
  while (g_get_monotonic_time () - first_time < 200 * G_TIME_SPAN_MILLISECOND);
  end_by_signal (number);
  return NULL;
}

GCancellable *
fl_cli_catch_interrupt (void)
{
  static GCancellable *cancellable;
  sigset_t signals = interrupt_signals ();

  if (cancellable == NULL)
    {
      cancellable = g_cancellable_new ();
      pthread_sigmask (SIG_BLOCK, &signals, NULL);
      g_thread_unref (g_thread_new ("interrupt", watch_signals, cancellable));
    }
  return cancellable;
}

void
fl_cli_pass_on_interrupt (void)
{
  int number = atomic_load (&caught_signal);

  if (number != 0)
    end_by_signal (number);
}
