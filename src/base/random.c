#include "base/random.h"

Random random_stream(int64_t seed, const char *key) {
    Random random = {(uint64_t)seed};
    random.state = random_next(&random);
    for (; *key; key++)
        random.state = random_next(&random) ^ (unsigned char)*key;
    random.state = random_next(&random);
    return random;
}

void random_shuffle(Random *random, int32_t *items, int32_t count) {
    for (int32_t i = count - 1; i > 0; i--) {
        const int32_t j = random_below(random, i + 1), item = items[i];
        items[i] = items[j];
        items[j] = item;
    }
}
