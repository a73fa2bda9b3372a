#include "ui/canvas/fl-drawing-verdict.h"

#include "models/design/fl-edit.h"

#include <glib/gi18n-lib.h>

static FlDrawingVerdict
judge_error (const FlVariant *variant, const FlDesign *design)
{
  FlDrawingVerdict verdict = { FL_NOTICE_ERROR, g_strdup (variant->error->message), FL_OFFER_NONE };

  if (variant->culprits->len > 0)
    verdict.offer = fl_edit_count_parts (design) > 1 ? FL_OFFER_JOIN : FL_OFFER_SHOW_CULPRITS;
  return verdict;
}

static FlDrawingVerdict
judge_deadlock (const FlVariant *variant, const FlOutcome *deadlocked)
{
  FlOffer offer = variant->deadlock_remedy != NULL ? FL_OFFER_REMEDY : FL_OFFER_NONE;

  if (deadlocked != NULL)
    return (FlDrawingVerdict){ FL_NOTICE_ERROR,
                               g_strdup_printf (
                                   _ ("At load %.3g the simulation deadlocked: the packets on "
                                      "the red links wait for each other in a circle."),
                                   deadlocked->load),
                               offer };
  return (FlDrawingVerdict){ FL_NOTICE_WARNING,
                             g_strdup (_ (
                                 "This routing can deadlock: packets on the orange links can wait "
                                 "for each other in a circle.")),
                             offer };
}

static char *
describe_reroute (const FlReroute *reroute, const FlDesign *design, gboolean shows_one_route)
{
  g_autofree char *source = NULL, *destination = NULL, *figures = NULL;

  if (reroute->n_changed == 0)
    return g_strdup (_ ("This failure changes no route that carries traffic."));
  source = fl_design_describe (design, fl_design_terminal (design, reroute->source)->id);
  destination = fl_design_describe (design, fl_design_terminal (design, reroute->destination)->id);
  figures = g_strdup_printf (_ ("This failure changes %lu of %lu routes, such as that from %s to "
                                "%s, by %+.1f hops on average."),
                             (gulong) reroute->n_changed, (gulong) reroute->n_pairs, source,
                             destination, reroute->extra_hops);
  return g_strjoin (" ", figures,
                    shows_one_route
                        ? _ ("The selected route was the dashed one, and is now the green one.")
                        : _ ("Traffic moves from the dashed links to the green ones."),
                    NULL);
}

static char *
describe_size (const FlDesign *design)
{
  return g_strdup_printf (_ ("Routers: %u. Terminals: %u. Links: %u."), design->routers->len,
                          design->terminals->len, design->links->len);
}

static FlDrawingVerdict
judge_variant (FlInsight *insight, const FlVariant *variant)
{
  const FlDesign *design = fl_insight_get_design (insight);
  const FlOutcome *deadlocked = fl_insight_get_deadlocked (insight);
  const FlReroute *reroute = fl_insight_get_reroute (insight);

  if (variant->error != NULL)
    return judge_error (variant, design);
  if (deadlocked != NULL || variant->deadlock_cycle != NULL)
    return judge_deadlock (variant, deadlocked);
  if (reroute != NULL)
    return (FlDrawingVerdict){
      FL_NOTICE_INFO, describe_reroute (reroute, design, fl_insight_traces_selection (insight)),
      FL_OFFER_NONE
    };
  if (variant->bottleneck != NULL)
    return (FlDrawingVerdict){
      FL_NOTICE_INFO, fl_bottleneck_describe (variant->bottleneck, design, variant->network),
      FL_OFFER_SHOW_BOTTLENECK
    };
  return (FlDrawingVerdict){ FL_NOTICE_INFO, describe_size (design), FL_OFFER_NONE };
}

FlDrawingVerdict
fl_drawing_verdict_make (FlWorkspace *workspace, FlInsight *insight)
{
  const FlDesign *design = fl_insight_get_design (insight);
  const FlVariant *variant = fl_insight_get_variant (insight);
  const GError *error = fl_workspace_get_error (workspace);
  FlDrawingVerdict verdict = { .level = FL_NOTICE_INFO };

  if (variant == NULL && fl_document_get_axis (fl_workspace_get_document (workspace), "topology"))
    verdict.text = g_strdup (_ ("The topologies that are being compared take the place of this "
                                "drawing. Point at a curve to see its network."));
  else if (design->routers->len + design->terminals->len == 0)
    verdict.text = g_strdup ("");
  else if (error != NULL)
    verdict = (FlDrawingVerdict){ FL_NOTICE_ERROR, g_strdup (error->message), FL_OFFER_NONE };
  else if (variant != NULL)
    verdict = judge_variant (insight, variant);
  else if (fl_workspace_results_are_current (workspace))
    verdict.text = describe_size (design);

  if (variant != NULL && *variant->label != '\0' && *verdict.text != '\0')
    {
      g_autofree char *bare = verdict.text;

      /* Translators: a variant such as "buffer=2", and a sentence about it. */
      verdict.text = g_strdup_printf (_ ("%s: %s"), variant->label, bare);
    }
  if (fl_insight_shows_other_design (insight))
    verdict.offer = FL_OFFER_RETURN;
  return verdict;
}
