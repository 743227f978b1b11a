/* A foliation as a train track. Between two punctures all its leaves run along one branch. At a
 * puncture they part: some pass above, some below, and some loop round it and go back. */
#ifndef DRAW_TRAIN_TRACK_H
#define DRAW_TRAIN_TRACK_H

#include "draw/terminal.h"

typedef struct {
    double share;   /* of the heaviest branch's weight */
    char words[32]; /* its weight; empty if there is no such branch */
} track_branch;

typedef struct {
    track_branch above, below, loop;
    track_branch onward; /* to the next puncture */
    bool loops_from_left;
} track_station;

void draw_track(text *out, const pen *pen, const track_station *stations, size_t n,
                const char *title);

/* Like those of terminal.h. */
size_t print_track(text *out, const track_station *stations, size_t n, screen s);

#endif
