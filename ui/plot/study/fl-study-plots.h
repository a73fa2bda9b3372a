/* What the kinds of plot of a study share. Private to fl-study-figure.c and this folder. */
#pragma once

#include "ui/plot/fl-quantity.h"
#include "ui/plot/fl-study-figure.h"

typedef struct
{
  const FlDocument *document;
  const FlSettings *view;
  const FlResults *results;
  FlVariant *const *variants;
  guint n_variants;
  FlFigure *figure;
  const char **note; /* for the plot that is being made */

  const char *x_key, *y_key; /* the varied parameters along the axes, or NULL */
  double load;               /* of the plots that show only one */

  guint only_source, only_destination; /* FL_NO_INDEX for all */
} FlStudyPlots;

FlPlot *fl_study_plot_against_load (const FlStudyPlots *self, const FlQuantity *quantity);
/* A line for each combination of the other parameters, or a heat map. */
FlPlot *fl_study_plot_against_parameter (const FlStudyPlots *self, const FlQuantity *quantity);
FlPlot *fl_study_plot_by_variant (const FlStudyPlots *self, const FlQuantity *quantity);
FlPlot *fl_study_plot_detail (const FlStudyPlots *self, const FlQuantity *quantity);

/* Each adds to the figure's legend what is not there yet. */
void fl_study_explain_variants (const FlStudyPlots *self);
void fl_study_explain_engine (const FlStudyPlots *self, FlEngines engine, FlDrawAs as);
void fl_study_add_key (const FlStudyPlots *self, FlDrawAs as, const char *label);
void fl_study_add_legend (const FlStudyPlots *self, FlLook look, const char *label,
                          const char *detail);

/* What the bound of a guaranteed flow on @quantity is called. */
const char *fl_study_name_guarantee (const FlQuantity *quantity);

/* Notes on what cannot run, deadlocked or was stopped. */
void fl_study_add_notes (const FlStudyPlots *self);

/* The look and the label of curve @index of variant @v. Free the label with g_free(). */
FlLook fl_study_get_look (const FlStudyPlots *self, guint v, guint index);
char *fl_study_label_curve (const FlStudyPlots *self, guint v, guint index);

/* Whether variant @v is among those that get a curve of their own, be it switched off or not. */
gboolean fl_study_has_room_for (const FlStudyPlots *self, guint v);
gboolean fl_study_shows_variant (const FlStudyPlots *self, const FlVariant *variant);

/* The simulated saturation load once it is known, until then the model's; or NaN. */
double fl_study_get_saturation (const FlVariant *variant);

/* "Latency (cycles)"; with a NULL @title, the quantity's own. Free it with g_free(). */
char *fl_study_label_axis (const FlStudyPlots *self, const FlQuantity *quantity, const char *title);
/* What turns a figure of @variant into the unit on the axes. */
double fl_study_get_factor (const FlStudyPlots *self, FlUnit unit, const FlVariant *variant);

/* The guarantee of the flow that the view asks for, or NULL. */
const FlReservation *fl_study_find_reservation (const FlStudyPlots *self, const FlVariant *variant);

/* The measures of the packets that the view asks for; NULL if @outcome lacks them. */
const FlMeasures *fl_study_select (const FlStudyPlots *self, const FlVariant *variant,
                                   const FlOutcome *outcome);
/* Which packets those are; NULL for all. Free it with g_free(). */
char *fl_study_describe_selection (const FlStudyPlots *self);
/* A quantity of the kind FL_QUANTITY_MEASURE for those packets, with the load as x. */
FlPlotPoint fl_study_read (const FlStudyPlots *self, const FlQuantity *quantity,
                           const FlVariant *variant, const FlOutcome *outcome);
