#include "ui/window/fl-import-dialog.h"

#include "models/formats/fl-import-options.h"
#include "ui/inspector/fl-param-row.h"

#include <glib/gi18n-lib.h>

#define WIDTH 520 /* pixels */

static void
show_value (FlParamRow *row, const FlSettings *options)
{
  const FlParam *param = fl_param_row_get_param (row);
  const char *value = fl_import_option_get (options, param->key);

  fl_param_row_show (row, &(FlParamState){ .value = value != NULL ? value : param->fallback,
                                           .is_set = value != NULL });
}

static void
on_edited (FlParamRow *row, const char *const *values, G_GNUC_UNUSED gboolean is_axis,
           FlSettings *options)
{
  fl_settings_set (options, fl_param_row_get_param (row)->key, values != NULL ? values[0] : NULL);
  show_value (row, options);
}

void
fl_import_dialog_present (GtkWidget *parent, const char *body, FlSettings *options,
                          FlAnsweredFunc answered, gpointer data, GDestroyNotify destroy)
{
  const FlAnswer answers[] = {
    { "cancel", _ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "import", _ ("_Import"), ADW_RESPONSE_SUGGESTED },
    { 0 },
  };
  GtkWidget *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE,
                                  "width-request", WIDTH, NULL);
  gsize n_params;
  const FlParam *params = fl_import_option_table (&n_params);

  gtk_widget_add_css_class (list, "boxed-list");
  for (gsize i = 0; i < n_params; i++)
    {
      GtkWidget *row = fl_param_row_new (&params[i]);

      show_value (FL_PARAM_ROW (row), options);
      g_signal_connect (row, "edited", G_CALLBACK (on_edited), options);
      gtk_list_box_append (GTK_LIST_BOX (list), row);
    }
  fl_compat_ask (parent, &(FlQuestion){ _ ("Import Options"), body, list, answers }, answered, data,
                 destroy);
}
