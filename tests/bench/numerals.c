#include <stdio.h>
#include <stdlib.h>
#include <string.h>
int main(void) {
    double total = 0;
    char row[256];
    for (int r = 1; r <= REPS; r++)
        for (int i = 1; i <= 200; i++) {
            int length = sprintf(row, "%d,%.3f,%X", i * 7 + r % 100, i / 8.0, i * 257);
            total += atof(row) + atof(strchr(row, ',') + 1) * 8 + length;
        }
    printf(" %.0f\n", total);
}
