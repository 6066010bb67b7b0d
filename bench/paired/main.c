/* Runs the yardstick a batch at a time, so that the guard can alternate it with Java every few milliseconds.
 * Reads lines of "MODEL SIZE UPDATES", and answers each with the nanoseconds per update. */
#define main yardstick_main
#include "../yardstick/main.c"
#undef main

static double timed(const char *model, int size, int n) {
    double start = now();
    sink = pass(model, size, n);
    return now() - start;
}

int main(void) {
    for (int i = 0; i < 2 * RETURNS; i++) returns[i] = 0.6 * sqrt(-2 * log(1 - drand48())) * cos(2 * M_PI * drand48());
    char model[16];
    int size, n;
    while (scanf("%15s %d %d", model, &size, &n) == 3) {
        /* Setting up the states is no part of an update. */
        timed(model, size, 0);
        double setUp = timed(model, size, 0);
        printf("%.4f\n", (timed(model, size, n) - setUp) / n);
        fflush(stdout);
    }
}
