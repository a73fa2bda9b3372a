/* A window with a results pane, for the tests of comparing and exporting. */
#pragma once

#include "tests/gui/fl-gui.h"
#include "ui/results/fl-figure-view.h"
#include "ui/results/fl-results-pane.h"

typedef struct
{
  FlWorkspace *workspace;
  GtkWindow *window;
  FlResultsPane *pane;
  FlFigureView *figure;
  char *toast; /* the last one, or NULL */
} FlRig;

/* A quick study of the topology @spec, with @settings as for fl_test_design_new(). */
FlDocument *fl_rig_new_document (const char *spec, const char *settings, FlEngines engines);
/* @values are between commas. */
void fl_rig_vary (FlDocument *document, const char *key, const char *values);

/* Takes over @document, and waits for its results. */
FlRig *fl_rig_new (FlDocument *document);
void fl_rig_free (FlRig *self);

/* Waits until the study has ended and the pane shows it. */
void fl_rig_wait (FlRig *self);

const FlDocument *fl_rig_get_document (FlRig *self);
const FlVariant *fl_rig_get_variant (FlRig *self, guint index);
const FlPlot *fl_rig_get_plot (FlRig *self, guint index);
GtkWidget *fl_rig_get_view (FlRig *self, guint index);

/* Clicks the widget that fl_gui_find() knows as @what. */
void fl_rig_click (FlRig *self, const char *what);
/* Opens @chooser, which is a drop-down or a combo row, and clicks @choice in its list. */
void fl_rig_choose (GtkWidget *chooser, const char *choice);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlRig, fl_rig_free)
