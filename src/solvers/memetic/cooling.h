// When the best schedule is kicked, how hard, and which losses are accepted.
//
// Kicks come in rounds, each twice as long as the last. Within a round the temperature falls to 0.
// It is a multiple of the typical loss of a kick, so it needs no unit of cost. Without setups, a
// round that finds nothing is first repeated much hotter.
#pragma once

#include "base/random.h"
#include "model/instance.h"

typedef struct {
    const Instance *instance;
    double ratio;        // of evaluations spent on rounds to those spent on breeding
    int64_t evaluations; // spent on rounds so far
    int64_t kicks, made; // of this round
    double warmth;       // up to 1; short rounds have no time to make up for losses
    int32_t boost;       // of the temperature, after rounds that found nothing
    int64_t best;        // when this round began
    double log_loss;     // the running mean
    int32_t losses;      // that it is taken over
} Cooling;

Cooling cooling_new(const Instance *instance);
// Whether rounds have had less than their share of a run's `evaluations`.
bool cooling_is_due(const Cooling *cooling, int64_t evaluations);
// `best` is the run's best cost so far.
void cooling_start_round(Cooling *cooling, int64_t best);
// How many positions a move may go in a round.
int32_t cooling_reach(const Cooling *cooling);
// Counts a kick, made at `position`, after which the cost had risen by `loss`.
bool cooling_accepts(Cooling *cooling, Random *random, int32_t position, int64_t loss);
