// What Linux's /proc says about other processes.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

typedef struct {
    pid_t pid, parent;
    double own_seconds;    // CPU time, in steps of about 10 ms
    double reaped_seconds; // of the children that it has waited for
    int64_t resident;      // bytes
} ProcessStatus;

// Visits the processes of a session, or all of them if `session` is 0.
void procfs_visit(pid_t session, void (*visit)(void *context, const ProcessStatus *status),
                  void *context);
