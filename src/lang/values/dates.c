#include "lang/values/dates.h"

#include <ctype.h>
#include <string.h>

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

/* Gives `least` if the field is not there. */
static long field(cursor *c, int digits, long least, long most) {
    long number = 0;
    for (; digits > 0 && at_digit(c); digits--)
        number = 10 * number + (*c->at++ - '0');
    c->sound &= digits == 0 && least <= number && number <= most;
    return c->sound ? number : least;
}

static long zone_offset(cursor *c) {
    skip(c, " ");
    if (c->end - c->at == 3 && strncmp(c->at, "UTC", 3) == 0)
        c->at = c->end;
    if (skip(c, "Zz") || !skip(c, "+-"))
        return 0;
    const long sign = c->at[-1] == '-' ? -1 : 1, hours = field(c, 2, 0, 23);
    return sign * (hours * HOUR + (skip(c, ":") || at_digit(c) ? field(c, 2, 0, 59) * MINUTE : 0));
}

static long time_of_day(cursor *c, mpq_ptr fraction) {
    enum { MOST_PLACES = 100 };
    const long hours = field(c, 2, 0, 23);
    c->sound &= skip(c, ":");
    long seconds = hours * HOUR + field(c, 2, 0, 59) * MINUTE;
    if (skip(c, ":")) {
        seconds += field(c, 2, 0, 59);
        const bool has_places = skip(c, ".,");
        for (int places = 0; has_places && places < MOST_PLACES && at_digit(c); places++) {
            mpz_mul_ui(mpq_numref(fraction), mpq_numref(fraction), 10);
            mpz_add_ui(mpq_numref(fraction), mpq_numref(fraction), (unsigned)(*c->at++ - '0'));
            mpz_mul_ui(mpq_denref(fraction), mpq_denref(fraction), 10);
        }
    }
    return seconds - zone_offset(c);
}

bool read_date(mpq_ptr seconds, const char *bytes, span where, bool may_run_on) {
    cursor c = {bytes + where.start, bytes + where.end, true};
    const long year = field(&c, 4, 0, 9999);
    const bool has_dashes = skip(&c, "-/");
    const long month = field(&c, 2, 1, 12);
    c.sound &= has_dashes ? skip(&c, "-/") : may_run_on;
    const long day = field(&c, 2, 1, days_in_month(year, month));
    if (!c.sound)
        return false;
    mpq_set_ui(seconds, 0, 1);
    mpz_t whole;
    mpz_init_set_si(whole, skip(&c, "Tt ") ? time_of_day(&c, seconds) : 0);
    mpz_addmul(mpq_numref(seconds), mpq_denref(seconds), whole);
    mpz_set_si(whole, days_before(year, month) + day - 1);
    mpz_mul_ui(whole, whole, DAY);
    mpz_addmul(mpq_numref(seconds), mpq_denref(seconds), whole);
    mpq_canonicalize(seconds);
    mpz_clear(whole);
    return c.sound && c.at == c.end;
}

void add_date(text *out, mpq_srcptr seconds) {
    mpz_t whole;
    mpz_init(whole);
    mpz_fdiv_q(whole, mpq_numref(seconds), mpq_denref(seconds));
    const long rest = (long)mpz_fdiv_q_ui(whole, whole, DAY), days = mpz_get_si(whole);
    mpz_clear(whole);
    long year = 0, month = 1;
    while (days_before(year + 1, 1) <= days)
        year++;
    while (month < 12 && days_before(year, month + 1) <= days)
        month++;
    text_printf(out, "%04ld-%02ld-%02ldT%02ld:%02ld:%02ldZ", year, month,
                days - days_before(year, month) + 1, rest / HOUR, rest % HOUR / MINUTE,
                rest % MINUTE);
}
