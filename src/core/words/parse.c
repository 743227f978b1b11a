#include "core/words/parse.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/support/invisible.h"
#include "core/support/text.h"

typedef struct {
    const char *start, *at;
    word_reading *result;
    size_t depth;
    bool has_lone_s, has_other_letter;
} word_reader;

static bool failed(const word_reader *r) {
    return r->result->problem[0] != '\0';
}

static bool complain(word_reader *r, const char *at, const char *problem) {
    if (!failed(r)) {
        snprintf(r->result->problem, sizeof r->result->problem, "%s", problem);
        r->result->offset = (size_t)(at - r->start);
    }
    return false;
}

static bool allowed(word_reader *r, dyn_status status) {
    r->result->status = failed(r) ? r->result->status : status;
    return status == DYN_OK ||
           complain(r, r->at,
                    status == DYN_NO_MEMORY ? "there is not enough memory for this word"
                                            : "this word is past the limits on letters and powers");
}

static bool take(word_reader *r, const char *wanted) {
    const bool found = *r->at == *wanted && strncmp(r->at, wanted, strlen(wanted)) == 0;
    r->at += found ? strlen(wanted) : 0;
    return found;
}

/* Gives which it took, counting from 1, or 0. */
static size_t take_any(word_reader *r, const char *const *wanted) {
    for (size_t k = 0; wanted[k] != NULL; k++)
        if (take(r, wanted[k]))
            return k + 1;
    return 0;
}

#define TAKE_ANY(r, ...) take_any(r, (const char *const[]){__VA_ARGS__, NULL})

/* In a string, the \r of \right and the \t of \times have already become control characters. */
static void skip_blanks(word_reader *r) {
    while (TAKE_ANY(r, " ", "\\times", "\times", "\t", "\n", "\\right", "\right", "\r", "\u00a0",
                    "\u2009", "\u200b", "\u202f", "$", "\\left", "\\bigl", "\\bigr", "\\big",
                    "\\Bigl", "\\Bigr", "\\Big", "\\,", "\\;", "\\!", "\\ ") != 0)
        continue;
}

static bool take_minus(word_reader *r) {
    return TAKE_ANY(r, "-", "\u2212", "\u2013") != 0;
}

static const char *const plain_digits[] = {"0", "1", "2", "3", "4", "5", "6", "7", "8", "9", NULL};
static const char *const low_digits[] = {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉", NULL};
static const char *const high_digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", NULL};

static bool take_number(word_reader *r, mpz_ptr number, const char *const *digits) {
    OWNED(text) found = {0};
    for (size_t digit = 0; found.length < MAX_DIGITS && (digit = take_any(r, digits)) != 0;)
        text_add(&found, plain_digits[digit - 1]);
    const bool any = found.length > 0;
    if (any)
        mpz_set_str(number, found.bytes, 10);
    return any;
}

/* 12, {12} or (12), with a sign if `is_signed`. */
static bool take_wrapped(word_reader *r, mpz_ptr number, bool is_signed) {
    const size_t bracket = TAKE_ANY(r, "{", "(");
    skip_blanks(r);
    const bool negative = is_signed && take_minus(r);
    if (is_signed && !negative)
        take(r, "+");
    if (!take_number(r, number, plain_digits))
        return complain(r, r->at,
                        is_signed ? "expected an integer as the power"
                                  : "expected the generator's number");
    if (negative)
        mpz_neg(number, number);
    if (bracket == 0)
        return true;
    skip_blanks(r);
    return take(r, bracket == 1 ? "}" : ")") || complain(r, r->at, "expected a closing bracket");
}

/* Gives whether there was one. */
static bool take_power(word_reader *r, mpz_ptr power) {
    const char *const before = r->at;
    skip_blanks(r);
    if (TAKE_ANY(r, "^", "**") != 0) {
        skip_blanks(r);
        return take_wrapped(r, power, true);
    }
    const bool negative = take(r, "⁻");
    if (take_number(r, power, high_digits)) {
        if (negative)
            mpz_neg(power, power);
        return true;
    }
    r->at = before;
    return false;
}

static bool use_notation(word_reader *r, const char *at, notation used) {
    if (r->result->notation != NOTATION_NONE && r->result->notation != used)
        return complain(
            r, at,
            used == NOTATION_INTEGERS
                ? "this is in another notation than the letters before it; a power needs ^"
                : "this is in another notation than the letters before it");
    r->result->notation = used;
    return true;
}

static bool take_index(word_reader *r, mpz_ptr index) {
    if (take_number(r, index, low_digits))
        return true;
    take(r, "_");
    return take_wrapped(r, index, false);
}

/* One generator or its inverse, or 0. TeX may give its power before its number. */
static int32_t take_letter(word_reader *r, mpz_ptr power, bool *has_power) {
    const char *const at = r->at;
    INTEGERS(index);
    bool inverse = false;
    if (TAKE_ANY(r, "\\sigma", "sigma", "σ", "𝜎", "𝛔", "𝝈") != 0) {
        *has_power = take_power(r, power);
        if (use_notation(r, at, NOTATION_SIGMAS))
            take_index(r, index);
    } else if (tolower((unsigned char)*at) == 's' &&
               (isdigit((unsigned char)at[1]) || at[1] == '_')) {
        inverse = *r->at++ == 'S';
        if (use_notation(r, at, NOTATION_FROM_ZERO) && take_index(r, index))
            mpz_add_ui(index, index, 1);
    } else if ((*at | ' ') >= 'a' && (*at | ' ') <= 'z') {
        inverse = *r->at++ < 'a';
        use_notation(r, at, NOTATION_ALPHABET);
        mpz_set_si(index, (*at | ' ') - 'a' + 1);
        *((*at | ' ') == 's' ? &r->has_lone_s : &r->has_other_letter) = true;
    } else {
        inverse = take_minus(r);
        if (!inverse)
            take(r, "+");
        if (!take_number(r, index, plain_digits))
            complain(r, at,
                     r->at > at ? "a sign needs a number right after it"
                                : "this is no part of a braid word");
        use_notation(r, at, NOTATION_INTEGERS);
    }
    if (mpz_sgn(index) == 0 || mpz_cmp_ui(index, MAX_PUNCTURES) >= 0)
        complain(r, at, "in this notation, generators count from 1 to 1999999");
    const int32_t letter = failed(r) ? 0 : (int32_t)mpz_get_si(index);
    return inverse ? -letter : letter;
}

/* A word as it grows to the right. */
typedef struct {
    dyn_braid *done;
    letter_list letters; /* since */
} product;

/* Takes over `factor`. */
static void multiply(word_reader *r, product *p, dyn_braid *factor) {
    dyn_braid *longer = NULL;
    if (!failed(r) && allowed(r, dyn_braid_product(&longer, p->done, factor))) {
        dyn_braid_free(p->done);
        p->done = longer;
    }
    dyn_braid_free(factor);
}

static void store_letters(word_reader *r, product *p) {
    dyn_braid *run = NULL;
    if (p->letters.count > 0 && allowed(r, dyn_braid_new(&run, p->letters.items, p->letters.count)))
        multiply(r, p, run);
    p->letters.count = 0;
}

/* Takes over `base`. */
static void add_power(word_reader *r, product *p, dyn_braid *base, mpz_srcptr power) {
    dyn_braid *raised = NULL;
    store_letters(r, p);
    if (!failed(r) && allowed(r, dyn_braid_power(&raised, base, power)))
        multiply(r, p, raised);
    dyn_braid_free(base);
}

static dyn_braid *read_sequence(word_reader *r, const char *closing);

/* The 3, in BR(3, {1, -2}) or in LinkInfo's {3, {1, -2}}. */
static void take_strands(word_reader *r, bool required) {
    const char *const before = r->at;
    INTEGERS(strands);
    skip_blanks(r);
    bool found = take_number(r, strands, plain_digits) && mpz_cmp_ui(strands, MAX_PUNCTURES) <= 0;
    skip_blanks(r);
    found = found && TAKE_ANY(r, ",", ";") != 0;
    skip_blanks(r);
    if (found && (*r->at == '{' || (required && *r->at == '[')))
        r->result->strands = mpz_get_ui(strands);
    else
        r->at = before;
    if (required && r->at == before)
        complain(r, before, "expected the number of strands and a list, as in BR(3, {1, -2})");
}

/* A word in brackets, or NULL if none starts here. */
static dyn_braid *take_group(word_reader *r) {
    static const char *const closing[] = {")", "]", "}", "}", ")", "]", ">", "⟩", ")"};
    const size_t kind = TAKE_ANY(r, "BR(", "BR[", "{", "\\{", "(", "[", "<", "⟨", "braid(");
    if (kind == 0)
        return NULL;
    if (kind <= 3 && r->depth == 0)
        take_strands(r, kind <= 2);
    if (++r->depth > MAX_POWER_NESTING)
        complain(r, r->at, "the brackets are nested too deeply");
    dyn_braid *inner = read_sequence(r, kind == 4 ? "\\}" : closing[kind - 1]);
    r->depth--;
    return inner;
}

/* Gives whether it was a list with no power, which must stand alone among integers. */
static bool read_item(word_reader *r, product *p, bool divided) {
    const bool is_list = *r->at == '[' || *r->at == '{';
    INTEGERS(power);
    mpz_set_ui(power, 1);
    bool has_power = false;
    dyn_braid *group = take_group(r);
    const int32_t letter = group != NULL ? 0 : take_letter(r, power, &has_power);
    has_power = has_power || take_power(r, power);
    if (divided)
        mpz_neg(power, power);
    if (group != NULL)
        add_power(r, p, group, power);
    else if (!failed(r) && mpz_cmpabs_ui(power, 1) == 0)
        letters_append(&p->letters, letter * mpz_sgn(power));
    else if (!failed(r))
        add_power(r, p, braid_from_moves(&letter, 1), power);
    return is_list && !has_power;
}

static dyn_braid *read_sequence(word_reader *r, const char *closing) {
    product p = {braid_identity()};
    bool has_list = false, awaits_item = false, divided = false;
    size_t commas = 0;
    const char *const start = r->at;
    for (size_t items = 0; !failed(r);) {
        skip_blanks(r);
        const char *const at = r->at;
        if (*at == '\0' || (*closing != '\0' && take(r, closing))) {
            if (awaits_item || (*at == '\0' && *closing != '\0'))
                complain(r, at,
                         awaits_item ? "a letter is missing here" : "a bracket is never closed");
            break;
        }
        if (TAKE_ANY(r, "\\cdots", "\\ldots", "\\dots", "...", "…", "⋯") != 0)
            complain(r, at, "dots are not filled in; write out each letter");
        const size_t mark = TAKE_ANY(r, ",", ";", "/", ".", "*", "·", "⋅", "\\cdot");
        commas += mark == 1;
        if (mark != 0 && (items == 0 || awaits_item || divided))
            complain(r, at, "a letter is missing here");
        else if ((mark == 3 || mark == 4) && r->result->notation == NOTATION_INTEGERS)
            complain(r, at, "a letter is a whole number");
        else if (mark == 0 && TAKE_ANY(r, "\\mathrm{id}") == 0)
            has_list |= read_item(r, &p, divided);
        items += mark == 0;
        awaits_item = mark > 2;
        divided = mark == 3;
        if (has_list && items > 1 && r->result->notation == NOTATION_INTEGERS)
            complain(r, at,
                     "this may be a second word, or a number of strands; give one word alone");
    }
    if (*closing == ']' && commas == 1 && r->result->notation != NOTATION_INTEGERS)
        complain(r, start - 1, "this may be a commutator or a list; write it as a product");
    store_letters(r, &p);
    memory_free(p.letters.items);
    return p.done;
}

/* braidlab shows the identity as < e >. */
static bool is_braidlab_identity(word_reader r) {
    for (const char *const *part = (const char *const[]){"<", "e", ">", NULL}; *part != NULL;
         part++) {
        skip_blanks(&r);
        if (!take(&r, *part))
            return false;
    }
    skip_blanks(&r);
    return *r.at == '\0';
}

/* The 3 in (3, (1, -2)), as Sage prints LinkInfo's words; or 0. It is more than any other letter.
 */
static long number_beside_list(const char *word) {
    size_t depth = 0, outer = SIZE_MAX, count = 0;
    long alone = 0, most = 0;
    for (char *at = (char *)word; *at != '\0' && *at != '^';) {
        const bool is_number = isdigit((unsigned char)*at);
        depth += (size_t)(strchr("([{<", *at) != NULL) - (size_t)(strchr(")]}>", *at) != NULL);
        const bool is_negative = at > word && at[-1] == '-';
        const long number = is_number ? strtol(at, &at, 10) : (at++, 0);
        if (is_number && depth < outer) {
            most = alone > most ? alone : most;
            alone = number;
            outer = depth;
            count = is_negative ? 2 : 1;
        } else if (is_number) {
            count += depth == outer;
            most = number > most ? number : most;
        }
    }
    return count == 1 && most > 0 && alone > most && strchr(word, '^') == NULL ? alone : 0;
}

/* CHEVIE writes 1234 for four letters. A word with so high a letter would seldom be so short. */
static bool may_run_on(const char *word, const dyn_braid *braid) {
    size_t parts = 0;
    for (const char *at = word; *at != '\0'; at++)
        parts += *at != ' ' && (at == word || at[-1] == ' ');
    return strpbrk(word, "0,;[{<") == NULL && braid_strands(braid) > 10 * parts + 1;
}

static void find_doubt(word_reading *w, const char *word) {
    const size_t strands = braid_strands(w->braid);
    const long beside =
        w->notation == NOTATION_INTEGERS && w->strands == 0 ? number_beside_list(word) : 0;
    const char *command = w->notation == NOTATION_ALPHABET ? lost_tex_command(word) : NULL;
    if (w->strands > strands)
        snprintf(
            w->doubt, sizeof w->doubt,
            "this word is on %zu strands, but its letters show only %zu; give the number where "
            "it matters, as in classify(b, %zu)",
            w->strands, strands, w->strands);
    else if (beside > 0)
        snprintf(w->doubt, sizeof w->doubt,
                 "the %ld beside the inner brackets is read as a letter. If it is the number of "
                 "strands, write BR(%ld, {...}) with the letters in the braces; if it is a letter, "
                 "leave out the inner brackets",
                 beside, beside);
    else if (w->notation == NOTATION_INTEGERS && may_run_on(word, w->braid))
        snprintf(w->doubt, sizeof w->doubt,
                 "%zu is read as one letter. If each digit is a letter, as CHEVIE writes them, put "
                 "spaces between the digits; if not, put the word in [ ]",
                 strands - 1);
    else if (command != NULL)
        snprintf(
            w->doubt, sizeof w->doubt,
            "\\%s is read as a space and the letters %s, where a is sigma(1); write generators "
            "as \\sigma_1, or as 1, -2",
            command, command + 1);
}

word_reading read_word(const char *utf8) {
    word_reading result = {0};
    word_reader r = {utf8, utf8, &result};
    OWNED(dyn_braid) *braid = is_braidlab_identity(r) ? braid_identity() : read_sequence(&r, "");
    if (r.has_lone_s && !r.has_other_letter)
        complain(&r, utf8,
                 "s alone may be Sage's only generator, or the 19th letter; write s0 or 19");
    if (strcmp(utf8, "id") == 0)
        complain(&r, utf8, "this may be the identity or two letters; write [] or i*d");
    if (result.strands > 0 && result.strands < braid_strands(braid))
        complain(&r, utf8, "the word has more strands than it says");
    const char *at = utf8 + result.offset;
    const invisible_name invisible = find_invisible(at, failed(&r) && *at != '\0');
    if (*invisible.words != '\0')
        snprintf(result.problem, sizeof result.problem, "there is %s here; delete it",
                 invisible.words);
    result.braid = failed(&r) ? NULL : HAND_OVER(braid);
    result.status = failed(&r) && result.status == DYN_OK ? DYN_INVALID : result.status;
    if (result.braid != NULL)
        find_doubt(&result, utf8);
    return result;
}

dyn_status dyn_braid_parse(dyn_braid **result, const char *word, dyn_message *message) {
    set_message(message, "%s", "");
    REQUIRE(result != NULL && word != NULL);
    TRY(need_memory(strlen(word), 32));
    const word_reading w = read_word(word);
    if (w.braid == NULL) {
        set_message(message, "%s: character %zu", w.problem, count_characters(word, w.offset) + 1);
        return w.status;
    }
    set_message(message, "%s",
                w.notation == NOTATION_FROM_ZERO && w.braid->lowest > 1 ? NO_ZERO_WARNING
                                                                        : w.doubt);
    *result = w.braid;
    return DYN_OK;
}
