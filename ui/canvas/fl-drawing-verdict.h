/* The one thing most worth saying about the drawing now. */
#pragma once

#include "ui/canvas/fl-insight.h"
#include "ui/results/fl-notices.h"

typedef enum
{
  FL_OFFER_NONE,
  FL_OFFER_SHOW_CULPRITS,
  FL_OFFER_SHOW_BOTTLENECK,
  FL_OFFER_JOIN,
  FL_OFFER_REMEDY,
  FL_OFFER_RETURN, /* to the design being edited */
} FlOffer;

typedef struct
{
  FlNoticeLevel level;
  char *text; /* translated and plain; NULL while the results for it are still to come */
  FlOffer offer;
} FlDrawingVerdict;

/* Free the text with g_free(). */
FlDrawingVerdict fl_drawing_verdict_make (FlWorkspace *workspace, FlInsight *insight);
