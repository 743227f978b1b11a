#include "formats/dates.h"

#include <ctype.h>
#include <strings.h>
#include <time.h>

enum { DAY = 86400, HOUR = 3600, MINUTE = 60 };

static long days_in_month(long year, long month) {
    static const long days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return days[month - 1] + (month == 2 && year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
}

static long days_before(long year, long month) {
    enum { DAYS_BEFORE_1970 = 719528 };
    long days = 365 * year + (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400;
    for (long earlier = 1; earlier < month; earlier++)
        days += days_in_month(year, earlier);
    return days - DAYS_BEFORE_1970;
}

typedef struct {
    const char *at, *end;
    bool sound;
} cursor;

static bool skip(cursor *c, const char *any_of) {
    const bool found = c->at < c->end && strchr(any_of, *c->at) != NULL;
    c->at += found;
    return found;
}

static bool at_digit(const cursor *c) {
    return c->at < c->end && isdigit((unsigned char)*c->at);
}

static size_t digits_ahead(const cursor *c) {
    cursor ahead = *c;
    while (at_digit(&ahead))
        ahead.at++;
    return (size_t)(ahead.at - c->at);
}

static bool skip_word(cursor *c, const char *word, size_t length) {
    const bool found = (size_t)(c->end - c->at) >= length && strncasecmp(c->at, word, length) == 0;
    c->at += found ? length : 0;
    return found;
}

/* Of `fewest` to `most_digits` digits. Gives `least` if the field is not there. */
static long field(cursor *c, size_t fewest, size_t most_digits, long least, long most) {
    long number = 0;
    size_t digits = 0;
    for (; digits < most_digits && at_digit(c); digits++)
        number = 10 * number + (*c->at++ - '0');
    c->sound &= digits >= fewest && least <= number && number <= most;
    return c->sound ? number : least;
}

/* From 1, or 0 if no English name of a month is here. */
static long month_by_name(cursor *c) {
    static const char *const names[] = {"january",   "february", "march",    "april",
                                        "may",       "june",     "july",     "august",
                                        "september", "october",  "november", "december"};
    size_t length = 0;
    while (c->at + length < c->end && isalpha((unsigned char)c->at[length]))
        length++;
    for (size_t k = 0; k < COUNT_OF(names) && length >= 3; k++)
        if (length <= strlen(names[k]) && skip_word(c, names[k], length))
            return (long)k + 1;
    return 0;
}

static long zone_offset(cursor *c) {
    skip(c, " ");
    if (!skip_word(c, "UTC", 3))
        skip_word(c, "GMT", 3);
    if (skip(c, "Zz") || !skip(c, "+-"))
        return 0;
    const long sign = c->at[-1] == '-' ? -1 : 1, hours = field(c, 2, 2, 0, 23);
    return sign *
           (hours * HOUR + (skip(c, ":") || at_digit(c) ? field(c, 2, 2, 0, 59) * MINUTE : 0));
}

static void take_fraction(cursor *c, mpq_ptr fraction) {
    enum { MOST_PLACES = 100 };
    const bool has_places = skip(c, ".,");
    for (int places = 0; has_places && places < MOST_PLACES && at_digit(c); places++) {
        mpz_mul_ui(mpq_numref(fraction), mpq_numref(fraction), 10);
        mpz_add_ui(mpq_numref(fraction), mpq_numref(fraction), (unsigned)(*c->at++ - '0'));
        mpz_mul_ui(mpq_denref(fraction), mpq_denref(fraction), 10);
    }
}

/* There may be no colons, as in 150926, and only the hour is needed. */
static long time_of_day(cursor *c, mpq_ptr fraction, long most_hours) {
    const size_t digits = digits_ahead(c);
    const bool runs_on = c->at + digits == c->end || c->at[digits] != ':';
    c->sound &= !runs_on || digits < 3 || digits % 2 == 0;
    long hours = field(c, 1, runs_on ? 2 : 4, 0, most_hours), seconds = 0;
    for (long unit = MINUTE; unit > 0 && (runs_on ? at_digit(c) : skip(c, ":")); unit /= MINUTE) {
        seconds += field(c, 1, 2, 0, 59) * unit;
        if (unit == 1)
            take_fraction(c, fraction);
    }
    skip(c, " ");
    const bool is_afternoon = skip_word(c, "pm", 2);
    if (is_afternoon || skip_word(c, "am", 2)) {
        c->sound &= 1 <= hours && hours <= 12;
        hours = hours % 12 + (is_afternoon ? 12 : 0);
    }
    return hours * HOUR + seconds - zone_offset(c);
}

typedef struct {
    long year, month, day;
} calendar_day;

static calendar_day take_day(cursor *c, date_order order) {
    static const char marks[] = "-/. ";
    calendar_day d = {0};
    if (digits_ahead(c) >= 4) {
        const size_t fewest = digits_ahead(c) == 4 ? 1 : 2;
        d.year = field(c, 4, 4, 0, 9999);
        c->sound &= fewest == 2 || skip(c, "-/.");
        d.month = at_digit(c) ? field(c, fewest, 2, 1, 12) : month_by_name(c);
        c->sound &= fewest == 2 || skip(c, "-/.");
        d.day = field(c, fewest, 2, 1, 31);
        return d;
    }
    const bool starts_with_name = !at_digit(c);
    const long first = starts_with_name ? month_by_name(c) : field(c, 1, 2, 1, 31);
    skip(c, marks);
    const bool is_named = starts_with_name || !at_digit(c);
    const long second = at_digit(c)        ? field(c, 1, 2, 1, 31)
                        : starts_with_name ? 0
                                           : month_by_name(c);
    skip(c, ",");
    c->sound &=
        (skip(c, marks) || is_named) && (is_named || order == DATES_DMY || order == DATES_MDY);
    const bool is_month_first = is_named ? starts_with_name : order == DATES_MDY;
    return (calendar_day){field(c, 4, 4, 0, 9999), is_month_first ? first : second,
                          is_month_first ? second : first};
}

static bool add_seconds(mpq_ptr seconds, long days, long rest, const cursor *c) {
    INTEGERS(whole);
    mpz_set_si(whole, rest);
    mpz_addmul(mpq_numref(seconds), mpq_denref(seconds), whole);
    mpz_set_si(whole, days);
    mpz_mul_ui(whole, whole, DAY);
    mpz_addmul(mpq_numref(seconds), mpq_denref(seconds), whole);
    mpq_canonicalize(seconds);
    return c->sound && c->at == c->end;
}

bool read_date(mpq_ptr seconds, cell written, date_order order) {
    cursor c = {written.start, written.end, true};
    const bool runs_on = digits_ahead(&c) > 4;
    const calendar_day d = take_day(&c, order);
    if (!c.sound || d.month < 1 || d.month > 12 || d.day < 1 ||
        d.day > days_in_month(d.year, d.month))
        return false;
    skip(&c, ",");
    const bool is_parted = skip(&c, "Tt _");
    if (runs_on && !is_parted && order != DATES_YMD)
        return false;
    mpq_set_ui(seconds, 0, 1);
    const long rest = is_parted || (runs_on && at_digit(&c)) ? time_of_day(&c, seconds, 23) : 0;
    return add_seconds(seconds, days_before(d.year, d.month) + d.day - 1, rest, &c);
}

bool read_clock(mpq_ptr seconds, cell written) {
    cursor c = {written.start, written.end, true};
    mpq_set_ui(seconds, 0, 1);
    const char *colon = memchr(c.at, ':', (size_t)(c.end - c.at));
    if (colon == NULL || c.end - colon < 4 || colon[3] != ':')
        return false;
    const long rest = time_of_day(&c, seconds, 9999);
    return add_seconds(seconds, 0, rest, &c);
}

bool read_formatted_date(mpq_ptr seconds, cell written, const char *format) {
    OWNED(text) copy = {0};
    add_cell_text(&copy, written);
    OWNED(text) whole_seconds = {0}; /* strptime has no %f */
    const char *decimals = strstr(format, ".%f");
    text_append(&whole_seconds, format,
                decimals != NULL ? (size_t)(decimals - format) : strlen(format));
    struct tm parts = {.tm_year = 70, .tm_yday = -1};
    cursor c = {strptime(copy.bytes, whole_seconds.bytes, &parts), copy.bytes + copy.length, true};
    if (c.at == NULL)
        return false;
    mpq_set_ui(seconds, 0, 1);
    take_fraction(&c, seconds);
    /* Only some C libraries find the month and the day from %j. */
    const bool is_ordinal = strstr(format, "%j") != NULL;
    const long year = parts.tm_year + 1900L, month = is_ordinal ? 1 : parts.tm_mon + 1;
    const long day = is_ordinal ? parts.tm_yday : parts.tm_mday - (parts.tm_mday > 0);
    c.sound = day < (is_ordinal ? 337 + days_in_month(year, 2) : days_in_month(year, month));
    return add_seconds(
        seconds, days_before(year, month) + day,
        parts.tm_hour * HOUR + parts.tm_min * MINUTE + parts.tm_sec - parts.tm_gmtoff, &c);
}
