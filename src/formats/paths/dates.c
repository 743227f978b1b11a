/* Dates and times of day, as people and programs spell them. */
#include <time.h>

#include "formats/paths/paths.h"

enum { DAY = 86400, HOUR = 3600, MINUTE = 60, WRONG = -1000000 };

/* From the start of 1970 to that of a month, which counts from 1 and may be 13. */
static long days_before(long year, long month) {
    enum { DAYS_BEFORE_1970 = 719528 };
    static const long usual[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    const long leaps = year + (month > 2);
    return 365 * year + (leaps + 3) / 4 - (leaps + 99) / 100 + (leaps + 399) / 400 +
           usual[month - 1] - DAYS_BEFORE_1970;
}

static bool pass_word(cell *c, const char *word) {
    const bool found =
        cell_length(*c) >= strlen(word) && strncasecmp(c->start, word, strlen(word)) == 0;
    c->start += found ? strlen(word) : 0;
    return found;
}

/* Of up to that many digits. WRONG if there is none, or it is too large. */
static long take_number(cell *c, size_t digits, long most) {
    uint64_t number = 0;
    const char *const start = c->start;
    c->start = take_digits(&number, start, start + min_size(digits, cell_length(*c)));
    return c->start > start && (long)number <= most ? (long)number : WRONG;
}

/* Sets `seconds` to the decimals that come next, if any do. */
static void take_fraction(mpq_ptr seconds, cell *c) {
    uint64_t digits = 0;
    const char *const start = c->start + pass(&(cell){c->start, c->end}, ".,");
    c->start = start > c->start ? take_digits(&digits, start, c->end) : start;
    decimal_value(seconds, (decimal){false, digits, (int)(start - c->start)});
}

/* There may be no colons, as in 150926, and only the hour is needed. Gives whether that is all. */
static bool take_time_of_day(mpq_ptr seconds, long *whole, cell c, long most_hours) {
    cell after = c;
    const size_t digits = pass_digits(NULL, &after);
    const bool runs_on = !pass(&after, ":");
    long parts[3] = {take_number(&c, runs_on ? 2 : 4, most_hours)}, zone[2] = {0, 0};
    for (size_t k = 1; k < 3 && (runs_on ? digits > 2 * k : pass(&c, ":")); k++) {
        parts[k] = take_number(&c, 2, 59);
        if (k == 2)
            take_fraction(seconds, &c);
    }
    pass(&c, " ");
    const bool is_afternoon = pass_word(&c, "pm");
    if (is_afternoon || pass_word(&c, "am"))
        parts[0] = 1 <= parts[0] && parts[0] <= 12 ? parts[0] % 12 + 12L * is_afternoon : WRONG;
    pass(&c, " ");
    pass_word(&c, "UTC");
    pass_word(&c, "GMT");
    const long sign = pass(&c, "-") ? -1 : 1;
    if (sign < 0 || pass(&c, "+")) {
        zone[0] = take_number(&c, 2, 23);
        zone[1] = pass(&c, ":") || c.start < c.end ? take_number(&c, 2, 59) : 0;
    }
    pass(&c, "Zz");
    *whole = (parts[0] - sign * zone[0]) * HOUR + (parts[1] - sign * zone[1]) * MINUTE + parts[2];
    return (parts[0] | parts[1] | parts[2] | zone[0] | zone[1]) >= 0 && c.start == c.end &&
           (!runs_on || digits < 3 || digits % 2 == 0);
}

/* False unless the day is before the start of month `end`. */
static bool add_day(mpq_ptr seconds, long year, long month, long day, long rest, long end) {
    if (year < 0 || month < 1 || month > 12 || day < 1)
        return false;
    INTEGERS(whole);
    mpz_set_d(whole, (double)(days_before(year, month) + day - 1) * DAY + (double)rest);
    mpz_addmul(mpq_numref(seconds), mpq_denref(seconds), whole);
    return days_before(year, month) + day <= days_before(year, end);
}

/* A month's English name, or its first three letters or more. From 1, or WRONG. */
static long take_month(cell *c) {
    static const char *const names[] = {"january",   "february", "march",    "april",
                                        "may",       "june",     "july",     "august",
                                        "september", "october",  "november", "december"};
    const char *const start = c->start;
    while (c->start < c->end && isalpha((unsigned char)*c->start))
        c->start++;
    for (size_t k = 0; k < COUNT_OF(names) && c->start - start >= 3; k++)
        if (strncasecmp(start, names[k], (size_t)(c->start - start)) == 0)
            return (long)k + 1;
    return WRONG;
}

bool read_date(mpq_ptr seconds, cell c, date_order order) {
    const bool runs_on = pass_digits(NULL, &(cell){c.start, c.end}) >= strlen("20210314");
    long parts[3], rest = 0;
    size_t year = 3, month = 3; /* their places, if the parts show them */
    for (size_t k = 0; k < 3; k++) {
        while (k > 0 && pass(&c, "-/., "))
            continue;
        const size_t digits =
            runs_on ? (k == 0 ? 4 : 2) : pass_digits(NULL, &(cell){c.start, c.end});
        const long most = digits == 4 ? 9999 : 31;
        parts[k] = digits == 0 ? take_month(&c) : take_number(&c, digits == 3 ? 0 : digits, most);
        year = digits == 4 ? k : year;
        month = digits == 0 ? k : month;
    }
    if (month == 3 && (year == 0 || order == DATES_DMY || order == DATES_MDY))
        month = year == 0 || order == DATES_DMY;
    pass(&c, ",");
    const bool is_parted = pass(&c, "Tt _");
    mpq_set_ui(seconds, 0, 1);
    return year % 2 == 0 && month < 2 && (!runs_on || is_parted || order == DATES_YMD) &&
           (c.start == c.end || take_time_of_day(seconds, &rest, c, 23)) &&
           add_day(seconds, parts[year], parts[month], parts[3 - year - month], rest,
                   parts[month] + 1);
}

bool read_clock(mpq_ptr seconds, cell c) {
    const char *colon = memchr(c.start, ':', cell_length(c));
    long rest = 0;
    mpq_set_ui(seconds, 0, 1);
    return colon != NULL && holds((cell){colon + 1, c.end}, ':') &&
           take_time_of_day(seconds, &rest, c, 9999) && add_day(seconds, 1970, 1, 1, rest, 2);
}

bool read_formatted_date(mpq_ptr seconds, const char *written, const char *format) {
    struct tm parts = {.tm_year = 70, .tm_mday = 1};
    cell rest = {strptime(written, format, &parts), written + strlen(written)};
    if (rest.start == NULL)
        return false;
    mpq_set_ui(seconds, 0, 1);
    if (strchr("STs", format[strlen(format) - 1]) != NULL)
        take_fraction(seconds, &rest);
    /* Only some C libraries find the month and the day from %j. */
    const bool is_ordinal = strstr(format, "%j") != NULL;
    const long month = is_ordinal ? 1 : parts.tm_mon + 1,
               time = parts.tm_hour * HOUR + parts.tm_min * MINUTE + parts.tm_sec - parts.tm_gmtoff;
    return rest.start == rest.end && add_day(seconds, parts.tm_year + 1900L, month,
                                             is_ordinal ? parts.tm_yday + 1 : parts.tm_mday, time,
                                             is_ordinal ? 13 : month + 1);
}
