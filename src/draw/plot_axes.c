#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "draw/plot.h"

/* 1, 2 or 5 times a power of ten, making at most `most` steps of the range. */
static double round_step(double range, double most) {
    const double least = range / most, power = pow(10, floor(log10(least)));
    for (const double *factor = (const double[]){1, 2, 5, 0}; *factor > 0; factor++)
        if (*factor * power >= least * (1 - 1e-9))
            return *factor * power;
    return 10 * power;
}

static tick *add_tick(axis *a, double number) {
    tick *t = &a->ticks[min_size(a->tick_count++, MOST_TICKS - 1)];
    a->tick_count = min_size(a->tick_count, MOST_TICKS);
    *t = (tick){axis_fraction(a, number)};
    return t;
}

/* Writes number * 10^exponent, to the place of `step`. All of one axis have one power, that of
 * `size`. */
static void name_tick(tick *t, double number, double step, double size, long exponent) {
    const long power = (long)floor(log10(size) + 1e-9);
    t->has_power = number != 0 && (power + exponent > 5 || power + exponent < -4);
    t->power = power + exponent;
    const long shift = t->has_power ? -power : exponent;
    const long places = number == 0 ? 0 : -((long)floor(log10(step) + 1e-9) + shift);
    snprintf(t->words, sizeof t->words, "%s%.*f%s", number < 0 ? "\u2212" : "",
             (int)(places > 0 ? places : 0),
             number == 0 ? 0 : fabs(number) * pow(10, (double)shift), t->has_power ? "\u00d7" : "");
}

/* The ticks are for numbers from low to high, which on a logarithmic axis are over 10^exponent. */
static void add_even_ticks(axis *a, double low, double high, long exponent, long log_shift) {
    const bool whole = a->whole && exponent == 0 && high - low >= 1;
    const double step = fmax(round_step(high - low, 7), whole ? 1 : 0),
                 first = ceil(low / step - 1e-9);
    for (int k = 0; k < MOST_TICKS && (first + k) * step <= high + step * 1e-9; k++) {
        const double number = (first + k) * step;
        name_tick(add_tick(a, a->logarithmic ? log10(number) + (double)log_shift : number), number,
                  step, fmax(fabs(low), fabs(high)), exponent);
    }
}

static void add_power_ticks(axis *a) {
    const long step = lround(fmax(1, round_step(a->high - a->low, 7)));
    const bool narrow = a->high - a->low < 2.5;
    for (long power = step * lround(floor(a->low / (double)step)); (double)power <= a->high;
         power += step) {
        for (const int *factor = (const int[]){1, narrow ? 2 : 0, 5, 0}; *factor > 0; factor++) {
            const double logarithm = (double)power + log10(*factor);
            if (logarithm < a->low || logarithm > a->high)
                continue;
            tick *t = add_tick(a, logarithm);
            if (narrow && labs(power) < 4) {
                snprintf(t->words, sizeof t->words, "%g", *factor * pow(10, (double)power));
                continue;
            }
            *t = (tick){t->at, "", true, power};
            if (*factor > 1)
                snprintf(t->words, sizeof t->words, "%d\u00d7", *factor);
        }
    }
}

static void fit_axis(axis *a, double low, double high) {
    const double size = fmax(fabs(low), fabs(high));
    double margin = (high - low) / 25;
    if (high - low <= size * 1e-12)
        margin = a->logarithmic ? 0.6 : fmax(size / 10, a->whole || size == 0 ? 1 : 0);
    a->low = low - margin;
    a->high = high + margin;
    if (!a->logarithmic) {
        add_even_ticks(a, a->low, a->high, a->exponent, 0);
    } else if (a->high - a->low >= 1) {
        add_power_ticks(a);
    } else {
        const double power = floor(a->low);
        add_even_ticks(a, pow(10, a->low - power), pow(10, a->high - power), (long)power,
                       (long)power);
    }
}

/* Widens one range about its middle, until the two are in the proportion of the frame. */
static void equalise_scales(position *low, position *high) {
    const double unit = fmax((high->x - low->x) / PLOT_WIDTH, (high->y - low->y) / PLOT_HEIGHT) / 2;
    const position middle = {(low->x + high->x) / 2, (low->y + high->y) / 2};
    *low = (position){middle.x - unit * PLOT_WIDTH, middle.y - unit * PLOT_HEIGHT};
    *high = (position){middle.x + unit * PLOT_WIDTH, middle.y + unit * PLOT_HEIGHT};
}

void plot_fit(plot *p) {
    position low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    p->joined = true;
    for (const series *s = p->series; s < p->series + p->series_count; s++) {
        for (size_t k = 0; k < s->count; k++) {
            low = (position){fmin(low.x, s->x[k]), fmin(low.y, s->y[k])};
            high = (position){fmax(high.x, s->x[k]), fmax(high.y, s->y[k])};
            p->joined &= p->is_map || k == 0 || s->x[k] > s->x[k - 1];
        }
    }
    if (p->is_map)
        equalise_scales(&low, &high);
    fit_axis(&p->up, low.y, high.y);
    fit_axis(&p->across, low.x, high.x);
}
