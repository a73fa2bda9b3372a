/* The groups of test-design, and what they share. */
#pragma once

#include "models/design/fl-design-settings.h"
#include "models/design/fl-error.h"
#include "models/design/fl-network.h"
#include "tests/support/fl-random-design.h"
#include "tests/support/fl-test-design.h"

void add_param_tests (void);
void add_graph_tests (void);
void add_generate_tests (void);
void add_compile_tests (void);
void add_pattern_tests (void);
void add_routing_tests (void);
void add_deadlock_tests (void);
void add_reservation_tests (void);

/* Asserts that @design does not compile, with @words in the message. Returns the culprits. */
GArray *assert_refused (const FlDesign *design, const char *words);

#define assert_contains(text, words)                                                               \
  G_STMT_START                                                                                     \
  {                                                                                                \
    if (strstr (text, words) == NULL)                                                              \
      g_error ("“%s” lacks “%s”", text, words);                                                    \
  }                                                                                                \
  G_STMT_END
