/* The top-level keys of a YAML file, through libyaml. */
#pragma once

#include "models/formats/fl-foreign-config.h"

/* A nested block gets the value "…". An error sticks to @config. */
void fl_noxim_parse_yaml (FlForeignConfig *config);
