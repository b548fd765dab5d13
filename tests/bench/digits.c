#include <math.h>
#include <stdio.h>
int main(void) {
    long a[201], total = 0;
    for (int r = 1; r <= REPS; r++) {
        for (int i = 1; i <= 200; i++) a[i] = 2;
        for (int j = 1; j <= 20; j++) {
            long q = r % 2;
            for (int i = 200; i >= 1; i--) {
                long x = 10 * a[i] + q * i;
                q = x / (2 * i - 1), a[i] = x % (2 * i - 1);
            }
            a[1] = q % 10, total += q;
        }
        for (int n = 1001; n <= 1401; n += 2) {
            int d = 3, limit = sqrt(n);
            while (d <= limit && n % d) d += 2;
            total += d > limit;
        }
    }
    printf(" %ld\n", total);
}
