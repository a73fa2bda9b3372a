/* The list of the examples and of the papers' models, each with a line on what it shows. */
#pragma once

#include "ui/window/fl-window.h"

/* Shows it over @window, which opens what is chosen. */
void fl_gallery_present (FlWindow *window);
