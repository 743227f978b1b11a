#include "formats/paths/source/column_names.h"

#include <ctype.h>
#include <string.h>

/* The 1 of x(1) is no unit. */
static const char *end_of_unit(const char *at, const char *end) {
    if (*at != '(' && *at != '[')
        return NULL;
    const char *closing = memchr(at, *at == '(' ? ')' : ']', (size_t)(end - at));
    return closing != NULL && closing > at + 1 + strspn(at + 1, "0123456789") ? closing : NULL;
}

column_name name_in(const char *start, size_t length) {
    size_t kept = min_size(length, LONGEST_NAME);
    while (kept < length && !starts_character(start[kept]))
        kept--;
    column_name name = {"", " "};
    size_t written = 0, joined = 1;
    int before = 0;
    for (size_t k = 0; k < kept; k++) {
        const char *unit_end = joined > 1 ? end_of_unit(start + k, start + kept) : NULL;
        k = unit_end != NULL ? (size_t)(unit_end - start) : k;
        const unsigned char byte = (unsigned char)start[k];
        const int sort = byte >= 0x80 ? 3 : isdigit(byte) ? 1 : isalpha(byte) ? 2 : 0;
        if (sort != 0 && sort != before)
            name.words[written++] = ' ';
        if (sort != 0) {
            name.origin[written] = (uint8_t)k;
            name.words[written++] = name.joined[joined++] =
                (char)(byte < 0x80 ? tolower(byte) : byte);
        }
        before = sort;
    }
    name.words[written] = name.joined[joined] = ' ';
    return name;
}

/* The length of the word after this space, with both its spaces, if it is one of these; or 0. */
static size_t word_among(const char *at, const char *any_of) {
    const size_t length = strcspn(at + 1, " ") + 2;
    for (; (any_of = strchr(any_of, ' ')) != NULL; any_of++)
        if (strncmp(any_of, at, length) == 0)
            return length;
    return 0;
}

bool has_word(const char *words, const char *any_of) {
    for (const char *at = words; at[0] != '\0' && at[1] != '\0'; at = strchr(at + 1, ' '))
        if (word_among(at, any_of) > 0)
            return true;
    return false;
}

const char other_quantities[] =
    " vel velocity velocities speed acc accel acceleration force torque momentum err error std sd "
    "sigma "
    "var variance uncertainty size dot rot rotation orient orientation dir direction heading angle "
    "angles angular quat quaternion gyro disp displacement ";

coordinate_name coordinate_named(column_name name, bool run_on) {
    static const struct {
        const char *mark;
        size_t axis;
        bool is_longitude;
    } whole[] = {{" x ", AXIS_X},
                 {" y ", AXIS_Y},
                 {" lon ", AXIS_X, true},
                 {" lat ", AXIS_Y, true},
                 {" long ", AXIS_X, true},
                 {" lng ", AXIS_X, true},
                 {" longitude ", AXIS_X, true},
                 {" latitude ", AXIS_Y, true},
                 {" z ", AXIS_Z}},
      joined[] = {{" x", AXIS_X}, {" y", AXIS_Y}, {"x ", AXIS_X},
                  {"y ", AXIS_Y}, {" z", AXIS_Z}, {"z ", AXIS_Z}};
    for (size_t k = 0; k < (run_on ? COUNT_OF(joined) : COUNT_OF(whole)); k++) {
        const char *mark = run_on ? joined[k].mark : whole[k].mark;
        char *at = strstr(name.words, mark);
        if (at == NULL || has_word(name.words, other_quantities))
            continue;
        const char *rest = at + strlen(mark);
        *at = ' ';
        rest += *rest == ' ';
        memmove(name.origin + (at + 1 - name.words), name.origin + (rest - name.words),
                strlen(rest));
        memmove(at + 1, rest, strlen(rest) + 1);
        if (has_word(name.words, other_quantities)) /* as in xVelocity */
            break;
        return (coordinate_name){run_on ? joined[k].axis : whole[k].axis,
                                 !run_on && whole[k].is_longitude, name};
    }
    return (coordinate_name){NO_AXIS};
}

void add_written_label(text *out, const char *written, const column_name *label) {
    size_t next = SIZE_MAX; /* just after the last letter */
    for (size_t k = 0; label->words[k] != '\0'; k++) {
        if (label->words[k] == ' ')
            continue;
        if (next < label->origin[k])
            text_append(out, strchr("-_.:/ ", written[next]) != NULL ? written + next : "_", 1);
        text_append(out, written + label->origin[k], 1);
        next = label->origin[k] + 1U;
    }
}

/* The likelier first: TrackMate has both an ID and a TRACK_ID. */
enum { KNOWN_RANKS = 3 };
static const char *const known_names[ROLES][KNOWN_RANKS] = {
    [OPTION_PARTICLE] =
        {" particle particleid track trackid trajectory trajectoryid traj trackno trackn° ",
         " id floatid float drifterid drifter buoyid buoy platformnumber platformid "
         "wmo cellid cell agentid agent pedid persid personid objectid object rod "
         "individual individuallocalidentifier ",
         " name label "},
    [OPTION_TIME] = {" t time times date datetime timestamp ts tsec tms timesec timems timemin ",
                     " frame frames frameid framenumber frameno step timestep slice slicen° ",
                     " positiont "},
    [OPTION_X] = {" x positionx posx xpos xposition centroidx xcoord lon long longitude lng "
                  "locationlong ",
                  "", ""},
    [OPTION_Y] = {" y positiony posy ypos yposition centroidy ycoord lat latitude locationlat ", "",
                  ""},
};

/* As in frame_idx, track number and time_utc. */
static bool has_only_fillers_after(const char *words, const char *any_of) {
    static const char fillers[] = " id idx index no nr num number n s sec secs seconds ms us ns "
                                  "min minutes h hours days utc ";
    size_t length = words[1] == '\0' ? 0 : word_among(words, any_of);
    while (length > 0 && (words += length - 1)[1] != '\0')
        length = word_among(words, fillers);
    return length > 0;
}

/* A capital T may well be a temperature, and so ranks between the first two lists. */
size_t rank_for(path_option role, const text *written) {
    const column_name name = name_of(written);
    if (name.words[1] == '\0')
        return NO_RANK;
    for (size_t k = 0; k < KNOWN_RANKS; k++)
        if (strstr(known_names[role][k], name.joined) != NULL)
            return 2 * k + (role == OPTION_TIME && *written->bytes == 'T' &&
                            strcmp(name.joined, " t ") == 0);
    if (role > OPTION_TIME)
        return NO_RANK;
    if (has_only_fillers_after(name.words, known_names[role][0]) ||
        has_only_fillers_after(name.words, known_names[role][1]) ||
        (role == OPTION_TIME && strstr(" seconds sec secs ", name.joined) != NULL))
        return 2 * (size_t)KNOWN_RANKS;
    return role == OPTION_TIME && has_word(name.words, " time timestamp frame date datetime ")
               ? LOOSE_RANK
               : NO_RANK;
}
