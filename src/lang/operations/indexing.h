/* x[k], x[j..k] and k in x. Those that fail have reported it. */
#ifndef LANG_OPERATIONS_INDEXING_H
#define LANG_OPERATIONS_INDEXING_H

#include "lang/operations/sets.h"

typedef struct {
    span whole, index;
} index_places;

/* Of a collection or a sequence. */
size_t length_of(const value *x);

/* The list [t, x1, y1, ...], for k from 0. */
value *sample_at(trajectories paths, size_t k);

/* In a sequence or a dictionary. A missing key is an error unless it `may_be_new`. */
bool find_spot(interpreter *in, index_places where, const value *x, const value *index,
               bool may_be_new, spot *found);

/* For a sequence, a list of indices picks out several. */
value *item_at(interpreter *in, index_places where, const value *x, const value *index);

/* Of a sequence. Either end may count from the back. */
value *slice_of(interpreter *in, index_places where, const value *x, mpz_srcptr first,
                mpz_srcptr last);

/* Whether a collection has this member, or a string this part. */
bool find_member(interpreter *in, span where, const value *member, const value *whole, bool *found);

/* For a range that runs backwards by more than one. Gives false. */
bool fail_backwards(interpreter *in, span where, mpz_srcptr first, mpz_srcptr last, bool is_slice);

#endif
