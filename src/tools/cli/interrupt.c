#include "tools/cli/interrupt.h"

#include "base/arena.h"

#include <signal.h>
#include <time.h>

// Supervisors such as timeout(1) send a signal twice at once, which must count as one.
enum { PATIENCE_SECONDS = 2 };

static atomic_bool interrupted;
static atomic_llong first_signal;

static void on_signal(int number) {
    const long long now = time(NULL);
    long long first = 0;
    if (!atomic_compare_exchange_strong(&first_signal, &first, now) &&
        now - first >= PATIENCE_SECONDS) {
        signal(number, SIG_DFL);
        raise(number);
    }
    atomic_store(&interrupted, true);
}

atomic_bool *interrupt_catch(void) {
    static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP};
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++) {
        struct sigaction inherited;
        sigaction(SIGNALS[i], NULL, &inherited);
        const bool under_nohup = SIGNALS[i] == SIGHUP && inherited.sa_handler == SIG_IGN;
        if (!under_nohup)
            sigaction(SIGNALS[i], &action, NULL);
    }
    signal(SIGPIPE, SIG_IGN); // a closed log must not end a campaign
    return &interrupted;
}
