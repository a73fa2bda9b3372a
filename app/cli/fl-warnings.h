/* Warnings about a study's variants. One that several have in common is printed once. */
#pragma once

#include "models/study/fl-results.h"

/* Of variants that cannot run, can deadlock or leave flows unused, and of what the engines doubt.
 */
void fl_warn_of_results (const FlResults *results);

/* The same for one variant, which need not have curves. */
void fl_warn_of_variant (const FlVariant *variant);

/* "--set routing=up-down --set vcs=2" */
char *fl_spell_settings (const FlSettings *settings);
