/* The groups of test-formats, and what they share. */
#pragma once

#include "models/design/fl-design-settings.h"
#include "models/design/fl-error.h"
#include "models/design/fl-network.h"
#include "models/formats/fl-formats.h"
#include "tests/support/fl-random-design.h"
#include "tests/support/fl-test-design.h"

void add_document_tests (void);
void add_saving_tests (void);
void add_booksim_tests (void);
void add_noxim_tests (void);
void add_application_tests (void);
void add_graph_tests (void);
void add_trace_tests (void);
void add_limit_tests (void);

/* A file as it was opened: a document and its report, or an error. */
typedef struct
{
  FlDocument *document;
  FlDesign *design;
  char *report; /* a line for each note, such as "ignored:12: text" */
  GError *error;
} Opened;

/* Paths in the test case's own folder. They are valid until the program ends. */
const char *scratch_path (const char *name);
const char *write_scratch (const char *name, const char *text);
/* A file in tests/formats/inputs. */
const char *input_path (const char *name);
char *read_text (const char *path);

/* @option is "KEY=VALUE" or NULL. */
Opened *try_open (const char *path, const char *option);
/* Each asserts that the file opens. */
Opened *open_input (const char *name);
Opened *open_text (const char *text);
/* Adds the file to a new fl_test_design_new(), which may fail. */
Opened *try_add (const char *spec, const char *settings, const char *path);
void opened_free (Opened *self);

/* Saves @document as @name, and returns the report. */
char *save_scratch (const FlDocument *document, const char *name);

/* Asserts that @text is refused with @code and @words in the message; with @line too, unless 0. */
void assert_refused (const char *text, FlError code, guint line, const char *words);
/* Asserts values for KEY=VALUE pairs between blanks. */
void assert_settings (const FlDesign *design, const FlSettings *inner, const char *pairs);
void assert_size (const FlDesign *design, guint n_terminals, guint n_routers, guint n_links);

/* In flits per cycle, between two terminals; 0 without such a flow. */
double get_rate (const FlDesign *design, guint source, guint destination);
double get_load (const FlDocument *document);

#define assert_contains(text, words)                                                               \
  G_STMT_START                                                                                     \
  {                                                                                                \
    if (strstr (text, words) == NULL)                                                              \
      g_error ("%s: “%s” lacks “%s”", G_STRLOC, text, words);                                      \
  }                                                                                                \
  G_STMT_END
#define assert_near(value, wanted) g_assert_cmpfloat_with_epsilon (value, wanted, 1e-5 * (wanted))

/* Markup, a formula, quotes, a comma, a line break and a last backslash. */
#define HOSTILE_NAME "=1+1 <b>&amp;\"', ]]> \\N é\n\\"

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Opened, opened_free)
