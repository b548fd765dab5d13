#include <stdio.h>
#define SIDE 40
static int wall[SIDE + 2][SIDE + 2], far[SIDE + 2][SIDE + 2], qx[SIDE * SIDE + 1], qy[SIDE * SIDE + 1];
static const int dx[] = {1, -1, 0, 0}, dy[] = {0, 0, 1, -1};
int main(void) {
    long total = 0;
    int x, y;
    for (x = 0; x <= SIDE + 1; x++)
        for (y = 0; y <= SIDE + 1; y++) wall[y][x] = !x || !y || x > SIDE || y > SIDE || (x * 7 + y * 13) % 11 == 0;
    for (int r = 1; r <= REPS; r++) {
        for (y = 1; y <= SIDE; y++)
            for (x = 1; x <= SIDE; x++) far[y][x] = -1;
        int head = 0, tail = 1;
        qx[0] = 1 + r % 3, qy[0] = 1, far[1][qx[0]] = 0;
        while (head < tail) {
            x = qx[head], y = qy[head++];
            for (int d = 0; d < 4; d++) {
                int nx = x + dx[d], ny = y + dy[d];
                if (!wall[ny][nx] && far[ny][nx] < 0) far[ny][nx] = far[y][x] + 1, qx[tail] = nx, qy[tail++] = ny;
            }
        }
        total += far[y][x] + tail;
    }
    printf(" %ld\n", total);
}
