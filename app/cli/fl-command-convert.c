/* flitscope-cli convert: a design, with the study of it, in another format. */
#include "app/cli/fl-input.h"
#include "app/cli/fl-output.h"
#include "models/design/fl-error.h"
#include "models/formats/fl-formats.h"

#include <glib/gi18n-lib.h>

static const FlUsage usage = {
  .arguments = N_ ("[FILE] -o OUT"),
  .summary = N_ ("Writes a design as a .flitscope document, a BookSim configuration (.cfg), DOT\n"
                 "(.dot, .gv) or GraphML (.graphml), and lists what cannot be carried over."),
  .examples =
      N_ ("Examples:\n"
          "  flitscope-cli convert booksim.cfg -o mesh.flitscope\n"
          "  flitscope-cli convert --topology torus:4x4 --vary vcs=2,4 -o torus.flitscope\n"),
  .groups = FL_OPTIONS_DESIGN | FL_OPTIONS_LOADS | FL_OPTIONS_CURVES | FL_OPTIONS_STUDY
            | FL_OPTIONS_FILES,
};

FlExit
fl_command_convert (char **argv)
{
  static const char *const extensions[] = { ".flitscope", ".cfg", ".dot", ".gv", ".graphml", NULL };
  g_auto (FlOptions) options = { 0 };
  g_autoptr (FlDocument) document = NULL;
  g_autoptr (GError) error = NULL;
  FlExit status;

  if (!fl_options_parse (&options, &usage, argv, &error))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  if (options.outputs[0] == NULL)
    {
      g_set_error_literal (&error, FL_ERROR, FL_ERROR_VALUE,
                           _ ("Name the file to write, as in -o design.flitscope."));
      return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
    }
  status = fl_output_check (&options, extensions);
  if (status == FL_EXIT_DONE)
    status = fl_input_read (&options, &document);

  for (guint i = 0; status == FL_EXIT_DONE && options.outputs[i] != NULL; i++)
    {
      g_autoptr (GPtrArray) notes = fl_notes_new ();

      if (!fl_formats_save (document, options.outputs[i], notes, &error))
        return fl_cli_fail (FL_EXIT_FAULTY, error);
      fl_input_print_notes (notes);
    }
  return status;
}
