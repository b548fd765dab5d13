#include <stdint.h>
#include <stdio.h>
static uint8_t bytes[1001];
static uint32_t checksum(const uint8_t *list, int last) {
    uint32_t crc = 0xFFFFFFFF;
    for (int k = 0; k <= last; k++) {
        crc ^= list[k];
        for (int place = 0; place < 8; place++) crc = crc & 1 ? crc >> 1 ^ 0xEDB88320 : crc >> 1;
    }
    return ~crc;
}
int main(void) {
    uint32_t total = 0;
    for (int i = 0; i <= 1000; i++) bytes[i] = i * 31 + 7;
    for (int r = 1; r <= REPS; r++) bytes[0] = r, total ^= checksum(bytes, 1000);
    printf(" %u\n", total);
}
