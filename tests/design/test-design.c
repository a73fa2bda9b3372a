#include "tests/design/design-tests.h"

GArray *
assert_refused (const FlDesign *design, const char *words)
{
  GArray *culprits = g_array_new (FALSE, FALSE, sizeof (FlId));
  g_autoptr (GError) error = NULL;
  g_autoptr (FlNetwork) network = fl_network_compile (design, culprits, &error);

  if (network != NULL)
    g_error ("It compiles, where “%s” was expected", words);
  assert_contains (error->message, words);
  return culprits;
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_param_tests ();
  add_graph_tests ();
  add_generate_tests ();
  add_compile_tests ();
  add_pattern_tests ();
  add_routing_tests ();
  add_deadlock_tests ();
  add_reservation_tests ();
  return g_test_run ();
}
