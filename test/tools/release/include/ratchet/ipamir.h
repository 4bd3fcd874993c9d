#ifndef RATCHET_IPAMIR_H
#define RATCHET_IPAMIR_H

/* IPAMIR, the C interface of the MaxSAT Evaluation's incremental track (Niskanen, Berg and Järvisalo 2022).
 *
 * A literal is any int32_t but 0 and INT32_MIN. After a bad literal or a failed allocation the solver is in
 * the error state for good: ipamir_solve returns 40, and it can only be released. */

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The library's name and version. */
const char* ipamir_signature(void);

/* A new solver, or null if there is no memory for one. */
void* ipamir_init(void);
void ipamir_release(void* solver);

/* Adds a literal to the hard clause that is being built; 0 ends the clause. */
void ipamir_add_hard(void* solver, int32_t lit_or_zero);

/* The literal costs this much when it is true. Declaring it again replaces its weight. */
void ipamir_add_soft_lit(void* solver, int32_t lit, uint64_t weight);

/* The literal must be true in the next solve only. */
void ipamir_assume(void* solver, int32_t lit);

/* Returns 30 for an optimum, 20 if there is no solution, 10 if stopped with a solution and 0 if stopped
 * without. Returns 40, and enters the error state, if a clause is unfinished or the cost needs over 64 bits. */
int ipamir_solve(void* solver);

/* These two read the solution of a solve that returned 10 or 30, until the next change. Otherwise they return 0.
 * A literal's value is the literal if it is true, and its negation if not. */
uint64_t ipamir_val_obj(void* solver);
int32_t ipamir_val_lit(void* solver, int32_t lit);

/* Each solve calls terminate(state) now and then, and stops once that is not 0. Null removes it. */
void ipamir_set_terminate(void* solver, void* state, int (*terminate)(void* state));

#ifdef __cplusplus
}
#endif

#endif
