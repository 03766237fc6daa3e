// A set of trials, and their rows.
#ifndef EX_VERIFY_VERIFICATION_H
#define EX_VERIFY_VERIFICATION_H

#include "verify/trial.h"

struct ex_verification {
    ex_verify_options options;
    GPtrArray *trials; // of ex_trial; those that sum up the audits come last
    size_t case_trials;
    GPtrArray *rows; // of ex_verify_row, in the trials
    char *settings;  // as they would be typed; "" for none
};

// Chooses the trials. What the options point to must last until the last run, and the settings'
// texts may be changed between runs. With `fitting`, only the fitted cases run; see also ex_trial.
ex_verification *ex_verification_create(const ex_verify_options *options, bool fitting,
                                        ex_error *error);

// Runs every trial afresh.
bool ex_verification_run(ex_verification *verification, ex_error *error);

#endif
