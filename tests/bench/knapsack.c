#include <stdio.h>
#include <stdlib.h>
static const int weight[] = {0,  12, 7,  33, 21, 9,  15, 41, 5,  27, 18, 13, 8,  30, 22, 10,
                             16, 39, 6,  25, 19, 11, 4,  35, 23, 14, 17, 44, 3,  29, 20};
static double worth[31];
static double best(int room) {
    double *table = calloc(room + 1, sizeof *table);
    for (int item = 1; item <= 30; item++)
        for (int left = room; left >= weight[item]; left--) {
            double with = table[left - weight[item]] + worth[item];
            table[left] = with > table[left] ? with : table[left];
        }
    double result = table[room];
    return free(table), result;
}
int main(void) {
    double total = 0;
    for (int i = 1; i <= 30; i++) worth[i] = weight[i] * 3 + i % 7;
    for (int r = 1; r <= REPS; r++) total += best(300 + r % 10);
    printf(" %.0f\n", total);
}
