/* Dates, as seconds since the start of 1970. One with no time zone is taken to be in UTC. */
#ifndef FORMATS_PATHS_DATES_H
#define FORMATS_PATHS_DATES_H

#include "formats/tables/rows.h"

/* What is known of dates that could be read in more than one way. */
typedef enum {
    DATES_UNSAID,
    DATES_YMD,  /* 20210314 is one */
    DATES_DMY,  /* 03.04.2021 is in April */
    DATES_MDY,  /* or in March */
    DATES_NONE, /* 20210314 is a number */
} date_order;

/* False unless it is a date, perhaps with a time of day, that exists and has only one reading. */
bool read_date(mpq_ptr seconds, cell c, date_order order);

/* Hours, minutes and seconds, with no date: 15:09:26.5. 01:30 is none, since it could be minutes
 * and seconds. */
bool read_clock(mpq_ptr seconds, cell c);

/* With a format as for strptime. The seconds may have decimals, if they come last. */
bool read_formatted_date(mpq_ptr seconds, const char *written, const char *format);

#endif
