#include "models/formats/fl-demand.h"

#include "models/design/fl-design-settings.h"
#include "models/design/fl-number.h"
#include "models/formats/fl-import.h"

#include <glib/gi18n-lib.h>

FlDemand *
fl_demand_new (void)
{
  FlDemand *self = g_new (FlDemand, 1);

  self->flows = g_array_new (FALSE, FALSE, sizeof (FlDemandFlow));
  self->places = g_hash_table_new (NULL, NULL);
  return self;
}

void
fl_demand_free (FlDemand *self)
{
  g_array_unref (self->flows);
  g_hash_table_unref (self->places);
  g_free (self);
}

gboolean
fl_demand_add (FlDemand *self, guint from, guint to, double amount, GError **error)
{
  gpointer pair = GUINT_TO_POINTER (from * FL_MAX_TERMINALS + to), place;
  FlDemandFlow flow = { from, to, amount };

  if (g_hash_table_lookup_extended (self->places, pair, NULL, &place))
    {
      g_array_index (self->flows, FlDemandFlow, GPOINTER_TO_UINT (place)).amount += amount;
      return TRUE;
    }
  if (self->flows->len == FL_MAX_FLOWS)
    {
      g_set_error (error, FL_ERROR, FL_ERROR_LIMIT, _ ("A design can have at most %u flows."),
                   FL_MAX_FLOWS);
      return FALSE;
    }
  g_hash_table_insert (self->places, pair, GUINT_TO_POINTER (self->flows->len));
  g_array_append_val (self->flows, flow);
  return TRUE;
}

double
fl_demand_sum (const FlDemand *self)
{
  double sum = 0;

  for (guint i = 0; i < self->flows->len; i++)
    sum += g_array_index (self->flows, FlDemandFlow, i).amount;
  return sum;
}

static void
clear_traffic (const FlSource *source, FlDocument *document)
{
  FlDesign *design = fl_document_get_design (document);
  g_autofree FlId *ids = g_new (FlId, design->flows->len);

  if (design->flows->len > 0)
    fl_source_note (source, FL_NOTE_APPROXIMATED, 0,
                    _ ("The flows that the design had are replaced."));
  for (guint i = 0; i < design->flows->len; i++)
    ids[i] = ((FlFlow *) design->flows->pdata[i])->id;
  fl_design_remove (design, ids, design->flows->len);
  for (guint i = 0; i < design->terminals->len; i++)
    fl_design_store (&fl_design_terminal (design, i)->settings, FL_SCOPE_TERMINAL, "task", NULL,
                     NULL);
  for (guint i = 0; i < design->classes->len; i++)
    fl_settings_set (design->classes->pdata[i], "traffic", NULL);
  fl_document_set_trace (document, NULL, NULL);
}

gboolean
fl_demand_apply (const FlDemand *self, const FlSource *source, const guint *terminals, double scale,
                 FlDocument *document, GError **error)
{
  FlDesign *design = fl_document_get_design (document);
  g_autoptr (GHashTable) senders = g_hash_table_new (NULL, NULL);

  clear_traffic (source, document);
  fl_settings_set (design->settings, "traffic", "flows");
  for (guint i = 0; i < self->flows->len; i++)
    {
      const FlDemandFlow *given = &g_array_index (self->flows, FlDemandFlow, i);
      FlNode *from = fl_design_terminal (design, terminals ? terminals[given->from] : given->from);
      FlNode *to = fl_design_terminal (design, terminals ? terminals[given->to] : given->to);
      FlFlow *flow = fl_design_add_flow (design, FL_NO_ID, from->id, to->id, error);
      g_autofree char *rate = fl_number_format (given->amount * scale, 12);

      if (flow == NULL || !fl_design_store (&flow->settings, FL_SCOPE_FLOW, "rate", rate, error))
        return fl_source_locate (source, 0, error);
      g_hash_table_add (senders, from);
    }
  fl_import_mark_load (source, 0, document,
                       fl_demand_sum (self) * scale / g_hash_table_size (senders));
  return TRUE;
}
