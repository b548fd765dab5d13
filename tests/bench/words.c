#include <ctype.h>
#include <stdio.h>
#include <string.h>
static long seed = 1;
static void word_of(char *text, int count) {
    for (int k = 0; k < count; k++) seed = (seed * 75 + 74) % 65537, text[k] = 97 + seed % 26;
    text[count] = 0;
}
int main(void) {
    static char word[100][21], key[256];
    long total = 0;
    for (int r = 1; r <= REPS; r++) {
        for (int i = 0; i < 100; i++) word_of(word[i], 3 + i % 7), word[i][0] = toupper(word[i][0]);
        for (int i = 1, j; i < 100; i++) {
            strcpy(key, word[i]);
            for (j = i - 1; j >= 0 && strcmp(word[j], key) > 0; j--) strcpy(word[j + 1], word[j]);
            strcpy(word[j + 1], key);
        }
        total += strlen(word[50]) + word[20][0];
    }
    printf(" %ld\n", total);
}
