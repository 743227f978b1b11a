#include "lang/builtins/coordinates.h"

value *gather_numbers(const call *c, unsigned kinds, size_t *split) {
    const bool two_lists =
        c->count == 2 && c->arguments[0]->kind == KIND_LIST && c->arguments[1]->kind == KIND_LIST;
    const size_t before_semicolon = c->site == NULL ? 0 : c->site->split;
    const size_t before = two_lists ? 1 : before_semicolon;
    *split = before == 0 ? SIZE_MAX : 0;
    for (size_t k = 0; k < before; k++)
        *split += c->arguments[k]->kind == KIND_LIST ? c->arguments[k]->count : 1;
    return flatten_arguments(c, 0, c->count, kinds);
}

value *gather_coordinates(const call *c, unsigned kinds, bool extended) {
    size_t split = 0;
    value *numbers = gather_numbers(c, kinds, &split);
    if (numbers == NULL)
        return NULL;
    const char *constructor = c->builtin->name;
    const size_t count = numbers->count;
    const size_t n = count / 2 + (extended ? 0 : 2);
    if (split != SIZE_MAX && 2 * split != count)
        fail_call(c, "%s needs as many a's as b's, but got %zu and %zu", constructor, split,
                  count - split);
    else if (count % 2 != 0 || n < 3)
        fail_call(c, "%s needs %s numbers for n punctures (%s, ...), but got %zu", constructor,
                  extended ? "2n" : "2n-4", extended ? "6, 8, 10" : "2, 4, 6", count);
    else if (n > MAX_PUNCTURES)
        fail_call(c, "this makes %zu punctures, and the limit is %d", n, MAX_PUNCTURES);
    else
        return numbers;
    value_release(numbers);
    return NULL;
}

mpz_srcptr *integer_pointers(const value *list) {
    mpz_srcptr *pointers = memory_new(list->count, sizeof(mpz_srcptr));
    for (size_t k = 0; k < list->count; k++)
        pointers[k] = integer_of(list->items[k]);
    return pointers;
}
