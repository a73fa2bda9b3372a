#include "ui/inspector/fl-classes.h"

#define PATH_PREFIX "class."

void
fl_classes_add (FlDocument *document)
{
  FlDesign *design = fl_document_get_design (document);

  g_return_if_fail (design->classes->len < FL_MAX_CLASSES);

  if (design->classes->len == 0)
    fl_design_add_class (design, NULL);
  fl_design_add_class (design, NULL);
}

static void
renumber_flows (FlDesign *design, guint removed)
{
  for (guint i = 0; i < design->flows->len; i++)
    {
      FlFlow *flow = g_ptr_array_index (design->flows, i);
      double number = fl_param_to_number (fl_settings_get (flow->settings, "class"));

      if (number >= removed)
        {
          g_autofree char *lower =
              number > removed ? g_strdup_printf ("%u", (guint) number - 1) : NULL;

          fl_settings_set (flow->settings, "class", lower);
        }
    }
}

static void
renumber_axes (FlDocument *document, guint removed)
{
  for (guint i = document->axes->len; i-- > 0;)
    {
      FlAxis *axis = g_ptr_array_index (document->axes, i);
      char *rest;
      guint number;

      if (!g_str_has_prefix (axis->key, PATH_PREFIX))
        continue;
      number = (guint) g_ascii_strtoull (axis->key + strlen (PATH_PREFIX), &rest, 10);
      if (number == removed)
        g_ptr_array_remove_index (document->axes, i);
      else if (number > removed)
        {
          g_autofree char *old = axis->key;

          axis->key = g_strdup_printf (PATH_PREFIX "%u%s", number - 1, rest);
        }
    }
}

void
fl_classes_remove (FlDocument *document, guint number)
{
  FlDesign *design = fl_document_get_design (document);

  g_return_if_fail (number < design->classes->len);

  g_ptr_array_remove_index (design->classes, number);
  renumber_flows (design, number);
  renumber_axes (document, number);
}
