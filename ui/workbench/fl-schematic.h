/* A queueing diagram of the system that one of the papers' models describes. */
#pragma once

#include "models/analytic/papers/fl-paper.h"
#include "ui/plot/fl-theme.h"

/* The size at which its text has the theme's. It shrinks to fit a smaller area. */
#define FL_SCHEMATIC_WIDTH 520
#define FL_SCHEMATIC_HEIGHT 160

/* @settings are resolved. */
void fl_schematic_draw (const FlPaper *paper, const FlSettings *settings, cairo_t *cr,
                        const FlTheme *theme, double width, double height);
