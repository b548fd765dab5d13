#include <stdio.h>
#include <stdlib.h>
#include <string.h>
char source[] = "let total = (alpha + 12) * beta - 345 / gamma : if total > 6 then print total else goto 78";
static void next_token(const char **at, char *out) {
    while (**at && *(*at)++ != ' ') *out++ = (*at)[-1];
    *out = 0;
}
#define IS(word) !strcmp(token, word)
int main(void) {
    long total = 0;
    char token[256];
    for (int r = 1; r <= REPS; r++)
        for (int pass = 1; pass <= 30; pass++)
            for (const char *at = source + (r + pass) % 3; *at;) {
                next_token(&at, token);
                if (IS("let") || IS("if") || IS("then") || IS("else")) total += 1;
                else if (IS("print") || IS("goto")) total += 2;
                else if (strcmp(token, "0") >= 0 && strcmp(token, "999") <= 0) total += atoi(token);
                else total += strlen(token);
            }
    printf(" %ld\n", total);
}
