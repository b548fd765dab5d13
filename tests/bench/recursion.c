#include <stdio.h>
static double moves;
static double fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
static void hanoi(int n, int source, int target, int spare) {
    if (n == 0) return;
    hanoi(n - 1, source, spare, target);
    moves += source;
    hanoi(n - 1, spare, target, source);
}
int main(void) {
    double total = 0;
    for (int r = 1; r <= REPS; r++) total += fib(17 + r % 2), hanoi(11, 1, 3, 2);
    printf(" %.0f %.0f\n", total, moves);
}
