/* Much of C11, after the headers of its library. The tests parse this file; nothing runs it. */
#include <assert.h>
#include <complex.h>
#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <locale.h>
#include <math.h>
#include <setjmp.h>
#include <signal.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <stdnoreturn.h>
#include <string.h>
#include <time.h>
#include <wchar.h>

typedef struct entry entry;
typedef int (*comparison)(const void*, const void*);

struct entry {
    alignas(16) char word[24];
    unsigned count : 31, : 0, seen : 1;
    union {
        entry* next;
        uintptr_t bits;
    };
    static_assert(sizeof(size_t) >= 2, "size_t is " "too small");
};

enum order { by_word, by_count = 1 << 2, };

static _Thread_local jmp_buf on_failure;
static _Atomic(size_t) total;
static const double complex unit = 0x1.p0 + .5e-1F;
static entry table[64] = {[0] = {.word = u8"the", .count = 1}, [3].word[0] = L'\x41'};

#define format_of(value) _Generic((value), int: "%d", size_t: "%zu", char*: "%s", default: "%p")

static noreturn void fail(const char* restrict why, ...) {
    fprintf(stderr, "%s: %s\n", why, strerror(errno));
    longjmp(on_failure, 1);
}

static int compare_counts(left, right)
const void *left, *right;
{
    return (int)((const entry*)right)->count - (int)((const entry*)left)->count;
}

static inline comparison comparison_for(enum order order) {
    switch (order) {
    case by_count: return compare_counts;
    default: return (int (*)(const void*, const void*))strcmp;
    }
}

static void (*on_interrupt(void (*handler)(int)))(int) { return signal(SIGINT, handler); }

static double mean(size_t size, const entry entries[static size]) {
    double sum = 0;
    for (size_t i = 0; i < size; sum += entries[i++].count) continue;
    return size != 0 ? sum / (double)size : sqrt(creal(unit));
}

int main(int argc, char* argv[]) {
    FILE* volatile file = argc > 1 ? fopen(argv[1], "r") : stdin;
    if (setjmp(on_failure)) goto entry;
    if (!file) fail("open");
    else on_interrupt(SIG_DFL);

    size_t size = 0;
    while (size < sizeof table / sizeof(entry) && fscanf(file, "%23s", table[size].word) == 1) {
        entry* entry = &table[size++];
        entry->count = isalpha((unsigned char)*entry->word) ? ~0U >> 1 & 07 : 0;
        total += alignof(max_align_t);
    }
    do qsort(table, size, sizeof *table, comparison_for(by_count));
    while (false);
    printf(format_of(size), size);
    printf("%" PRIu64 " %f\n", UINT64_C(1), mean(1, (entry[]){{.count = 2}}));
    return EXIT_SUCCESS;
entry:
    return EXIT_FAILURE;
}
