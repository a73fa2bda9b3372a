#include "models/design/fl-number.h"
#include "models/formats/document/fl-document-format.h"
#include "models/formats/fl-xml-writer.h"

#include <gio/gio.h>

const char *
fl_document_format_engines (FlEngines engines)
{
  static const char *const words[] = {
    [FL_ENGINE_MODEL] = "model", [FL_ENGINE_SIM] = "sim", [FL_ENGINE_BOTH] = "both"
  };

  return engines <= FL_ENGINE_BOTH ? words[engines] : NULL;
}

/* A line for each, so that a change of one shows as one line. */
static void
write_set_elements (FlXmlWriter *xml, const FlSettings *settings)
{
  for (guint i = 0; i < fl_settings_count (settings); i++)
    {
      fl_xml_open (xml, "set");
      fl_xml_put (xml, "key", fl_settings_key_at (settings, i));
      fl_xml_put (xml, "value", fl_settings_value_at (settings, i));
      fl_xml_close (xml);
    }
}

static void
write_attributes (FlXmlWriter *xml, const FlSettings *settings)
{
  for (guint i = 0; i < fl_settings_count (settings); i++)
    fl_xml_put (xml, fl_settings_key_at (settings, i), fl_settings_value_at (settings, i));
}

static void
write_node (FlXmlWriter *xml, const FlNode *node)
{
  g_autoptr (GString) grid = g_string_new (NULL);

  for (guint i = 0; i < node->n_coordinates; i++)
    g_string_append_printf (grid, "%s%d", i > 0 ? " " : "", node->coordinates[i]);

  fl_xml_open (xml, node->kind == FL_NODE_ROUTER ? "router" : "terminal");
  fl_xml_put_integer (xml, "id", node->id);
  fl_xml_put (xml, "name", node->name);
  fl_xml_put_number (xml, "x", node->x);
  fl_xml_put_number (xml, "y", node->y);
  if (grid->len > 0)
    fl_xml_put (xml, "grid", grid->str);
  if (node->level >= 0)
    fl_xml_put_integer (xml, "level", (guint64) node->level);
  write_attributes (xml, node->settings);
  fl_xml_close (xml);
}

static void
open_connection (FlXmlWriter *xml, const char *name, FlId id, FlId from, FlId to)
{
  fl_xml_open (xml, name);
  fl_xml_put_integer (xml, "id", id);
  fl_xml_put_integer (xml, "from", from);
  fl_xml_put_integer (xml, "to", to);
}

static void
write_link (FlXmlWriter *xml, const FlLink *link)
{
  open_connection (xml, "link", link->id, link->ends[0], link->ends[1]);
  write_attributes (xml, link->settings);
  for (guint end = 0; end < 2; end++)
    if (fl_settings_count (link->ports[end]) > 0)
      {
        fl_xml_open (xml, "port");
        fl_xml_put_integer (xml, "at", link->ends[end]);
        write_attributes (xml, link->ports[end]);
        fl_xml_close (xml);
      }
  fl_xml_close (xml);
}

static void
write_route (FlXmlWriter *xml, const FlTableRoute *route)
{
  fl_xml_open (xml, "route");
  fl_xml_put_integer (xml, "router", route->router);
  if (route->previous != FL_NO_ID)
    fl_xml_put_integer (xml, "previous", route->previous);
  fl_xml_put_integer (xml, "destination", route->destination);
  fl_xml_put_integer (xml, "next", route->next);
  fl_xml_close (xml);
}

static void
write_design (FlXmlWriter *xml, const FlDesign *design)
{
  write_set_elements (xml, design->settings);
  for (guint i = 0; i < design->classes->len; i++)
    {
      fl_xml_open (xml, "class");
      write_attributes (xml, g_ptr_array_index (design->classes, i));
      fl_xml_close (xml);
    }
  for (guint i = 0; i < design->routers->len; i++)
    write_node (xml, fl_design_router (design, i));
  for (guint i = 0; i < design->terminals->len; i++)
    write_node (xml, fl_design_terminal (design, i));
  for (guint i = 0; i < design->links->len; i++)
    write_link (xml, g_ptr_array_index (design->links, i));
  for (guint i = 0; i < design->flows->len; i++)
    {
      const FlFlow *flow = g_ptr_array_index (design->flows, i);

      open_connection (xml, "flow", flow->id, flow->source, flow->destination);
      write_attributes (xml, flow->settings);
      fl_xml_close (xml);
    }
  for (guint i = 0; i < design->table->len; i++)
    write_route (xml, &g_array_index (design->table, FlTableRoute, i));
}

static void
write_subject (FlXmlWriter *xml, const FlSubject *subject)
{
  fl_xml_open (xml, subject->design != NULL ? "design" : "model");
  fl_xml_put (xml, "kind", subject->model);
  fl_xml_put (xml, "name", subject->name);
  fl_xml_put (xml, "hidden", subject->is_hidden ? "yes" : NULL);
  if (subject->design != NULL)
    write_design (xml, subject->design);
  else
    write_set_elements (xml, subject->settings);
  fl_xml_put_element (xml, "results", subject->results);
  fl_xml_close (xml);
}

static void
write_axis (FlXmlWriter *xml, const FlAxis *axis)
{
  fl_xml_open (xml, "vary");
  fl_xml_put (xml, "key", axis->key);
  for (guint i = 0; axis->values[i] != NULL; i++)
    fl_xml_put_element (xml, "value", axis->values[i]);
  fl_xml_close (xml);
}

static void
write_run (FlXmlWriter *xml, const FlDocument *document)
{
  g_autoptr (GString) loads = g_string_new (NULL);

  for (guint i = 0; i < document->loads->len; i++)
    {
      g_autofree char *load = fl_number_to_text (g_array_index (document->loads, double, i));

      g_string_append_printf (loads, "%s%s", i > 0 ? " " : "", load);
    }

  fl_xml_open (xml, "run");
  fl_xml_put (xml, "engine", fl_document_format_engines (document->engines));
  if (loads->len > 0)
    fl_xml_put (xml, "loads", loads->str);
  fl_xml_put_number (xml, "precision", document->precision);
  if (document->cycles > 0)
    fl_xml_put_integer (xml, "cycles", document->cycles);
  if (document->warmup >= 0)
    fl_xml_put_integer (xml, "warmup", (guint64) document->warmup);
  fl_xml_put_integer (xml, "seed", document->seed);
  fl_xml_close (xml);
}

/* A trace in or below the document's folder can be moved with it. */
static void
write_trace (FlXmlWriter *xml, const FlDocument *document, const char *path)
{
  g_autoptr (GFile) file = path != NULL ? g_file_new_for_path (path) : NULL;
  g_autoptr (GFile) folder = file != NULL ? g_file_get_parent (file) : NULL;
  g_autoptr (GFile) trace = g_file_new_for_path (document->trace);
  g_autofree char *relative = folder != NULL ? g_file_get_relative_path (folder, trace) : NULL;

  fl_xml_open (xml, "trace");
  fl_xml_put (xml, "file", relative != NULL ? relative : document->trace);
  write_attributes (xml, document->trace_options);
  fl_xml_close (xml);
}

GBytes *
fl_document_format_write (const FlDocument *document, const char *path)
{
  FlXmlWriter *xml = fl_xml_writer_new ();

  fl_xml_open (xml, "flitscope");
  fl_xml_put_integer (xml, "version", FL_FORMAT_VERSION);
  fl_xml_put_element (xml, "title", document->title);
  fl_xml_put_element (xml, "description", document->description);
  for (guint i = 0; i < document->subjects->len; i++)
    write_subject (xml, g_ptr_array_index (document->subjects, i));
  for (guint i = 0; i < document->axes->len; i++)
    write_axis (xml, g_ptr_array_index (document->axes, i));
  write_run (xml, document);
  if (document->trace != NULL)
    write_trace (xml, document, path);
  if (fl_settings_count (document->view) > 0)
    {
      fl_xml_open (xml, "view");
      write_set_elements (xml, document->view);
    }
  return fl_xml_writer_finish (xml);
}
