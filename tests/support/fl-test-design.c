#include "tests/support/fl-test-design.h"

#include "models/design/fl-design-settings.h"
#include "models/design/fl-generate.h"

#include <string.h>

FlDesign *
fl_test_design_new (const char *spec, const char *settings)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) words = g_strsplit (settings, " ", -1);
  FlDesign *design = fl_generate (spec, NULL, &error);

  for (guint i = 0; error == NULL && words[i] != NULL; i++)
    {
      char *value = strchr (words[i], '=');

      g_assert_nonnull (value);
      *value++ = '\0';
      fl_design_set (design, words[i], value, &error);
    }
  g_assert_no_error (error);
  return design;
}

FlNetwork *
fl_test_network_new (const char *spec, const char *settings)
{
  g_autoptr (FlDesign) design = fl_test_design_new (spec, settings);

  return fl_test_compile_design (design);
}

FlNetwork *
fl_test_compile_design (const FlDesign *design)
{
  g_autoptr (GError) error = NULL;
  FlNetwork *network = fl_network_compile (design, NULL, &error);

  g_assert_no_error (error);
  return network;
}
