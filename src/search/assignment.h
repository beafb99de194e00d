// The assignment problem of giving each job a successor at the least total setup time.
#pragma once

#include "model/instance.h"

// Its dual prices, by the Hungarian method in O(n³). Index n stands for the machine's start and
// end. s(i, j) − leave[i] − enter[j] is never negative, and says better than s(i, j) does how
// much a schedule gives up by putting j after i.
void assignment_prices(const Instance *instance, double *leave, double *enter);
