#include "app/cli/fl-cli.h"
#include "app/fl-start.h"
#include "fl-config.h"
#include "models/design/fl-error.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <stdio.h>

typedef struct
{
  const char *name;
  FlExit (*run) (char **argv);
  const char *summary;
} Command;

static const Command commands[] = {
  { "run", fl_command_run, N_ ("Find a design's latency and throughput, and compare variants") },
  { "check", fl_command_check, N_ ("Test whether a design can run and is free of deadlock") },
  { "convert", fl_command_convert, N_ ("Write a design in another format") },
  { "model", fl_command_model, N_ ("Evaluate or simulate one of the papers' models") },
  { "optimize", fl_command_optimize,
    N_ ("Search for the cheapest designs that meet requirements") },
  { "size-buffers", fl_command_size_buffers, N_ ("Share a budget of flits among the ports") },
  { "map-tasks", fl_command_map_tasks, N_ ("Place an application's tasks on the terminals") },
  { "parameters", fl_command_parameters, N_ ("List the parameters of a design") },
  { "task", fl_command_task, N_ ("Run a part of a study on a node of a cluster; Slurm calls it") },
};

static FlExit
print_help (void)
{
  printf ("%s\n\n", _ ("Usage: flitscope-cli COMMAND [OPTION...]\n"
                       "\n"
                       "Latency and throughput of networks on chips and packet switches, from\n"
                       "queueing models and a flit-level simulator."));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    printf ("  %-14s%s\n", commands[i].name, _ (commands[i].summary));
  printf ("\n%s\n",
          _ ("Examples:\n"
             "  flitscope-cli run --topology mesh:8x8 --vary buffer=2,4,8 -o buffers.pdf\n"
             "  flitscope-cli check --topology ring:7 --set routing=shortest\n"
             "  flitscope-cli convert booksim.cfg -o mesh.flitscope\n"
             "\n"
             "\"flitscope-cli COMMAND --help\" lists the options of a command, and\n"
             "\"flitscope-cli --version\" prints the version."));
  return FL_EXIT_DONE;
}

static FlExit
run_command (char **argv)
{
  g_autoptr (GError) error = NULL;

  if (argv[0] == NULL)
    {
      g_set_error_literal (&error, FL_ERROR, FL_ERROR_VALUE,
                           _ ("Name a command. “flitscope-cli --help” lists them."));
      return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
    }
  if (g_str_equal (argv[0], "help") && argv[1] != NULL)
    return run_command ((char *[]){ argv[1], "--help", NULL });
  if (g_strv_contains ((const char *[]){ "--help", "-h", "help", NULL }, argv[0]))
    return print_help ();
  if (g_str_equal (argv[0], "--version"))
    {
      fl_cli_print ("flitscope-cli %s", FL_VERSION);
      return FL_EXIT_DONE;
    }

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (argv[0], commands[i].name))
      return commands[i].run (argv);
  g_set_error (&error, FL_ERROR, FL_ERROR_VALUE,
               _ ("“%s” is not a command. “flitscope-cli --help” lists them."), argv[0]);
  return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
}

int
main (int argc, char **argv)
{
  FlExit status;

  fl_start ();

  status = run_command (argc > 0 ? argv + 1 : argv);
  fl_cli_hide_progress ();
  if (fflush (stdout) != 0 || ferror (stdout))
    {
      g_autoptr (GError) error = g_error_new (
          G_FILE_ERROR, G_FILE_ERROR_IO, _ ("Cannot write the output: %s."), g_strerror (errno));

      status = fl_cli_fail (FL_EXIT_FAULTY, error);
    }
  fl_cli_pass_on_interrupt ();
  return (int) status;
}
