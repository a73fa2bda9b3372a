/* Scoring the network model against the simulator, on designs drawn at random. */
#pragma once

#include "models/design/fl-network.h"

/* Latencies are compared at 20, 40, 60 and 80% of the simulated saturation load. */
#define FL_SCORE_LOADS 4
#define FL_SCORE_LOAD_STEP 0.2

/* The ways in which designs are grouped into families. */
typedef enum
{
  FL_TRAIT_TOPOLOGY,
  FL_TRAIT_TRAFFIC,
  FL_TRAIT_SWITCHING,
  FL_TRAIT_TIMING,
  FL_TRAIT_CHANNELS,
  FL_TRAIT_BUFFER,
  FL_TRAIT_WINDOW,
  FL_N_TRAITS
} FlTrait;

typedef struct
{
  FlNetwork *network;
  char *description;
  const char *families[FL_N_TRAITS];
} FlScoreDesign;

/* Design number @index of the set @seed. Its terminals number 16 to 64, or 16 if @is_small. */
FlScoreDesign *fl_score_design_draw (guint64 seed, guint index, gboolean is_small);
void fl_score_design_free (FlScoreDesign *self);

/* What one engine says of a design. A latency is NaN where the engine finds it saturated. */
typedef struct
{
  double saturation_load, overload_throughput;
  double latencies[FL_SCORE_LOADS];
} FlScoreCurve;

FlScoreCurve fl_score_simulate (const FlNetwork *network, double precision);
/* The model's figures, at the loads of @simulated. */
FlScoreCurve fl_score_model (const FlNetwork *network, const FlScoreCurve *simulated);

/* |@value / @reference - 1|, and 1 where that is larger or @value is missing. */
double fl_score_error (double value, double reference);
/* The mean error of the latencies. */
double fl_score_latency_error (const FlScoreCurve *model, const FlScoreCurve *simulated);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlScoreDesign, fl_score_design_free)
