/* flitscope-cli check: whether a design can run, its size, and whether it can deadlock. */
#include "app/cli/fl-input.h"
#include "app/cli/fl-warnings.h"
#include "models/design/fl-deadlock.h"
#include "models/design/fl-design-settings.h"
#include "models/design/fl-number.h"
#include "models/study/fl-variants.h"
#include "models/study/search/fl-cost.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Energy takes a walk over all routes, which is seconds past this. */
#define MAX_ROUTERS_FOR_ENERGY 1024

static const FlUsage usage = {
  .arguments = N_ ("[FILE]"),
  .summary =
      N_ ("Prints the size of a design, and whether it is free of deadlock. The exit status\n"
          "is 1 if it cannot run or can deadlock."),
  .examples = N_ ("Examples:\n"
                  "  flitscope-cli check design.flitscope\n"
                  "  flitscope-cli check --topology ring:7 --set routing=shortest\n"),
  .groups = FL_OPTIONS_DESIGN,
};

/* Parallel links count once. */
static guint
count_joined_pairs (const FlDesign *design)
{
  g_autoptr (GHashTable) pairs = g_hash_table_new_full (g_int_hash, g_int_equal, g_free, NULL);

  for (guint i = 0; i < design->links->len; i++)
    {
      const FlLink *link = design->links->pdata[i];
      const FlNode *a = fl_design_get_node (design, link->ends[0]);
      const FlNode *b = fl_design_get_node (design, link->ends[1]);
      guint pair = MIN (a->number, b->number) * FL_MAX_ROUTERS + MAX (a->number, b->number);

      if (a->kind == FL_NODE_ROUTER && b->kind == FL_NODE_ROUTER)
        g_hash_table_add (pairs, g_memdup2 (&pair, sizeof pair));
    }
  return g_hash_table_size (pairs);
}

/* The names of the lines are for scripts, and so not translated. */
static void
print_size (const FlDesign *design)
{
  fl_cli_print ("terminals: %u", design->terminals->len);
  fl_cli_print ("routers: %u", design->routers->len);
  fl_cli_print ("links: %u", count_joined_pairs (design));
  if (design->flows->len > 0)
    fl_cli_print ("flows: %u", design->flows->len);
  if (fl_design_count_tasks (design) > 0)
    fl_cli_print ("tasks: %u", fl_design_count_tasks (design));
}

static void
print_traffic (const FlDocument *document, const FlNetwork *network)
{
  const char *marked = fl_settings_get (document->view, "marked_load");
  g_autofree char *drawn = fl_number_format (network->drawn_load, 6);

  fl_cli_print ("senders: %u", network->n_senders);
  if (marked != NULL || isfinite (network->drawn_load))
    fl_cli_print ("load: %s", isfinite (network->drawn_load) ? drawn : marked);
  if (network->n_reservations > 0)
    fl_cli_print ("guaranteed-flows: %u", network->n_reservations);
  fl_cli_print ("routing: %s", network->routing.name);
}

static void
print_cost (const FlDesign *design, const FlNetwork *network)
{
  g_autofree char *area = fl_number_format (fl_cost_estimate_area (design, network).total, 4);
  g_autofree char *energy = fl_number_format (network->n_routers <= MAX_ROUTERS_FOR_ENERGY
                                                  ? fl_cost_estimate_energy (design, network)
                                                  : NAN,
                                              4);

  fl_cli_print ("cost: %s", area);
  if (*energy != '\0')
    fl_cli_print ("energy-per-flit: %s", energy);
}

static gboolean
print_deadlock (const FlDesign *design, const FlNetwork *network)
{
  g_autoptr (GArray) cycle = fl_deadlock_find_cycle (network);
  g_autoptr (FlSettings) remedy = cycle != NULL ? fl_deadlock_suggest (design) : NULL;
  g_autofree char *cycle_text = NULL;
  g_autofree char *remedy_text = NULL;

  fl_cli_print ("deadlock-free: %s", cycle == NULL ? "yes" : "no");
  if (cycle == NULL)
    return TRUE;
  cycle_text = fl_deadlock_describe_cycle (network, cycle);
  remedy_text = fl_spell_settings (remedy);
  fl_cli_print ("cycle: %s", cycle_text);
  if (remedy != NULL)
    fl_cli_print ("remedy: %s", remedy_text);
  return FALSE;
}

/* Those that the document compares with its design, each with a warning if it fails. */
static gboolean
check_variants (const FlDocument *document)
{
  guint n_variants = 0;
  gboolean are_sound = TRUE;

  if (document->axes->len == 0 && document->subjects->len == 1)
    return TRUE;
  fl_variants_count (document, &n_variants, NULL);
  fl_cli_print ("variants: %u", n_variants);
  for (guint i = 0; i < n_variants; i++)
    {
      g_autoptr (GArray) cycle = NULL;
      FlVariant variant;

      fl_variants_build (document, i, &variant);
      if (variant.network != NULL)
        variant.deadlock_cycle = cycle = fl_deadlock_find_cycle (variant.network);
      fl_warn_of_variant (&variant);
      are_sound &= variant.network != NULL && cycle == NULL;
      fl_variants_clear (&variant);
    }
  return are_sound;
}

FlExit
fl_command_check (char **argv)
{
  g_auto (FlOptions) options = { 0 };
  g_autoptr (FlDocument) document = NULL;
  g_autoptr (FlNetwork) network = NULL;
  g_autoptr (GError) error = NULL;
  const FlDesign *design;
  gboolean is_sound;
  FlExit status;

  if (!fl_options_parse (&options, &usage, argv, &error))
    return fl_cli_fail (FL_EXIT_WRONG_CALL, error);
  status = fl_input_read (&options, &document);
  if (status != FL_EXIT_DONE)
    return status;
  design = fl_document_get_design (document);
  if (design == NULL)
    {
      fl_cli_print ("model: %s", fl_document_get_subject (document)->model);
      return FL_EXIT_DONE;
    }

  print_size (design);
  network = fl_network_compile (design, NULL, &error);
  if (network == NULL)
    return fl_cli_fail (FL_EXIT_FAULTY, error);
  print_traffic (document, network);
  print_cost (design, network);
  is_sound = print_deadlock (design, network);
  is_sound &= check_variants (document);
  return is_sound ? FL_EXIT_DONE : FL_EXIT_FAULTY;
}
