#include "models/formats/fl-import.h"

#include "models/design/fl-generate.h"
#include "models/design/fl-number.h"
#include "models/formats/fl-formats.h"

#include <glib/gi18n-lib.h>
#include <math.h>

void
fl_import_set_integer (FlSettings **settings, const char *key, guint value)
{
  char text[16];

  g_snprintf (text, sizeof text, "%u", value);
  if (*settings == NULL)
    *settings = fl_settings_new ();
  fl_settings_set (*settings, key, text);
}

void
fl_import_copy_settings (FlSettings *settings, const FlSettings *from)
{
  for (guint i = 0; i < fl_settings_count (from); i++)
    fl_settings_set (settings, fl_settings_key_at (from, i), fl_settings_value_at (from, i));
}

void
fl_import_set_size_error (GError **error)
{
  g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
               _ ("The network is past the limits of %d routers, %d terminals and %d links."),
               FL_MAX_ROUTERS, FL_MAX_TERMINALS, FL_MAX_LINKS);
}

FlLink *
fl_import_add_link (FlDesign *design, const FlNode *from, const FlNode *to, int delay,
                    GError **error)
{
  FlLink *link;

  if (delay > FL_MAX_DELAY)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_LIMIT,
                   _ ("A link would take %d cycles, and the limit is %d."), delay, FL_MAX_DELAY);
      return NULL;
    }
  link = fl_design_add_link (design, FL_NO_ID, from->id, to->id, error);
  if (link != NULL && delay >= 0)
    fl_import_set_integer (&link->settings, "link_delay", (guint) delay);
  return link;
}

gboolean
fl_import_count_network (const FlSource *source, const FlDesign *design, GError **error)
{
  g_autofree guint (*n_ports)[2] = g_malloc0_n (design->routers->len, sizeof *n_ports);
  guint n_links = 0;

  for (guint i = 0; i < design->links->len; i++)
    {
      const FlLink *link = g_ptr_array_index (design->links, i);
      gboolean is_two_way = g_strcmp0 (fl_settings_get (link->settings, "one_way"), "yes") != 0;
      guint n_router_ends = 0;

      for (guint end = 0; end < 2; end++)
        {
          const FlNode *node = fl_design_get_node (design, link->ends[end]);

          if (node->kind != FL_NODE_ROUTER)
            continue;
          n_router_ends++;
          n_ports[node->number][!end] += (guint) is_two_way;
          n_ports[node->number][end]++;
          if (MAX (n_ports[node->number][0], n_ports[node->number][1]) > FL_MAX_PORTS)
            return fl_source_refuse (source, 0, error,
                                     _ ("Router %u has more ports than the limit of %d."),
                                     node->number, FL_MAX_PORTS);
        }
      n_links += n_router_ends == 2;
    }
  fl_source_note (source, FL_NOTE_READ, 0, _ ("Terminals: %u. Routers: %u. Links: %u."),
                  design->terminals->len, design->routers->len, n_links);
  return TRUE;
}

void
fl_import_mark_load (const FlSource *source, guint line, FlDocument *document, double load)
{
  g_autofree char *text = fl_number_format (load, 6);

  fl_settings_set (document->view, FL_VIEW_MARKED_LOAD, text);
  fl_source_note (source, FL_NOTE_CONVERTED, line,
                  _ ("The file's rate is a load of %s flits per cycle and terminal."), text);
  if (load > 1)
    fl_source_note (source, FL_NOTE_IGNORED, line,
                    _ ("No terminal can send more than 1 flit per cycle, so the curves end below "
                       "that rate. Check its unit, and the size of packets and flits."));
}

gboolean
fl_import_ensure_terminals (const FlSource *source, FlDesign *design, guint n_terminals,
                            GError **error)
{
  guint width = (guint) ceil (sqrt (n_terminals));
  g_autofree char *spec = g_strdup_printf ("mesh:%ux%u", width, (n_terminals + width - 1) / width);

  if (design->routers->len + design->terminals->len > 0)
    return design->terminals->len >= n_terminals
           || fl_source_fail (source, 0, error,
                              _ ("This needs %u terminals, and the design has %u. Enlarge the "
                                 "design, or open the file by itself."),
                              n_terminals, design->terminals->len);
  if (!fl_generate_add (design, spec, 0, 0, error))
    return fl_source_locate (source, 0, error);
  fl_source_note (source, FL_NOTE_CONVERTED, 0,
                  _ ("The file holds no network, so it gets the smallest mesh that fits: %s."),
                  spec);
  return TRUE;
}

gboolean
fl_import_check_terminal (const FlSource *source, guint line, const FlDesign *design, guint number,
                          GError **error)
{
  return number < design->terminals->len
         || fl_source_fail (
             source, line, error,
             _ ("Terminal %u is outside the network, which has %u terminals, counted "
                "from 0. Use a larger one."),
             number, design->terminals->len);
}

guint *
fl_import_list_hosts (const FlDesign *design)
{
  guint *hosts = g_new (guint, design->terminals->len);

  for (guint i = 0; i < design->terminals->len; i++)
    hosts[i] = G_MAXUINT;
  for (guint i = 0; i < design->links->len; i++)
    for (guint end = 0; end < 2; end++)
      {
        const FlLink *link = design->links->pdata[i];
        const FlNode *node = fl_design_get_node (design, link->ends[end]);

        if (node->kind == FL_NODE_TERMINAL)
          hosts[node->number] = fl_design_get_node (design, link->ends[!end])->number;
      }
  return hosts;
}
