// Clocks, in seconds.
#pragma once

// Monotonic, from an arbitrary origin.
double clock_wall(void);

// Measures one thread's CPU time cheaply enough to be read at every iteration. The CPU clock
// needs a system call, so within a quarter of a millisecond of a true reading the wall clock
// stands in for it.
typedef struct {
    double origin;
    double cpu_at_reading;
    double wall_at_reading;
    double latest;
} Stopwatch;

Stopwatch stopwatch_start(void);
// Never decreases.
double stopwatch_read(Stopwatch *stopwatch);
