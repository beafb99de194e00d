// Turns Ctrl-C, SIGTERM and SIGHUP into a flag, so that a tool can stop in good order.
#pragma once

#include <stdatomic.h>

// From now on, those signals set the flag. One that comes seconds after the first ends the process.
atomic_bool *interrupt_catch(void);
